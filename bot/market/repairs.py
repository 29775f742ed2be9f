"""Faults in a provider's prices: those that are certain are mended, and the rest get the warning that uploads get."""

from dataclasses import replace

import numpy as np

from bot.reading.tables.to_series.checks import jump_notes
from bot.series import Floats, Series, until
from bot.series.period_numbers import Numbers, dates_of
from bot.text import date, ngettext

MENDED = ngettext(
    "I mended {count} price of {ticker} that was off by a factor of {factor}, as by a change of unit ({day}).",
    "I mended {count} prices of {ticker} that were off by a factor of {factor}, as by a change of unit "
    "(the last on {day}).",
)

# Sizes of steps are in powers of ten.
_ORDINARY_STEP = np.log10(1.2)  # What is left of a step once the unit is taken out. A real move may coincide with it.
_CALM_STEP = np.log10(1.35)  # A real collapse of 99% has wild days beside it.
_UNITS = (2, 3)  # Pence and pounds, or fils and dinars.
_LONGEST_BLIP = 5  # Prices. One step of ten may be real, but not one that is undone within a week.
_DIGITS = 7
_RECENT_PRICES = 60  # The unit that most of these are in is kept, so that the latest price can value a holding.


def mend_units(series: Series) -> Series:
    """The prices in one unit, with a note, where they step by a power of ten amid calm days."""
    if series.kind != "prices" or series.dates is None:
        return series
    powers = _unit_steps(np.diff(np.log10(series.values)))
    if not powers.any():
        return series
    levels = np.append(0, np.cumsum(powers))
    recent, counts = np.unique(levels[-_RECENT_PRICES:], return_counts=True)
    off_by = levels - recent[counts.argmax()]
    last = dates_of(series)[np.flatnonzero(off_by)[-1]]
    factor, count = int(10 ** np.abs(off_by).max()), int(np.count_nonzero(off_by))
    note = until(last, MENDED.format(count=count, ticker=series.name, factor=factor, day=date(last)))
    return replace(series, values=_rounded(series.values / 10.0**off_by), notes=(note, *series.notes))


def _rounded(prices: Floats) -> Floats:
    """To the digits that a provider's 32-bit prices hold, so that one price in two units comes out as one number."""
    scale = 10.0 ** (_DIGITS - 1 - np.floor(np.log10(prices)))
    return np.asarray(np.rint(prices * scale) / scale)


def _unit_steps(steps: Floats) -> Numbers:
    """For each step, the power of ten by which the unit certainly changed, or 0."""
    powers = np.rint(steps).astype(np.int64)
    rest = np.abs(steps - powers)
    powers[rest > _ORDINARY_STEP] = 0
    is_wild = np.pad(np.abs(steps - powers) > _CALM_STEP, 1)
    powers[is_wild[:-2] | is_wild[2:]] = 0
    certain = np.where(np.isin(np.abs(powers), _UNITS), powers, 0)
    tenfold = np.flatnonzero(np.abs(powers) == 1).tolist()
    while len(tenfold) > 1:
        away, back = tenfold.pop(0), tenfold[0]
        if back - away <= _LONGEST_BLIP and powers[away] == -powers[back]:
            certain[[away, back]] = powers[[away, back]]
            tenfold.pop(0)
    return certain


def with_jump_warning(series: Series) -> Series:
    """Run on the dates in use, so that a jump outside them neither warns nor hides one inside them."""
    if series.kind != "prices":
        return series
    warnings = jump_notes(series.values, series.periods_per_year, series.dates)
    return replace(series, notes=(*warnings, *series.notes)) if warnings else series


def without_jump_warning(series: Series) -> Series:
    """A file as it was read, less the reader's warning on its whole history, which `with_jump_warning` replaces."""
    warnings = with_jump_warning(replace(series, notes=())).notes
    return replace(series, notes=tuple(note for note in series.notes if note not in warnings))
