"""Prices from a folder of files named after their tickers, such as VOO.csv."""

import asyncio
import csv
import logging
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from bot.market import wording
from bot.market.failures import Unavailable, UnknownTicker, Unusable
from bot.market.providers.catalogue import CATALOGUE, read_catalogue, search_catalogue
from bot.market.providers.origins import file_origin
from bot.market.providers.provider import Check, Instrument, Provider, Reach
from bot.market.providers.yields import as_yields, yields_from_csv
from bot.market.repairs import without_jump_warning
from bot.problems import Choices, Doubt, Refusal
from bot.series import Reading, Series
from bot.text import _

NO_FILES = _("It holds no price files.")
CANNOT_OPEN = _("It can't be opened.")

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
"""In order of preference, where a ticker has several files."""
MOST_REMEMBERED = 64

ReadFile = Callable[[bytes, str, Choices], Awaitable[Reading]]
logger = logging.getLogger(__name__)


class _Version(NamedTuple):
    """A file as it stands. Rewriting or replacing it gives another version."""

    path: Path
    size: int
    changed_at: int


class _File(NamedTuple):
    version: _Version
    instrument: Instrument


_Parse = Callable[[_File], Awaitable[Series | Unusable]]


class Folder(Provider):
    """The operator's own files, each read again when it changes."""

    reach = Reach.FILES

    def __init__(self, folder: Path, read_file: ReadFile) -> None:
        self._folder = folder
        self._read_file = read_file
        self._parsed: dict[tuple[_Parse, _File], Series | Unusable] = {}
        self._catalogue: tuple[_Version | None, dict[str, Instrument]] = None, {}

    async def history(self, symbol: str) -> Series:
        return await self._series(symbol, self._parse_prices)

    async def yields(self, symbol: str) -> Series:
        return await self._series(symbol, self._parse_yields)

    async def search(self, text: str) -> Sequence[Instrument]:
        with _as_outage(text):
            return await asyncio.to_thread(lambda: search_catalogue(self._instruments(), text))

    async def has_file(self, symbol: str) -> bool:
        try:
            return await asyncio.to_thread(self._find, symbol) is not None
        except OSError:
            return False  # The fetch that follows reports it.

    async def cached(self, symbol: str) -> Series | None:
        try:
            return await self.history(symbol)
        except Refusal:
            return None

    async def check(self) -> list[Check]:
        try:
            return [Check(str(self._folder), "" if await asyncio.to_thread(self._instruments) else NO_FILES)]
        except OSError:
            return [Check(str(self._folder), CANNOT_OPEN)]

    def close(self) -> None:
        self._parsed.clear()

    async def _series(self, symbol: str, parse: _Parse) -> Series:
        with _as_outage(symbol):
            file = await asyncio.to_thread(self._find, symbol)
            if file is None:
                raise UnknownTicker(wording.NOT_IN_FOLDER.format(ticker=symbol), wording.SEND_DATA)
            parsed = self._parsed.pop((parse, file), None) or await parse(file)
        self._parsed[parse, file] = parsed
        if len(self._parsed) > MOST_REMEMBERED:
            del self._parsed[next(iter(self._parsed))]
        if isinstance(parsed, Unusable):
            raise Unusable(parsed.cause, parsed.remedy)
        return parsed

    def _listing(self) -> tuple[list[Path], dict[str, Instrument]]:
        """The price files in order of preference, and what the catalogue says of each symbol."""
        paths = [path for path in self._folder.iterdir() if path.suffix.lower() in SUFFIXES]
        version = next((self._version(path) for path in paths if path.name.lower() == CATALOGUE), None)
        if version != self._catalogue[0]:
            self._catalogue = version, _read_catalogue(version.path) if version else {}
        files = [path for path in paths if path.name.lower() != CATALOGUE]
        return sorted(files, key=lambda path: (SUFFIXES.index(path.suffix.lower()), path.name)), self._catalogue[1]

    def _instruments(self) -> list[Instrument]:
        """Those that have a file: the catalogue's in its order, then the rest."""
        files, catalogue = self._listing()
        symbols = dict.fromkeys(path.stem.upper() for path in files)
        described = [instrument for symbol, instrument in catalogue.items() if symbol in symbols]
        return [*described, *(Instrument(symbol) for symbol in symbols if symbol not in catalogue)]

    def _find(self, symbol: str) -> _File | None:
        """The symbol is only compared with the folder's entries and never made into a path, so it cannot lead out."""
        files, catalogue = self._listing()
        versions = (self._version(path) for path in files if path.stem.upper() == symbol)
        version = next(filter(None, versions), None)
        return _File(version, catalogue.get(symbol, Instrument(symbol))) if version else None

    def _version(self, path: Path) -> _Version | None:
        if not (path.is_file() and path.resolve().is_relative_to(self._folder.resolve())):
            return None
        status = path.stat()
        return _Version(path, status.st_size, max(status.st_mtime_ns, status.st_ctime_ns))

    async def _parse_prices(self, file: _File) -> Series | Unusable:
        path, symbol = file.version.path, file.instrument.symbol
        data = await asyncio.to_thread(path.read_bytes)
        try:
            series = (await self._read_file(data, path.name, {})).series[0]
        except Doubt:
            return Unusable(wording.FILE_AMBIGUOUS.format(ticker=symbol), wording.SEND_THE_FILE)
        except Refusal as refusal:
            return Unusable(wording.FILE_UNUSABLE.format(ticker=symbol, cause=refusal.cause), wording.SEND_DATA)
        currency = file.instrument.currency or series.currency
        origin = file_origin(symbol, file.instrument.name, currency)
        return replace(without_jump_warning(series), name=symbol, currency=currency, origin=origin)

    async def _parse_yields(self, file: _File) -> Series | Unusable:
        """A plain CSV file may hold rates of zero or less. Any other layout is left to the reader of prices."""
        path, symbol = file.version.path, file.instrument.symbol
        if path.suffix.lower() == ".csv":
            text = await asyncio.to_thread(path.read_text, "utf-8-sig", "replace")
            if rates := await asyncio.to_thread(yields_from_csv, symbol, text):
                return rates
        series = await self._parse_prices(file)
        if isinstance(series, Unusable):
            return series
        if series.dates is None:
            return Unusable(wording.FILE_AMBIGUOUS.format(ticker=symbol), wording.SEND_THE_FILE)
        return as_yields(symbol, series.dates, series.values if series.kind == "prices" else 100 * series.values)


def _read_catalogue(path: Path) -> dict[str, Instrument]:
    try:
        return read_catalogue(path.read_bytes())
    except csv.Error:
        logger.warning("The market folder's %s is not CSV, so it is ignored", CATALOGUE)
        return {}


@contextmanager
def _as_outage(subject: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        logger.warning("MARKET_DATA cannot be read: %s", error.strerror)
        raise Unavailable(wording.FOLDER_UNREADABLE.format(ticker=subject), wording.SEND_DATA) from None
