"""The link under an inline result, which opens its chart in a private chat.

A link holds 64 characters. A request that fits travels in the link itself, so typing it stores nothing.
"""

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import replace
from functools import partial

from bot.commands import CALCULATORS
from bot.dialog import Draft, Mode, Screen, advance
from bot.dialog.pages.examples import EXAMPLES, FIRST_EXAMPLES
from bot.dialog.requests.beginning import COMMAND
from bot.handlers import wording
from bot.handlers.chat.dialog_manager import DialogManager
from bot.handlers.chat.stored import ID_LENGTH, REQUESTS
from bot.market.lookup import is_read_as_symbol
from bot.problems import Refusal
from bot.replies import Code, Reply
from bot.store import StoredLibrary, messages
from bot.text import joined
from bot.understanding import Origin, Request, Source, merge
from bot.understanding.command_line import command_line

INLINE_HELP = "inline"

_LONGEST_PAYLOAD = 64
_STORED = re.compile(rf"c([\w-]{{{ID_LENGTH}}})(\d)", re.ASCII)


def spelt_payload(request: Request) -> str | None:
    """The request itself as a link's payload, where it fits and means the same to anyone."""
    if any(source.origin is Origin.SAVED or set(source.choices) - {"kind", "unit"} for source in request.all_sources):
        return None
    if any(
        each.origin is Origin.TICKER and not is_read_as_symbol(each.name or each.ref) for each in request.all_sources
    ):
        return None  # The $ that keeps a saved name from taking its place would turn "gold" into the symbol GOLD.

    def forced(source: Source) -> Source:
        return replace(source, name=f"${source.ref}") if source.origin is Origin.TICKER else source

    benchmark = request.benchmark and forced(request.benchmark)
    line = command_line(replace(request, sources=tuple(map(forced, request.sources)), benchmark=benchmark))
    payload = "q" + urlsafe_b64encode(line[1:].encode()).decode().rstrip("=")
    return payload if line and "…" not in line and len(payload) <= _LONGEST_PAYLOAD else None


def stored_payload(card_id: str, index: int) -> str:
    return f"c{card_id}{index}"


def stored_card_id(payload: str) -> str | None:
    found = _STORED.fullmatch(payload)
    return found[1] if found else None


async def open_card(manager: DialogManager, payload: str) -> Screen | None:
    """None where the payload is not a card's."""
    if payload == INLINE_HELP:
        name = f"@{manager.context.bot.username}"
        examples = [Code(joined(" ", [name, EXAMPLES[key]])) for key in FIRST_EXAMPLES]
        return Screen(Reply([wording.INLINE_HELP, *examples]), Mode.PAGE)
    found = _STORED.fullmatch(payload)
    request = await _stored_request(manager, found[1], int(found[2])) if found else _spelt_request(payload)
    # The opener's own settings are left out, so that they see the figures that were on the card.
    return await advance(Draft(request), manager.resources) if request else None


def _spelt_request(payload: str) -> Request | None:
    try:
        found = COMMAND.match("/" + urlsafe_b64decode(payload[1:] + "==").decode()) if payload[:1] == "q" else None
    except ValueError:
        return None
    if found and any(command.name == found[1] for command in CALCULATORS):
        return merge(Request(found[1]), found[3])
    return None


async def _stored_request(manager: DialogManager, card_id: str, index: int) -> Request:
    database = manager.context.services.database
    card = await database.run(lambda connection: messages.get_card(connection, card_id))
    requests = REQUESTS.validate_json(card[1]) if card else []
    if card is None or index >= len(requests):
        raise Refusal(wording.CARD_GONE, wording.ASK_AFRESH)
    # Someone has the card, so it was sent, whether or not Telegram said so.
    manager.context.outcome.writes.append(partial(messages.mark_card_sent, card_id=card_id, owner_id=card[0]))
    senders_library = StoredLibrary(database, card[0], card[0], None)
    for source in requests[index].all_sources:
        if source.origin is Origin.SAVED and (content := await senders_library.attachment(source.ref)):
            manager.library.attach(content)
    return requests[index]
