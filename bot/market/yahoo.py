"""Prices from Yahoo Finance. yfinance is imported and called only on this provider's own thread."""

import asyncio
import logging
import os
import queue
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from platformdirs import user_cache_path

from bot.market import wording
from bot.market.bars import Bars, to_series
from bot.market.failures import Unavailable, UnknownTicker, Unusable
from bot.market.tickers import looks_like_ticker
from bot.market.worker import Worker
from bot.problems import Refusal
from bot.series.series import Series
from bot.text import Text

CALL_TIMEOUT_SECONDS = 8
WAIT_SECONDS = 30.0
"""For a whole fetch: its turn in the queue, and yfinance's calls for a cookie, a crumb and the prices."""
MOST_WAITING = 50
FIRST_PAUSE_SECONDS = 60
LONGEST_PAUSE_SECONDS = 15 * 60
RETRY_SECONDS = 60

logger = logging.getLogger(__name__)


class Yahoo:
    def __init__(self, session: object = None, clock: Callable[[], float] = time.monotonic) -> None:
        """`session` is the HTTP session that yfinance uses. By default it makes its own."""
        self._session = session
        self._clock = clock
        self._worker = Worker("yahoo", MOST_WAITING)
        # Only the worker's thread touches these.
        self._pause = 0
        self._paused_until = float("-inf")
        self._failures: dict[str, tuple[float, type[Refusal], Text, Text]] = {}

    async def history(self, ticker: str) -> Series:
        if not looks_like_ticker(ticker):  # It becomes part of a URL.
            raise _unknown(ticker)
        try:
            return await asyncio.wait_for(self._worker.run(lambda: self._fetch_unless_failing(ticker)), WAIT_SECONDS)
        except queue.Full:
            raise _unavailable(wording.BUSY, ticker) from None
        except TimeoutError:
            logger.warning("Yahoo Finance gave no answer in time")
            raise _unavailable(wording.OUTAGE, ticker) from None

    async def cached(self, ticker: str) -> Series | None:
        return None

    def close(self) -> None:
        self._worker.close()

    def _fetch_unless_failing(self, ticker: str) -> Series:
        """Asks Yahoo, but not during a rate limit's pause, nor again for a ticker that has just failed."""
        now = self._clock()
        if now < self._paused_until:
            raise _unavailable(wording.RATE_LIMITED, ticker)
        self._failures = {key: failure for key, failure in self._failures.items() if now < failure[0]}
        if ticker in self._failures:
            _, kind, cause, remedy = self._failures[ticker]
            raise kind(cause, remedy)
        try:
            return self._fetch(ticker)
        except Refusal as refusal:
            self._failures[ticker] = (self._clock() + RETRY_SECONDS, type(refusal), refusal.cause, refusal.remedy)
            raise

    def _fetch(self, ticker: str) -> Series:
        yfinance = _load_yfinance()
        instrument = yfinance.Ticker(ticker, session=self._session)
        try:
            bars = _download(instrument)
        except yfinance.exceptions.YFRateLimitError:
            self._pause = min(2 * self._pause or FIRST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS)
            self._paused_until = self._clock() + self._pause
            logger.warning("Yahoo Finance is limiting requests; pausing for %d seconds", self._pause)
            raise _unavailable(wording.RATE_LIMITED, ticker) from None
        except yfinance.exceptions.YFPricesMissingError as error:
            raise _explain_missing(ticker, error.yahoo_reason or "", instrument) from None
        except Exception as error:  # Whatever its HTTP client, JSON parser or pandas raised.
            logger.warning("Yahoo Finance failed with %s", type(error).__name__)
            raise _unavailable(wording.OUTAGE, ticker) from None
        self._pause = 0
        return to_series(ticker, bars)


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


def _explain_missing(ticker: str, reason: str, instrument: Any) -> Refusal:
    """yfinance raises one error for an unknown ticker, an empty history and a server's fault alike."""
    if "no data found" in reason.lower():
        return _unknown(ticker)
    if "data doesn't exist" in reason.lower() or instrument.get_history_metadata().get("symbol"):
        return Unusable(wording.TOO_LITTLE.format(ticker=ticker), wording.SEND_DATA)
    logger.warning("Yahoo Finance reported an error of its own")
    return _unavailable(wording.OUTAGE, ticker)


def _unknown(ticker: str) -> UnknownTicker:
    return UnknownTicker(wording.UNKNOWN.format(ticker=ticker), wording.CHECK_SPELLING)


def _unavailable(cause: str, ticker: str) -> Unavailable:
    return Unavailable(cause.format(ticker=ticker), wording.TRY_LATER)
