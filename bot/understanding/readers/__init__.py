"""A `Sentence` to the fields and sources of one command.

Every reader fills `slots`, first with what `names` finds. Then `series` reads a history (through `windows`, `lists`,
`instruments` and `holdings`), `figures` reads summary figures, and `outcomes` a scenario.
"""
