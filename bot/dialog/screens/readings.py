"""Says how the data was read, so that a wrong reading is never a silent one."""

from collections.abc import Sequence

from bot.dialog import wording
from bot.replies.formats import brief, date
from bot.replies.text import shorten
from bot.series.series import EVERY_DAY, Series
from bot.text import shortened, word

_VALUES_LISTED = 8
_MOST_LIKELY_YEARS = 30


def describe(used: Sequence[Series]) -> list[str]:
    if not used:
        return []
    first = used[0]
    if len(used) == 1:
        return [wording.READ_AS.format(what=summary(first)), _origin(first)]
    if len({extent(each) for each in used}) > 1 and first.dates is None:
        return [wording.READ_AS.format(what="; ".join(_named(each, extent(each)) for each in used))]
    return [wording.READ_SEVERAL.format(count=len(used), what=extent(first))]


def origins(used: Sequence[Series]) -> list[str]:
    """Where each of several series came from."""
    return [
        wording.FROM.format(origin=shortened(origin, 120)) for origin in dict.fromkeys(s.origin for s in used) if origin
    ]


def notes_on(used: Sequence[Series]) -> list[str]:
    """Each note once, with the name of its series where it is not about them all."""
    notes = [
        note if all(note in other.notes for other in used) or each.name in word(note) else _named(each, note)
        for each in used
        for note in each.notes
    ]
    years = max((len(each.returns) for each in used if each.frequency_assumed), default=0)
    unlikely = [wording.TAKEN_AS_YEARS.format(years=years)] * (years > _MOST_LIKELY_YEARS)
    return list(dict.fromkeys([*unlikely, *notes]))


def summary(series: Series) -> str:
    return extent(series) + _values(series)


def extent(series: Series) -> str:
    """Such as "251 daily prices (250 returns), 2024-01-02 to 2024-12-31"."""
    counts = {"count": len(series.values), "returns": len(series.returns), "frequency": series.frequency}
    if series.kind == "returns":
        text = wording.RETURNS_EXTENT.format(unit=series.unit, **counts)
    else:
        text = wording.PRICES_EXTENT.format(**counts)
    if series.periods_per_year == EVERY_DAY:
        text = wording.EVERY_DAY.format(extent=text)
    if series.dates is not None:
        # Prices are dated to the day, since their growth rate is worked out from those days.
        precision = EVERY_DAY if series.kind == "prices" and series.periods_per_year == 1 else series.periods_per_year
        ends = [date(day, precision) for day in series.dates[[0, -1]]]
    else:
        ends = [shorten(label, 20) for label in series.labels[:1] + series.labels[-1:]]
    return wording.DATED_EXTENT.format(extent=text, first=ends[0], last=ends[1]) if ends else text


def _named(series: Series, text: str) -> str:
    return f"{shorten(series.name, 30)}: {text}" if series.name else text


def _values(series: Series) -> str:
    if series.origin and series.dates is not None:
        return ""
    scale = 100 if series.kind == "returns" and series.unit == "percent" else 1
    shown = series.values if len(series.values) <= _VALUES_LISTED else series.values[[0, 1, 2, 3, -2, -1]]
    texts = [brief(round(float(value) * scale, 8)) for value in shown]
    if len(shown) < len(series.values):
        texts.insert(4, "…")
    return ": " + ", ".join(texts)


def _origin(series: Series) -> str:
    name, origin = shorten(series.name, 60), shorten(word(series.origin), 160)
    if name and origin and name not in origin:
        return wording.COLUMN_FROM.format(name=name, origin=origin)
    if origin:
        return wording.FROM.format(origin=origin)
    return wording.COLUMN.format(name=name) if name else ""
