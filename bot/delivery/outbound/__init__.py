"""Calls to Telegram: from `client`, through `retries` and `pacing`, to `transport`.

`allowance` counts messages against Telegram's rates. `notices` sends what delivery says by itself.
"""
