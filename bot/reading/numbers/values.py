"""Numbers in arguments and guided answers."""

from typing import NamedTuple

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.numbers import wording
from bot.reading.numbers.numerals import Written, normalise, parse, parse_all, settled_mark
from bot.reading.numbers.tokens import bare_values
from bot.reading.quoting import quote

__all__ = ["Number", "normalise", "read_number", "read_numbers"]


class Number(NamedTuple):
    """One typed number with its percent sign or currency."""

    value: float
    """As written: 7% is 7.0."""
    percent: bool = False
    currency: str = ""


def _to_number(written: Written, mark: str | None, *, amount: bool) -> Number:
    if mark is None:
        # Only an ambiguous number cares: an amount's lone mark groups thousands, any other's starts the decimals.
        groups = amount and not written.exponent and not written.percent
        mark = "," if ("," in written.digits) != groups else "."
    return Number(written.value(mark), written.percent, written.currency)


def read_number(text: str, *, amount: bool = False) -> Number:
    """One argument or answer. As an `amount`, 10,000 and 10.000 are ten thousand; otherwise they are ten."""
    written = parse(normalise(text).strip().rstrip(",;!?"))
    if written is None:
        raise Refusal(wording.NOT_A_NUMBER.format(text=quote(text)), remedies.SEND_NUMBER)
    return _to_number(written, None, amount=amount or bool(written.currency))


def read_numbers(text: str) -> list[Number]:
    """A bare list, with the decimal mark decided from all its values together."""
    numbers = parse_all(bare_values(normalise(text)), remedies.SEND_NUMBERS)
    mark = settled_mark(numbers)
    return [_to_number(number, mark, amount=bool(number.currency)) for number in numbers]
