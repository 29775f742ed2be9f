"""Reads which part of a history is wanted: "last 5 years", "since 2015", "2018 to 2020", `max`."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

from bot.reading.fields import TIMES_A_YEAR
from bot.text import brief
from bot.understanding.parsing.tokens import MILLION, Quantity, Sentence, Shape, Token, Unit, mark_used
from bot.understanding.readers.lists import is_prose
from bot.understanding.readers.reading_words import FREQUENCIES, indexes_among_values
from bot.understanding.readers.slots import Slots

_ISO_DATE = re.compile(r"\d{4}-")
_YEAR_DIGITS = 4
_COUNT_SLACK = 1.01  # Five years have five returns, or six prices.
_MOST_MONTHS = 1e6  # A longer span, which may be infinite, is handed on as zero for the field to refuse.
_FEWEST_NUMBERS_WITH_RANGE = 5  # Two years and three values.
_DATE_CUES = ("cues.since", "cues.from", "cues.to", "cues.until", "cues.in")
_OPENING_WORDS = ("since", "from")  # As in the `window` field's own text.


class _Date(NamedTuple):
    """A date's first and last token, and its ISO form."""

    first: Token
    last: Token
    iso: str


def take_window(slots: Slots, *, listed: int = 0, beside_horizon: bool = False, from_then_on: bool = False) -> None:
    """`listed` is how many typed values there are. `from_then_on` reads "in 2015" as the date of an investment.

    With `beside_horizon` the command also looks ahead, so only "last" and "since" are about the history.
    """
    sentence = slots.sentence
    if "window" not in slots.fields:
        return
    _take_spans(slots, listed, beside_horizon=beside_horizon, allows_months=not (from_then_on or listed))
    dates = _dates(sentence)
    if listed:
        _take_dates_around_list(slots, dates)
    elif not beside_horizon or any(sentence.previous(date.first).has("cues.since") for date in dates):
        _take_dates(slots, dates, from_then_on)
    if "window" not in slots.values and not (listed and is_prose(sentence)):
        _take_named_window(slots)
    if "window" not in slots.values and not listed and not beside_horizon:
        for token in sentence.tagged("cues.last_year"):
            slots.set("window", "1y", token)


def _take_named_window(slots: Slots) -> None:
    """As in `ytd` and "all time". Inside a sentence, "max" is more likely about something else: "max loss"."""
    sentence = slots.sentence
    for token in sentence.tagged("values.max", "values.ytd"):
        is_adjective = token.key == "max" and not sentence.is_terse and token is not sentence.tokens[-1]
        if not token.is_used and not is_adjective:
            slots.set("window", "max" if token.has("values.max") else "ytd", token)
            return


def _take_spans(slots: Slots, listed: int, *, beside_horizon: bool, allows_months: bool) -> None:
    """With `allows_months`, 18m is a span if it is the only amount."""
    sentence = slots.sentence
    is_months = allows_months and len(sentence.free(Unit.MONEY)) == 1
    spans = sentence.free(Unit.SPAN, Unit.MONEY)
    among_values = indexes_among_values(sentence)
    for span in spans:
        if span.unit is not Unit.SPAN and not (is_months and span.may_be_months):
            continue
        previous = sentence.previous(span)
        tokens = [span, previous] if previous.has("cues.last") else [span]
        looks_back = previous.has("cues.last") or span.has("cues.last")
        if beside_horizon and not looks_back:
            continue
        if listed and span.time_unit in FREQUENCIES:
            if span.index in among_values:
                continue
            if _counts_the_list(span, listed) and (looks_back or is_prose(sentence)):
                slots.set("frequency", FREQUENCIES[span.time_unit], *tokens)
                continue
            if sentence.following(span).text == ":" and not looks_back:
                continue  # It is a label: "1 year: 4%".
        slots.set("window", _window_text(span), *tokens)


def _counts_the_list(span: Quantity, listed: int) -> bool:
    """In "the last 5 months: 4 6 5 3 7" the span describes the list, and cuts nothing from it."""
    return abs(span.value * TIMES_A_YEAR[span.time_unit] - listed) < _COUNT_SLACK


