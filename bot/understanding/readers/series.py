"""Reads the arguments of a command that takes one history or several."""

import re
from collections.abc import Sequence

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.problems import Refusal
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.readers import holdings
from bot.understanding.readers.instruments import Mention, find_mentions, sure_mentions
from bot.understanding.readers.lists import is_data, is_prose, list_text, text_without
from bot.understanding.readers.names import check_spelling, take_names, take_odd_values
from bot.understanding.readers.slots import Slots
from bot.understanding.readers.windows import take_currency, take_reading_words, take_window
from bot.understanding.request import Origin, Request, Source

_MOST_NUMBERS_IN_A_NAME = 2
_MOST_SUGGESTED = 20


def read_series(slots: Slots) -> None:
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
    return values + 100 if any(token.shape is Shape.TABLE for token in sentence.tokens) else values


def take_one(slots: Slots, *, beside_horizon: bool = False) -> None:
    """The one series that the unused words give, and its benchmark."""
    sentence = slots.sentence
    listed = count_listed(sentence)
    is_list = listed > 1 or (listed == 1 and not sentence.free()[0].may_be_months and not find_mentions(sentence, 1))
    take_window(slots, listed=listed if is_list else 0, beside_horizon=beside_horizon)
    take_currency(slots)
    take_reading_words(slots, has_list=is_list)
    refuse_foreign_fields(slots)
    versus = next((token for token in sentence.tagged("cues.versus") if _parts_series(token)), None)
    if versus and slots.command.takes_benchmark:
        after = sentence.tokens[versus.index + 1 :]
        benchmark = _source_in(slots, after) or Source(Origin.TEXT, "")
        for token in (versus, *after):
            token.is_used = True
        slots.use(benchmark=benchmark)
    if source := _source_in(slots, sentence.tokens):
        slots.use(sources=(source,))


def _parts_series(token: Token) -> bool:
    return not token.is_used and (token.key == "vs" or not token.text.isupper())


def _source_in(slots: Slots, tokens: Sequence[Token]) -> Source | None:
    sentence, request = slots.sentence, slots.request
    data = [token for token in tokens if is_data(token)]
    if request.file and sentence.is_terse:
        dropped = {token for token in tokens if token.is_used or (token.has("words.joining") and len(tokens) < 3)}
        asks = [token for token in tokens if token.value_of("asks") and not token.is_used]
        if asks and all(
            token in dropped or token.has("words.filler") or token in asks or token.shape is Shape.MARK
            for token in tokens
        ):
            return None
        text = text_without(sentence, tokens, dropped).strip(" ,?!.")
        return source_from(text, request) if text else None
    first, last = (tokens[0].index, tokens[-1].index) if tokens else (0, -1)
    others = [token for token in sentence.tokens if not token.is_used and not first <= token.index <= last]
    for token in others:
        token.is_used = True
    mentions = find_mentions(sentence, 1) if len(data) < 2 else []
    for token in others:
        token.is_used = False
    if data and (len(data) > 1 or not mentions or (sentence.is_terse and not _is_looked_up(mentions[0]))):
        if request.file and not request.file.replied_to:
            return None
        return Source(Origin.TEXT, list_text(sentence, tokens))
    if not mentions:
        return None
    source = one_of(slots, mentions)
    if data:
        slots.ask_about_leftovers()
    return source


def one_of(slots: Slots, mentions: Sequence[Mention]) -> Source:
    """The one instrument that a command takes."""
    _refuse_several(slots, mentions)
    for token in slots.sentence.tokens[mentions[0].first.index : mentions[0].last.index + 1]:
        token.is_used = True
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
    instead = f"/{command.name} {' vs '.join(names)}" if is_pair else f"/compare {separator.join(names)}"
    raise Refusal(wording.ONE_AT_A_TIME.format(command=command.name), instead)


def source_from(text: str, request: Request) -> Source:
    """One series from the whole of a text: a word to look up, a file's column, or else a list to read."""
    word = text.strip(" ,?!\n").removesuffix(".")
    has_letters = bool(re.search(r"[^\W\d]", word)) and not re.fullmatch(r"\$?[\d.,]+[km]?", word)
    is_short = "\n" not in word and len(re.findall(r"\d+", word)) <= (_MOST_NUMBERS_IN_A_NAME if request.file else 1)
    # No caption may stand in for the file that it was sent with.
    if (request.file and not request.file.replied_to) or (
        has_letters and (is_short or (" " not in word and "," not in word and "\n" not in word))
    ):
        return Source(Origin.WORD, re.sub(r"(?i)^column\b:?", "", word).strip(' "'))
    return Source(Origin.TEXT, text)


def take_several(slots: Slots) -> None:
    sentence, request = slots.sentence, slots.request
    listed = count_listed(sentence)
    named = (
        len(sure_mentions(sentence))
        if is_prose(sentence) and not sentence.is_terse
        else len(find_mentions(sentence, 2))
    )
    is_weights_alone = (
        "weights" in slots.fields and not named and "\n" not in sentence.text and not sentence.has("cues.versus")
    )
    is_list = listed > max(named, len(find_mentions(sentence, 2))) + 1 and not is_weights_alone
    is_list = is_list or (listed > 1 and "weights" not in slots.fields)
    take_window(slots, listed=listed if is_list else 0)
    take_currency(slots)
    take_reading_words(slots, has_list=is_list)
    refuse_foreign_fields(slots)
    for token in sentence.tagged("values.equal") if "weights" in slots.fields and not is_list else ():
        slots.set("weights", "equal", token)
    if request.file and (columns := holdings.take_columns(slots)):
        slots.use(sources=(*request.sources, *(Source(Origin.WORD, name) for name in columns)))
    elif is_list:
        lists = holdings.take_lists(slots)
        slots.use(sources=(request.file, lists) if request.file else (lists,))
    else:
        mentions = find_mentions(sentence, 0 if request.file and not sentence.is_terse else 2)
        take_mentions(slots, mentions)
        holdings.take_weights(slots, mentions)
        slots.ask_about_leftovers()


def take_mentions(slots: Slots, mentions: Sequence[Mention]) -> None:
    """One more name joins those that the request has. Two or more take their place."""
    request = slots.request
    for mention in mentions:
        for token in slots.sentence.tokens[mention.first.index : mention.last.index + 1]:
            token.is_used = True
    named = tuple(Source(Origin.WORD, mention.text) for mention in mentions)
    slots.use(sources=(*request.sources, *named) if len(named) < 2 or request.file else named)


def refuse_foreign_fields(slots: Slots) -> None:
    """Left in, "vol 15" could pass for a label and one more return."""
    sentence = slots.sentence
    for token in sentence.tokens if sentence.is_terse else ():
        if token.shape is not Shape.WORD or token.is_used or not token.text.islower() or token.key in slots.fields:
            continue
        following = sentence.at(token.index + (2 if sentence.following(token).text in (":", "=") else 1))
        follows_values = any(each.index < token.index for each in sentence.quantities[:1])
        if (
            token.key in ("return", "returns", "name", "names", "gain", "loss", "period")
            or not isinstance(following, Quantity)
            or not follows_values
        ):
            continue
        if owner := next((other for other in COMMANDS.values() if token.key in other.by_name), None):
            raise Refusal(wording.FOREIGN_FIELD.format(command=slots.command.name, word=token.key, owner=owner.name))
