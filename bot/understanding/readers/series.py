"""Reads the arguments of a command that takes one history or several."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.problems import Refusal
from bot.understanding import wording
from bot.understanding.parsing.tokens import ASSIGNING_MARKS, VERSUS, Quantity, Sentence, Shape, Token, Unit, mark_used
from bot.understanding.readers import holdings
from bot.understanding.readers.instruments import Mention, find_mentions, sure_mentions
from bot.understanding.readers.lists import is_data, list_text, text_without
from bot.understanding.readers.names import take_names, take_odd_values
from bot.understanding.readers.reading_words import take_currency, take_reading_words
from bot.understanding.readers.slots import Slots
from bot.understanding.readers.spelling import check_spelling
from bot.understanding.readers.windows import take_window
from bot.understanding.request import Origin, Request, Source

_VALUES_IN_A_TABLE = 100  # Its lines are not counted, so it stands for more values than any fields or weights.
_MOST_NUMBERS_IN_A_COLUMN_NAME = 2  # "Fund 1 2020". Any other name has one at most: "S&P 500".
_MOST_SUGGESTED = 20  # It keeps the suggested command short.
_LONGEST_BARE_CAPTION = 2  # In tokens. In a longer caption, "of" and "the" may be part of a column's name.
_LABEL_LIKE_FIELDS = ("return", "returns", "name", "names", "gain", "loss", "period")
"""Fields of other commands whose names also label the values of a list."""


def read_series(slots: Slots) -> None:
    """The named fields, and then the series."""
    check_spelling(slots)
    take_names(slots)
    take_odd_values(slots)
    if slots.command.takes is Takes.SEVERAL_SERIES:
        take_several(slots)
    else:
        take_one(slots)


def count_listed(sentence: Sentence) -> int:
    """How many typed values there are, dates and spans aside."""
    values = len(sentence.free(Unit.NONE, Unit.PERCENT, Unit.MONEY, Unit.AGE))
    return values + _VALUES_IN_A_TABLE if sentence.has_shape(Shape.TABLE) else values


def _take_settings(slots: Slots, listed: int, *, beside_horizon: bool = False) -> None:
    """The words about which part of a history to read, and how. `listed` is zero unless the history is typed."""
    take_window(slots, listed=listed, beside_horizon=beside_horizon)
    take_currency(slots)
    take_reading_words(slots, has_list=listed > 0)
    refuse_foreign_fields(slots)


def take_one(slots: Slots, *, beside_horizon: bool = False) -> None:
    """The one series that the unused words give, and its benchmark."""
    sentence = slots.sentence
    listed = count_listed(sentence)
    if listed == 1 and (sentence.free()[0].may_be_months or find_mentions(sentence, 1)):
        listed = 0  # The number in "VOO 18m" is no list.
    _take_settings(slots, listed, beside_horizon=beside_horizon)
    versus = next((token for token in sentence.tagged("cues.versus") if _parts_series(token)), None)
    if versus and slots.command.takes_benchmark:
        after = sentence.tokens[versus.index + 1 :]
        benchmark = _source_in(slots, after) or Source(Origin.TEXT, "")
        mark_used(versus, *after)
        slots.use(benchmark=benchmark)
    if source := _source_in(slots, sentence.tokens):
        slots.use(sources=(source,))


def _parts_series(token: Token) -> bool:
    """A capital V is Visa's ticker."""
    return not token.is_used and (token.key == VERSUS or not token.text.isupper())


def _source_in(slots: Slots, tokens: Sequence[Token]) -> Source | None:
    """The column, typed list or instrument that some neighbouring tokens give."""
    sentence, request = slots.sentence, slots.request
    if request.file and sentence.is_terse:
        return _source_in_caption(slots, tokens)
    values = sum(map(is_data, tokens))
    mentions: list[Mention] = []
    if values < 2:
        with _only(sentence, tokens):
            mentions = find_mentions(sentence, 1)
    if values and (not mentions or (sentence.is_terse and not _is_looked_up(mentions[0]))):
        return None if has_own_file(request) else Source(Origin.TEXT, list_text(sentence, tokens))
    if not mentions:
        return None
    source = one_of(slots, mentions)
    if values:
        slots.ask_about_leftovers()
    return source


def has_own_file(request: Request) -> bool:
    """Whether a file was sent with the message, and not only replied to."""
    return request.file is not None and not request.file.replied_to


@contextmanager
def _only(sentence: Sentence, tokens: Sequence[Token]) -> Iterator[None]:
    """Hides every other token for a while, by marking it as used."""
    shown = set(tokens)
    hidden = [token for token in sentence.tokens if not token.is_used and token not in shown]
    mark_used(*hidden)
    yield
    for token in hidden:
        token.is_used = False


def _source_in_caption(slots: Slots, tokens: Sequence[Token]) -> Source | None:
    """Beside a file, arguments name a column, unless they only ask a question: "volatility please"."""
    is_bare = len(tokens) <= _LONGEST_BARE_CAPTION
    dropped = {token for token in tokens if token.is_used or (is_bare and token.has("words.joining"))}
    asks = any(token.value_of("asks") and not token.is_used for token in tokens)
    words = [token for token in tokens if token not in dropped and token.shape is not Shape.MARK]
    if asks and all(word.has("words.filler") or word.value_of("asks") for word in words):
        return None
    text = text_without(slots.sentence, tokens, dropped).strip(" ,?!.")
    return source_from(text, slots.request) if text else None


