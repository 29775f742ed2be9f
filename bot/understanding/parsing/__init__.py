"""Text to a `Sentence`: its words with what they mean, and its numbers typed by their units.

`pieces` cuts the text and keeps symbols whole, `words` looks the pieces up, `numbers` reads digits and number words,
`quantities` adds their units, and `periods` and `times` settle "a month", ages and calendar years. `parse` runs them.
"""
