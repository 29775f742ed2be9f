"""Replaces a broker's file, or a pasted one, with its statement before anything can store it."""

import asyncio
import re
from dataclasses import replace

from bot.commands import COMMANDS, FOR_ACCOUNTS, FOR_HOLDINGS, FOR_NAMES, command_named
from bot.commands.declaration import Command, OwnMoney
from bot.dialog.requests.sources.reading import attachment_of
from bot.dialog.resources import Resources
from bot.problems import CAPTION, STATEMENT, Refusal
from bot.reading.pictures.transcript import Content, Transcript
from bot.reading.statements.read import delimiter_of, read_statement
from bot.reading.statements.statement import Statement, pack, unpack
from bot.reading.typed.paste import may_be_cut
from bot.understanding import ANYONE, Origin, Request, Source, read_sentence

Given = Source | tuple[Source, ...] | Request | str | None

_COMMAND = re.compile(r"\s*/(\w+)(?:@\w+)?")
_FEWEST_LINES = 3  # A header and two rows.


async def take_in(text: str, given: Given, resources: Resources) -> tuple[str, Given]:
    """A new message and what came with it. A statement that came with no command gets the one that suits it."""
    named = _COMMAND.match(text)
    command = command_named(named[1] if named else next(iter(text.split()), ""))
    if named and not command:
        return text, given
    if not isinstance(given, Source | tuple) and not may_be_cut(text):
        start = named.end() if named else 0
        caption, pasted = await split_pasted(text[start:], resources)
        text, given = (text[:start] + caption, pasted) if pasted else (text, given)
        if isinstance(given, str) and not may_be_cut(given):
            given = (await split_pasted(_COMMAND.sub("", given, count=1), resources))[1] or given
    if not isinstance(given, Source | tuple):
        return text, given
    files = await without_statements(given if isinstance(given, tuple) else (given,), command, text, resources)
    if command is None and (suited := await _command_for(files, resources)):
        text = text if suited is FOR_ACCOUNTS and _asks_about_a_history(text) else f"/{suited.name} {text}"
    return text, files if isinstance(given, tuple) else files[0]


def _asks_about_a_history(caption: str) -> bool:
    """As "how risky is this?" does."""
    sentence = read_sentence(caption, None, ANYONE)
    return sentence.has(*(f"asks.{command.name}" for command in FOR_NAMES))


async def without_statements(
    files: tuple[Source, ...], command: Command | None, caption: str, resources: Resources
) -> tuple[Source, ...]:
    """The files, with each that is of one's own money replaced by its statement."""
    is_wanted = command is not None and command.own_money is OwnMoney.ACCOUNT
    return tuple([await _swapped(file, is_wanted, caption, resources) for file in files])


async def _swapped(file: Source, is_wanted: bool, caption: str, resources: Resources) -> Source:
    content = await resources.library.attachment(file.ref) if file.origin is Origin.FILE else None
    if content is None:
        return file
    choices = {STATEMENT: "wanted" if is_wanted else "possible", CAPTION: caption}
    try:
        packed = (await resources.read_file(content, file.name, choices)).statement
    except Refusal as refusal:
        if file.replied_to and not is_wanted:
            return file
        packed = pack(Statement(problem=(refusal.cause, refusal.remedy)))
    # The file's name often holds the account's number.
    return replace(file, origin=Origin.STATEMENT, ref=resources.library.attach(packed), name="") if packed else file


async def split_pasted(text: str, resources: Resources) -> tuple[str, Source | None]:
    """A table of one's own money in a message as a statement, and any words on the line above it."""
    if text.count("\n") < _FEWEST_LINES - 1 or not (delimiter := delimiter_of(text, wanted=False)):
        return text, None
    first, _, rest = text.partition("\n")
    caption, table = ("", text) if delimiter in first else (first, rest)
    statement = await asyncio.to_thread(read_statement, table.encode(errors="replace"), "", caption=caption)
    if statement is None:
        return text, None
    return caption, Source(Origin.STATEMENT, resources.library.attach(pack(statement)))


async def with_more_statements(request: Request, files: tuple[Source, ...], resources: Resources) -> Request | None:
    """For files that answer a question about an account. None where they are about something else.

    A positions file gives the closing value of the transactions that came before it.
    """
    suited = await _command_for(files, resources)
    earlier = request.sources if await _command_for(request.sources, resources) is FOR_ACCOUNTS else ()
    if suited is FOR_HOLDINGS and earlier:
        return replace(request, sources=(*earlier, *files))
    is_under_way = earlier or request.values
    return None if is_under_way else replace(request, sources=files, file=None)


async def with_confirmed_statement(request: Request, resources: Resources) -> Request:
    """For a picture that has just become a file. One of holdings or deposits goes to the command that reads it."""
    files = await without_statements(request.sources, COMMANDS[request.command], "", resources)
    if files == request.sources:
        return request
    suited = await _command_for(files, resources)
    if suited and suited.name != request.command:
        return Request(suited.name, sources=files)
    return replace(request, sources=files, file=None)


async def _command_for(files: tuple[Source, ...], resources: Resources) -> Command | None:
    if len(files) == 1 and files[0].origin is Origin.PICTURE:
        # A picture is swapped only once it is confirmed, but what it shows is known now.
        transcript = Transcript.unpack(await attachment_of(files[0], resources))
        if transcript.content is Content.HOLDINGS:
            return FOR_HOLDINGS
        statement = await asyncio.to_thread(read_statement, transcript.as_file(), "")
        return FOR_ACCOUNTS if statement and statement.entries else None
    if not files or any(file.origin is not Origin.STATEMENT for file in files):
        return None
    statements = [await statement_of(file, resources) for file in files]
    if any(each.entries for each in statements):
        return FOR_ACCOUNTS
    return FOR_HOLDINGS if any(each.holdings for each in statements) else None


async def statement_of(source: Source, resources: Resources) -> Statement:
    return await asyncio.to_thread(unpack, await attachment_of(source, resources))
