"""A market folder's instruments.csv, which gives its files names, currencies and ISINs."""

import csv
from collections.abc import Iterable

from bot.market.matching import Fit, fit_of, is_misspelling
from bot.market.providers.provider import Instrument

CATALOGUE = "instruments.csv"


def read_catalogue(data: bytes) -> dict[str, Instrument]:
    """By symbol. Columns are found by their headers, and all but `symbol` may be absent or blank."""
    lines = data.decode("utf-8-sig", errors="replace").splitlines() or [""]
    header, *rows = csv.reader(lines, delimiter=max(",;\t", key=lines[0].count))
    instruments = {}
    for row in rows:
        cells = {name.strip().lower(): cell.strip() for name, cell in zip(header, row, strict=False)}
        if symbol := cells.get("symbol", "").upper():
            name, currency, isin = (cells.get(column, "") for column in ("name", "currency", "isin"))
            # Only its last letter tells pence (GBp) from pounds.
            instruments[symbol] = Instrument(
                symbol, name, currency.upper() if currency.islower() else currency, isin.upper()
            )
    return instruments


def search_catalogue(instruments: Iterable[Instrument], text: str) -> list[Instrument]:
    """The best fits first, and otherwise in the operator's order. Failing any, names that are spelt nearly so."""
    fits = {instrument: fit_of(text, instrument) for instrument in instruments}
    hits = sorted((each for each, fit in fits.items() if fit > Fit.NONE), key=lambda each: -fits[each])
    return hits or [each for each in fits if is_misspelling(text, each)]
