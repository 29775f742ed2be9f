"""Prices, bill yields and search from Yahoo Finance. yfinance is imported and called only on its threads."""

import logging
import os
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from platformdirs import user_cache_path

from bot.market import wording
from bot.market.failures import Unusable, unknown
from bot.market.providers.bars import Bars, to_series
from bot.market.providers.provider import US_BILLS, Check, Instrument
from bot.market.providers.remote import CALL_TIMEOUT_SECONDS, RateLimited, Remote
from bot.market.providers.yields import as_yields
from bot.market.tickers import looks_like_isin, looks_like_ticker
from bot.problems import Refusal
from bot.series import Series

_SEARCH_URL = "https://query2.finance.yahoo.com/v1/finance/search"
_MOST_HITS = 10
_KINDS_WITH_HISTORY = ("EQUITY", "ETF", "MUTUALFUND", "INDEX", "CRYPTOCURRENCY", "CURRENCY", "FUTURE")
# Germany's regional exchanges, London's international book, Cboe Europe and US over-the-counter markets.
_SECONDARY_VENUES = ("STU", "FRA", "DUS", "MUN", "BER", "HAM", "HAN", "IOB", "CXE", "DXE", "PNK", "OQB", "OQX")

logger = logging.getLogger(__name__)
_loading = threading.Lock()


class Yahoo(Remote):
    """Yahoo Finance, through yfinance."""

    name = "Yahoo Finance"

    def __init__(self, session: object = None, clock: Callable[[], float] = time.monotonic) -> None:
        """`session` is the HTTP session that yfinance uses. By default it makes its own."""
        super().__init__(clock)
        self._session = session

    async def history(self, symbol: str) -> Series:
        if not looks_like_ticker(symbol):  # It becomes part of a URL.
            raise unknown(symbol)
        return await self._call(self._fetch_history, symbol)

    async def yields(self, symbol: str) -> Series:
        if symbol != US_BILLS:
            raise unknown(symbol)
        return await self._call(self._fetch_yields, symbol)

    async def search(self, text: str) -> Sequence[Instrument]:
        return await self._call(self._fetch_hits, text)

    async def check(self) -> list[Check]:
        return await self._checked(self.history("SPY"))

    def _fetch_history(self, symbol: str) -> Series:
        return to_series(symbol, self._fetch_bars(symbol), self.name)

    def _fetch_yields(self, symbol: str) -> Series:
        bars = self._fetch_bars(symbol)
        return as_yields(symbol, bars.dates, bars.closes)

    def _fetch_bars(self, symbol: str) -> Bars:
        yfinance = _yfinance()
        instrument = yfinance.Ticker(symbol, session=self._session)
        try:
            return _download(instrument)
        except yfinance.exceptions.YFRateLimitError:
            raise RateLimited from None
        except yfinance.exceptions.YFPricesMissingError as error:
            raise self._explain_missing(symbol, error.yahoo_reason or "", instrument) from None

    def _explain_missing(self, symbol: str, reason: str, instrument: Any) -> Refusal:
        """yfinance raises one error for an unknown ticker, an empty history and a server's fault alike."""
        if "no data found" in reason.lower():
            return unknown(symbol)
        if "data doesn't exist" in reason.lower() or instrument.get_history_metadata().get("symbol"):
            return Unusable(wording.TOO_LITTLE.format(provider=self.name, ticker=symbol), wording.SEND_DATA)
        logger.warning("Yahoo Finance reported an error of its own")
        return self._unavailable(wording.OUTAGE, symbol)

    def _fetch_hits(self, text: str) -> list[Instrument]:
        """Not through `yfinance.Search`, which takes a server's error for no hits, and remembers it."""
        yfinance = _yfinance()
        query = {"q": text.upper() if looks_like_isin(text) else text, "quotesCount": _MOST_HITS, "newsCount": 0}
        try:
            response = yfinance.data.YfData(session=self._session).get(_SEARCH_URL, query, CALL_TIMEOUT_SECONDS)
        except yfinance.exceptions.YFRateLimitError:
            raise RateLimited from None
        response.raise_for_status()
        return [
            Instrument(
                hit["symbol"],
                " ".join((hit.get("longname") or hit.get("shortname") or "").split()),
                score=hit.get("score") or 0,
                is_secondary=hit.get("exchange") in _SECONDARY_VENUES and hit["quoteType"] != "MUTUALFUND",
            )
            for hit in response.json()["quotes"]
            if hit.get("quoteType") in _KINDS_WITH_HISTORY and looks_like_ticker(hit.get("symbol", ""))
        ]


def _yfinance() -> Any:
    with _loading:  # Several threads may make the first fetch at once.
        return _load_yfinance()


@cache
def _load_yfinance() -> Any:
    import yfinance

    yfinance.config.debug.hide_exceptions = False  # Else some failures come back as an empty frame.
    yfinance.set_tz_cache_location(str(_cache_folder()))
    return yfinance


def _cache_folder() -> Path:
    """Where yfinance keeps its cookie. A hardened service may have no home that it can write to."""
    folder = user_cache_path("riskbot") / "yfinance"
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if os.access(folder, os.W_OK):
        return folder
    with suppress(OSError):
        return Path(tempfile.mkdtemp(prefix="riskbot-yfinance-"))
    return folder  # yfinance does without a cache that it cannot create.


def _download(instrument: Any) -> Bars:
    # A time zone given here spares yfinance a first request to look it up. It would remember a failure of that
    # request until restarted, and report it as a delisting. Bars are dated in their exchange's zone regardless.
    instrument._tz = "UTC"
    frame = instrument.history(
        period="max", interval="1d", auto_adjust=False, actions=False, keepna=True, timeout=CALL_TIMEOUT_SECONDS
    )
    about = instrument.get_history_metadata()
    last_trade = about.get("regularMarketTime")
    return Bars(
        dates=frame.index.tz_localize(None).to_numpy().astype("datetime64[D]"),
        closes=frame["Adj Close"].to_numpy(dtype=np.float64),
        instrument=(about.get("longName") or about.get("shortName") or "").strip(),
        currency=about.get("currency") or "",
        is_index=about.get("instrumentType") == "INDEX",
        is_coin=about.get("instrumentType") == "CRYPTOCURRENCY",
        last_trade=np.datetime64(last_trade.date()) if last_trade else None,
    )
