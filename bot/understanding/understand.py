"""Words to a request: for a command's arguments, a bare sentence, an answer and a follow-up alike."""

import re
from collections.abc import Callable, Set
from dataclasses import dataclass, replace

from bot.commands import COMMANDS
from bot.commands.declaration import Command, Takes
from bot.problems import Doubt, Refusal
from bot.reading.fields import BadValue, Field, FieldType, read_value
from bot.text import shorten
from bot.understanding import wording
from bot.understanding.parsing.parse import parse
from bot.understanding.parsing.tokens import Quantity, Sentence, Unit
from bot.understanding.plans.reader import read_plan
from bot.understanding.plans.replay import read_replay
from bot.understanding.questions import choose_command
from bot.understanding.readers.figures import read_annualise, read_sharpe
from bot.understanding.readers.funds import read_funds
from bot.understanding.readers.instruments import SAVED, find_mentions
from bot.understanding.readers.lists import text_without
from bot.understanding.readers.names import check_spelling, link_names, take_names, take_odd_values, word_for
from bot.understanding.readers.outcomes import read_outcomes
from bot.understanding.readers.series import read_series
from bot.understanding.readers.slots import LONGEST_QUOTE, Slots, suits, written
from bot.understanding.request import Origin, Request, Source
from bot.understanding.values import with_values
from bot.understanding.vocabulary.languages import ENGLISH, vocabulary

_LONGEST_NAME = 3

_READERS: dict[str, Callable[[Slots], None]] = {
    "project": read_plan,
    "whatif": read_replay,
    "sharpe": read_sharpe,
    "annualise": read_annualise,
    "rank": read_funds,
    "mix": read_funds,
    "scenario": read_outcomes,
}
"""Any other command is read from its declaration alone."""


@dataclass(frozen=True)
class Sender:
    """What is known about who is writing. Their language only breaks ties."""

    language: str = "en"
    saved_names: Set[str] = frozenset()
    """Casefolded. They are names even where they are ordinary words."""


ANYONE = Sender()


class Question:
    """One message, and the command that it is for. `command` is None where it asks nothing that the bot knows."""

    def __init__(self, text: str, given: str | None, sender: Sender = ANYONE, *, has_data: bool = False) -> None:
        """`given` is the command that it was sent to, which its words may overrule. Raises `Declined`."""
        self.text, self.sender = text, sender
        self._sentence: Sentence | None = None
        self.command = given
        self.may_be_a_name = False
        """It is only a few words that mean nothing here, as the name of a company would be."""
        if given is None or not _starts_with_a_name(COMMANDS[given]):
            self._sentence = read_sentence(text, COMMANDS[given] if given else None, sender)
            self.command = choose_command(self._sentence, given, has_data=has_data)
            if given and given != self.command:
                self._sentence.tags |= {f"asks.{given}"}
            if self._sentence.at(0).is_used:  # The command's own name, typed without its slash.
                self.text = self._sentence.text[self._sentence.at(0).end :]
            self.may_be_a_name = self.command is None and _is_only_a_name(self._sentence)

    def into(self, request: Request) -> Request:
        """The request with whatever the message gives. Raises `Refusal`, or its subclass `Ambiguity`."""
        sentence, self._sentence = self._sentence, None  # Reading marks its words as used.
        return _read(sentence, request, self.sender) if sentence else merge(request, self.text, self.sender)


def _is_only_a_name(sentence: Sentence) -> bool:
    words = [token for token in sentence.tokens if not token.ends_clause and not token.has("words.joining")]
    return 0 < len(words) <= _LONGEST_NAME and all(
        token.is_unknown or token.has("words.instruments") for token in words
    )


def with_alias(name: str, arguments: str) -> str:
    """The arguments of a command that was sent as `name`. /sip and /cagr say something about theirs."""
    is_telling = bool(arguments.strip()) and vocabulary(ENGLISH).phrases.longest([name], 0)[1] & {
        "cues.telling_command"
    }
    return f"{name} {arguments.lstrip(' ')}" if is_telling else arguments


def merge(request: Request, text: str, sender: Sender = ANYONE) -> Request:
    """The request with whatever `text` gives, which replaces what it had. The command stays."""
    command = COMMANDS[request.command]
    # A name comes first and may be any word, so it is taken before anything is looked up.
    name = re.match(r"\s*([^\W\d][^\s:]*):?", text)
    if name and _starts_with_a_name(command) and command.fields[0].name not in request.values:
        request, text = with_values(request, {command.fields[0].name: name[1]}), text[name.end() :]
    return _read(read_sentence(text, command, sender), request, sender)


def _starts_with_a_name(command: Command) -> bool:
    return bool(command.fields) and command.fields[0].kind is FieldType.NAME


def read_sentence(text: str, command: Command | None, sender: Sender) -> Sentence:
    takes_names = command is not None and command.takes in (Takes.SERIES, Takes.SEVERAL_SERIES)
    takes_amounts = command is not None and any(field.kind is FieldType.FLOW for field in command.fields)
    sentence = parse(text, sender.language, symbols_first=True if takes_names and not takes_amounts else None)
    if sender.saved_names:
        for token in sentence.tokens:
            if token.text.casefold() in sender.saved_names:
                token.tags |= {SAVED}
        sentence.renumber()
    return sentence


