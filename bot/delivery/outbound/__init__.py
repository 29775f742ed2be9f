"""Calls to Telegram: from `client`, through `retries` and `pacing`, to `transport`.

`notices` sends what delivery says by itself.
"""
