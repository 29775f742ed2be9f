"""From what a person sends or taps to the next `Screen`, with no Telegram in it and no command known by name.

A message goes to `router`, which shows one of the `pages` or has `requests.beginning` start a `Draft`. An answer or a
tap goes to `turns`, which changes the draft. Either way, `flow` then loads the data and gives one of the `screens`:
the next question, or the result. `checking` takes the answers to a picture's reading.
`previews` does the same for inline queries, where nothing can be asked.
"""
