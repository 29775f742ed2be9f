"""Follow-ups that give one figure, whose meaning depends on the last request: "2% lower", "make it 700"."""

from bot.commands import COMMANDS
from bot.reading.fields import FieldType
from bot.text import brief
from bot.understanding import wording
from bot.understanding.parsing.parse import parse
from bot.understanding.parsing.tokens import Quantity, Sentence, Unit
from bot.understanding.plans.roles import AMOUNTS, FLOWS, Hint, hint_of
from bot.understanding.readers.slots import PERIOD_NAMES, Slots, amount_text, span_text
from bot.understanding.request import Request
from bot.understanding.values import with_values
from bot.understanding.vocabulary.languages import ENGLISH

_LARGEST_STEP = 10  # An amount of more than this many deposits may be meant as a start.
_STEPS = ("cues.higher", "cues.lower")
_AMOUNT_ROLES = ("cues.begin", "cues.today", "cues.deposit", "cues.withdraw", "cues.start_name", "cues.goal_name")


def direction_of_change(sentence: Sentence) -> int:
    """1 where the figure is to be added to the last one, -1 where it is to be taken off, and else 0."""
    if len(sentence.quantities) != 1:
        return 0
    figure = sentence.quantities[0]
    if sentence.has("cues.other_income") and figure.is_flow and not sentence.has("cues.deposit"):
        return -1  # It pays part of the spending.
    if sentence.has("cues.later", "cues.earlier") and figure.unit is Unit.SPAN:
        # A later end makes the plan longer, and a later start makes it shorter.
        return 1 if sentence.has("cues.later") != sentence.has("cues.begin") else -1
    if sentence.previous(figure).has("cues.to", "cues.versus") and not sentence.following(figure).has(*_STEPS):
        return 0  # "lower it to 5%"
    if sentence.has("cues.lower"):
        return -1
    return 1 if sentence.has("cues.higher") or figure.has("cues.more") else 0


def as_a_change(last: Request, steps: dict[str, str], direction: int) -> Request | None:
    """`steps` holds the figure under its field's name. None where the last request has nothing there to move."""
    names = [name for name in steps if name not in ("solve", "per")]
    if len(names) != 1:
        return None
    name = names[0]
    if name not in last.values:
        starts_from_nothing = direction > 0 and name in (*FLOWS, "fee", "inflation")
        return with_values(last, {name: steps[name]}) if starts_from_nothing else None
    old, step = _quantity(last.values[name]), _quantity(steps[name])
    if old is None or step is None or (old.currency and step.currency not in ("", old.currency)):
        return None
    text = _moved(COMMANDS[last.command].by_name[name].kind, old, step, direction)
    return with_values(last, {name: text}) if text else None


def _quantity(text: str) -> Quantity | None:
    quantities = parse(text, ENGLISH).quantities
    return quantities[0] if len(quantities) == 1 else None


def _moved(kind: FieldType, old: Quantity, step: Quantity, direction: int) -> str | None:
    per = f"/{PERIOD_NAMES[old.how_often]}" if old.how_often in PERIOD_NAMES else ""
    if kind is FieldType.YEARS:
        return span_text(old.value + direction * step.value)
    if kind is FieldType.RATE or old.unit is step.unit is Unit.PERCENT:
        is_alike = old.how_often == step.how_often or not step.period
        return f"{brief(round(old.value + direction * step.value, 9))}%{per}" if is_alike else None
    if step.unit is Unit.PERCENT or old.unit is Unit.PERCENT:
        return None
    size = step.amount * step.how_often / old.how_often if step.period and old.period else step.amount
    return amount_text(old, max(old.amount + direction * size, 0)) + per


def with_bare_amount(last: Request, sentence: Sentence) -> Request | None:
    """The amount in place of the plan's only one. Raises `Ambiguity` where it has several."""
    if len(sentence.quantities) != 1 or not (amount := sentence.quantities[0]).is_sum:
        return None
    if sentence.has(*_AMOUNT_ROLES) or _has_a_role(sentence, amount):
        return None
    texts = {}
    for name in AMOUNTS:
        old = _quantity(last.values.get(name, ""))
        if old and old.amount and old.unit is not Unit.PERCENT and name not in last.untyped:
            texts[name] = amount_text(amount) + (f"/{PERIOD_NAMES[old.how_often]}" if old.period else "")
            if old.period and amount.amount > old.amount * _LARGEST_STEP:
                texts.setdefault("start", amount_text(amount))
    if len(texts) < 2:
        return with_values(last, texts) if texts else None
    slots = Slots(sentence, last)
    readings = [
        (wording.LABELLED.format(label=slots.fields[name].label, value=amount.text), {name: text})
        for name, text in texts.items()
    ]
    slots.ask(wording.WHAT_IS.format(text=amount.text), readings)
    return slots.result()


def _has_a_role(sentence: Sentence, amount: Quantity) -> bool:
    """The "with" of "and with 700" does not say that it is a start, as "have" would."""
    is_only_a_link = sentence.previous(amount).has("cues.again")
    return hint_of(sentence, amount) is not Hint.NONE and not is_only_a_link


def in_last_currency(last: Request, changed: Request) -> Request:
    """An amount that takes another's place keeps its currency."""
    kept = {}
    for name in AMOUNTS:
        old, new = _quantity(last.values.get(name, "")), _quantity(changed.values.get(name, ""))
        if old and new and old.currency and not new.currency and new.unit is not Unit.PERCENT and new.amount >= 0:
            gap = " " if old.currency[-1].isalpha() else ""
            kept[name] = f"{old.currency}{gap}{changed.values[name]}"
    return with_values(changed, kept)
