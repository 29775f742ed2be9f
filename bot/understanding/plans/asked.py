"""Which amount of a plan a message asks for, as far as its words say."""

from enum import Enum, auto

from bot.understanding.parsing.tokens import Quantity, Sentence, Token, Unit
from bot.understanding.plans.roles import Hint, hint_of

_LONGEST_QUESTION = 14  # Words after "how much" that can still be part of it.
_MOST_QUESTIONS = 5


class Asked(Enum):
    """An amount that a question can be about."""

    END = auto()
    DEPOSIT = auto()
    WITHDRAWAL = auto()
    START = auto()
    NEED = auto()
    """As in "how much do I need" or "how much a month", where the figures must say what for."""


def amount_asked_for(sentence: Sentence) -> Asked | None:
    """From the verbs of "how much…" that have no amount of their own, or else from such words anywhere."""
    if sentence.has("asks.present"):
        return Asked.START
    for opener in sentence.tagged("asks.amount")[::-1][:_MOST_QUESTIONS]:
        words = _question_words(sentence, opener)
        if _asks_for_the_pot(sentence, opener, words):
            return Asked.START
        if asked := _asked_by(sentence, words, is_question=True):
            return Asked.NEED if asked is Asked.WITHDRAWAL and _aims_higher(sentence) else asked
    could_ask = sentence.is_terse or sentence.has("cues.need", "asks.amount", "asks.pot", "asks.start")
    words = _loose(sentence, [token for token in sentence.tokens if token.tags]) if could_ask else []
    return _asked_by(sentence, words, is_question=False) or _asked_in_a_fragment(sentence) or _unsized(sentence)


def _asks_for_the_pot(sentence: Sentence, opener: Token, words: list[Token]) -> bool:
    """As in "what size pot gives…" and "what starting amount…", but not "what pot will I have"."""
    subject = sentence.following(opener)
    subject = sentence.following(subject) if subject.has("cues.each") else subject  # "how big a pot"
    names_it = subject.has("asks.pot") or (subject.has("cues.start_name") and " " in subject.key)
    return names_it and not any(word.has("cues.result", "cues.deposit") or word.times_a_year for word in words)


def _aims_higher(sentence: Sentence) -> bool:
    """With a goal above the only other sum, "what would that take" is about paying in."""
    sums = sorted((each for each in sentence.quantities if each.is_sum), key=lambda each: each.amount)
    is_saving = len(sums) == 2 and not any(each.is_flow for each in sentence.quantities)
    return is_saving and [hint_of(sentence, each) is Hint.GOAL for each in sums] == [False, True]


def _unsized(sentence: Sentence) -> Asked | None:
    """A "monthly withdrawal" with no amount is the question, however it is put. So is "monthly" beside a goal."""
    if any(each.is_flow for each in sentence.quantities):
        return None
    if sentence.has("asks.years", "asks.rate"):
        return None
    periods = sentence.loose_periods
    is_spent_down = sentence.has("cues.lasts") and bool(sentence.of_unit(Unit.SPAN)) and not sentence.has("fields.rule")
    is_spent_down = is_spent_down and any(each.is_sum for each in sentence.quantities) and bool(periods)
    if is_spent_down or any(sentence.has_near(each, "cues.withdraw", before=1, after=1) for each in periods):
        return Asked.WITHDRAWAL
    has_goal = any(each.is_sum and hint_of(sentence, each) is Hint.GOAL for each in sentence.quantities)
    is_a_question = not sentence.is_terse or sentence.at(len(sentence.tokens) - 1).text == "?"
    return Asked.DEPOSIT if has_goal and is_a_question and any(each.times_a_year > 1 for each in periods) else None


def _question_words(sentence: Sentence, opener: Token) -> list[Token]:
    words: list[Token] = []
    for token in sentence.tokens[opener.index + 1 : opener.index + _LONGEST_QUESTION]:
        if token.ends_sentence or token.has("cues.if") or (token.ends_clause and words):
            break
        words.append(token)
    # The verb or the period may come first: "monthly sip how much".
    for token in sentence.before(opener, 3):
        if token.times_a_year or token.has("cues.deposit", "cues.withdraw", "cues.need"):
            words.append(token)
    return _loose(sentence, words)


