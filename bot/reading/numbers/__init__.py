"""Numbers in any script, with any decimal mark.

`signs` turns words and arrows into + and -, `tokens` cuts text into values, and `numerals` parses each. `values` runs
them for an argument or a bare list.
"""
