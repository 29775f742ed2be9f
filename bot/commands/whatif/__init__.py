"""/whatif: what a sum, or regular payments, would have become in a past history.

`fields` reads the payments and `subject` the histories. `core.backtest` replays them. `summary` words the answer or the
ranking, `timing` the views of other start dates and of spreading, and `command` declares it all.
"""
