"""Reads which part of a history is wanted and how: its dates, frequency, kind and currency."""

import datetime
import re

from bot.reading.fields import FieldType
from bot.text import brief
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.readers.lists import is_prose
from bot.understanding.readers.names import ADVERBS, word_for
from bot.understanding.readers.slots import Slots

_FREQUENCIES = {"day": "daily", "week": "weekly", "month": "monthly", "quarter": "quarterly", "year": "yearly"}


def take_window(slots: Slots, *, listed: int = 0, beside_horizon: bool = False, from_then_on: bool = False) -> None:
    """`listed` is how many typed values there are. `from_then_on` reads "in 2015" as the date of an investment."""
    sentence = slots.sentence
    if "window" not in slots.fields:
        return
    for span in sentence.free(Unit.SPAN, Unit.MONEY):
        if span.unit is Unit.SPAN or (
            span.may_be_months and len(sentence.free(Unit.MONEY)) == 1 and not (from_then_on or listed)
        ):
            _take_span(slots, span, listed, beside_horizon)
    dates = _dates(sentence)
    if listed:
        _drop_dates_around_list(slots, dates)
    elif not beside_horizon or any(sentence.previous(first).has("cues.since") for first, _, _ in dates):
        _take_dates(slots, dates, from_then_on)
    for token in sentence.tagged("values.max", "values.ytd"):
        is_own_word = sentence.is_terse or token.key != "max" or token.index == len(sentence.tokens) - 1
        if is_own_word and not token.is_used and not (listed and is_prose(sentence)) and "window" not in slots.values:
            slots.set("window", "max" if token.has("values.max") else "ytd", token)
    if not listed and "window" not in slots.values and not beside_horizon:
        for token in sentence.tagged("cues.last_year"):
            slots.set("window", "1y", token)


def _take_span(slots: Slots, span: Quantity, listed: int, beside_horizon: bool) -> None:
    sentence = slots.sentence
    previous = sentence.previous(span)
    is_last = previous.has("cues.last") or span.has("cues.last")
    if beside_horizon and not is_last:
        return
    months = span.value / 1e6 if span.may_be_months else span.value * 12
    cues = [previous] if previous.has("cues.last") else []
    if listed and span.time_unit in _FREQUENCIES:
        count = months / {"day": 12 / 365, "week": 12 / 52, "month": 1, "quarter": 3, "year": 12}[span.time_unit]
        is_outside = not (_value_before(sentence, span) and _value_after(sentence, span))
        if abs(count - listed) < 1.01 and is_outside and (is_last or is_prose(sentence)):
            # "The last 5 months: 4 6 5 3 7" describes the list, and cuts nothing from it.
            slots.set("frequency", _FREQUENCIES[span.time_unit], span, *cues)
            return
        if not is_outside or (sentence.following(span).text == ":" and not is_last):
            return
    whole = max(round(months), 1) if months < 1e6 else 0
    slots.set(
        "window", f"{whole // 12}y" if whole % 12 == 0 and span.time_unit != "month" else f"{whole}m", span, *cues
    )


def _value_before(sentence: Sentence, token: Token) -> bool:
    return any(each.index < token.index and each.unit is not Unit.SPAN for each in sentence.free())


def _value_after(sentence: Sentence, token: Token) -> bool:
    return any(each.index > token.index and each.unit is not Unit.SPAN for each in sentence.free())


def _dates(sentence: Sentence) -> list[tuple[Token, Token, str]]:
    """Each date's first and last token, and its ISO form."""
    dates = []
    for token in sentence.tokens:
        if token.is_used:
            continue
        if token.shape is Shape.DATE and re.match(r"\d{4}-", token.text):
            dates.append((token, token, token.text))
        elif isinstance(token, Quantity) and token.unit is Unit.YEAR:
            previous = sentence.previous(token)
            month = previous.value_of("months")
            dates.append(
                (previous, token, f"{token.value:.0f}-{int(month):02}") if month else (token, token, brief(token.value))
            )
    return dates


def _drop_dates_around_list(slots: Slots, dates: list[tuple[Token, Token, str]]) -> None:
    """Beside typed values a date is a label, unless it follows "since" or the dates only describe the list."""
    sentence = slots.sentence
    if len(dates) == 2 and dates[1][0].index - dates[0][1].index == 2 and len(sentence.free()) > 4:
        is_range = sentence.at(dates[0][1].index + 1).text == "-" or sentence.at(dates[0][1].index + 1).has(
            "cues.to", "cues.until"
        )
        if is_range and not any(
            each.is_plain and each.text.isdigit() and len(each.text) == 4 for each in sentence.free()
        ):
            for token in sentence.tokens[dates[0][0].index : dates[1][1].index + 1]:
                token.is_used = True
            return
    for first, last, iso in dates:
        cue = sentence.previous(first)
        if cue.key in ("since", "from") and cue.index >= 0:
            is_description = len(dates) == 1 and is_prose(sentence) and "\n" not in sentence.text
            slots.set("" if is_description else "window", f"since {iso}", cue, first, last)


