"""Checks a name that something is to be kept under."""

import re

from bot.commands import CALCULATORS, COMMANDS
from bot.commands.declaration import Command, Takes
from bot.problems import Doubt, Refusal
from bot.reading.fields import BadValue, FieldType
from bot.text import _, shorten
from bot.understanding import Origin, Request, Source, merge

BAD_NAME = _('I can\'t use "{name}" as a name. It should be one word of up to 32 letters, digits, - or _.')
TAKEN_WORD = _('"{name}" already means something in my commands, so it can\'t be a name.')

EVERYTHING_SAVED = "all"
_NAME = re.compile(r"[^\W\d_][\w-]{0,31}")


def check_names(request: Request) -> None:
    """A name must come through the arguments of every command that takes a series as itself."""
    for field in COMMANDS[request.command].fields:
        name = request.values.get(field.name)
        if field.kind is not FieldType.NAME or not name:
            continue
        if not _NAME.fullmatch(name):
            raise BadValue(field.name, BAD_NAME.format(name=shorten(name, 40)))
        readers = (command for command in CALCULATORS if command.takes is not Takes.NO_SERIES)
        if name.lower() == EVERYTHING_SAVED or not all(_is_a_source(name.lower(), each) for each in readers):
            raise BadValue(field.name, TAKEN_WORD.format(name=name))


def _is_a_source(name: str, command: Command) -> bool:
    try:
        return merge(Request(command.name), name).sources == (Source(Origin.WORD, name),)
    except (Doubt, Refusal):
        return False
