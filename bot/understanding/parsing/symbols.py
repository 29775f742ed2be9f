"""Puts back together the pieces of whatever is shaped like a symbol: MC.PA, BTC-USD, ^GSPC, fund01."""

from collections.abc import Callable, Iterator, Sequence

from bot.reading.numbers.numerals import parse
from bot.understanding.parsing.tokens import Shape, Token
from bot.understanding.vocabulary.phrases import Tags, fold

TagsOf = Callable[[Sequence[str]], Tags]
"""Gives the tags of the phrase that is exactly these folded words."""

_ALPHANUMERIC = (Shape.WORD, Shape.DIGITS)
_INSIDE_SYMBOL = frozenset(".=&_-")
_SUFFIXES = """as at ax ba bd be bk bo br ca cn co cr de du f he hk hm ic il ir is jk jo kl kq ks kw l ls mc me mi mu mx
    ne ns nz ol pa pr qa rg ro sa sg si sn sr ss st sw sz t ta tl to tw two v vi vn vs wa a b"""
_EXCHANGES = frozenset(_SUFFIXES.split())
"""Yahoo's suffixes, and share classes. In capitals any suffix will do."""
_LONGEST_EXCHANGE = 3  # .TWO
_LONGEST_SHARE_CLASS = 2  # BRK-B, BAC-PL
_SHORTEST_PROSE_WORD = 4  # A shorter known word is as likely part of a ticker.
_SHORTEST_PREFIXED_AMOUNT = 3  # In digits: R250 is money, where R25 is more likely a name.
_SHORTEST_SCALE_WORD = 3  # K, M and BN may be the next ticker.
_WRITTEN_AGAINST_NUMBER = ("fields.", "currencies.", "cues.a", "units.y")
"""How the tags of such words begin: rf2, Rs500, age30, year1. "cues.a" takes in `age`, `at` and `and`."""


def keep_symbols_whole(text: str, pieces: Sequence[Token], tags_of: TagsOf) -> list[Token]:
    """The pieces, with one token in place of those of each symbol."""
    tokens: list[Token] = []
    passed = 0
    for run in _runs(pieces):
        passed += len(run)
        is_scaled = passed < len(pieces) and _is_prefixed_amount(run, pieces[passed], tags_of)
        if len(run) > 1 and not is_scaled and _is_symbol(run, tags_of):
            whole = text[run[0].start : run[-1].end]
            tokens.append(Token(Shape.SYMBOL, whole, run[0].start, run[-1].end, fold(whole)))
        else:
            tokens += run
    return tokens


def _runs(pieces: Sequence[Token]) -> Iterator[Sequence[Token]]:
    """Pieces with no space between them, of the kinds that a symbol can hold."""
    start = 0
    while start < len(pieces):
        end = start + 1
        if pieces[start].shape in _ALPHANUMERIC or pieces[start].text in ("$", "^"):
            while _touches_previous(pieces, end) and _continues(pieces, start, end):
                end += 1
        yield pieces[start:end]
        start = end


def _touches_previous(pieces: Sequence[Token], at: int) -> bool:
    return at < len(pieces) and pieces[at].start == pieces[at - 1].end


def _continues(pieces: Sequence[Token], start: int, at: int) -> bool:
    """Whether the piece at `at` can be part of a symbol that began at `start`."""
    piece = pieces[at]
    if piece.shape in _ALPHANUMERIC:
        return True
    if piece.text == "^":
        return at == start + 1  # $^GSPC
    if piece.text not in _INSIDE_SYMBOL or not _touches_previous(pieces, at + 1):
        return False
    if piece.text == "=":
        # Only a currency pair's X or a future's F follows, so that VOO=60 is a symbol and its weight.
        return pieces[at + 1].key in ("x", "f")
    return pieces[at + 1].shape in _ALPHANUMERIC


