"""/performance: how one's own money did. An `Account` in one currency comes in, and a result goes out.

`fields` has what can be typed, `history` asks for what the account lacks and works out its figures, `index` puts the
same flows into a benchmark, and `command` words the result.
"""
