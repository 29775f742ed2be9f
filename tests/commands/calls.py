"""Calls a command's view with fields as they would be typed, leaving out the understanding of words."""

from bot.commands import COMMANDS
from bot.commands.declaration import MAIN_VIEW, Inputs
from bot.replies.text import to_plain
from bot.text import word
from bot.understanding.request import Request
from bot.understanding.values import read_values


def inputs_for(command, values, **more):
    return Inputs(read_values(Request(command, values)), **more)


def result_of(command, values, view=MAIN_VIEW, **more):
    return COMMANDS[command].views[view](inputs_for(command, values, **more))


def text_of(result):
    """With single spaces, so that a table's row reads as its words."""
    text = to_plain([*result.warnings, result.headline, *result.lines, *result.notes])
    return "\n".join(" ".join(line.split()) for line in text.splitlines())


def actions_of(result):
    return {word(button.label): button.action for button in result.buttons}
