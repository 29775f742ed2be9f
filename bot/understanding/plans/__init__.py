"""A `Sentence` to the fields of a savings plan (`reader`), or of one replayed on a history (`replay`).

`history` sets aside a typed list or finds an instrument, and `bare` decides what numbers without a unit are. Then
`rates`, `flows`, `sums` and `timeline` give each quantity its role. `asked` reads what the words ask for, and
`solving` turns that into the field to solve for.
"""