def _take_dates(slots: Slots, dates: list[tuple[Token, Token, str]], from_then_on: bool) -> None:
    sentence = slots.sentence
    if not 1 <= len(dates) <= 2:
        return
    cues = [sentence.previous(first) for first, _, _ in dates]
    tokens = [token for first, last, _ in dates for token in (first, last)]
    tokens += [
        cue for cue in cues if cue.has("cues.since", "cues.from", "cues.to", "cues.until", "cues.in") or cue.text == "-"
    ]
    isos = sorted(iso for _, _, iso in dates)
    around = [cues[0], sentence.at(dates[0][1].index + 1)] if sentence.language.cues_follow else cues[:1]
    if len(dates) == 2:
        is_open = int(isos[1][:4]) >= datetime.date.today().year and len(isos[1]) == 4
        window = f"since {isos[0]}" if is_open else f"{isos[0]} to {isos[1]}"
    elif from_then_on or any(cue.has("cues.since", "cues.from") for cue in around):
        window = f"since {isos[0]}"
        tokens += around[1:]
    elif any(cue.has("cues.until", "cues.by", "cues.to") for cue in around):
        window = f"until {isos[0]}"
    else:
        window = f"in {isos[0]}"
    slots.set("window", window, *tokens)


def take_reading_words(slots: Slots, *, has_list: bool) -> None:
    """Words that need no name before them: `monthly`, `prices`, `population`, and a period after a list."""
    sentence = slots.sentence
    fields = [field for field in slots.command.fields if field.kind is FieldType.WORD and field.stands_alone]
    prose = is_prose(sentence)
    for quantity in sentence.free():
        if quantity.period and (has_list or "add" not in slots.fields):
            quantity.period.is_used, quantity.period = False, None
    in_percent = sentence.free(Unit.PERCENT)
    if has_list and len(in_percent) == 1 and in_percent[0] is sentence.free()[-1] and "%" not in in_percent[0].text:
        slots.set("unit", "percent")  # "0.5 0.8 0.3 percent"
    headers = _table_headers(sentence)
    for token in sentence.tokens:
        if (
            token.is_used
            or token.shape is Shape.QUANTITY
            or token in headers
            or not (token.tags or token.shape is Shape.WORD)
        ):
            continue
        for field in fields:
            meaning = word_for(field, token)
            is_released_word = token.text.lower() in dict(field.words)
            if not meaning or (token.text.isupper() and len(token.text) <= 4 and not is_released_word):
                continue
            if field.name == "frequency":
                is_wanted = not _is_about_the_answer(sentence, token) and (
                    has_list or not prose or token.times_a_year > 1
                )
            elif field.name == "kind":
                is_wanted = (has_list and "\n" not in sentence.text) or (is_released_word and (has_list or not prose))
                is_wanted = is_wanted and not (prose and meaning == "returns" and sentence.has("values.prices"))
            else:
                is_wanted = is_released_word or "\n" not in sentence.text
            if is_wanted:
                slots.set(field.name, meaning, token)
    if has_list and prose and "frequency" not in slots.values and "frequency" in slots.fields:
        _take_frequency_from_unit(slots)


def _table_headers(sentence: Sentence) -> set[Token]:
    """The words of a line such as "Date Monthly Return" are the table's, not the command's."""
    if "\n" not in sentence.text:
        return set()
    lines: list[list[Token]] = [[]]
    for token in sentence.tokens:
        lines.append([]) if token.text == "\n" else lines[-1].append(token)
    without_figures = [
        line for line in lines[1:] if not any(each.shape in (Shape.QUANTITY, Shape.DATE) for each in line)
    ]
    is_setting = lambda token: token.times_a_year or token.value_of("values") or token.ends_clause  # noqa: E731
    return {token for line in without_figures if not all(map(is_setting, line)) for token in line}


def _is_about_the_answer(sentence: Sentence, period: Token) -> bool:
    """ "Annual volatility" and "annualised" say how the answer is wanted, and nothing about the data."""
    if period.times_a_year != 1:
        return False
    has_other = any(token.times_a_year > 1 and token.times_a_year in ADVERBS for token in sentence.tokens)
    asks = any(token.value_of("asks") for token in sentence.after(period, 2))
    if (is_prose(sentence) and (has_other or asks)) or period.has("words.filler"):
        period.is_used = True
        return True
    return False


def _take_frequency_from_unit(slots: Slots) -> None:
    """As in "the last few months: 2 -1 3"."""
    sentence = slots.sentence
    for token in sentence.tagged(*(f"units.{unit}" for unit in _FREQUENCIES)):
        if not token.has("cues.singular") and not _value_before(sentence, token):
            slots.set("frequency", _FREQUENCIES[token.value_of("units") or ""], token)
            return


def take_currency(slots: Slots) -> None:
    """ "In EUR" converts a history."""
    sentence = slots.sentence
    for token in sentence.tokens if "convert" in slots.fields else ():
        currency = token.value_of("currencies") if token.tags and not token.is_used else None
        cue = sentence.at(token.index + 1 if sentence.language.cues_follow else token.index - 1)
        if currency and not isinstance(token, Quantity) and cue.has("cues.in", "cues.to"):
            slots.set("convert", currency, cue, token)
