"""Turns a plan's spans, ages and calendar years into the lengths of its stages."""

import datetime
import math
from itertools import pairwise
from typing import NamedTuple

from bot.text import YEARS, brief
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Unit
from bot.understanding.plans.asked import Asked, amount_asked_for
from bot.understanding.readers.slots import Slots, span_text

_USUAL_RETIREMENTS = (20, 25, 30, 40)
_ENDLESS_RETIREMENTS = (30, 50, 70)
_MOST_SPANS = 6  # More are no plan, and are asked about.
_UP_TO = ("cues.until", "cues.to")


class Stage(NamedTuple):
    """A stretch of years, and the quantity that ends it."""

    years: float
    end: Quantity


def today() -> datetime.date:
    return datetime.date.today()


def this_year() -> int:
    return today().year


def find_stages(slots: Slots) -> list[Stage]:
    """In order. The ages and years that it accounts for are marked used."""
    sentence = slots.sentence
    dated = _by_age(slots) or _by_calendar(sentence)
    spans = _without_repeats(sentence, dated)
    if len(dated) == len(spans) == 1 and _lies_within(sentence, spans[0], dated[0]):
        return [spans[0], Stage(dated[0].years - spans[0].years, dated[0].end)]
    if dated and spans and spans[0].end.index < dated[0].end.index and _ends_at_retirement(sentence, spans[0]):
        return [*spans, *dated]
    # "It has to last 30 years, and I retire in 20"
    if not dated and [_ends_at_retirement(sentence, each) for each in spans] == [False, True]:
        return spans[::-1]
    return [*dated, *spans]


def _distinct(quantities: list[Quantity]) -> list[Quantity]:
    """In rising order. All of them are marked used."""
    for each in quantities:
        each.is_used = True
    return sorted({each.value: each for each in quantities}.values(), key=lambda each: each.value)


def _by_age(slots: Slots) -> list[Stage]:
    sentence = slots.sentence
    ages = _distinct(sentence.free(Unit.AGE))
    if not ages:
        return []
    is_later = sentence.has_near(ages[0], "cues.retire", "cues.at", "cues.to", before=1)
    if len(ages) > 1 or not (is_later or sentence.has_near(ages[0], "cues.by", "cues.until", before=2)):
        slots.set("age", brief(ages[0].value))
        return [Stage(later.value - earlier.value, later) for earlier, later in pairwise(ages)]
    present = "0" if sentence.has("cues.newborn") else slots.request.values.get("age", "")
    return [Stage(ages[0].value - int(present), ages[0])] if present.isdigit() else []


def _by_calendar(sentence: Sentence) -> list[Stage]:
    """Months count where every year has one. "Until 2045" is whole years from this one."""
    years = _distinct(sentence.free(Unit.YEAR))
    months = [int(sentence.previous(each).value_of("months") or 0) for each in years]
    now = today()
    points = [
        each.value + ((month - now.month) / 12 if all(months) else 0) for each, month in zip(years, months, strict=True)
    ]
    if not points:
        return []
    starts_later = len(years) > 1 and sentence.has_near(years[0], "cues.from", "cues.since", before=1)
    if points[0] > now.year and not starts_later:
        points, ends = [now.year, *points], years
    elif len(years) == 1:
        return [Stage(now.year - points[0], years[0])] if points[0] < now.year else []
    else:
        ends = years[1:]
    return [Stage(later - earlier, end) for (earlier, later), end in zip(pairwise(points), ends, strict=True)]


def _without_repeats(sentence: Sentence, dated: list[Stage]) -> list[Stage]:
    """The spans. "For 20 years… what do I have after 20 years" gives one, and "20 years, then 20 years" two."""
    retires = sentence.has("cues.retire") and sentence.has("cues.withdraw", "cues.lasts")
    has_turn = retires or sentence.has("cues.then", "cues.stop")
    kept: list[Stage] = []
    for span in sentence.free(Unit.SPAN)[:_MOST_SPANS]:
        if not has_turn and any(math.isclose(span.value, other.years) for other in (*dated, *kept)):
            span.is_used = True
        else:
            kept.append(Stage(span.value, span))
    return kept


def _lies_within(sentence: Sentence, span: Stage, whole: Stage) -> bool:
    """As in "I'm 25, save for 10 years, then leave it until 65"."""
    coasts = sentence.has("cues.stop") and not sentence.has("cues.withdraw")
    is_to_the_end = coasts or sentence.has_near(whole.end, *_UP_TO, before=1)
    return is_to_the_end and span.years < whole.years and span.end.index < whole.end.index


