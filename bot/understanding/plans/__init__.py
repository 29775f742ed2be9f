"""A `Sentence` to the fields of a savings plan, or of one replayed on a history.

`reader` runs the steps: `bare` numbers get their units, `rates`, `amounts` and `timeline` give each quantity its role,
and `question` says which figure is asked for.
"""
