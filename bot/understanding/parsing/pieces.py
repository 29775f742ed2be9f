"""Cuts text into digits, words and marks, and puts back together whatever is shaped like a symbol."""

import re
from collections.abc import Callable, Iterator, Sequence

from bot.reading.numbers.numerals import parse
from bot.understanding.parsing.tokens import Shape, Token
from bot.understanding.vocabulary.phrases import Tags, fold

_PIECE = re.compile(
    r"(?P<DATE>(?<![\d.])(?:\d{4}-(?:0\d|1[0-2])(?:-\d\d)?|\d\d?[./]\d\d?[./](?:19|20)\d\d)(?![\d%]))"
    r"|(?P<DIGITS>(?:\d(?:[\d.,'\u00a0]{0,60}\d)?|(?<![\w.%])\.\d+)(?:e[-+]?\d{1,3}(?!\w))?)(?:'[^\W\d_]+)?"
    r"|(?P<WORD>[^\W\d_]+(?:['&][^\W\d_]+)*)"
    r"|(?P<MARK>\n|\S)",
    re.IGNORECASE,
)
_INSIDE_SYMBOL = frozenset(".=&_-")
_EXCHANGES = frozenset(
    """as at ax ba bd be bk bo br ca cn co cr de du f he hk hm ic il ir is jk jo kl kq ks kw l ls mc me mi mu mx ne ns
    nz ol pa pr qa rg ro sa sg si sn sr ss st sw sz t ta tl to tw two v vi vn vs wa a b""".split()  # noqa: SIM905
)
"""Yahoo's suffixes, and share classes. In capitals any suffix will do."""
_LONGEST_FORM = 12  # More lines than a command has fields, so it is a pasted table.
_OWN_LINES = 3  # At either end of such a table, these may be the command's own words.


def cut(text: str) -> list[Token]:
    breaks = [found.start() for found in re.finditer("\n", text)]
    if len(breaks) < _LONGEST_FORM:
        return list(_pieces(text, 0, len(text)))
    first, last = breaks[_OWN_LINES - 1] + 1, breaks[-_OWN_LINES]
    table = Token(Shape.TABLE, text[first:last], first, last)
    return [*_pieces(text, 0, first), table, *_pieces(text, last, len(text))]


def _pieces(text: str, start: int, end: int) -> Iterator[Token]:
    for found in _PIECE.finditer(text, start, end):
        name = found.lastgroup or "MARK"
        piece = found[name]
        if name == "DIGITS" and not piece.isdigit() and parse(piece) is None:
            yield from _parted(piece, found.start())
        else:
            yield Token(Shape[name], piece, found.start(), found.end(), fold(piece))


def _parted(digits: str, start: int) -> Iterator[Token]:
    """7,15,20 is three numbers. What is still no number, such as 1.2.3, is left for a reader to refuse."""
    for part in re.finditer(r"[^,\u00a0]+|,", digits):
        shape = Shape.MARK if part[0] == "," else Shape.DIGITS if parse(part[0]) else Shape.SYMBOL
        yield Token(shape, part[0], start + part.start(), start + part.end(), part[0])


def keep_symbols_whole(text: str, pieces: Sequence[Token], tags_of: Callable[[Sequence[str]], Tags]) -> list[Token]:
    """`tags_of` gives the tags of a phrase that is exactly these folded words."""
    tokens: list[Token] = []
    for run in _runs(pieces):
        if len(run) > 1 and _is_symbol(run, tags_of):
            whole = text[run[0].start : run[-1].end]
            tokens.append(Token(Shape.SYMBOL, whole, run[0].start, run[-1].end, fold(whole)))
        else:
            tokens += run
    return tokens


