"""Which columns of a `Table` are investments, and what each is called.

`symbols` splits a long table by asset. `picking` then chooses columns: it drops `side_blocks`, goes by their names,
falls back on their `structure`, and prefers `total_returns`. `names` tells them apart and matches a person's words.
"""
