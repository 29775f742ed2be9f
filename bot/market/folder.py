"""Prices from a folder of files named after their tickers, such as VOO.csv."""

import asyncio
import logging
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from bot.market import wording
from bot.market.failures import Unavailable, UnknownTicker, Unusable
from bot.market.market import ReadFile
from bot.problems import Doubt, Refusal
from bot.series.series import Series

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
"""In order of preference, where a ticker has several files."""
MOST_REMEMBERED = 64

logger = logging.getLogger(__name__)


class _Version(NamedTuple):
    """A file as it stands. Rewriting or replacing it gives another version."""

    path: Path
    size: int
    changed_at: int


class Folder:
    def __init__(self, folder: Path, read_file: ReadFile) -> None:
        self._folder = folder
        self._read_file = read_file
        self._parsed: dict[_Version, Series | Unusable] = {}

    async def history(self, ticker: str) -> Series:
        try:
            version = await asyncio.to_thread(self._find, ticker)
            parsed = self._parsed.pop(version, None) or await self._parse(ticker, version.path)
        except OSError as error:
            logger.warning("MARKET_DATA cannot be read: %s", error.strerror)
            raise Unavailable(wording.FOLDER_UNREADABLE.format(ticker=ticker), wording.SEND_DATA) from None
        self._parsed[version] = parsed
        if len(self._parsed) > MOST_REMEMBERED:
            del self._parsed[next(iter(self._parsed))]
        if isinstance(parsed, Unusable):
            raise Unusable(parsed.cause, parsed.remedy)
        return parsed

    async def cached(self, ticker: str) -> Series | None:
        try:
            return await self.history(ticker)
        except Refusal:
            return None

    def close(self) -> None:
        self._parsed.clear()

    def _find(self, ticker: str) -> _Version:
        """The ticker is only compared with the folder's entries and never made into a path, so it cannot lead out."""
        folder = self._folder.resolve()
        named = [path for path in folder.iterdir() if path.stem.upper() == ticker and path.suffix.lower() in SUFFIXES]
        for path in sorted(named, key=lambda path: (SUFFIXES.index(path.suffix.lower()), path.name)):
            if path.is_file() and path.resolve().is_relative_to(folder):
                status = path.stat()
                return _Version(path, status.st_size, max(status.st_mtime_ns, status.st_ctime_ns))
        raise UnknownTicker(wording.NOT_IN_FOLDER.format(ticker=ticker), wording.SEND_DATA)

    async def _parse(self, ticker: str, path: Path) -> Series | Unusable:
        data = await asyncio.to_thread(path.read_bytes)
        try:
            series = (await self._read_file(data, path.name, {})).series[0]
        except Doubt:
            return Unusable(wording.FILE_AMBIGUOUS.format(ticker=ticker), wording.SEND_THE_FILE)
        except Refusal as refusal:
            return Unusable(wording.FILE_UNUSABLE.format(ticker=ticker, cause=refusal.cause), wording.SEND_DATA)
        origin = wording.FOLDER_ORIGIN_WITH_CURRENCY if series.currency else wording.FOLDER_ORIGIN
        return replace(
            series, name=ticker, origin=origin.format(ticker=ticker, currency=series.currency, file=path.name)
        )
