"""Prices of US shares and funds from Tiingo. The key travels in a header, so no URL or error holds it."""

import logging
import re
import time
from collections.abc import Callable, Sequence
from http import HTTPStatus
from typing import Any

import numpy as np

from bot.market import wording
from bot.market.failures import unknown
from bot.market.providers.bars import Bars, to_series
from bot.market.providers.http import HttpProvider
from bot.market.providers.provider import Check, Instrument
from bot.market.providers.remote import RateLimited
from bot.market.tickers import looks_like_isin
from bot.series import Series

# Indexes, currencies, coins and other countries' listings are spelt otherwise, and are left to the next provider.
_US_SYMBOL = re.compile(r"[A-Z]{1,5}(-[A-Z])?")
_BEFORE_ANY_PRICE = "1950-01-01"
# Tiingo reports some limits under HTTP 200, in words.
_LIMIT = re.compile(r"run over|allocation|limit", re.IGNORECASE)

logger = logging.getLogger(__name__)


class Tiingo(HttpProvider):
    """Tiingo's end-of-day prices and its search."""

    name = "Tiingo"

    def __init__(self, key: str, url: str, clock: Callable[[], float] = time.monotonic) -> None:
        super().__init__(url, {"Authorization": f"Token {key}"}, clock)

    async def history(self, symbol: str) -> Series:
        if not _US_SYMBOL.fullmatch(symbol):
            raise unknown(symbol)
        return await self._call(self._fetch_history, symbol)

    async def search(self, text: str) -> Sequence[Instrument]:
        return await self._call(self._fetch_hits, text)

    async def check(self) -> list[Check]:
        return await self._checked(self.history("SPY"))

    def _fetch_history(self, symbol: str) -> Series:
        about = self._json(symbol, f"/tiingo/daily/{symbol}")
        rows = about and self._json(symbol, f"/tiingo/daily/{symbol}/prices", startDate=_BEFORE_ANY_PRICE)
        if rows is None:
            raise unknown(symbol)
        closes = {row["date"][: len(_BEFORE_ANY_PRICE)]: row["adjClose"] for row in rows}
        days = sorted(closes)
        bars = Bars(
            dates=np.array(days, dtype="datetime64[D]"),
            closes=np.array([closes[day] for day in days], dtype=np.float64),
            instrument=about["name"] or "",
            currency="USD",
        )
        return to_series(symbol, bars, self.name)

    def _fetch_hits(self, text: str) -> list[Instrument]:
        query = text.upper() if looks_like_isin(text) else text
        hits = self._json(text, "/tiingo/utilities/search", query=query) or []
        return [
            Instrument(hit["ticker"].upper(), hit.get("name") or "", "USD")
            for hit in hits
            if _US_SYMBOL.fullmatch(hit["ticker"].upper()) and hit.get("countryCode", "US") == "US"
        ]

    def _json(self, subject: str, path: str, **query: str) -> Any:
        """The answer, or None where Tiingo has no such thing."""
        response = self._get(path, **query)
        if response.status_code in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
            logger.warning("Tiingo does not accept TIINGO_API_KEY")
            raise self._unavailable(wording.KEY_REFUSED, subject)
        answer = response.json()
        complaint = answer.get("detail") if isinstance(answer, dict) else None
        if complaint and response.status_code == HTTPStatus.NOT_FOUND:
            return None
        response.raise_for_status()
        if complaint and _LIMIT.search(complaint):
            raise RateLimited
        if complaint or answer == {}:
            raise self._unavailable(wording.OUTAGE, subject)
        return answer
