"""What several of a plan's readers ask about the fields so far, and about the words around an amount."""

from enum import IntEnum
from itertools import takewhile

from bot.understanding.parsing.tokens import Quantity, Sentence, Token, Unit
from bot.understanding.readers.slots import Slots

RATES = ("return", "cagr")
FLOWS = ("add", "withdraw")
AMOUNTS = ("start", "goal", *FLOWS)


class Hint(IntEnum):
    """What the words around a single sum say that it is. The higher, the more surely it comes first in time."""

    GOAL = -3
    END = -1
    NONE = 0
    HAVE = 1
    WAS = 3


_LONGEST_CLAUSE = 10
_HINTS = {
    Hint.GOAL: ("cues.goal", "cues.need"),
    Hint.WAS: ("cues.was",),
    Hint.END: ("cues.end",),
    Hint.HAVE: ("cues.have", "cues.from"),
}


def has_rate(slots: Slots) -> bool:
    """Whether a figure or a history gives the plan its return."""
    return slots.has(*RATES) or bool(slots.request.sources)


def states(slots: Slots, *names: str) -> bool:
    """Whether this very message has given any of these fields."""
    return not slots.values.keys().isdisjoint(names)


def has_flow(sentence: Sentence) -> bool:
    return any(each.is_flow for each in sentence.quantities)


def hint_of(sentence: Sentence, amount: Quantity) -> Hint:
    """From the nearest word that says anything about it."""
    if amount.has("cues.goal"):
        return Hint.GOAL
    # What stands before "what" is about the question: "I want to know what 10k will grow to".
    clause = takewhile(lambda word: not word.has("asks.amount"), sentence.before(amount, 5))
    before = [word for word in clause if not _ends_the_question(sentence, word)]
    if sentence.language.cues_follow:
        words = [*sentence.after(amount, 3), *before]
    else:
        trailing = [word for word in sentence.after(amount, 2) if _trails(sentence, word)]
        words = [*final_verb(sentence, amount), *before[:1], *trailing, *before[1:]]
    for word in words:
        if hint := next((hint for hint, tags in _HINTS.items() if word.has(*tags)), None):
            return hint
        if word.has("cues.saves_up") or (word.has("cues.to") and word in before[:1]):
            return Hint.GOAL
    return Hint.GOAL if sentence.following(amount).has("cues.by") else Hint.NONE


def final_verb(sentence: Sentence, amount: Quantity) -> list[Token]:
    """The verb that closes an amount's clause, if any. In "ich will 500 € anlegen" it says more than "will" does."""
    for token in sentence.tokens[amount.index + 1 : amount.index + _LONGEST_CLAUSE]:
        if token.has("cues.final_verb"):
            return [token]
        is_amount = isinstance(token, Quantity) and token.is_amount
        if is_amount or token.ends_clause or token.has("words.grammar", "cues.and", "cues.goal"):
            break
    return []


def _ends_the_question(sentence: Sentence, word: Token) -> bool:
    """In "will I have 1m" the verb names a goal. In "how much will I have, 10k at 7%" it does not."""
    return word.has("cues.result") and word.has("cues.goal") and sentence.previous(word).has("asks.amount")


def _trails(sentence: Sentence, word: Token) -> bool:
    """As "goal" does in "1m goal", and not in `10k goal 1m`."""
    is_a_name = word.key in AMOUNTS or word.has("cues.goal_name")
    return word.has("cues.trailing") and not (is_a_name and leads_a_figure(sentence, word))


def leads_a_figure(sentence: Sentence, word: Token) -> bool:
    following = sentence.following(word)
    return isinstance(following, Quantity) and following.unit is not Unit.SPAN


def name_before(sentence: Sentence, amount: Quantity) -> Token:
    """The word before an amount, past the mark in `goal=1m` or the word in "a goal of 1m"."""
    previous = sentence.previous(amount)
    return sentence.previous(previous) if previous.text in (":", "=") or previous.has("cues.of") else previous


def is_salary(sentence: Sentence, amount: Quantity) -> bool:
    """As in "I earn 80k", and not in "I want to make 1m"."""
    is_aim = sentence.has_near(amount, "cues.need", "cues.goal", "cues.to", before=4)
    is_saved = sentence.has_near(amount, "cues.deposit", before=1)
    return sentence.has_near(amount, "cues.salary", before=3, after=1) and not (is_aim or is_saved)
