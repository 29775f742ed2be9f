"""A message's text to a `Reading`.

`rich` and `paste` give the whole text. `text` then tries it as one of the `tables`, and otherwise masks its `labels`,
cuts it into `lines` and reads those as `lists`.
"""
