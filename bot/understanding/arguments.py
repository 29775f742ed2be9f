"""A command's raw arguments, split into the values of its fields and the text that is left."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import pairwise

from bot.problems import Refusal
from bot.reading.fields import ADVERB, PERIOD, Field, FieldType
from bot.reading.numbers.values import normalise
from bot.series.series import PERIODS_PER_YEAR
from bot.text import _
from bot.understanding.tokens import Token, spellings, tokenise

GIVEN_TWICE = _('{label} is given twice, as "{first}" and as "{second}".')
MISSPELT = 'I don\'t know "{word}". Did you mean "{meant}"?'

_NUMERIC = (FieldType.RATE, FieldType.YEARS, FieldType.AMOUNT, FieldType.FLOW)
# These also head the rows and columns of a pasted table.
_LABEL_WORDS = {"year", "return", "period"}
_LIST_LENGTH = 4
_LONGEST_FORM = 12
_EVERYDAY_WORDS = {
    *_LABEL_WORDS,
    *("loss", "losses", "lost", "gain", "gains", "drop", "down", "rose", "fell", "flat", "minus", "then"),
    *("for", "from", "and", "the", "fund", "date", "price", "close", "value"),
    *("years", "quarter", "month", "week", "day", "mar", "may", "aug", "dec", "december"),
}


class Misspelling(Refusal):
    """`corrected` is the arguments with the word put right."""

    def __init__(self, word: str, meant: str, corrected: str) -> None:
        super().__init__(MISSPELT.format(word=word, meant=meant))
        self.meant = meant
        self.corrected = corrected


@dataclass
class Arguments:
    values: dict[str, str] = field(default_factory=dict)
    """By field name, as typed. They are checked when they are used, so one bad value loses none of the others."""
    rest: str = ""
    """A series, names of series, or bare numbers."""

    def give(self, to: Field, text: str) -> None:
        meanings = dict(to.words)
        text = meanings.get(text.lower(), text)
        if self.values.setdefault(to.name, text) != text:
            raise Refusal(GIVEN_TWICE.format(label=to.label, first=self.values[to.name], second=text))


def read_arguments(text: str, fields: Sequence[Field]) -> Arguments:
    arguments = Arguments()
    lines = [(line, tokenise(line, fields)) for line in normalise(text).split("\n")]
    _unmark_labels([tokens for _line, tokens in lines])
    for index, (line, tokens) in enumerate(lines):
        if index and _is_table_header(tokens):
            continue
        _take_words_and_lists(line, tokens, arguments)
        for chain in list(_chains(line, tokens)):
            _take_chain(line, chain, arguments)
        if len(lines) == 1 or len(tokens) == 2:
            _take_deposit(line, tokens, fields, arguments)
        _take_lone_names(tokens, arguments)
    _take_by_unit([token for _line, tokens in lines for token in tokens], fields, arguments)
    arguments.rest = "\n".join(_unused(line, tokens) for line, tokens in lines).strip()
    _take_stray_period(fields, arguments)
    # In a long paste, only the first and last lines can be the command's own.
    for _line, tokens in lines if len(lines) <= _LONGEST_FORM else (lines[0], lines[-1]):
        if len(lines) == 1 or len(tokens) == 1 or not _is_table_header(tokens):
            _check_spelling(text, tokens, fields)
    return arguments


def _unmark_labels(lines: Sequence[Sequence[Token]]) -> None:
    """In "Year 1: 8% Year 2: 6%" or "Return 4 6 5 3" the word labels data and names no field."""
    uses = Counter(token.text.lower() for tokens in lines for token in tokens if token.is_name)
    for tokens in lines:
        for index, token in enumerate(tokens):
            word = token.text.lower()
            if not token.is_name or word not in _LABEL_WORDS:
                continue
            following = tokens[index + 1 : index + 1 + _LIST_LENGTH]
            heads_a_list = len(following) == _LIST_LENGTH and all(each.is_figure for each in following)
            heads_years = bool(following) and bool(re.fullmatch(r"(1[89]|20)\d\d", following[0].text))
            in_a_table = len(lines) > 1 and (word == "year" or uses["year"] > 0)
            if heads_a_list or heads_years or in_a_table or (word != "return" and uses[word] > 1):
                token.field, token.is_name = None, False


def _is_table_header(tokens: Sequence[Token]) -> bool:
    """Such as "Date Monthly Return": its words are the table's, not the command's."""
    return not any(token.is_figure for token in tokens) and any(token.field is None for token in tokens)


def _take_words_and_lists(line: str, tokens: Sequence[Token], arguments: Arguments) -> None:
    """`rebalance monthly`, `currency €` and `weights 60 40`."""
    for index, name in enumerate(tokens[:-1]):
        if not name.is_name or not name.field or name.field.kind in _NUMERIC or name.used:
            continue
        last = index + 1
        if name.field.kind is FieldType.NUMBERS:
            while last + 1 < len(tokens) and tokens[last + 1].is_figure:
                last += 1
        elif name.field.kind is FieldType.WORD and name.field.stands_alone and tokens[last].field is not name.field:
            continue
        arguments.give(name.field, line[tokens[index + 1].start : tokens[last].end])
        for token in tokens[index : last + 1]:
            token.used = True


def _suits(name: Token, figure: Token) -> bool:
    if not name.field or not name.is_name or name.used or not figure.is_figure or figure.used:
        return False
    match name.field.kind:
        case FieldType.RATE:
            return not figure.is_money and not figure.is_span
        case FieldType.YEARS:
            return not figure.is_money and not figure.is_percent and not figure.is_repeated
        case FieldType.AMOUNT:
            return not figure.is_percent and not figure.is_span and not figure.is_repeated
        case kind:
            return kind is FieldType.FLOW and not figure.is_span


def _chains(line: str, tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Runs in which names and figures that suit them take turns. Their ends tell "vol 15" from "15% vol"."""
    chain: list[Token] = []
    for index, token in enumerate(tokens):
        if chain:
            previous, gap = chain[-1], line[chain[-1].end : token.start]
            # "vol: 15" can only be a name and then its figure.
            leads = token.is_name and bool(re.match(r" ?[:=]", line[token.end :]))
            linked = (_suits(previous, token) and re.fullmatch(r"[\s:=]*", gap)) or (
                _suits(token, previous) and not gap.strip() and not leads
            )
            # In "20 years 7 15" the unit closes the first figure.
            closes = len(chain) == 2 and chain[0] is tokens[0] and chain[0].is_figure and _is_unit(previous)
            # In "4 6 5 rf" the name has lost its figure, and must not take the list's last.
            ends_list = len(chain) == 1 and index > 1 and tokens[index - 2].is_figure and token.is_name
            if ends_list and not (previous.is_percent or _is_unit(token)):
                linked = False
            if not linked or (closes and any(each.is_figure for each in tokens[index + 1 : index + 2])):
                yield chain
                chain = []
        chain.append(token)
    yield chain


