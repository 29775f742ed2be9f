"""A request's statements, typed amounts and holdings, made ready for a command.

`intake` swaps a file for its statement as it arrives, so the file is never stored. When the request is loaded,
`accounts` gives an account in one currency, and `holdings` turns amounts or positions into instruments with weights.
"""
