"""Says how the data was read, so that a wrong reading is never a silent one."""

from collections.abc import Sequence
from dataclasses import replace

from bot.series import EVERY_DAY, Note, Series, is_warning
from bot.text import Exact, Message, Text, _, date, joined, listed, ngettext, shorten, shortened

READ_AS = _("Read as {extent}")
READ_SEVERAL = ngettext("Read {count} series, each {extent}", "Read {count} series, each {extent}")
PRICES = {
    "daily": ngettext("{count} daily price", "{count} daily prices"),
    "weekly": ngettext("{count} weekly price", "{count} weekly prices"),
    "monthly": ngettext("{count} monthly price", "{count} monthly prices"),
    "quarterly": ngettext("{count} quarterly price", "{count} quarterly prices"),
    "yearly": ngettext("{count} yearly price", "{count} yearly prices"),
}
RETURNS = {
    "daily": ngettext("{count} daily return", "{count} daily returns"),
    "weekly": ngettext("{count} weekly return", "{count} weekly returns"),
    "monthly": ngettext("{count} monthly return", "{count} monthly returns"),
    "quarterly": ngettext("{count} quarterly return", "{count} quarterly returns"),
    "yearly": ngettext("{count} yearly return", "{count} yearly returns"),
}
IN_UNIT = {"percent": _("{returns} in percent"), "decimals": _("{returns} in decimals")}
PRICES_AND_RETURNS = ngettext("{prices} ({count} return)", "{prices} ({count} returns)")
TWO_PRICES = _("two prices")
TRADED_EVERY_DAY = _("{extent}, 365 a year")
DATED_EXTENT = _("{extent}, {first} to {last}")
SOURCE = _("Source: {origin}")
SOURCES = _("Sources: {origins}")
COLUMN_OF = _("Source: {name}, from {origin}")
TAKEN_AS_YEARS = ngettext(
    'With no dates, I took this as {count} year. If it is not, add "monthly" or "daily", or tap Change…',
    'With no dates, I took this as {count} years. If it is not, add "monthly" or "daily", or tap Change…',
)

_VALUES_LISTED = 8
_MOST_LIKELY_YEARS = 30  # Few people have a longer yearly record, and many have that many months or days.
_LONGEST_SOURCES = 800  # The line must fit a caption by itself.
_INSTRUMENT = "instrument"


def describe(used: Sequence[Series]) -> list[Text]:
    """What the figures were worked out from. For one series, that includes where it came from."""
    if not used:
        return []
    first = used[0]
    if len(used) == 1:
        return [READ_AS.format(extent=summary(first)), _source(first)]
    if len({extent(each) for each in used}) > 1 and first.dates is None:
        return [READ_AS.format(extent=joined("; ", (_named(each, extent(each)) for each in used)))]
    return [READ_SEVERAL.format(count=len(used), extent=extent(first))]


def sources(used: Sequence[Series]) -> Text:
    """One line on where several series came from. Origins that differ only in their `instrument` are said once."""
    instruments: dict[Text, list[Text]] = {}
    for origin in dict.fromkeys(each.origin for each in used if each.origin):
        rest, instrument = _without_instrument(origin)
        instruments.setdefault(rest, []).append(instrument)
    origins = [
        rest.format(instrument=joined(", ", names))
        if isinstance(rest, Message) and any(names)
        else shortened(rest, 120)
        for rest, names in instruments.items()
    ]
    if not origins:
        return ""
    line = shortened(joined("; ", origins), _LONGEST_SOURCES)
    return SOURCE.format(origin=line) if len(origins) == 1 else SOURCES.format(origins=line)


def warnings_on(used: Sequence[Series]) -> list[Text]:
    """The notes that undo a headline."""
    return _notes(used, warnings=True)


def notes_on(used: Sequence[Series]) -> list[Text]:
    """All the other notes."""
    years = max((len(each.returns) for each in used if each.frequency_assumed), default=0)
    notes = _notes(used, warnings=False)
    return [TAKEN_AS_YEARS.format(count=years), *notes] if years > _MOST_LIKELY_YEARS else notes


def summary(series: Series) -> Text:
    """The extent, with some of the values where no source and dates identify the series."""
    if series.origin and series.dates is not None:
        return extent(series)
    return joined(": ", [extent(series), _some_values(series)])


def extent(series: Series) -> Text:
    """Such as "251 daily prices (250 returns), 2024-01-02 to 2024-12-31"."""
    if series.kind == "returns":
        text = IN_UNIT[series.unit].format(returns=RETURNS[series.frequency].format(count=len(series.values)))
    elif len(series.returns) == 1:
        text = TWO_PRICES  # They may be any distance apart.
    else:
        prices = PRICES[series.frequency].format(count=len(series.values))
        text = PRICES_AND_RETURNS.format(prices=prices, count=len(series.returns))
    if series.periods_per_year == EVERY_DAY:
        text = TRADED_EVERY_DAY.format(extent=text)
    ends: list[Text]
    if series.dates is not None:
        # Prices are dated to the day, since their growth rate is worked out from those days.
        is_sparse = series.periods_per_year == 1 or len(series.returns) == 1
        precision = EVERY_DAY if series.kind == "prices" and is_sparse else series.periods_per_year
        ends = [date(day, precision) for day in series.dates[[0, -1]]]
    else:
        ends = [shorten(label, 20) for label in series.labels[:1] + series.labels[-1:]]
    return DATED_EXTENT.format(extent=text, first=ends[0], last=ends[1]) if ends else text


def _notes(used: Sequence[Series], *, warnings: bool) -> list[Text]:
    """Each note once, with the name of its series where it is not about them all."""
    notes = (
        note if all(note in other.notes for other in used) or _has_value(note, each.name) else _named(each, note)
        for each in used
        for note in each.notes
        if is_warning(note) == warnings
    )
    return list(dict.fromkeys(notes))


def _has_value(text: Text, value: str) -> bool:
    """Whether `value` is one of those that a message was filled with."""
    message = text.text if isinstance(text, Note) else text
    return isinstance(message, Message) and value in dict(message.values).values()


def _named(series: Series, text: Text) -> Text:
    return joined(": ", [shorten(series.name, 30), text])


def _without_instrument(origin: Text) -> tuple[Text, Text]:
    if not isinstance(origin, Message):
        return origin, ""
    values = dict(origin.values)
    instrument = values.pop(_INSTRUMENT, "")
    assert not isinstance(instrument, int)
    return replace(origin, values=tuple(values.items())), instrument


def _some_values(series: Series) -> Text:
    scale = 100 if series.kind == "returns" and series.unit == "percent" else 1
    shown = series.values if len(series.values) <= _VALUES_LISTED else series.values[[0, 1, 2, 3, -2, -1]]
    texts: list[Text] = [Exact(round(float(value) * scale, 8)) for value in shown]
    if len(shown) < len(series.values):
        texts.insert(4, "…")
    return listed(texts)


def _source(series: Series) -> Text:
    """A file's name needs the column beside it. Any other origin is a message, which names what it is of."""
    name, origin = shorten(series.name, 60), shortened(series.origin, 160)
    if name and origin and isinstance(origin, str) and name not in origin:
        return COLUMN_OF.format(name=name, origin=origin)
    return SOURCE.format(origin=origin or name) if origin or name else ""