def _runs(pieces: Sequence[Token]) -> Iterator[list[Token]]:
    """Pieces with no space between them, of the kinds that a symbol can hold."""
    at = 0
    while at < len(pieces):
        end = at + 1
        if _is_alphanumeric(pieces[at]) or (pieces[at].text in "$^" and _touches(pieces, end)):
            while _touches(pieces, end) and (
                _is_alphanumeric(pieces[end])
                or (pieces[end].text == "^" and end == at + 1)
                or (pieces[end].text in _INSIDE_SYMBOL and _touches(pieces, end + 1) and _continues(pieces, end))
            ):
                end += 1
        yield list(pieces[at:end])
        at = end


def _is_alphanumeric(piece: Token) -> bool:
    return piece.shape is Shape.WORD or piece.shape is Shape.DIGITS


def _touches(pieces: Sequence[Token], at: int) -> bool:
    return at < len(pieces) and pieces[at].start == pieces[at - 1].end


def _continues(pieces: Sequence[Token], mark: int) -> bool:
    """After "=" only a currency pair's X or a future's F does, so that VOO=60 is a symbol and its weight."""
    following = pieces[mark + 1]
    return following.key in ("x", "f") if pieces[mark].text == "=" else _is_alphanumeric(following)


def _is_symbol(run: Sequence[Token], tags_of: Callable[[Sequence[str]], Tags]) -> bool:
    words = [piece for piece in run if piece.shape is Shape.WORD]
    first, last = run[0], run[-1]
    if not words or not all(piece.text.isascii() or piece.shape is Shape.WORD for piece in run):
        return False
    if first.text == "^" or (first.text == "$" and run[1].shape is not Shape.DIGITS) or run[-2].text == "=":
        return True
    is_pair = run[-2].text == "-" and first.shape is Shape.WORD and _is_code(last)
    if is_pair or (any(piece.text == "_" for piece in run) and not tags_of([word.key for word in words])):
        return True
    if tags_of([piece.key for piece in run if piece.text not in "-._"]):
        return False
    if run[-2].text == "." and last.shape is Shape.WORD and _has_exchange(run, tags_of):
        return True
    tags = [tags_of([word.key]) for word in words]
    if first.text == "$" or not all(word.text.isascii() for word in words):
        return False  # An amount, or a script that is written without spaces.
    if not all(tags):
        # A hyphen joins plain words too, and a missed space joins two sentences.
        is_prose = len(words) > 1 and not any(word.text.isupper() for word in words) and _is_prose(words, tags)
        return not is_prose
    if len(words) > 1 and run[-2].text == "-":
        return last.text.isupper() and first.shape is Shape.WORD and len(last.text) < 3
    # Only a field's name, a currency or a short cue is written against the number that follows it: rf2, Rs500, x2.
    leads_a_number = first.shape is Shape.WORD and run[1].shape is Shape.DIGITS
    if leads_a_number and any(tag.startswith("prefixes.") for tag in tags[0]):
        return len(run[1].text) < 3 and len(run) < 3
    return leads_a_number and not any(
        tag.startswith(("fields.", "currencies.", "cues.a", "units.y")) for tag in tags[0]
    )


def _is_code(word: Token) -> bool:
    written = parse(f"1 {word.text}")
    return written is not None and written.currency == word.text.upper()


def _is_prose(words: Sequence[Token], tags: Sequence[Tags]) -> bool:
    return not _is_code(words[-1]) and any(
        known and len(word.text) > 3 for word, known in zip(words, tags, strict=True)
    )


def _has_exchange(run: Sequence[Token], tags_of: Callable[[Sequence[str]], Tags]) -> bool:
    head, suffix = run[-3], run[-1]
    if suffix.text.isupper() and head.text == head.text.upper() and len(suffix.text) <= 3:
        return True
    # "20 years.at 7%" and "5000.to reach" have only lost a space.
    if head.shape is Shape.DIGITS:
        return suffix.key in _EXCHANGES and (len(suffix.key) == 1 or not tags_of([suffix.key]))
    return suffix.key in _EXCHANGES and not any(tag.startswith(("units.", "every.")) for tag in tags_of([head.key]))
