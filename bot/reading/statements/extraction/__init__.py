"""Rows of cells to a `Statement`.

`tables` finds the tables, with `columns` for their headers and `cells` for their amounts and dates. `identify` says
what each is. `extract` then calls one reader a kind, and adds the `facts` that stand outside the tables:
- `ledger`, for transactions: `row_types`, `ledger_rows`, `signs`, `entries`, and then `checks`;
- `sheets`, for home-made sheets;
- `holdings`, for positions.
"""
