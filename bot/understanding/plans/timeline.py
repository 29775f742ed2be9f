"""Turns a plan's spans, ages and calendar years into the lengths of its stages."""

import datetime
from itertools import pairwise
from typing import NamedTuple

from bot.text import YEARS, brief
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Unit
from bot.understanding.readers.slots import Slots, span_text

_USUAL_RETIREMENTS = (20, 25, 30, 40)


class Stage(NamedTuple):
    """A stretch of years, and the quantity that ends it."""

    years: float
    end: Quantity


def find_stages(slots: Slots) -> list[Stage]:
    """In order. The ages and years that it accounts for are marked used."""
    sentence = slots.sentence
    spans = [Stage(each.value, each) for each in sentence.free(Unit.SPAN)]
    dated = _by_age(slots) or _by_calendar(sentence)
    spans = _without_repeats(sentence, spans, dated)
    if (
        len(dated) == 1
        and len(spans) == 1
        and spans[0].years < dated[0].years
        and _lies_within(sentence, spans[0], dated[0])
    ):
        return [spans[0], Stage(dated[0].years - spans[0].years, dated[0].end)]
    if dated and spans and spans[0].end.index < dated[0].end.index and _ends_at_retirement(sentence, spans[0]):
        return [*spans, *dated]
    stages = [*dated, *spans]
    # "It has to last 30 years, and I retire in 20"
    if (
        len(stages) == 2
        and not dated
        and _ends_at_retirement(sentence, stages[1])
        and not _ends_at_retirement(sentence, stages[0])
    ):
        stages.reverse()
    return stages


def _by_age(slots: Slots) -> list[Stage]:
    sentence = slots.sentence
    ages = sentence.free(Unit.AGE)
    points = sorted({each.value: each for each in ages}.values(), key=lambda each: each.value)
    known = float(slots.request.values["age"]) if slots.request.values.get("age", "").isdigit() else None
    if sentence.has("cues.newborn") and len(points) == 1:
        known = 0
    for each in ages:
        each.is_used = True
    if len(points) == 1 and known is not None and not _is_present_age(sentence, points[0]):
        return [Stage(points[0].value - known, points[0])]
    if len(points) > 1 or (points and _is_present_age(sentence, points[0])):
        slots.set("age", brief(points[0].value))
    return [Stage(later.value - earlier.value, later) for earlier, later in pairwise(points)]


def _is_present_age(sentence: Sentence, age: Quantity) -> bool:
    words = list(sentence.before(age, 2))
    return not any(word.has("cues.retire", "cues.until", "cues.by", "cues.at", "cues.to") for word in words[:1])


def _by_calendar(sentence: Sentence) -> list[Stage]:
    years = sentence.free(Unit.YEAR)
    this_year = datetime.date.today().year
    points = sorted({each.value: each for each in years}.values(), key=lambda each: each.value)
    if not points:
        return []
    months = {each: int(sentence.previous(each).value_of("months") or 0) for each in points}
    values = [each.value + (months[each] / 12 if all(months.values()) and len(points) > 1 else 0) for each in points]
    if len(points) == 1 and months[points[0]]:
        values[0] += (months[points[0]] - datetime.date.today().month) / 12
    for each in years:
        each.is_used = True
    starts_later = (
        any(word.has("cues.from", "cues.since") for word in sentence.before(points[0], 1)) and len(points) > 1
    )
    if values[0] > this_year and not starts_later:
        return [
            Stage(later - earlier, end)
            for (earlier, later), end in zip(pairwise([this_year, *values]), points, strict=True)
        ]
    if len(points) == 1:
        return [Stage(this_year - values[0], points[0])] if values[0] < this_year else []
    return [Stage(later - earlier, end) for (earlier, later), end in zip(pairwise(values), points[1:], strict=True)]


def _without_repeats(sentence: Sentence, spans: list[Stage], dated: list[Stage]) -> list[Stage]:
    """ "For 20 years… what do I have after 20 years" gives one stage. "20 years, then 20 years" gives two."""
    kept: list[Stage] = []
    has_turn = sentence.has("cues.then", "cues.stop") or (
        sentence.has("cues.retire") and sentence.has("cues.withdraw", "cues.lasts")
    )
    for span in spans:
        repeats = any(abs(span.years - other.years) < 1e-9 for other in (*dated, *kept))
        if repeats and not has_turn:
            span.end.is_used = True
        else:
            kept.append(span)
    return kept