def _is_unit(token: Token) -> bool:
    return token.field is not None and token.field.kind is FieldType.YEARS


def _take_chain(line: str, chain: Sequence[Token], arguments: Arguments) -> None:
    if len(chain) < 2:
        return
    if chain[0].is_figure and chain[-1].is_name:
        pairs = list(zip(chain[1::2], chain[::2], strict=True))
    else:
        named = chain[1:] if chain[0].is_figure else chain
        pairs = list(zip(named[::2], named[1::2], strict=False))
    for name, figure in pairs:
        assert name.field
        if name.field.kind in (FieldType.AMOUNT, FieldType.FLOW) and figure.start > name.start:
            _widen_amount(line, figure, name.field)
        arguments.give(name.field, line[figure.start : figure.end])
        name.used = figure.used = True


def _widen_amount(line: str, figure: Token, to: Field) -> None:
    """After an amount's name, "10 000" is one figure and so is "500 monthly"."""
    if re.fullmatch(r"\D*\d{1,3}", figure.text):
        groups = re.match(
            r"(?: \d{3}\b)+(?:[.,]\d\d?\b)?(?: ?[€$£₽])?(?:/\w+| (?:a|per) (?:month|year))?", line[figure.end :]
        )
        figure.end += groups.end() if groups else 0
    if to.kind is FieldType.FLOW and not figure.is_repeated:
        adverb = re.match(rf" +{ADVERB}", line[figure.end :], re.IGNORECASE)
        figure.end += adverb.end() if adverb else 0


def _take_deposit(line: str, tokens: Sequence[Token], fields: Sequence[Field], arguments: Arguments) -> None:
    """Among rates, "$500 monthly" is a deposit. At the end of a list of prices, the word is their frequency."""
    deposit = next((each for each in fields if each.kind is FieldType.FLOW and each.stands_alone), None)
    amounts = [token for token in tokens if _is_large(token) and not token.used]
    if deposit is None or deposit.name in arguments.values or len(amounts) > 2:
        return
    for figure, word in pairwise(tokens):
        if figure in amounts and not word.used and re.fullmatch(ADVERB, word.text, re.IGNORECASE):
            arguments.give(deposit, line[figure.start : word.end])
            figure.used = word.used = True


def _is_large(token: Token) -> bool:
    """An amount of money, or too large to be a rate."""
    return token.is_figure and (token.is_money or bool(re.fullmatch(r"\d{3,}|\d+(,000)+", token.text)))