def _ends_at_retirement(sentence: Sentence, stage: Stage) -> bool:
    """As "retire at 60" and "in 20 years I retire" do, and "until I'm 90" does not."""
    end = stage.end
    after = list(sentence.after(end, 3, whole_sentence=True))
    if any(word.has("cues.then") for word in after):
        return True
    if end.unit is not Unit.SPAN:
        asks_what_is_left = amount_asked_for(sentence) is Asked.END
        is_deadline = sentence.has_near(end, "cues.by", before=1) or asks_what_is_left or _ends_a_range(sentence, end)
        is_deadline = is_deadline and not sentence.has("cues.retire")
        return not (
            is_deadline or sentence.has_near(end, *_UP_TO, before=2) or sentence.has_near(end, "cues.lasts", before=3)
        )
    if len(after) > 1 and after[0].has(*_UP_TO) and after[1].has("cues.retire"):
        return True
    previous = sentence.previous(end)
    ends_a_phrase = sentence.language.cues_follow and sentence.previous(previous).has("cues.retire")
    if previous.has("cues.afterwards") and (previous.has("cues.retire") or ends_a_phrase):
        return False  # "in retirement, 30 years"
    is_ahead = previous.has("cues.in", "cues.afterwards") or sentence.following(end).has("cues.hence")
    starts_then = sentence.has_near(end, "cues.begin", before=2) and len(sentence.of_unit(Unit.SPAN)) == 2
    return is_ahead and (starts_then or any(word.has("cues.retire") for word in (*sentence.before(end, 3), *after)))


def _ends_a_range(sentence: Sentence, end: Quantity) -> bool:
    """As in "from 65 to 90"."""
    start = sentence.at(end.index - 2)
    return isinstance(start, Quantity) and start.unit is end.unit and sentence.previous(start).has("cues.from")


def take_stages(slots: Slots, stages: list[Stage]) -> None:
    """Names them by whether the plan pays in and takes out. One that has no name is left to be asked about."""
    solve = slots.values.get("solve")
    saves, spends = slots.has("add") or solve == "add", slots.has("withdraw") or solve == "withdraw"
    names = _names_of_stages(slots, len(stages), saves=saves, spends=spends)
    if names == ["years", "pause"]:
        stages = _with_pause(slots.sentence, *stages)
    for name, stage in zip(names, stages, strict=False):
        slots.set(name, span_text(stage.years), stage.end)
    for extra in stages[len(names) :]:
        extra.end.is_used = False
    lacks_spending_span = len(stages) == 1 and spends and not slots.has("spend", "rule")
    if lacks_spending_span and (saves or _ends_at_retirement(slots.sentence, stages[0])):
        _settle_spending(slots, solve, saves)


def _names_of_stages(slots: Slots, count: int, *, saves: bool, spends: bool) -> list[str]:
    sentence = slots.sentence
    is_typed = any(token.key == "spend" and token.is_used for token in sentence.tokens) and sentence.is_terse
    if count == 1 and slots.has("spend") and not is_typed and sentence.has("cues.lasts", "cues.withdraw"):
        return ["spend"]  # It changes how long the last result's money lasts.
    if count == 2 and spends:
        return ["years", "spend"]
    if count == 2 and saves and sentence.has("cues.stop"):
        return ["years", "pause"]
    if count == 3 and spends and sentence.has("cues.stop", "cues.then"):
        return ["years", "pause", "spend"]
    return ["years"]


def _with_pause(sentence: Sentence, first: Stage, second: Stage) -> list[Stage]:
    """The second span is the pause itself, as in "20 more years", or else the whole time from now."""
    end = second.end
    is_more = (
        end.unit is not Unit.SPAN or end.has("cues.more") or sentence.has_near(end, "cues.more", before=2, after=2)
    )
    is_whole = sentence.has_near(end, "cues.total", "cues.hence", "cues.in", "cues.at", before=2, after=2)
    is_whole = is_whole or sentence.previous(end).has("cues.afterwards")
    if is_whole and not is_more and second.years > first.years:
        return [first, Stage(second.years - first.years, end)]
    return [first, second]


def _settle_spending(slots: Slots, solve: str | None, saves: bool) -> None:
    """The one stage ends where the spending starts, so the question is how long that lasts, or needs that length."""
    is_endless = bool(solve) and slots.sentence.has("cues.forever")
    if is_endless or solve not in (None, "years", "end") or not slots.has("withdraw"):
        spans = _ENDLESS_RETIREMENTS if is_endless else _USUAL_RETIREMENTS
        slots.ask(wording.HOW_LONG_TO_LAST, [(YEARS.format(count=each), {"spend": str(each)}) for each in spans])
    elif not saves:
        slots.values["solve"] = "years"
