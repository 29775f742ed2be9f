"""A `Sentence` to the fields and sources of one command.

Every reader fills `slots`, and starts with the fields that the message names (`names`): numbers are paired with their
names by `candidates` and `links`, words by `word_values`, and `spelling` points out a mistyped name. What is left
goes to one of:

- `series`, for a history or several: its `windows`, `reading_words`, typed lists (`runs`, `lists`), `instruments`
  and `holdings`;
- `figures`, for one fund's summary figures, `annualise` for a period's (both use `signs`), and `funds` for several;
- `outcomes`, for a scenario.
"""
