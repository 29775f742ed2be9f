"""The sources of prices, each a `provider.Provider`.

`folder` reads the operator's files. `yahoo`, `tiingo` and `ecb` are each a `remote.Remote`, which runs their blocking
calls on `threads` and backs off when they fail; `bars` checks what they send. A `chain` tries several in order, and the
`cache` keeps the remote ones' answers in the database.
"""