def _read(sentence: Sentence, request: Request, sender: Sender) -> Request:
    command = COMMANDS[request.command]
    if command.takes is Takes.SERIES and command.action and not request.file and _is_a_mix(sentence):
        return _with_mix(request, sentence, sender)
    slots = Slots(sentence, request)
    if command.bare and slots.fields[command.bare[0]].kind is FieldType.TEXT:
        _read_free_text(slots)
        return slots.result()
    default = _read_fields if command.takes is Takes.NO_SERIES else read_series
    _READERS.get(command.name, default)(slots)
    return slots.result()


def _is_a_mix(sentence: Sentence) -> bool:
    weights = sentence.free(Unit.NONE, Unit.PERCENT)
    return 1 < len(find_mentions(sentence, 2)) >= len(weights) > 0


def _with_mix(request: Request, sentence: Sentence, sender: Sender) -> Request:
    """Holdings with weights stand for one series: their mix."""
    combining = next(command for command in COMMANDS.values() if command.combine)
    shared = {name: text for name, text in request.values.items() if name in combining.by_name}
    mix = _read(sentence, Request(combining.name, shared), sender)
    return replace(request.without(*shared), sources=(Source(Origin.MIX, parts=mix),))


def _read_free_text(slots: Slots) -> None:
    """For a command that reads its own text: all of it as typed, less a benchmark and the fields named exactly."""
    sentence, text_field = slots.sentence, slots.command.bare[0]
    for token in sentence.tokens:
        field, following = slots.fields.get(token.key), sentence.following(token)
        if token.key == text_field and token.index == 0:
            token.is_used = True
        elif (
            field
            and field.kind is not FieldType.TEXT
            and (isinstance(following, Quantity) or following.value_of("currencies"))
        ):
            slots.set(field.name, following.text, token, following)
        elif (
            token.key in ("vs", "versus")
            and slots.command.takes_benchmark
            and (names := list(sentence.after(token, 4)))
        ):
            slots.use(benchmark=Source(Origin.WORD, sentence.quote(names[0], names[-1])))
            slots.set("", "", token, *names)
    named = [token for token in sentence.tokens if token.is_used and not token.times_a_year]
    text = sentence.text
    for token in reversed(named):
        text = text[: token.start] + text[token.end :]
    if any(map(str.isdigit, text)):
        slots.set(text_field, text.strip(" ,"))


def _read_fields(slots: Slots) -> None:
    """For a command that takes no series: its named fields, and the rest for the field that takes it unnamed."""
    sentence, command = slots.sentence, slots.command
    if not command.bare:
        check_spelling(slots)
    take_names(slots)
    take_odd_values(slots)
    used = {token for token in sentence.tokens if token.is_used and not token.times_a_year}
    rest = text_without(sentence, sentence.tokens, used)
    if rest.strip(" ,.?!\n") and command.bare:
        slots.set(command.bare[0], rest)
    elif any(
        token not in used and not token.ends_clause and not token.has("words.filler", "words.grammar")
        for token in sentence.tokens
    ):
        raise Refusal(wording.UNEXPECTED.format(text=shorten(rest, LONGEST_QUOTE)))


def answer_field(request: Request, field: Field, text: str, sender: Sender = ANYONE) -> Request:
    """The answer to a question about one field: its value, in figures or in words, or several fields from someone
    in a hurry. What is neither is kept as typed, so that the field can refuse it by name."""
    command, text = COMMANDS[request.command], text.strip()
    as_typed = with_values(request, {field.name: text})
    if field.kind is FieldType.TEXT and command.takes is Takes.NO_SERIES:
        return as_typed
    if field.kind is FieldType.NUMBERS and command.takes is Takes.NO_SERIES and field.name not in command.bare:
        return as_typed
    if field.kind in (FieldType.NAME, FieldType.NUMBERS, FieldType.TEXT):
        merged = merge(request.without(field.name), text, sender)
        return merged if field.name in merged.values or merged.sources != request.sources else as_typed
    sentence = read_sentence(text, command, sender)
    if _is_a_value(field, text) and (sentence.language.decimal_mark == "." or not sentence.quantities):
        return as_typed
    names = {link.name for link in link_names(sentence, command.by_name)}
    quantities = sentence.quantities
    if (
        len(quantities) == 1
        and quantities[0].unit is not Unit.YEAR
        and suits(field, quantities[0])
        and names <= {field.name}
    ):
        has_other_words = any(
            token.is_unknown or token.has("cues.fell") or token.text in "<>*#" for token in sentence.tokens
        )
        if not has_other_words:
            return with_values(request, {field.name: written(quantities[0], field)})
    if (
        not quantities
        and (words := {word for token in sentence.tokens if (word := word_for(field, token))})
        and len(words) == 1
    ):
        return with_values(request, {field.name: words.pop()})
    has_units = any(each.unit is not Unit.NONE or each.period for each in quantities)
    is_several = (len(quantities) > 1 and has_units) or any(each.unit in (Unit.YEAR, Unit.AGE) for each in quantities)
    if (
        field is command.history_field
        or (names and not _is_a_value(field, text))
        or is_several
        or (field.kind is FieldType.WINDOW and quantities)
    ):
        return _read(sentence, request.without(field.name), sender)
    return as_typed


def _is_a_value(field: Field, text: str) -> bool:
    try:
        read_value(field, text)
    except BadValue:
        return False
    except Doubt:
        pass
    return True
