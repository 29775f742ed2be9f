"""Decides what a message that answers no question is asking for: a command, a follow-up, or a question in words."""

import re
from difflib import get_close_matches

from bot.commands import CALCULATORS, COMMANDS, FOR_NAMES, FOR_SEVERAL, command_named
from bot.commands.declaration import Command, Takes
from bot.dialog.flow import advance
from bot.dialog.pages import index as pages
from bot.dialog.pages.glossary import explain_page
from bot.dialog.requests.beginning import COMMAND, Context, begin, carry, question_in
from bot.dialog.resources import Resources
from bot.dialog.screens import questions
from bot.dialog.state import Draft, Mode, Screen
from bot.dialog.turns import press
from bot.problems import Refusal
from bot.reading.numbers.values import normalise
from bot.replies import Action, Verb
from bot.understanding import (
    Declined,
    Request,
    Sender,
    command_asked_of_the_last,
    follow_up,
    may_follow,
    with_alias,
    with_any_rate,
)
from bot.understanding.intent.named import EXPLAIN

_CASHTAG = re.compile(r"\$[\^\w][\w.=&-]*")


async def open_request(text: str, context: Context, resources: Resources) -> Screen:
    """The first screen for a message, and for whatever came with it."""
    if found := COMMAND.match(text):
        return await run_command(found[1].lower(), found[3], context, resources)
    if context is None and len(text.split()) == 1 and await resources.library.find(text.strip()):
        return await _run(FOR_NAMES[0].name, text, None, resources)
    if context is None and (screen := await _follow_up(text, resources)):
        return screen
    return await _run(FOR_SEVERAL.name if isinstance(context, tuple) and not text else None, text, context, resources)


async def run_command(name: str, arguments: str, context: Context, resources: Resources) -> Screen:
    """A command by its name, by another that people guess, or by one that only its arguments explain."""
    if command := command_named(name):
        if command.action and command.takes is Takes.NO_SERIES:
            return await _run_action(command, name, arguments, resources)
        return await _run(command.name, with_alias(name, arguments), context, resources)
    if name in pages.PAGES:
        return await pages.PAGES[name].show(resources, arguments.strip(), "")
    unknown = pages.unknown_command(name, arguments)
    is_a_slip = get_close_matches(name, [command.name for command in CALCULATORS], n=1)
    if is_a_slip or not re.search(r"\d", arguments):
        return unknown
    screen = await _run(None, f"{name} {arguments}", context, resources)
    return screen if screen.draft else unknown


async def _run_action(command: Command, name: str, arguments: str, resources: Resources) -> Screen:
    """An alias may be a field's name, as /language is. A field's name with no value opens its question."""
    text = f"{name} {arguments}" if name in command.by_name else arguments
    if (field := text.strip().lower()) in command.by_name:
        return await press(Draft(Request(command.name)), Action(Verb.ASK, field), resources)
    return await _run(command.name, text, None, resources)


async def _run(name: str | None, text: str, context: Context, resources: Resources) -> Screen:
    try:
        question = await question_in(text, name, context, resources)
    except Declined as declined:
        return pages.declined(declined)
    if question.command == EXPLAIN:
        return await explain_page(resources, text, "")
    if question.command:
        return await begin(question, context, resources)
    if question.may_be_a_name and not resources.in_group:
        screen = await _run(FOR_NAMES[0].name, text, None, resources)
        if screen.mode in (Mode.RESULT, Mode.CHOICE):
            return screen
    return pages.hint(text.strip())


async def _follow_up(text: str, resources: Resources) -> Screen | None:
    sender = Sender(resources.language.telegram_code)
    name = command_asked_of_the_last(text, sender)
    if not (name or may_follow(text, sender)) or (last := await resources.last_request()) is None:
        return None
    try:
        if name and last.sources:
            changed: Request | None = with_any_rate(carry(last, COMMANDS[name]), text, sender)
        else:
            changed = None if name else follow_up(last, text, sender)
    except Refusal as refusal:
        return questions.refusal(Draft(last), refusal)
    return await advance(Draft(changed), resources) if changed else None


def is_cashtag(word: str) -> bool:
    return bool(_CASHTAG.fullmatch(word)) and not re.fullmatch(r"\$[\d.,]+[km]?", word)


def looks_like_data(text: str) -> bool:
    """Figures rather than a sentence that happens to hold one."""
    words = normalise(text).split()
    with_digits = sum(any(map(str.isdigit, word)) for word in words)
    return with_digits > 0 and (with_digits * 2 > len(words) or with_digits >= 3)