def _take_lone_names(tokens: Sequence[Token], arguments: Arguments) -> None:
    """Words that need no name, and names whose value is no figure, which that field will then refuse by name."""
    covered_to = 0
    for index, token in enumerate(tokens):
        token.used = token.used or token.start < covered_to
        following = tokens[index + 1] if index + 1 < len(tokens) else None
        if token.field and not token.used:
            if not token.is_name:
                arguments.give(token.field, token.text.lstrip("-"))
                token.used = True
            elif token.field.kind in _NUMERIC and token.text.lower() not in _LABEL_WORDS:
                _take_odd_value(token, following, arguments)
        covered_to = max(covered_to, token.end if token.used else 0)


def _take_odd_value(name: Token, following: Token | None, arguments: Arguments) -> None:
    assert name.field
    name.used = True
    if following and not following.used and not following.field:
        arguments.give(name.field, following.text)
        following.used = True
    else:
        arguments.values.setdefault(name.field.name, "")


def _take_by_unit(tokens: Sequence[Token], fields: Sequence[Field], arguments: Arguments) -> None:
    """`20y`, `500/month` and `$10k` name their own fields, where there is just one such figure."""
    for each in fields:
        if not each.stands_alone or each.name in arguments.values or each.rival in arguments.values:
            continue
        figures = [token for token in tokens if token.is_figure and not token.used]
        if each.kind is FieldType.YEARS:
            figures = [token for token in figures if token.is_span]
        elif each.kind is FieldType.FLOW:
            figures = [token for token in figures if token.is_repeated and not token.is_percent]
        elif each.kind is FieldType.AMOUNT and len(figures) <= _LIST_LENGTH + 1 and "kind" not in arguments.values:
            figures = [token for token in figures if _is_large(token) and not token.is_repeated]
            figures = [] if any(re.fullmatch(r"\d{3}", token.text) for token in figures) else figures
        elif each.kind is FieldType.WINDOW and len(figures) == 1:
            figures = [token for token in figures if re.fullmatch(r"\d{1,3}m", token.text, re.IGNORECASE)]
        else:
            continue
        if len(figures) == 1:
            arguments.give(each, figures[0].text)
            figures[0].used = True


def _take_stray_period(fields: Sequence[Field], arguments: Arguments) -> None:
    """After a list, "per month" is its frequency."""
    by_name = {each.name: each for each in fields}
    if "frequency" not in by_name:
        return
    if found := re.search(rf" ?(?:{PERIOD}|\b(?:a|per|each) (?P<day>day)\b)\.?$", arguments.rest[-30:], re.IGNORECASE):
        initial = (found["period"] or found["latin"] or found["day"])[0].lower()
        frequency = next((word for word in PERIODS_PER_YEAR if word[0] == initial), "yearly")
        arguments.give(by_name["frequency"], frequency)
        arguments.rest = arguments.rest.removesuffix(found[0])


def _unused(line: str, tokens: Sequence[Token]) -> str:
    """The line without what was taken, nor the punctuation that set it off."""
    pieces, start = [], 0
    for token in tokens:
        if token.used:
            pieces.append(line[start : token.start].rstrip(" ,;:="))
            start = max(start, token.end)
    if not pieces:
        return line
    pieces = [piece.lstrip(" ,;:=") for piece in (*pieces, line[start:])]
    return " ".join(piece for piece in pieces if piece.strip(" ."))


def _check_spelling(text: str, tokens: Sequence[Token], fields: Sequence[Field]) -> None:
    """Left in, a misspelt name could pass for a label, and its figure for one more return."""
    unused = [token for token in tokens if not token.used]
    known = spellings(fields)
    # A word with at most one figure, or among weights, is more likely a ticker or a saved name.
    holds_names = len(unused) == len(tokens) <= 2 or any(each.kind is FieldType.NUMBERS for each in fields)
    for index, token in enumerate(unused):
        word = token.text.lstrip("-")
        if (
            token.field
            or len(word) < 3
            or not word.isalpha()
            or word.isupper()
            or word.lower() in (*known, *_EVERYDAY_WORDS)
        ):
            continue
        names_a_figure = not holds_names and any(each.is_figure for each in unused[max(0, index - 1) : index + 2])
        if not names_a_figure and (len(word) < 6 or len(unused) < 2):
            continue
        if meant := get_close_matches(word.lower(), known, n=1, cutoff=0.66 if len(word) < 4 else 0.75):
            corrected = re.sub(rf"\b{re.escape(word)}\b", meant[0], normalise(text), count=1)
            raise Misspelling(word, meant[0], corrected)
