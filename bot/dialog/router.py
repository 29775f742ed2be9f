"""Decides what a message that answers no question is asking for."""

import re

from bot.commands import CALCULATORS, FOR_NAMES, FOR_NUMBERS, FOR_SEVERAL, command_named
from bot.dialog.pages import index as pages
from bot.dialog.requests.beginning import COMMAND, Context, begin
from bot.dialog.resources import Resources
from bot.dialog.state import Screen
from bot.reading.numbers.values import normalise
from bot.understanding.request import Source

_CASHTAG = re.compile(r"\$[\^\w][\w.=&-]*")


async def open_request(text: str, context: Context, resources: Resources) -> Screen:
    if found := COMMAND.match(text):
        return await run_command(found[1].lower(), found[3], context, resources, message=text)
    first, *rest = text.split(maxsplit=1) or [""]
    has_data = isinstance(context, Source | tuple) or re.search(r"[\d$]|\b[A-Z]{2,}", "".join(rest))
    if has_data and any(first.lower() == command.name for command in CALCULATORS):
        return await begin(first.lower(), "/" + text.lstrip(), context, resources)
    if isinstance(context, tuple):
        return await begin(FOR_SEVERAL.name, text, context, resources)
    if isinstance(context, Source):
        return await begin(FOR_NAMES[0].name, text, context, resources)
    if is_cashtag(first) or (first and not rest and await resources.library.find(first)):
        return await begin(FOR_NAMES[0].name, text, None, resources)
    if looks_like_data(text):
        return await begin(FOR_NUMBERS[0].name, text, None, resources)
    return pages.hint(text.strip())


async def run_command(
    name: str, arguments: str, context: Context, resources: Resources, *, message: str = ""
) -> Screen:
    if command := command_named(name):
        return await begin(command.name, message or arguments, context, resources)
    if name in pages.PAGES:
        return await pages.PAGES[name].show(resources, arguments.strip(), "")
    return pages.unknown_command(name, arguments)


def is_cashtag(word: str) -> bool:
    return bool(_CASHTAG.fullmatch(word)) and not re.fullmatch(r"\$[\d.,]+[km]?", word)


def looks_like_data(text: str) -> bool:
    """Figures rather than a sentence that happens to hold one."""
    words = normalise(text).split()
    with_digits = sum(any(map(str.isdigit, word)) for word in words)
    return with_digits > 0 and (with_digits * 2 > len(words) or with_digits >= 3)