def _window_text(span: Quantity) -> str:
    months = span.value / MILLION if span.may_be_months else span.value * 12
    whole = max(round(months), 1) if months < _MOST_MONTHS else 0
    return f"{whole // 12}y" if whole % 12 == 0 and span.time_unit != "month" else f"{whole}m"


def _dates(sentence: Sentence) -> list[_Date]:
    """As in 2020-03-15, "March 2020" and "2020"."""
    dates = []
    for token in sentence.tokens:
        if token.is_used:
            continue
        if isinstance(token, Quantity):
            if token.unit is Unit.YEAR:
                dates.append(_year_or_month(sentence, token))
        elif token.shape is Shape.DATE and _ISO_DATE.match(token.text):
            dates.append(_Date(token, token, token.text))
    return dates


def _year_or_month(sentence: Sentence, year: Quantity) -> _Date:
    previous = sentence.previous(year)
    if month := previous.value_of("months"):
        return _Date(previous, year, f"{year.value:.0f}-{int(month):02}")
    return _Date(year, year, brief(year.value))


def _take_dates_around_list(slots: Slots, dates: Sequence[_Date]) -> None:
    """Beside typed values a date is a label, unless it follows "since" or the dates only describe the list."""
    sentence = slots.sentence
    if len(dates) == 2 and _is_range_of_list(sentence, dates[0], dates[1]):
        mark_used(*sentence.stretch(dates[0].first, dates[1].last))
        return
    is_description = len(dates) == 1 and is_prose(sentence) and not sentence.has_lines  # "my returns since 2019 are"
    for date in dates:
        cue = sentence.previous(date.first)
        if cue.key in _OPENING_WORDS:
            mark_used(cue, date.first, date.last)
            if not is_description:
                slots.set("window", f"since {date.iso}")


def _is_range_of_list(sentence: Sentence, start: _Date, end: _Date) -> bool:
    """As in "2019-2022: 4 6 5 3". Where other years are among the values, these two are labels like them."""
    link = sentence.following(start.last)
    is_linked = sentence.following(link) is end.first and (link.text == "-" or link.has("cues.to", "cues.until"))
    numbers = sentence.free()
    has_other_years = any(each.is_plain and each.text.isdigit() and len(each.text) == _YEAR_DIGITS for each in numbers)
    return is_linked and len(numbers) >= _FEWEST_NUMBERS_WITH_RANGE and not has_other_years


def _take_dates(slots: Slots, dates: Sequence[_Date], from_then_on: bool) -> None:
    sentence = slots.sentence
    if len(dates) not in (1, 2):
        return
    for date in dates:
        mark_used(date.first, date.last)
        cue = sentence.previous(date.first)
        if cue.has(*_DATE_CUES) or cue.text == "-":
            mark_used(cue)
    if len(dates) == 2:
        slots.set("window", _range_text(*sorted(date.iso for date in dates)))
    else:
        _take_one_date(slots, dates[0], from_then_on)


def _range_text(start: str, end: str) -> str:
    """A range that ends with this year or a later one is left open."""
    is_open = len(end) == _YEAR_DIGITS and int(end) >= datetime.date.today().year
    return f"since {start}" if is_open else f"{start} to {end}"


def _take_one_date(slots: Slots, date: _Date, from_then_on: bool) -> None:
    sentence = slots.sentence
    following = sentence.following(date.last)
    after = [following] if sentence.language.cues_follow and following.has(*_DATE_CUES) else []
    cues = [sentence.previous(date.first), *after]
    if from_then_on or any(cue.has("cues.since", "cues.from") for cue in cues):
        slots.set("window", f"since {date.iso}", *(cue for cue in after if cue.has(*_DATE_CUES)))
    elif any(cue.has("cues.until", "cues.by", "cues.to") for cue in cues):
        slots.set("window", f"until {date.iso}")
    else:
        slots.set("window", f"in {date.iso}")
