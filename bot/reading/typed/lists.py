"""One typed list: its values, and the labels that go with them."""

import re
from typing import NamedTuple

from bot.problems import Choices, Doubt, Option, Refusal, choose
from bot.reading import remedies
from bot.reading.numbers.numerals import parse, parse_all
from bot.reading.numbers.signs import settle_run_on_losses
from bot.reading.numbers.tokens import FILLERS, glue, settle_commas, settle_spaces, split_words
from bot.reading.quoting import quote
from bot.reading.tables.cells import is_blank
from bot.reading.tables.table import Column, Table
from bot.reading.tables.wording import NO_NUMBERS
from bot.reading.typed import wording
from bot.reading.typed.labels import MARK, bare_year, counter_positions, year_positions

_LIST_NUMBER = re.compile(r"(?:(?<=\s)|^)[(#]?(\d{1,4})(?:[.):](?= +[-+(\d$€£\x01])|\)(?=[-+\d]))")


class Token(NamedTuple):
    """A typed word or number, or a whole label such as `Jan 2024`."""

    text: str
    is_label: bool = False


def tokenise(masked: str, labels: list[str], choices: Choices) -> list[list[Token]]:
    """The tokens of each line of text in which `MARK` stands for each of `labels`."""
    text = settle_spaces(glue(settle_run_on_losses(masked, choices)), choices)
    lines = [split_words(line) for line in text.split("\n")]
    parts = iter(settle_commas([word for line in lines for word in line], text, choices))
    remaining = iter(labels)
    return [
        [Token(next(remaining), True) if part == MARK else Token(part) for _ in line for part in next(parts)]
        for line in lines
    ]


def strip_list_numbers(text: str) -> str:
    """Without the 1. 2. 3. of a numbered list."""
    numbers = [int(number) for number in _LIST_NUMBER.findall(text)]
    # In "4. 6. 5." the dots are full stops, and nothing would be left.
    rest = _LIST_NUMBER.sub(" ", text)
    counted = len(numbers) > 1 and numbers == list(range(1, len(numbers) + 1))
    return rest if counted and len(re.findall(r"\d[\d.,]*", rest)) >= len(numbers) else text


def read_list(tokens: list[Token], name: str, choices: Choices) -> Table:
    tokens = [token for token in tokens if token.is_label or token.text.lower() not in FILLERS]
    if not any(token.is_label for token in tokens):
        words = [at for at, token in enumerate(tokens) if token.text.strip("-+")]
        texts = [tokens[at].text for at in words]
        periods = year_positions(texts, are_prices=choices.get("kind") == "prices") or counter_positions(texts)
        for position in periods:
            tokens[words[position]] = Token(bare_year(texts[position]) or texts[position], True)
    tokens = _settle_dashes(tokens, choices)
    labels = [token.text for token in tokens if token.is_label]
    values = ["0" if token.text.lower() == "flat" else token.text for token in tokens if not token.is_label]
    remedy = remedies.SEND_PRICES if choices.get("kind") == "prices" else remedies.SEND_RETURNS
    if not values:
        raise Refusal(NO_NUMBERS, remedy)
    # Only a label can show that "n/a" stands for a missing period.
    parse_all(["0" if labels and is_blank(value) else value for value in values], remedy)
    if not labels:
        return Table([Column(name, values)])
    return Table([Column(name, _paired(tokens, len(labels), values))], Column("", labels))


def _paired(tokens: list[Token], labels: int, values: list[str]) -> list[str]:
    """A value for each label, blank where a label has none."""
    order = "".join("L" if token.is_label else "v" for token in tokens)
    blocks = re.findall("L+v+|L+$", order)
    if labels == len(values) and (
        order == "vL" * labels or ("".join(blocks) == order and all(2 * b.count("L") == len(b) for b in blocks))
    ):
        return values
    if order[0] == "L" and "vv" not in order and "LLL" not in order:
        following = [*tokens[1:], Token("", True)]
        pairs = zip(tokens, following, strict=True)
        remaining = iter(values)
        return ["" if after.is_label else next(remaining) for token, after in pairs if token.is_label]
    raise Refusal(wording.LABELS_AND_VALUES.format(labels=labels, values=len(values)), remedies.SEND_PAIRS)


def _settle_dashes(tokens: list[Token], choices: Choices) -> list[Token]:
    """A dash that stands alone before a value is a minus sign, a bullet or a separator."""
    if any(token.is_label for token in tokens):
        # A dash before a label is a bullet, unless it is all that the label before it has for a value.
        before = [Token(""), *tokens]
        tokens = [
            token
            for at, token in enumerate(tokens)
            if not (
                token.text == "-" and tokens[at + 1 : at + 2] and tokens[at + 1].is_label and not before[at].is_label
            )
        ]
    tokens = [token for token in tokens if token.text != "+"]
    dashed = {at + 1 for at, token in enumerate(tokens[:-1]) if token.text == "-" and _is_value(tokens[at + 1])}
    if not dashed:
        return tokens
    values = [at for at, token in enumerate(tokens) if _is_value(token)]
    if any(tokens[at].text[0] in "-+(" for at in dashed):
        minus = False
    elif set(values[1:]) <= dashed:
        options = [Option(label, value) for value, label in wording.DASH_LABELS.items()]
        question = wording.ASK_DASHES.format(text=quote(f"- {tokens[min(dashed)].text}"))
        minus = choose(choices, Doubt(question, "dashes", options)) == "minus"
    else:
        minus = True
    return [
        Token(f"-{token.text}") if minus and at in dashed else token
        for at, token in enumerate(tokens)
        if at + 1 not in dashed
    ]


def _is_value(token: Token) -> bool:
    return not token.is_label and parse(token.text) is not None
