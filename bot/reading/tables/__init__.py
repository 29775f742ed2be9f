"""Rows of text cells to a `Reading`.

`delimited` cuts text into rows. `layout` finds each `Table` among them, with `header_rows`, `footers`, `periods`,
`counted_dates` and the two kinds of grid. `assets` then runs `choosing` and, for each wanted column, `to_series`.
`headers` knows what a column's name says, and `cells` reads its numbers.
"""
