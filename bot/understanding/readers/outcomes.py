"""Reads a scenario: each outcome's probability and its gain or loss."""

from collections.abc import Sequence

from bot.text import brief
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.readers.lists import run_from, text_without
from bot.understanding.readers.names import take_names, take_odd_values
from bot.understanding.readers.slots import Slots, amount_text
from bot.understanding.readers.windows import take_reading_words

_FIGURES = (Unit.NONE, Unit.PERCENT, Unit.MONEY)
_ROUNDING = 0.011  # Thirds are typed as 33.


def read_outcomes(slots: Slots) -> None:
    sentence = slots.sentence
    take_names(slots)
    take_odd_values(slots)
    take_reading_words(slots, has_list=False)
    ignored = slots.fields["outcomes"].ignored
    words = [token for token in sentence.tokens if token.shape in (Shape.WORD, Shape.SYMBOL) and not token.is_used]
    is_plain = all(token.key in ignored for token in words) and not sentence.has("cues.chance")
    if is_plain or not (pairs := _pairs(sentence)):
        # The command checks these itself, and names what is wrong with them.
        dropped = {
            token
            for token in sentence.tokens
            if token.is_used or (not sentence.is_terse and token.tags and _says_nothing(token))
        }
        if text := text_without(sentence, sentence.tokens, dropped).strip(" ,.?!"):
            slots.set("outcomes", text)
        return
    slots.set("outcomes", ", ".join(f"{chance} {outcome}" for chance, outcome in pairs))
    for span in sentence.free(Unit.SPAN):
        span.is_used = span.value == 1
    slots.ask_about_leftovers()


def _says_nothing(token: Token) -> bool:
    return token.shape is Shape.WORD and not token.has("cues.fell", "cues.rose", "cues.minus", "cues.flat")


def _pairs(sentence: Sentence) -> list[tuple[str, str]]:
    figures = sentence.free(*_FIGURES)
    chances = _chances(sentence, figures)
    outcomes: list[Token] = [each for each in figures if each not in chances]
    outcomes += list(sentence.tagged("cues.flat")) if len(outcomes) < len(chances) else []
    outcomes += sentence.free(Unit.MULTIPLE) if len(outcomes) < len(chances) else []
    outcomes.sort(key=lambda token: token.index)
    texts = [_text(each) for each in chances]
    if sentence.has("cues.otherwise") and len(outcomes) == len(chances) + 1:
        whole = 1 if all(each.value <= 1 and each.unit is Unit.NONE for each in chances) else 100
        texts.append(brief(whole - sum(each.value for each in chances)) + ("%" if whole > 1 else ""))
    if not chances or len(outcomes) != len(texts) or (sentence.is_terse and _has_open_sign(sentence, outcomes)):
        return []
    for token in (*chances, *outcomes):
        token.is_used = True
    in_money = next((each for each in outcomes if isinstance(each, Quantity) and each.currency), None)
    return [(text, _outcome(sentence, each, chances, in_money)) for text, each in zip(texts, outcomes, strict=True)]


def _chances(sentence: Sentence, figures: Sequence[Quantity]) -> list[Quantity]:
    """Those that a word marks as probabilities, else every other figure, starting where they add up to the whole."""
    figures = list(figures)
    after = [each for each in figures if any(word.has("cues.chance") for word in sentence.after(each, 1))]
    before = [each for each in figures if _follows_chance_word(sentence, each)]
    listed = [run_from(sentence, each) for each in before[:1]]
    for candidates in (after, before, *listed, figures[::2], figures[1::2]):
        total = sum(each.value for each in candidates)
        if any(abs(total / whole - 1) <= _ROUNDING for whole in (1, 100)) and all(
            each.value > 0 for each in candidates
        ):
            return candidates
    return max(after, before, key=len) if after or before else figures[::2]


def _follows_chance_word(sentence: Sentence, figure: Quantity) -> bool:
    words = [word for word in sentence.before(figure, 3) if not word.has("cues.link")]
    return bool(words) and words[0].has("cues.chance")


def _has_open_sign(sentence: Sentence, outcomes: Sequence[Token]) -> bool:
    """In "75% 20 crash" the last word may or may not make the 20 a loss."""
    following = sentence.at(outcomes[-1].index + 1)
    return (
        following.has("cues.fell")
        and following.key not in ("loss", "down", "drop")
        and getattr(outcomes[-1], "value", 0) > 0
    )


def _text(quantity: Quantity) -> str:
    return brief(quantity.value) + ("%" if quantity.unit is Unit.PERCENT else "")


def _outcome(sentence: Sentence, outcome: Token, chances: Sequence[Quantity], in_money: Quantity | None) -> str:
    if not isinstance(outcome, Quantity):
        return f"{in_money.currency}0" if in_money else "0%"
    if outcome.unit is Unit.MULTIPLE:
        return f"{brief((outcome.value - 1) * 100)}%"
    signs = [word for word in sentence.before(outcome, 4) if word.has("cues.fell", "cues.rose")]
    following = sentence.following(outcome)
    if following.key in ("loss", "down", "drop", "decline", "fall", "gain", "profit") or sentence.language.cues_follow:
        signs = [following, *signs] if following.has("cues.fell", "cues.rose") else signs
    is_loss = bool(signs) and signs[0].has("cues.fell") and not outcome.has_plus and signs[0].key != "crash"
    size = -abs(outcome.value) if is_loss else outcome.value
    if in_money and outcome.unit is not Unit.PERCENT:
        return amount_text(in_money if outcome.unit is Unit.NONE else outcome, size).replace(" ", "")
    return brief(size) + ("%" if outcome.unit is Unit.PERCENT else "")
