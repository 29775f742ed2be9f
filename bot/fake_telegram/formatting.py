"""Telegram's HTML dialect, read as strictly as Telegram reads it."""

import re
from dataclasses import dataclass, field

from bot.fake_telegram.protocol import ApiError, Json, malformed, optional

TEXT_LIMIT = 4096
CAPTION_LIMIT = 1024
RAW_BYTES_LIMIT = 32_768
ENTITY_LIMIT = 100

_ENTITY_OF_TAG = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "u": "underline",
    "ins": "underline",
    "s": "strikethrough",
    "strike": "strikethrough",
    "del": "strikethrough",
    "a": "text_link",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "tg-spoiler": "spoiler",
    "span": "spoiler",
    "tg-emoji": "custom_emoji",
    "tg-time": "date_time",
}
_NAMED_ESCAPES = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
_ESCAPE = re.compile(r"&(?:(lt|gt|amp|quot)(?![a-zA-Z])|#([0-9]{1,7})|#x([0-9a-fA-F]{1,6}));?")
_TAG = re.compile(r"""<(/?)([^\s>]*)((?:"[^"]*"|'[^']*'|[^>])*+)(>?)""")
_ATTRIBUTE = re.compile(r"""([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([\w.-]+)))?""")
_AUTOMATIC_LINK = re.compile(
    r"(?P<url>\bhttps?://[^\s<>]*[\w/]"
    # Telegram links a bare domain under any top-level domain. These are the ones that exchanges' suffixes spell.
    r"|(?<![\w@.-])(?:[\w-]{1,63}\.){1,3}(?i:com|as|ax|de|hk|is|mc|me|mx|pa|sa|sg|st|to|tw)(?![\w-]|\.\w))"
    r"|(?P<bot_command>(?<![\w/<>])/[A-Za-z0-9_]{1,64}+(?:@[A-Za-z0-9_]{3,32})?+(?![\w/<>]))"
    r"|(?P<mention>(?<!\w)@[A-Za-z0-9_]{4,32}(?!\w))"
    r"|(?P<cashtag>(?<![\w$])\$[A-Z]{1,8}(?![\w$]))"
)


@dataclass(frozen=True)
class Formatted:
    """A text and its entities."""

    text: str = ""
    entities: list[Json] = field(default_factory=list)


@dataclass
class _Span:
    """An entity while its ends are still counted in code points."""

    entity: Json
    start: int
    end: int = 0


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def plain(text: str) -> Formatted:
    return _finish(_clean(text), [])


def read_text(params: Json, name: str = "text") -> Formatted:
    body = _read(params, name, TEXT_LIMIT, "message is too long")
    if not body.text:
        raise malformed("message text is empty")
    return body


def read_caption(params: Json) -> Formatted:
    return _read(params, "caption", CAPTION_LIMIT, "message caption is too long")


def _read(params: Json, name: str, limit: int, too_long: str) -> Formatted:
    raw = optional(params, name, "")
    if len(raw.encode()) > RAW_BYTES_LIMIT:
        raise malformed("text is too long")
    mode = optional(params, "parse_mode", "").lower()
    if mode not in ("", "html"):
        raise malformed("unsupported parse_mode")
    body = _parse_html(_clean(raw)) if mode else plain(raw)
    # Telegram's backend may count either code points or UTF-16 units, so take the larger.
    if utf16_length(body.text) > limit:
        raise malformed(too_long)
    return body


def _clean(text: str) -> str:
    return text.replace("\t", " ").replace("\r", "")


def _parse_html(html: str) -> Formatted:
    text, position = "", 0
    spans: list[_Span] = []
    unclosed: list[tuple[str, _Span]] = []
    for tag in _TAG.finditer(html):
        text += _unescape(html[position : tag.start()])
        position = tag.end()
        if tag[1]:
            _close(tag, unclosed).end = len(text)
        else:
            spans.append(_Span(_open(tag), len(text)))
            unclosed.append((tag[2].lower(), spans[-1]))
    if unclosed:
        raise malformed(f"can't parse entities: Can't find end tag corresponding to start tag \"{unclosed[-1][0]}\"")
    return _finish(text + _unescape(html[position:]), spans)


def _open(tag: re.Match[str]) -> Json:
    name = tag[2].lower()
    if name not in _ENTITY_OF_TAG and (tag[3] or tag[4]):
        raise _unparsable(tag, f'Unsupported start tag "{name}"')
    if not tag[4]:
        raise _unparsable(tag, "Unclosed start tag")
    attributes = {key.lower(): _unescape("".join(values)) for key, *values in _ATTRIBUTE.findall(tag[3])}
    if name == "span" and attributes.get("class") != "tg-spoiler":
        raise _unparsable(tag, 'Tag "span" must have class "tg-spoiler"')
    if name == "blockquote" and "expandable" in attributes:
        return {"type": "expandable_blockquote"}
    return {"type": _ENTITY_OF_TAG[name]} | ({"url": attributes.get("href", "")} if name == "a" else {})


def _close(tag: re.Match[str], unclosed: list[tuple[str, _Span]]) -> _Span:
    if not unclosed:
        raise _unparsable(tag, "Unexpected end tag")
    if tag[3].strip() or not tag[4]:
        raise _unparsable(tag, "Unclosed end tag")
    name, span = unclosed.pop()
    if tag[2].lower() not in ("", name):
        raise _unparsable(tag, "Unmatched end tag", f', expected "</{name}>", found "</{tag[2].lower()}>"')
    return span


def _unparsable(tag: re.Match[str], fault: str, detail: str = "") -> ApiError:
    offset = len(tag.string[: tag.start()].encode())
    return malformed(f"can't parse entities: {fault} at byte offset {offset}{detail}")


def _unescape(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        if escape[1]:
            return _NAMED_ESCAPES[escape[1]]
        code = int(escape[2]) if escape[2] else int(escape[3], 16)
        return chr(code) if 0 < code < 0x10FFFF else escape[0]

    return _ESCAPE.sub(character, text)


def _finish(text: str, spans: list[_Span]) -> Formatted:
    """Add the links Telegram finds by itself, trim the text, and count offsets in UTF-16."""
    literal = [span for span in spans if span.entity["type"] in ("code", "pre", "text_link")]
    links = [
        _Span({"type": link.lastgroup}, link.start(), link.end())
        for link in _AUTOMATIC_LINK.finditer(text)
        if not any(span.start < link.end() and link.start() < span.end for span in literal)
    ]
    last = len(text.rstrip())
    first = min([len(text) - len(text.lstrip()), *(span.start for span in spans)])
    entities = [
        span.entity | {"offset": utf16_length(text[first : span.start]), "length": utf16_length(text[span.start : end])}
        for span in sorted(spans[:ENTITY_LIMIT] + links, key=lambda span: (span.start, -span.end))
        if (end := min(span.end, last)) > span.start
    ]
    return Formatted(text[first:last], entities)
