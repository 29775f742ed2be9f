"""Finds the names of a file's columns in its caption."""

import re
from dataclasses import replace
from string import ascii_uppercase

from bot.dialog.requests.sources.reading import attachment_of, read_source
from bot.dialog.resources import Resources
from bot.problems import Doubt, Refusal
from bot.reading.pictures.transcript import Transcript
from bot.reading.tables.assets import NAMES_ONLY
from bot.reading.tables.headers import own_header
from bot.understanding import Origin, Question, Request, Source, merge


async def column_names(file: Source, resources: Resources) -> tuple[str, ...]:
    if file.origin is Origin.STATEMENT:
        return ()
    if file.origin is Origin.PICTURE:
        return tuple(Transcript.unpack(await attachment_of(file, resources)).header[1:])
    return (await read_source(file, NAMES_ONLY, resources, several=False)).columns


async def merge_caption(request: Request, question: Question, resources: Resources) -> Request:
    """`Question.into`, but a column's name stays whole, even with options and numbers as `Growth Returns 50` does.

    Each such name is swapped for a made-up symbol while the caption is parsed.
    """
    caption = question.text
    stand_ins: dict[str, str] = {}
    names = await _names_of_several_words(request.file, resources) if request.file and " " in caption.strip() else []
    for name in sorted(names, key=len, reverse=True):
        spelling = r"\s+".join(map(re.escape, name.split()))
        pattern = re.compile(rf"""(?<![\w$])["“]?{spelling}["”]?(?!\w)""", re.IGNORECASE)
        if len(stand_ins) < len(ascii_uppercase) and pattern.search(caption):
            symbol = f"QZX{ascii_uppercase[len(stand_ins)]}"
            stand_ins[symbol], caption = name, pattern.sub(symbol, caption)
    if not stand_ins:
        return question.into(request)
    merged = merge(request, caption, question.sender)

    def restored(source: Source) -> Source:
        if source.origin is not Origin.WORD:
            return source
        return replace(source, ref=re.sub("QZX[A-Z]", lambda found: stand_ins.get(found[0], found[0]), source.ref))

    benchmark = merged.benchmark and restored(merged.benchmark)
    return replace(merged, sources=tuple(map(restored, merged.sources)), benchmark=benchmark)


async def _names_of_several_words(file: Source, resources: Resources) -> list[str]:
    try:
        names = await column_names(file, resources)
    except (Doubt, Refusal):
        return []  # Reading the file in earnest will say why.
    return [name for name in dict.fromkeys([*names, *map(own_header, names)]) if " " in name]
