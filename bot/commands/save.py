"""/save: keeps a series under a name."""

from collections.abc import Sequence
from dataclasses import replace

from bot.commands.chat import Chat, NeedsConfirmation
from bot.commands.declaration import Command, Inputs, Takes
from bot.commands.fields import READING
from bot.commands.project import PROJECT
from bot.commands.risk.command import RISK
from bot.commands.sharpe import SHARPE
from bot.commands.stdev import STDEV
from bot.problems import Refusal
from bot.reading.fields import BadValue, Field, FieldType
from bot.replies import Bold, Button, Reply, Verb, button, paragraphs, readings
from bot.series import SavedEntry, Series
from bot.series.packing import pack
from bot.text import Text, _, joined, ngettext, pgettext

FULL = ngettext(
    "This chat has {count} saved name, which is the most it can hold.",
    "This chat has {count} saved names, which is the most it can hold.",
)
MAKE_ROOM = _("Delete one under /saved, then save this again.")
NOT_YOURS = _("Someone else saved {name} here. Only they or an admin can change it.")
REPLACE = _("Replace {name}?")
NOW_HOLDS = _("It now holds {extent}.")
WOULD_HOLD = _("It would hold {extent}.")
YES_REPLACE = pgettext("button", "Replace")
SAVED = _("Saved as {name}")
SAVED_FOR_GROUP = _("Saved as {name}, for this group")
KEPT_CURRENT = _("{origin}, kept current")
STAYS_CURRENT = _("It stays current: each use takes the latest prices.")

MOST_NAMES = 100

NAME = Field(
    "name",
    pgettext("of a saved series", "Name"),
    FieldType.NAME,
    _("What shall I call it? One word, such as pension."),
    required=True,
)


def uses_of(name: str) -> list[Button]:
    """Buttons that run the main commands on a saved series."""
    return [button(each.button_label, Verb.RUN, each.name, name) for each in (STDEV, SHARPE, PROJECT, RISK)]


def entry_named(entries: Sequence[SavedEntry], name: str) -> SavedEntry | None:
    return next((entry for entry in entries if entry.name.casefold() == name.casefold()), None)


async def may_change(entry: SavedEntry, chat: Chat) -> bool:
    return entry.is_own or await chat.is_admin()


async def _save(inputs: Inputs, chat: Chat) -> Reply:
    name, series = inputs.word(NAME.name), inputs.series[0]
    entries = await chat.library.entries()
    summary = KEPT_CURRENT.format(origin=series.origin) if series.recipe else readings.summary(series)
    if existing := entry_named(entries, name):
        if not await may_change(existing, chat):
            raise BadValue(NAME.name, NOT_YOURS.format(name=existing.name))
        if not inputs.is_confirmed:
            change = [NOW_HOLDS.format(extent=existing.summary), WOULD_HOLD.format(extent=summary)]
            raise NeedsConfirmation([Bold(REPLACE.format(name=existing.name)), *change], YES_REPLACE)
    elif len(entries) >= MOST_NAMES:
        raise Refusal(FULL.format(count=MOST_NAMES), MAKE_ROOM)
    chat.library.save(name, summary, pack(replace(series, name=name, origin=_origin_with_name(series))))
    headline = (SAVED_FOR_GROUP if chat.in_group else SAVED).format(name=name)
    return Reply(
        paragraphs(
            [Bold(headline)], [*readings.describe([series]), *series.notes], [STAYS_CURRENT if series.recipe else ""]
        ),
        [uses_of(name)],
    )


def _origin_with_name(series: Series) -> Text:
    """The saved name replaces a column's, so that moves in front of the file's name."""
    if isinstance(series.origin, str) and series.name not in series.origin:
        return joined(": ", [series.name, series.origin])
    return series.origin


SAVE = Command(
    name="save",
    label=pgettext("button", "Save"),
    summary=_("Keep a series under a name"),
    description=_(
        "Send it with a series, or in reply to numbers, a file or one of my results. The name then works wherever a "
        "series does. What is saved in a group belongs to the group."
    ),
    examples=("/save pension 4 6 5 3 7", "/save classic VOO 60 BND 40"),
    in_menu=False,
    takes=Takes.SERIES,
    fields=(NAME, *READING),
    action=_save,
    ticker_window="max",
)
