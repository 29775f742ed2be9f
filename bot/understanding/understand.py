"""Words to a request: for a command's arguments, a bare sentence, an answer and a follow-up alike."""

import re
from collections.abc import Callable, Set
from dataclasses import dataclass, replace

from bot.commands import COMMANDS
from bot.commands.declaration import Command, Takes
from bot.reading.fields import FieldType
from bot.understanding.declared import read_fields
from bot.understanding.intent.choose import choose_command
from bot.understanding.parsing.parse import parse
from bot.understanding.parsing.tokens import Sentence, Unit
from bot.understanding.plans.reader import read_plan
from bot.understanding.plans.replay import read_replay
from bot.understanding.readers.annualise import read_annualise
from bot.understanding.readers.figures import read_sharpe
from bot.understanding.readers.funds import read_funds
from bot.understanding.readers.instruments import SAVED, find_mentions
from bot.understanding.readers.outcomes import read_outcomes
from bot.understanding.readers.series import read_series
from bot.understanding.readers.slots import Slots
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
        sentence = read_sentence(text, COMMANDS[given] if given else None, sender)
        self.command = choose_command(sentence, given, has_data=has_data)
        self.may_be_a_name = self.command is None and _is_only_a_name(sentence)
        """It is only a few words that mean nothing here, as the name of a company would be."""
        if given and given != self.command:
            sentence.tags |= {f"asks.{given}"}
        if sentence.at(0).is_used:  # The command's own name, typed without its slash.
            self.text = sentence.text[sentence.at(0).end :]
        is_parsed_whole = self.command not in COMMANDS or not _starts_with_a_name(COMMANDS[self.command])
        self._sentence = sentence if is_parsed_whole else None

    def into(self, request: Request) -> Request:
        """The request with whatever the message gives. Raises `Refusal`, or its subclass `Ambiguity`."""
        sentence, self._sentence = self._sentence, None  # Reading marks its words as used.
        return _read(sentence, request, self.sender) if sentence else merge(request, self.text, self.sender)


def _is_only_a_name(sentence: Sentence) -> bool:
    words = [token for token in sentence.tokens if not token.ends_clause and not token.has("words.joining")]
    are_unknown = all(token.is_unknown or token.has("words.instruments") for token in words)
    return are_unknown and 0 < len(words) <= _LONGEST_NAME


def with_alias(name: str, arguments: str) -> str:
    """The arguments of a command that was sent as `name`. /sip and /cagr say something about theirs."""
    _, tags = vocabulary(ENGLISH).phrases.longest([name], 0)
    is_telling = "cues.telling_command" in tags and bool(arguments.strip())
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
    default = read_fields if command.takes is Takes.NO_SERIES else read_series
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
