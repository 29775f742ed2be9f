"""`riskbot doctor`: the settings in, and one line out for each thing that the bot depends on, with any remedy.

`report` runs the checks in `bot_api` and `local`, which give `findings`. None sends a message or changes a setting.
The lines are for the operator, so like the log they are in English.
"""
