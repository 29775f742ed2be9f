"""Reads a scenario: each outcome's probability and its gain or loss."""

from collections.abc import Sequence

from bot.text import brief
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit, mark_used
from bot.understanding.readers.lists import text_without
from bot.understanding.readers.names import percent_text, take_names, take_odd_values
from bot.understanding.readers.reading_words import take_reading_words
from bot.understanding.readers.runs import LISTED, run_from
from bot.understanding.readers.slots import Slots, adds_up, amount_text, figure_text

_ROUNDING = 0.011  # Thirds are typed as 33.
_SIGNS = ("cues.fell", "cues.rose")


def read_outcomes(slots: Slots) -> None:
    """As in `60% 20, 40% -10` and "a 60% chance of gaining 20%, otherwise I lose 10%"."""
    sentence = slots.sentence
    if sentence.has("cues.even_odds"):
        mark_used(*sentence.tagged("asks.scenario"))  # Here "outcomes:" is not the field's name.
    take_names(slots)
    take_odd_values(slots)
    take_reading_words(slots, has_list=False)
    ignored = slots.fields["outcomes"].ignored
    is_plain = all(token.key in ignored for token in sentence.free_words) and not sentence.has(
        "cues.chance", "cues.even_odds"
    )
    if is_plain or not (pairs := _pairs(sentence)):
        _take_as_typed(slots)
        return
    slots.set("outcomes", ", ".join(f"{chance} {outcome}" for chance, outcome in pairs))
    for span in sentence.free(Unit.SPAN):
        span.is_used = span.value == 1
    slots.ask_about_leftovers()


def _take_as_typed(slots: Slots) -> None:
    """The command checks these itself, and names what is wrong with them."""
    sentence = slots.sentence
    dropped = {token for token in sentence.tokens if token.is_used or (not sentence.is_terse and _says_nothing(token))}
    if text := text_without(sentence, sentence.tokens, dropped).strip(" ,.?!"):
        slots.set("outcomes", text)


def _says_nothing(token: Token) -> bool:
    return token.shape is Shape.WORD and bool(token.tags) and not token.has(*_SIGNS, "cues.minus", "cues.flat")


def _pairs(sentence: Sentence) -> list[tuple[str, str]]:
    """Each probability with its outcome, as text. Empty where they do not pair off."""
    if sentence.has("cues.even_odds") and (pairs := _equally_likely(sentence)):
        return pairs
    chances = _chances(sentence, sentence.free(*LISTED))
    outcomes = _outcomes(sentence, chances)
    texts = [figure_text(each) for each in chances]
    if sentence.has("cues.otherwise") and len(outcomes) == len(chances) + 1:
        texts.append(_remaining_chance(chances))
    if not chances or len(outcomes) != len(texts) or (sentence.is_terse and _has_open_sign(sentence, outcomes[-1])):
        return []
    mark_used(*chances, *outcomes)
    in_money = next((each for each in outcomes if isinstance(each, Quantity) and each.currency), None)
    return [(text, _outcome_text(sentence, each, in_money)) for text, each in zip(texts, outcomes, strict=True)]


def _equally_likely(sentence: Sentence) -> list[tuple[str, str]]:
    """As in "three equally likely outcomes: 24%, 6%, -12%"."""
    figures = sentence.free(*LISTED)
    counts = [each for each in figures[:1] if each.is_plain and each.value == len(figures) - 1]
    outcomes = figures[len(counts) :]
    if len(outcomes) < 2 or adds_up(outcomes[::2], _ROUNDING):
        return []
    mark_used(*figures)
    in_money = next((each for each in outcomes if each.currency), None)
    return [(percent_text(100 / len(outcomes)), _outcome_text(sentence, each, in_money)) for each in outcomes]


def _chances(sentence: Sentence, figures: list[Quantity]) -> list[Quantity]:
    """Those that a word marks as probabilities, else every other figure, starting where they add up to the whole."""
    marked = figures if sentence.has("cues.chance") else []
    word_after = [each for each in marked if sentence.has_near(each, "cues.chance", after=1)]
    word_before = [each for each in marked if _follows_chance_word(sentence, each)]
    listed = run_from(sentence, word_before[0]) if word_before else []
    opening = [each for each in figures if each is figures[0] or sentence.previous(each).ends_clause]
    for candidates in (word_after, word_before, listed, opening if marked else [], figures[::2], figures[1::2]):
        if adds_up(candidates, _ROUNDING) and all(each.value > 0 for each in candidates):
            return candidates
    return max(word_after, word_before, key=len) or figures[::2]


def _follows_chance_word(sentence: Sentence, figure: Quantity) -> bool:
    words = [word for word in sentence.before(figure, 3) if not word.has("cues.link")]
    return bool(words) and words[0].has("cues.chance")


def _outcomes(sentence: Sentence, chances: Sequence[Quantity]) -> list[Token]:
    """The other figures. Where they are too few, "flat" and "double" are outcomes too."""
    taken = set(chances)
    outcomes: list[Token] = [each for each in sentence.free(*LISTED) if each not in taken]
    if len(outcomes) < len(chances):
        outcomes += sentence.tagged("cues.flat")
    if len(outcomes) < len(chances):
        outcomes += sentence.free(Unit.MULTIPLE)
    return sorted(outcomes, key=lambda token: token.index)


def _remaining_chance(chances: Sequence[Quantity]) -> str:
    total = sum(each.value for each in chances)
    are_fractions = all(each.value <= 1 and each.unit is Unit.NONE for each in chances)
    return brief(1 - total) if are_fractions else percent_text(100 - total)


def _has_open_sign(sentence: Sentence, outcome: Token) -> bool:
    """In "75% 20 crash" the last word may or may not make the 20 a loss."""
    following = sentence.following(outcome)
    is_positive = isinstance(outcome, Quantity) and outcome.value > 0
    return is_positive and following.has("cues.fell") and not following.has("cues.sure_loss")


def _outcome_text(sentence: Sentence, outcome: Token, in_money: Quantity | None) -> str:
    """`in_money` is an outcome that has a currency, which bare ones then share."""
    if not isinstance(outcome, Quantity):
        return f"{in_money.currency}0" if in_money else "0%"
    if outcome.unit is Unit.MULTIPLE:
        return percent_text((outcome.value - 1) * 100)
    size = -abs(outcome.value) if _is_loss(sentence, outcome) else outcome.value
    if outcome.unit is Unit.PERCENT:
        return percent_text(size)
    if in_money:
        return amount_text(in_money if outcome.unit is Unit.NONE else outcome, size).replace(" ", "")
    return brief(size)


def _is_loss(sentence: Sentence, outcome: Quantity) -> bool:
    """As in "lose 10%" and "10% loss". The nearest word for a rise or a fall decides."""
    words = list(sentence.before(outcome, 4))
    following = sentence.following(outcome)
    if following.has("cues.trailing_sign") or sentence.language.cues_follow:
        words.insert(0, following)
    sign = next((word for word in words if word.has(*_SIGNS)), None)
    if sign is None or outcome.has_plus:
        return False
    return sign.has("cues.fell") and not sign.has("cues.scenario_name")