def _asked_in_a_fragment(sentence: Sentence) -> Asked | None:
    """A closing "monthly amount?" or "SIP?" asks for a flow."""
    last = sentence.at(len(sentence.tokens) - 1)
    if last.text != "?" or sentence.has("asks.years", "asks.rate"):
        return None
    words = list(sentence.before(last, 5))
    is_a_clause = sentence.at(last.index - len(words) - 1).ends_clause
    return _asked_by(sentence, [word for word in words if not word.is_used], is_question=True) if is_a_clause else None


def _loose(sentence: Sentence, tokens: list[Token]) -> list[Token]:
    """The words that have no figure of their own, as "invest" has in "if I invest 500"."""
    words = [token for token in tokens if not token.is_used and not isinstance(token, Quantity)]
    return [word for word in words if word.times_a_year or not (_leads(sentence, word) or _trails(sentence, word))]


def _leads(sentence: Sentence, word: Token) -> bool:
    between = list(sentence.after(word, 4))
    figure = sentence.at(word.index + len(between) + 1)
    if not isinstance(figure, Quantity):
        return False
    if figure.unit is Unit.PERCENT:
        return not between and not sentence.previous(word).has("asks.amount")  # "how much sip 12%"
    return figure.is_amount and all(map(_leads_on, between))


def _leads_on(word: Token) -> bool:
    """Whether a verb before it can still be about the amount after it: "invest about 500", not "invest at"."""
    if word.times_a_year:
        return word.is_used
    return word.has("cues.link", "cues.self", "cues.deposit") and not word.has("cues.not_amount")


def _trails(sentence: Sentence, word: Token) -> bool:
    if not (word.has("cues.trailing", "cues.monthly_plan") or sentence.language.cues_follow):
        return False
    between = list(sentence.before(word, 2))
    figure = sentence.at(word.index - len(between) - 1)
    are_links = all(each.is_used or each.has("cues.link") for each in between)
    return are_links and isinstance(figure, Quantity) and figure.is_amount


def _asked_by(sentence: Sentence, words: list[Token], *, is_question: bool) -> Asked | None:
    tags = frozenset().union(*(word.tags for word in words))
    needs, names_pot = "cues.need" in tags, "asks.pot" in tags
    periods = (word for word in words if word.times_a_year and not word.has("cues.of_rates_only"))
    has_period = any(not sentence.following(word).value_of("fields") for word in periods)
    verbs = [word for word in words if word.has("cues.result", "cues.deposit", "cues.withdraw")]
    if "asks.start" in tags:
        return Asked.START
    if is_question and not (needs or has_period) and verbs and verbs[0].has("cues.result"):
        return Asked.END
    takes_out = any(verb.has("cues.withdraw") and not verb.has("cues.result") for verb in verbs)
    if takes_out and not (needs and names_pot) and not _has_withdrawal(sentence):
        return Asked.WITHDRAWAL
    if "cues.deposit" in tags and (is_question or needs or "cues.monthly_plan" in tags):
        if "cues.today" in tags and not has_period and tags.isdisjoint(["cues.monthly_plan", "cues.from"]):
            return Asked.START
        if has_period or not names_pot:
            return Asked.DEPOSIT
    if names_pot and (needs or _has_withdrawal(sentence)):
        return Asked.START
    if is_question and not (has_period or verbs) and words and any(word.has("cues.today") for word in words[:5]):
        return Asked.START  # "how much to lock away today"
    if is_question and needs and not has_period and not tags.isdisjoint(["cues.today", "cues.have"]):
        return Asked.START
    return Asked.NEED if is_question and (needs or has_period) else None


def _has_withdrawal(sentence: Sentence) -> bool:
    flows = (each for each in sentence.quantities if each.is_flow)
    return any(sentence.has_near(flow, "cues.withdraw", before=3, after=2) for flow in flows)
