"""Lines of `Cell`s to a `Transcript`, by position alone.

`identify` tries, in this order: a history (`histories`, with `dates_down` or `dates_across`), then holdings
(`named_rows`, `symbols`, `holdings`), and then says what else the picture seems to be. They get rows and columns from
`grid`, and each `table` has its `signs` settled and its `doubts` named.
"""
