"""`riskbot ask`: one message in and one reply out, with no Telegram and no database."""

import asyncio
import hashlib
import io
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import cache
from pathlib import Path

from bot.charts import Chart
from bot.dialog import Mode, Resources, Screen, open_message
from bot.dialog.checking import check_picture
from bot.dialog.requests.pictures import picture_source
from bot.dialog.screens.pictures import LOOKS_RIGHT
from bot.market import Market, Relay, build_market
from bot.problems import Choices, Refusal
from bot.reading.files.formats import is_picture
from bot.reading.limits import FILE_BYTES
from bot.replies import Reply, to_plain
from bot.series import Reading, SavedEntry
from bot.text import ENGLISH, Language, _, word
from bot.understanding import Origin, Source

KEEPS_NOTHING = _("riskbot ask keeps nothing, so saving and settings need a chat.")
ADD_YES = _("If it looks right, run the same command with --yes. To correct a value, use: riskbot try")
USE_A_CHAT = _("Try them with: riskbot try")


class _Scratch:
    """A library that lasts for one reply."""

    def __init__(self) -> None:
        self._attachments: dict[str, bytes] = {}

    def attach(self, content: bytes) -> str:
        digest = hashlib.sha256(content).hexdigest()
        self._attachments[digest] = content
        return digest

    async def attachment(self, digest: str) -> bytes | None:
        return self._attachments.get(digest)

    async def find(self, name: str, *, private: bool = True) -> bytes | None:
        return None

    async def entries(self) -> Sequence[SavedEntry]:
        return ()

    async def preferences(self) -> Mapping[str, str]:
        return {}

    def _refuse(self, *changes: object) -> None:
        raise Refusal(KEEPS_NOTHING, USE_A_CHAT)

    save = delete = prefer = forget_person = _refuse


async def _read_file(data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading:
    from bot.reading.files.read import read_file

    return read_file(data, name, choices, several=several)


async def _source_of(name: str, content: bytes, library: _Scratch) -> Source:
    if not is_picture(content):
        return Source(Origin.FILE, library.attach(content), name)
    from bot.reading.pictures.isolation import PictureReader

    reader = PictureReader()
    try:
        return picture_source(await reader.read(content), name, library)
    finally:
        await reader.close()


async def reply_to(
    message: str, file: tuple[str, bytes] | None = None, language: Language = ENGLISH, *, yes: bool = False
) -> Screen:
    """With `yes`, a picture's reading is taken as right, and stands above the reply."""
    library = _Scratch()
    try:
        attached = await _source_of(*file, library) if file else None
    except Refusal as refusal:
        return Screen(Reply([refusal.cause, refusal.remedy]), Mode.REFUSAL)
    with ExitStack() as cleanup:

        @cache
        def market() -> Market:
            from bot.config import load_settings  # Typed figures are answered sooner without it.

            return cleanup.enter_context(closing(build_market(load_settings().market, None, _read_file)))

        resources = Resources(library, Relay(market), _read_file, language=language)
        screen = await open_message(message, attached, resources)
        if yes and screen.draft and LOOKS_RIGHT in screen.draft.options:
            reading = screen.reply.lines[2:]  # Less its question.
            screen = await check_picture(screen.draft, LOOKS_RIGHT.value, resources) or screen
            return replace(screen, reply=replace(screen.reply, lines=[*reading, "", *screen.reply.lines]))
        return screen


def ask(message: str, file: Path | None, chart: Path | None, language: Language = ENGLISH, *, yes: bool = False) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        screen = asyncio.run(reply_to(message, (file.name, _contents(file)) if file else None, language, yes=yes))
        print(to_plain(screen.reply.lines, language))
        if screen.draft and LOOKS_RIGHT in screen.draft.options:
            print(f"\n{word(ADD_YES, language)}")
        elif screen.draft and screen.draft.options:
            print(*(f"- {word(option.label, language)}" for option in screen.draft.options), sep="\n")
        if chart and (drawn := screen.reply.worded(language).chart):
            _write_chart(drawn, chart)
    except BrokenPipeError:
        return 1  # The reader, such as `head`, has had enough.
    except OSError as error:
        print(f"riskbot: {error.filename}: {error.strerror}", file=sys.stderr)
        return 1
    return 0 if screen.mode in (Mode.RESULT, Mode.PAGE) else 1


def _contents(file: Path) -> bytes:
    with file.open("rb") as stream:
        # One byte past the limit is enough for the reader to refuse it.
        return stream.read(FILE_BYTES + 1)


def _write_chart(chart: Chart, path: Path) -> None:
    from bot.charts.render import render

    path.write_bytes(render(chart, "jpeg" if path.suffix.lower() in (".jpg", ".jpeg") else "png"))
