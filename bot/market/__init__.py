"""A name, ISIN or symbol in, its history out. Importing this loads no provider, numpy or database.

`build` makes a `Market` from the operator's `settings`. It asks its `providers` in order, and `repairs` what they send.
Three things are built on it: `lookup` finds the instrument that a name means (with `tickers`, `names` and `matching`),
`exchange` converts between currencies, and `risk_free` gives the bill rate of a time.
"""

from bot.market.access import MarketData, Relay
from bot.market.build import build_market
from bot.market.failures import Unavailable, UnknownTicker
from bot.market.market import Market
from bot.market.settings import MarketSettings
from bot.market.tickers import looks_like_ticker

__all__ = [
    "Market",
    "MarketData",
    "MarketSettings",
    "Relay",
    "Unavailable",
    "UnknownTicker",
    "build_market",
    "looks_like_ticker",
]