def _lies_within(sentence: Sentence, span: Stage, whole: Stage) -> bool:
    """As in "I'm 25, save for 10 years, then leave it until 65"."""
    is_last_age = any(word.has("cues.until", "cues.to") for word in sentence.before(whole.end, 1))
    has_stop = sentence.has("cues.stop") and not sentence.has("cues.withdraw")
    return span.end.index < whole.end.index and (is_last_age or has_stop)


def _ends_at_retirement(sentence: Sentence, stage: Stage) -> bool:
    before, after = list(sentence.before(stage.end, 3)), list(sentence.after(stage.end, 3, whole_sentence=True))
    if stage.end.unit is not Unit.SPAN:
        is_an_end = any(word.has("cues.until", "cues.to") for word in before[:2]) or any(
            word.has("cues.lasts") for word in before
        )
        return not is_an_end or any(word.has("cues.then") for word in after)
    is_ahead = any(word.has("cues.in", "cues.afterwards") for word in before[:1]) or any(
        word.has("cues.hence") for word in after[:1]
    )
    leads_on = any(word.has("cues.then") for word in after) or (
        len(after) > 1 and after[0].has("cues.to", "cues.until") and after[1].has("cues.retire")
    )
    return leads_on or (is_ahead and any(word.has("cues.retire") for word in (*before, *after)))


def take_stages(slots: Slots, stages: list[Stage], *, spends: bool, saves: bool) -> None:
    """`spends` and `saves` say whether the plan takes money out and pays it in, given or asked for."""
    sentence = slots.sentence
    if not stages:
        return
    names = ["years"]
    if len(stages) == 2 and spends:
        names = ["years", "spend"]
    elif len(stages) == 3 and spends and sentence.has("cues.stop", "cues.then"):
        names = ["years", "pause", "spend"]
    elif len(stages) == 2 and sentence.has("cues.stop") and saves:
        names = ["years", "pause"]
        stages = _with_pause(slots, stages)
    elif len(stages) == 1 and slots.has("spend") and sentence.has("cues.lasts", "cues.withdraw"):
        names = ["spend"]
    for name, stage in zip(names, stages, strict=False):
        slots.set(name, span_text(stage.years), stage.end)
    for extra in stages[len(names) :]:
        extra.end.is_used = False
    if (
        len(stages) == 1
        and spends
        and not slots.has("spend", "rule")
        and (saves or _ends_at_retirement(sentence, stages[0]))
    ):
        _settle_spending(slots, saves)


def _with_pause(slots: Slots, stages: list[Stage]) -> list[Stage]:
    """The second span is the pause itself, or else the whole time from now."""
    sentence = slots.sentence
    first, second = stages
    words = (*sentence.before(second.end, 2), *sentence.after(second.end, 2))
    is_more = (
        second.end.has("cues.more") or any(word.has("cues.more") for word in words) or second.end.unit is not Unit.SPAN
    )
    is_whole = any(word.has("cues.total", "cues.hence", "cues.in", "cues.at") for word in words)
    if is_more or second.years <= first.years or (not is_whole and sentence.previous(second.end).key != "after"):
        return stages
    return [first, Stage(second.years - first.years, second.end)]


def _settle_spending(slots: Slots, saves: bool) -> None:
    """The one stage ends where the spending starts, so the question is how long that lasts, or needs that length."""
    solve = slots.values.get("solve")
    if slots.sentence.has("cues.forever") and solve:
        slots.ask(
            wording.HOW_LONG_TO_LAST, [(YEARS.format(count=years), {"spend": str(years)}) for years in (30, 50, 70)]
        )
    elif solve in (None, "years", "end") and slots.has("withdraw"):
        if not saves or solve == "years":
            slots.values["solve"] = "years"
    else:
        slots.ask(
            wording.HOW_LONG_TO_LAST,
            [(YEARS.format(count=years), {"spend": str(years)}) for years in _USUAL_RETIREMENTS],
        )
