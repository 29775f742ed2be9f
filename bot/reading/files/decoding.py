"""Bytes to text, whatever saved them."""

import codecs
import re

from bot.reading.tables import headers

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = (
    *("cp1252", "gb18030", "cp1251", "cp932", "cp949", "cp1250", "cp1254", "cp950"),
    *("cp1256", "cp1253", "cp1255", "cp874", "koi8_r", "mac_roman"),
)
_SAMPLE_BYTES = 4000  # A header and some rows, which is where the words are.
_ASCII_SHARE = 0.6  # In UTF-16, digits and separators have a zero high byte, and they are most of a table.


def decode(data: bytes) -> str:
    """With plain line breaks, and without byte-order marks or trailing padding."""
    text = data.decode(_encoding(data), errors="replace")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\0\x1a")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:_SAMPLE_BYTES]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if _ASCII_SHARE * len(start) > start.count(0) and high_bytes.count(0) > _ASCII_SHARE * len(high_bytes):
            return encoding
    if data.isascii():
        return "utf-8"
    text = data.decode("utf-8", errors="replace")
    broken = text.count("\ufffd")
    # A file cut in the middle of a character is still UTF-8.
    if broken == 0 or (broken <= 2 and len(data) - len(text) > 4 * broken):
        return "utf-8"
    return _code_page(data)


def _code_page(data: bytes) -> str:
    """The code page that spells the most known words. Statistics come second, as a header is too short for them."""
    lines = (line for line in data[:200_000].splitlines() if not line.isascii())
    sample = b"\n".join(line[:500] for _, line in zip(range(40), lines, strict=False))[:_SAMPLE_BYTES]
    known = {page: _known_words(sample.decode(page, errors="replace")) for page in _CODE_PAGES}
    best = max(known, key=known.__getitem__)
    # Western text has an accent here and there, where other scripts have whole words of such bytes.
    if known[best] or not re.search(rb"[\x80-\xff]{3}", sample):
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    return match.encoding if match else "cp1252"


def _known_words(text: str) -> int:
    words = {word for word in re.split(r"""[\s,;|"()./]+""", text) if not word.isascii() and word.isalpha()}
    return sum(
        bool(headers.role_of(word)) or headers.names_dates(word) or headers.names_returns(word) for word in words
    )
