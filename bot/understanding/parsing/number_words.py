"""Reads a number in words, as people dictate it: "two hundred and fifty thousand", "seven point five"."""

from dataclasses import dataclass

from bot.understanding.parsing.tokens import Sentence

_HUNDRED = 100
_FIRST_TENS_WORD = 20  # Below twenty, a number is one word.
_SHORTEST_LONE_SCALE = 3  # "Million" is a number by itself, and "m" or "bn" is not.


@dataclass(slots=True)
class _Sum:
    """A number so far. After "two thousand five", `closed` is 2000, `open` is 5 and `scale` is 1000."""

    closed: float = 0.0
    open: float | None = None
    scale: float = 1.0

    @property
    def value(self) -> float:
        return self.closed + (self.open or 0)

    def add(self, number: float) -> None:
        self.open = (self.open or 0) + number

    def multiply(self, factor: float) -> None:
        if factor == _HUNDRED:
            self.open = (self.open or 1) * factor
        elif factor > self.scale > 1:
            self.closed, self.open = self.value * factor, None  # "two thousand crore"
        else:
            self.closed, self.open = self.closed + (self.open or 1) * factor, None
        self.scale = max(self.scale, factor)

    def add_half(self) -> None:
        if self.open is None:
            self.closed += self.scale / 2  # "a million and a half"
        else:
            self.open += 0.5

    def can_add(self, number: float) -> bool:
        """The number goes on in "twenty five" and "two hundred fifty", where "five ten" is two numbers."""
        if self.open is None:
            return True
        if self.open and self.open % _HUNDRED == 0:
            return 1 <= number < _HUNDRED
        return self.open % 10 == 0 and self.open % _HUNDRED >= _FIRST_TENS_WORD and 1 <= number < 10


def read_number_words(sentence: Sentence, start: int) -> tuple[float, float, int]:
    """The value, its largest multiplier, and the index after its last word, which is `start` if there is none."""
    total, at = _Sum(), start
    while size := _read_word(sentence, at, total, has_begun=at > start):
        at += size
    return total.value, total.scale, at


def _read_word(sentence: Sentence, at: int, total: _Sum, *, has_begun: bool) -> int:
    """Puts a word into the sum, and returns how many tokens that took. Zero ends the number."""
    token = sentence.at(at)
    number, factor = token.number_in("numbers"), token.number_in("scales")
    if number is not None and total.can_add(number):
        if has_begun and total.open is None and _starts_another(sentence, at, total.scale):
            return 0
        total.add(number)
        return 1
    if factor and (has_begun or len(token.text) >= _SHORTEST_LONE_SCALE):
        total.multiply(factor)
        return 1
    if has_begun and token.has("cues.and_half"):
        total.add_half()
        return 1
    if total.open is not None and token.has("cues.point") and (decimals := _decimals(sentence, at + 1)):
        total.add(float("0." + "".join(decimals)))
        return 1 + len(decimals)
    return 1 if token.has("cues.and") and _joins(sentence, at, total) else 0


def _starts_another(sentence: Sentence, at: int, scale: float) -> bool:
    """In "ten thousand seven percent", the number after the multiplier has a unit of its own."""
    while sentence.at(at).value_of("numbers") or sentence.at(at).has("cues.point", "cues.and_half"):
        at += 1
    following = sentence.at(at)
    return bool(following.value_of("units")) or following.number_in("scales") == scale


def _joins(sentence: Sentence, at: int, total: _Sum) -> bool:
    """Whether this is the "and" of "a hundred and fifty", or of "treinta y cinco"."""
    number = sentence.at(at + 1).number_in("numbers")
    if number is None:
        return False
    if total.open is None:
        return sentence.language.joins_numbers and number >= _HUNDRED  # "mil e quinhentos"
    return total.can_add(number) and (total.scale > 1 or sentence.language.decimal_mark == ",")


def _decimals(sentence: Sentence, at: int) -> list[str]:
    digits: list[str] = []
    while (number := sentence.at(at + len(digits)).number_in("numbers")) is not None and number.is_integer():
        digits.append(str(int(number)))
    return digits
