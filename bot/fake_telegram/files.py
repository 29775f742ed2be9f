"""Photos and documents, and their limits."""

import io
import itertools
import mimetypes
from dataclasses import dataclass
from typing import Literal

from PIL import Image

from bot.fake_telegram.protocol import Json, bad_request, malformed, present

MEGABYTE = 1024 * 1024
DOWNLOAD_LIMIT = 20 * MEGABYTE
UPLOAD_LIMITS = {"photo": 10 * MEGABYTE, "document": 50 * MEGABYTE}
MediaType = Literal["photo", "document"]


@dataclass(frozen=True)
class Upload:
    """A file in a call's body."""

    name: str
    size: int
    data: bytes = b""

    def __repr__(self) -> str:
        return f"<{self.name}, {self.size} bytes>"


@dataclass(frozen=True, eq=False, repr=False)
class File:
    """A file that Telegram holds."""

    id: str
    kind: MediaType
    name: str
    size: int
    data: bytes
    details: Json

    def to_json(self) -> Json:
        return {"file_id": self.id, "file_unique_id": f"unique-{self.id}", "file_size": self.size} | self.details


class Files:
    """Every file, by its id."""

    def __init__(self, *, keep_photos: bool) -> None:
        self._keep_photos = keep_photos
        self._numbers = itertools.count(1)
        self._files: dict[str, File] = {}

    def add(self, kind: MediaType, name: str, data: bytes, mime_type: str | None = None) -> File:
        if kind == "photo":
            details = _photo_size(data)
        else:
            details = present(file_name=name, mime_type=mime_type or mimetypes.guess_type(name)[0])
        kept = data if kind == "document" or self._keep_photos else b""
        file = File(f"{kind}-{next(self._numbers)}", kind, name, len(data), kept, details)
        self._files[file.id] = file
        return file

    def find(self, file_id: str) -> File | None:
        return self._files.get(file_id)

    def accept(self, kind: MediaType, source: object) -> File:
        """What the bot sent: new bytes, or the id of a file Telegram already has."""
        if isinstance(source, Upload):
            if not source.size:
                raise malformed("file must be non-empty")
            if source.size > UPLOAD_LIMITS[kind]:
                raise malformed("file is too big")
            return self.add(kind, source.name, source.data)
        if source is None:
            raise malformed(f"there is no {kind} in the request")
        file = self.find(str(source))
        if file is None or file.kind != kind:
            raise bad_request("wrong file identifier/HTTP URL specified")
        return file


def _photo_size(data: bytes) -> Json:
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG", "PNG", "GIF"]) as image:
            width, height = image.size
    except (OSError, Image.DecompressionBombError):
        raise malformed("IMAGE_PROCESS_FAILED") from None
    if width + height > 10_000 or max(width, height) > 20 * min(width, height):
        raise malformed("PHOTO_INVALID_DIMENSIONS")
    return {"width": width, "height": height}