def one_of(slots: Slots, mentions: Sequence[Mention]) -> Source:
    """The one instrument that a command takes."""
    _refuse_several(slots, mentions)
    mark_used(*slots.sentence.stretch(mentions[0].first, mentions[0].last))
    return Source(Origin.WORD, mentions[0].text)


def _is_looked_up(mention: Mention) -> bool:
    """Beside one number, x5 is a mistyped value where AAPL is a ticker."""
    return mention.first.shape is Shape.WORD or mention.text.isupper()


def _refuse_several(slots: Slots, mentions: Sequence[Mention]) -> None:
    if len(mentions) < 2:
        return
    command, names = slots.command, [mention.text for mention in mentions[:_MOST_SUGGESTED]]
    separator = ", " if any(" " in name for name in names) else " "
    is_pair = command.takes_benchmark and len(names) == 2
    instead = f"/{command.name} {names[0]} {VERSUS} {names[1]}" if is_pair else f"/compare {separator.join(names)}"
    raise Refusal(wording.ONE_AT_A_TIME.format(command=command.name), instead)


def source_from(text: str, request: Request) -> Source:
    """One series from the whole of a text: a word to look up, a file's column, or else a list to read."""
    name = text.strip(" ,?!\n").removesuffix(".")
    most_numbers = _MOST_NUMBERS_IN_A_COLUMN_NAME if request.file else 1
    # No caption may stand in for the file that it was sent with.
    if has_own_file(request) or _is_a_name(name, most_numbers):
        return Source(Origin.WORD, re.sub(r"(?i)^column\b:?", "", name).strip(' "'))
    return Source(Origin.TEXT, text)


def _is_a_name(text: str, most_numbers: int) -> bool:
    has_letters = re.search(r"[^\W\d]", text) and not re.fullmatch(r"\$?[\d.,]+[km]?", text)
    if not has_letters or "\n" in text:
        return False
    is_one_word = " " not in text and "," not in text
    return is_one_word or len(re.findall(r"\d+", text)) <= most_numbers


def take_several(slots: Slots) -> None:
    """The columns, typed lists or instruments that the unused words give, and their weights."""
    sentence, request = slots.sentence, slots.request
    listed = count_listed(sentence)
    are_lists = _are_lists(slots, listed)
    _take_settings(slots, listed if are_lists else 0)
    if "weights" in slots.fields and not are_lists:
        for token in sentence.tagged("values.equal"):
            slots.set("weights", "equal", token)
    if request.file and (columns := holdings.take_columns(slots)):
        slots.use(sources=(*request.sources, *(Source(Origin.WORD, name) for name in columns)))
    elif are_lists:
        lists = holdings.take_lists(slots)
        slots.use(sources=(request.file, lists) if request.file else (lists,))
    else:
        mentions = find_mentions(sentence, 0 if request.file and not sentence.is_terse else 2)
        take_mentions(slots, mentions)
        holdings.take_weights(slots, mentions)
        slots.ask_about_leftovers()


def _are_lists(slots: Slots, listed: int) -> bool:
    """Whether the numbers are typed histories, and not the weights of what is named or was given before."""
    sentence = slots.sentence
    if listed < 2:
        return False
    if "weights" not in slots.fields:
        return True
    mentions = find_mentions(sentence, 2)
    has_names = bool(mentions if sentence.is_terse else sure_mentions(sentence))
    are_weights_alone = not has_names and not sentence.has_lines and not sentence.has("cues.versus")
    return not are_weights_alone and listed > len(mentions) + 1  # One number to spare may be the sum invested.


def take_mentions(slots: Slots, mentions: Sequence[Mention]) -> None:
    """One more name joins those that the request has. Two or more take their place."""
    request = slots.request
    for mention in mentions:
        mark_used(*slots.sentence.stretch(mention.first, mention.last))
    named = tuple(Source(Origin.WORD, mention.text) for mention in mentions)
    slots.use(sources=(*request.sources, *named) if len(named) < 2 or request.file else named)


def refuse_foreign_fields(slots: Slots) -> None:
    """Left in after a list, another command's "vol 15" could pass for a label and one more return."""
    sentence = slots.sentence
    if not sentence.is_terse or not sentence.quantities:
        return
    for token in sentence.tokens[sentence.quantities[0].index + 1 :]:
        if token.key in slots.fields or token.key in _LABEL_LIKE_FIELDS or not _names_a_number(sentence, token):
            continue
        if owner := next((other for other in COMMANDS.values() if token.key in other.by_name), None):
            raise Refusal(wording.FOREIGN_FIELD.format(command=slots.command.name, word=token.key, owner=owner.name))


def _names_a_number(sentence: Sentence, token: Token) -> bool:
    if not token.text.islower() or token.shape is not Shape.WORD or token.is_used:
        return False
    following = sentence.following(token)
    return isinstance(sentence.following(following) if following.text in ASSIGNING_MARKS else following, Quantity)
