"""Prices for a ticker. Importing this loads no provider, numpy or database."""

from bot.market.failures import UnknownTicker
from bot.market.market import Market, build_market
from bot.market.tickers import looks_like_ticker

__all__ = ["Market", "UnknownTicker", "build_market", "looks_like_ticker"]
