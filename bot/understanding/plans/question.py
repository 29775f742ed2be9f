"""Which figure of a plan a message asks for, as far as its words say."""

from enum import StrEnum

from bot.understanding.parsing.tokens import Quantity, Sentence, Token, Unit

_LONGEST_QUESTION = 14


class Asked(StrEnum):
    """The values are those of /project's `solve`."""

    END = "end"
    DEPOSIT = "add"
    WITHDRAWAL = "withdraw"
    START = "start"
    NEED = "need"
    """ "How much do I need": a deposit or a sum today, as the figures allow."""


def amount_asked_for(sentence: Sentence) -> Asked | None:
    """From the verbs of "how much…" that have no amount of their own, or else from such words anywhere."""
    if sentence.has("asks.present"):
        return Asked.START
    for opener in reversed(sentence.tagged("asks.amount")):
        words = _question_words(sentence, opener)
        if asked := _asked_by(sentence, words, is_question=True):
            return asked
    loose = [token for token in sentence.tokens if token.tags and not token.is_used and _is_loose(sentence, token)]
    needs = sentence.has("cues.need", "asks.amount", "asks.pot", "asks.start")
    asked = _asked_by(sentence, loose, is_question=False) if needs or sentence.is_terse else None
    return asked or _asked_in_a_fragment(sentence)


def _asked_in_a_fragment(sentence: Sentence) -> Asked | None:
    """A closing "monthly amount?" or "SIP?" asks for a flow."""
    last = sentence.at(len(sentence.tokens) - 1)
    words = list(sentence.before(last, 5)) if last.text == "?" else []
    if not sentence.at(last.index - len(words) - 1).ends_clause or sentence.has("asks.years", "asks.rate"):
        return None
    return _asked_by(sentence, [word for word in words if not word.is_used], is_question=True)


def _question_words(sentence: Sentence, opener: Token) -> list[Token]:
    words: list[Token] = []
    for token in sentence.tokens[opener.index + 1 : opener.index + _LONGEST_QUESTION]:
        if token.ends_sentence or token.has("cues.if") or (token.ends_clause and words):
            break
        words.append(token)
    # "nabung berapa sebulan", "monthly sip how much"
    words += [
        token
        for token in sentence.before(opener, 3)
        if token.has("cues.deposit", "cues.withdraw", "cues.need") or token.times_a_year
    ]
    return [
        token for token in words if not isinstance(token, Quantity) and not token.is_used and _is_loose(sentence, token)
    ]


def _is_loose(sentence: Sentence, word: Token) -> bool:
    """Whether a word has no amount of its own next to it, as "invest" has in "if I invest 500"."""
    if word.times_a_year:
        return True
    following = list(sentence.after(word, 4))
    later = sentence.at(word.index + len(following) + 1)
    are_links = all(
        (each.has("cues.link", "cues.self", "cues.deposit") and not each.has("cues.by", "cues.in"))
        or (each.times_a_year and each.is_used)
        for each in following
    )
    if isinstance(later, Quantity) and later.unit is Unit.PERCENT and not following:
        return False
    if (
        isinstance(later, Quantity)
        and later.is_amount
        and are_links
        and not any(each.key == "at" for each in following)
    ):
        return False
    preceding = list(sentence.before(word, 2))
    earlier = sentence.at(word.index - len(preceding) - 1)
    is_trailing = word.has("cues.trailing", "cues.monthly_plan") or sentence.language.cues_follow
    are_links = all(each.is_used or each.has("cues.link") for each in preceding)
    return not (is_trailing and isinstance(earlier, Quantity) and earlier.is_amount and are_links)


def _asked_by(sentence: Sentence, words: list[Token], *, is_question: bool) -> Asked | None:
    def has(*tags: str) -> bool:
        return any(word.has(*tags) for word in words)

    has_period = any(word.times_a_year and not sentence.following(word).value_of("fields") for word in words)
    needs = has("cues.need")
    if has("asks.start"):
        return Asked.START
    if is_question and not needs and not has_period:
        verbs = [word for word in words if word.has("cues.result", "cues.deposit", "cues.withdraw")]
        if verbs and verbs[0].has("cues.result"):
            return Asked.END
    if (
        any(word.has("cues.withdraw") and not word.has("cues.result") for word in words)
        and not (needs and has("asks.pot"))
        and not _has_withdrawal(sentence)
    ):
        return Asked.WITHDRAWAL
    if has("cues.deposit") and (is_question or needs or has("cues.monthly_plan")):
        is_once = has("cues.today") and not has_period and not has("cues.monthly_plan", "cues.from")
        if is_once or not (has("asks.pot") and not has_period):
            return Asked.START if is_once else Asked.DEPOSIT
    if has("asks.pot") and (needs or _has_withdrawal(sentence)):
        return Asked.START
    if needs and is_question:
        return Asked.START if has("cues.today", "cues.have") and not has_period else Asked.NEED
    return Asked.NEED if has_period and is_question else None


def _has_withdrawal(sentence: Sentence) -> bool:
    flows = [each for each in sentence.quantities if each.period and each.unit is not Unit.PERCENT]
    return any(
        word.has("cues.withdraw") for each in flows for word in (*sentence.before(each, 3), *sentence.after(each, 2))
    )