def _is_prefixed_amount(run: Sequence[Token], following: Token, tags_of: TagsOf) -> bool:
    """As in "R2 million" and "Ksh1.5 million", whether or not the currency is known."""
    if len(run) != 2 or run[1].shape is not Shape.DIGITS or len(following.text) < _SHORTEST_SCALE_WORD:
        return False
    return any(tag.startswith("scales.") for tag in tags_of([following.key]))


def _is_symbol(run: Sequence[Token], tags_of: TagsOf) -> bool:
    words = [piece for piece in run if piece.shape is Shape.WORD]
    if not words or not all(piece.text.isascii() or piece.shape is Shape.WORD for piece in run):
        return False
    if _has_ticker_marks(run):
        return True
    if any(piece.text == "_" for piece in run) and not tags_of([word.key for word in words]):
        return True  # my_fund, but not risk_free
    if tags_of([piece.key for piece in run if piece.text not in ("-", ".", "_")]):
        return False  # risk-free, 401k
    if _has_exchange(run, tags_of):
        return True
    if run[0].text == "$" or not all(word.text.isascii() for word in words):
        return False  # An amount, or a script that is written without spaces.
    tags = [tags_of([word.key]) for word in words]
    if not all(tags):
        return not _is_prose(words, tags)
    if len(words) > 1 and run[-2].text == "-":
        return _has_share_class(run)
    return _is_numbered_name(run, tags[0])


def _has_ticker_marks(run: Sequence[Token]) -> bool:
    """As in ^GSPC, $VOO, EURUSD=X and BTC-USD."""
    first, last_mark = run[0], run[-2].text
    is_cashtag = first.text == "$" and run[1].shape is not Shape.DIGITS
    is_pair = last_mark == "-" and first.shape is Shape.WORD and _is_currency_code(run[-1])
    return first.text == "^" or is_cashtag or last_mark == "=" or is_pair


def _is_currency_code(word: Token) -> bool:
    written = parse(f"1 {word.text}")
    return written is not None and written.currency == word.text.upper()


def _has_exchange(run: Sequence[Token], tags_of: TagsOf) -> bool:
    """As in MC.PA and 7203.t, where "20 years.at 7%" and "5000.to reach" have only lost a space."""
    if run[-2].text != "." or run[-1].shape is not Shape.WORD:
        return False
    head, suffix = run[-3], run[-1]
    if suffix.text.isupper() and head.text == head.text.upper() and len(suffix.text) <= _LONGEST_EXCHANGE:
        return True
    if suffix.key not in _EXCHANGES:
        return False
    if head.shape is Shape.DIGITS:
        return len(suffix.key) == 1 or not tags_of([suffix.key])
    return not any(tag.startswith(("units.", "every.")) for tag in tags_of([head.key]))


def _is_prose(words: Sequence[Token], tags: Sequence[Tags]) -> bool:
    """A hyphen joins plain words too, as in "growth-oriented", and a missed space joins two sentences."""
    if len(words) == 1 or any(word.text.isupper() for word in words) or _is_currency_code(words[-1]):
        return False
    return any(known and len(word.text) >= _SHORTEST_PROSE_WORD for word, known in zip(words, tags, strict=True))


def _has_share_class(run: Sequence[Token]) -> bool:
    """As in ALL-B, whose parts are both known words."""
    suffix = run[-1].text
    return run[0].shape is Shape.WORD and suffix.isupper() and len(suffix) <= _LONGEST_SHARE_CLASS


def _is_numbered_name(run: Sequence[Token], first_tags: Tags) -> bool:
    """As in fund01, where rf2 and Rs500 are a word and a number."""
    if run[0].shape is not Shape.WORD or run[1].shape is not Shape.DIGITS:
        return False
    if any(tag.startswith("prefixes.") for tag in first_tags):
        return len(run) == 2 and len(run[1].text) < _SHORTEST_PREFIXED_AMOUNT
    return not any(tag.startswith(_WRITTEN_AGAINST_NUMBER) for tag in first_tags)
