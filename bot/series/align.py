"""Several series brought onto the same periods, so that they can be compared or mixed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.problems import Refusal
from bot.series import wording
from bot.series.align_dates import join_on_dates
from bot.series.series import Series
from bot.text import Text, joined
from bot.text.currencies import currency_code


@dataclass(frozen=True)
class Aligned:
    """Series that cover the same periods."""

    series: tuple[Series, ...]
    """In the order given, with one length, frequency and set of dates. Prices if all were, else returns."""
    notes: tuple[Text, ...] = ()
    """Whole sentences on what the join changed. Each series keeps its own notes."""


def align(series: Sequence[Series], *, first_is_subject: bool = False) -> Aligned:
    """Join dated series on their dates, and pair undated ones by position.

    With `first_is_subject`, the others are only yardsticks, so cutting them to its dates is no news.
    """
    members, names = list(series), _names(series)
    notes = _currency_notes(series)
    dated = [position for position, member in enumerate(members) if member.dates is not None]
    if len(dated) > 1:
        on_dates, join_notes = join_on_dates(
            [members[at] for at in dated], [names[at] for at in dated], first_is_subject
        )
        notes += join_notes
        for position, member in zip(dated, on_dates, strict=True):
            members[position] = member
    if len(dated) < len(members):
        members, frequency_notes = _share_frequency(members, names)
        notes += frequency_notes + _pairing_notes(members, names)
        members = _pair(members, names)
    return Aligned(tuple(members), tuple(notes))


def _names(series: Sequence[Series]) -> list[Text]:
    given = [member.name for member in series]
    return [
        name
        if name and given.count(name) == 1
        else (wording.NAMESAKE if name else wording.NUMBERED).format(name=name, position=position)
        for position, name in enumerate(given, 1)
    ]


def _currency_notes(series: Sequence[Series]) -> list[Text]:
    codes = dict.fromkeys(currency_code(each.currency) or each.currency.upper() for each in series if each.currency)
    return [wording.CURRENCIES_DIFFER.format(currencies=", ".join(codes))] if len(codes) > 1 else []


def _share_frequency(series: list[Series], names: list[Text]) -> tuple[list[Series], list[Text]]:
    # Dates are the best evidence of a frequency, then a word or label.
    model, other = min(
        zip(series, names, strict=True), key=lambda pair: (pair[0].dates is None, pair[0].frequency_assumed)
    )
    notes: list[Text] = []
    for member, name in zip(series, names, strict=True):
        if member.frequency == model.frequency:
            continue
        if not member.frequency_assumed:
            own = wording.HAS_FREQUENCY[member.frequency].format(name=name)
            others = wording.HAS_FREQUENCY[model.frequency].format(name=other)
            raise Refusal(joined(" ", [own, others, wording.FREQUENCIES_DIFFER]), wording.SEND_MATCHING)
        notes.append(wording.FREQUENCY_BORROWED[model.frequency].format(name=name, other=other))
    shared = [
        replace(member, periods_per_year=model.periods_per_year, frequency_assumed=model.frequency_assumed)
        for member in series
    ]
    return shared, notes


def _pairing_notes(series: list[Series], names: list[Text]) -> list[Text]:
    """Warnings where there is reason to doubt that the same position means the same period."""
    undated = [name for member, name in zip(series, names, strict=True) if member.dates is None]
    if len(undated) < len(series):
        return [wording.PAIRED_WITHOUT_DATES.format(name=undated[0])]
    by_labels = {
        tuple(label.casefold() for label in _as_returns(member).labels): name
        for member, name in zip(series, names, strict=True)
        if member.labels
    }
    if len(by_labels) > 1:
        name, other, *_ = by_labels.values()
        return [wording.LABELS_DIFFER.format(name=name, other=other)]
    return []


def _pair(series: list[Series], names: list[Text]) -> list[Series]:
    count = len(series[0].returns)
    for member, name in zip(series, names, strict=True):
        if len(member.returns) != count:
            cause = wording.LENGTHS_DIFFER.format(
                name=names[0], count=count, other=name, other_count=len(member.returns)
            )
            raise Refusal(cause, wording.SEND_MATCHING)
    undated = [replace(member, dates=None) for member in series]
    return undated if all(member.kind == "prices" for member in series) else [_as_returns(member) for member in undated]


def _as_returns(undated: Series) -> Series:
    labels = undated.labels[1:] if undated.kind == "prices" else undated.labels
    return replace(undated, values=undated.returns, kind="returns", labels=labels)
