"""What a file is, from its bytes. Its name is the sender's to choose and proves nothing."""

import re

from bot.problems import Refusal
from bot.reading.files import wording

ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

_PICTURE = rb"(?s)\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0\0\0|....ftyp(?:hei|mif|avi)"
_SIGNATURES = (
    (rb"(?s).{0,20}%PDF-", wording.PDF),
    (_PICTURE, wording.IMAGE),
    (rb"(?s)\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|PK\x05\x06|.{257}ustar", wording.ARCHIVE),
    (rb"(?s)....ftyp|OggS\0|ID3[\2-\4]|RIFF....(?:WAVE|AVI )|\x1a\x45\xdf\xa3|fLaC", wording.MEDIA),
    (rb"\{\\rtf", wording.DOCUMENT),
)
_CONTROL = re.compile(r"[\0-\x08\x0e-\x19\x1b]")
_CONTROL_SHARE = 0.01  # Random bytes hold about 9% control characters, and text next to none.


def is_picture(data: bytes) -> bool:
    return bool(re.match(_PICTURE, data[:300]))


def refuse_by_signature(data: bytes) -> None:
    for signature, message in _SIGNATURES:
        if re.match(signature, data[:300]):
            raise Refusal(*message)


def refuse_other_text(text: str) -> None:
    """Text that is plainly no table."""
    start = text[:4000].lstrip()
    if len(_CONTROL.findall(start)) > _CONTROL_SHARE * len(start):
        raise Refusal(*wording.BINARY)
    if re.match(r'\{\s*["\']|\[\s*[\[{"]', start):
        raise Refusal(*wording.JSON)
    if start.startswith("<"):
        if re.search(r"<svg\b", start):
            raise Refusal(*wording.IMAGE)
        if re.search(r"<(?:!doctype html|html|head|body|div|script|table)\b", start, re.IGNORECASE):
            raise Refusal(*wording.WEB_PAGE)
        if start.startswith("<?xml"):
            raise Refusal(*wording.XML)
