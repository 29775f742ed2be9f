"""A picture in a request. Its source holds a transcript until that is confirmed, and is then a file like any other."""

from collections.abc import Sequence
from dataclasses import replace

from bot.commands.chat import Library
from bot.dialog.requests.sources.reading import attachment_of
from bot.dialog.resources import Resources
from bot.reading.pictures.transcript import Transcript
from bot.understanding import Origin, Request, Source


def picture_source(transcript: Transcript, name: str, library: Library, *, replied_to: bool = False) -> Source:
    return Source(Origin.PICTURE, library.attach(transcript.pack()), name, replied_to=replied_to)


def unconfirmed_picture(request: Request) -> Source | None:
    for source in filter(None, (*request.all_sources, request.file)):
        if source.origin is Origin.PICTURE:
            return source
        if source.parts and (picture := unconfirmed_picture(source.parts)):
            return picture
    return None


async def transcript_of(picture: Source, resources: Resources) -> Transcript:
    return Transcript.unpack(await attachment_of(picture, resources))


def with_transcript(request: Request, picture: Source, transcript: Transcript, library: Library) -> Request:
    return _replacing(request, picture, Origin.PICTURE, library.attach(transcript.pack()))


def with_confirmed(request: Request, picture: Source, transcript: Transcript, library: Library) -> Request:
    return _replacing(request, picture, Origin.FILE, library.attach(transcript.as_file()))


async def joined_screenfuls(sources: Sequence[Source], resources: Resources) -> list[Source]:
    """Pictures that were sent together, with each that continues the one before it made part of that one."""
    kept = list(sources[:1])
    for source in sources[1:]:
        whole = None
        if kept[-1].origin is source.origin is Origin.PICTURE:
            whole = (await transcript_of(kept[-1], resources)).continued_by(await transcript_of(source, resources))
        kept[-1:] = [picture_source(whole, kept[-1].name, resources.library)] if whole else [kept[-1], source]
    return kept


def _replacing(request: Request, picture: Source, origin: Origin, ref: str) -> Request:
    def updated(source: Source) -> Source:
        if source.parts:
            return replace(source, parts=_replacing(source.parts, picture, origin, ref))
        is_picture = (source.origin, source.ref) == (picture.origin, picture.ref)
        return replace(source, origin=origin, ref=ref) if is_picture else source

    return replace(
        request,
        sources=tuple(map(updated, request.sources)),
        benchmark=request.benchmark and updated(request.benchmark),
        file=request.file and updated(request.file),
    )
