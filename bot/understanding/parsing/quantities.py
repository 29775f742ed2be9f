"""Makes one token of each number with its sign, currency and unit."""

from dataclasses import dataclass
from functools import lru_cache

from bot.understanding.parsing.currencies import currency_after_number, is_ordinary_word
from bot.understanding.parsing.numbers import Numeral, read_numeral
from bot.understanding.parsing.spans import add_span
from bot.understanding.parsing.tokens import FIRST_YEAR, LAST_YEAR, MILLION, Quantity, Sentence, Shape, Token, Unit
from bot.understanding.vocabulary.phrases import Tags

_MILLIONS_OR_MONTHS = "m"
_BASIS_POINTS_IN_A_PERCENT = 100
_OPENING_MARKS = ("-", "+", "%")
_OPENING_TAGS = (
    "numbers.",
    "scales.",
    "currencies.",
    "prefixes.",
    "cues.minus",
    "cues.percent_lead",
    "spans.",
    "multiples.",
    "amounts.",
)
_WITHOUT_NUMBER = (("spans", Unit.SPAN, 1 / 12), ("multiples", Unit.MULTIPLE, 1), ("amounts", Unit.MONEY, 1))
"""The vocabulary's sections of such words, each with its unit and the factor from its keys to that unit."""


@dataclass(slots=True)
class _Prefix:
    """What stands before a number, as in "-$500" and "%30", and the index at which the number would start."""

    end: int
    sign: str = ""
    currency: str = ""
    is_percent: bool = False


def type_quantities(sentence: Sentence, *, symbols_first: bool) -> None:
    """With `symbols_first`, capitals after a number are a ticker where they could be a unit: KO 50 MO 50."""
    tokens: list[Token] = []
    at = 0
    while at < len(sentence.tokens):
        token, at = _read_token(sentence, at, tokens, symbols_first)
        tokens.append(token)
    sentence.tokens = tokens
    sentence.renumber()


def _read_token(sentence: Sentence, at: int, earlier: list[Token], symbols_first: bool) -> tuple[Token, int]:
    """The quantity that starts here, or else the token as it is, and the index after it."""
    token = sentence.tokens[at]
    if token.shape is not Shape.DIGITS and token.text not in _OPENING_MARKS and not _can_open_quantity(token.tags):
        return token, at + 1
    if token.shape is Shape.WORD and (unnumbered := _without_number(token)):
        return unnumbered, at + 1
    prefix = _read_prefix(sentence, at)
    numeral = read_numeral(sentence, prefix.end, symbols_first=symbols_first)
    if numeral is None or (prefix.currency and _is_conversion(sentence, token, numeral)):
        return token, at + 1
    quantity = Quantity(Shape.QUANTITY, "", token.start, 0, value=numeral.value, amount=numeral.amount)
    quantity.currency, quantity.is_spelt, quantity.has_plus = prefix.currency, numeral.is_spelt, prefix.sign == "+"
    if prefix.is_percent:
        quantity.unit, end = Unit.PERCENT, numeral.end
    else:
        end = _add_unit(sentence, quantity, numeral, earlier, symbols_first)
    if prefix.sign == "-":
        quantity.value, quantity.amount = -quantity.value, -quantity.amount
    quantity.end = sentence.tokens[end - 1].end
    quantity.text = sentence.quote(quantity)
    return quantity, end


@lru_cache(maxsize=5_000)
def _can_open_quantity(tags: Tags) -> bool:
    return any(tag.startswith(_OPENING_TAGS) for tag in tags)


def _is_conversion(sentence: Sentence, currency: Token, numeral: Numeral) -> bool:
    """In "in EUR 3y" and "in EUR 2020", the currency is not the number's."""
    if currency.shape is not Shape.WORD or not sentence.previous(currency).has("cues.in"):
        return False
    return bool(sentence.at(numeral.end).value_of("units")) or FIRST_YEAR <= numeral.value <= LAST_YEAR


def _without_number(token: Token) -> Quantity | None:
    """Words such as "a decade", "double" and "millionaire" are quantities in themselves."""
    for section, unit, factor in _WITHOUT_NUMBER:
        if key := token.value_of(section):
            tags = token.tags | {"cues.goal"} if unit is Unit.MONEY else token.tags
            quantity = Quantity(Shape.QUANTITY, token.text, token.start, token.end, token.key, tags)
            quantity.value = quantity.amount = float(key) * factor
            quantity.unit, quantity.time_unit, quantity.is_spelt = unit, "year", True
            return quantity
    return None


def _read_prefix(sentence: Sentence, at: int) -> _Prefix:
    prefix = _Prefix(at)
    while (token := sentence.at(prefix.end)).shape is not Shape.DIGITS and _extend(prefix, sentence, token):
        prefix.end += 1
    return prefix


def _extend(prefix: _Prefix, sentence: Sentence, token: Token) -> bool:
    """Notes what a token adds to the prefix. False where it is no part of it."""
    following = sentence.following(token)
    touches_next = following.start == token.end
    if not prefix.sign and token.text in ("-", "+") and touches_next and _is_sign(prefix, sentence, token):
        prefix.sign = token.text
    elif not prefix.sign and token.has("cues.minus") and not following.has("cues.minus"):
        prefix.sign = "-"
    elif prefix.currency:
        return False
    elif not prefix.is_percent and (currency := token.value_of("currencies")):
        if token.shape is Shape.WORD and is_ordinary_word(token):
            return False
        prefix.currency = currency
    elif touches_next and following.shape is Shape.DIGITS and (currency := token.value_of("prefixes")):
        prefix.currency = currency
    elif not prefix.is_percent and ((token.text == "%" and touches_next) or token.has("cues.percent_lead")):
        prefix.is_percent = True
    else:
        return False
    return True


def _is_sign(prefix: _Prefix, sentence: Sentence, dash: Token) -> bool:
    """A dash is a sign in "rf-2", "USD-5" and "%-5", but makes a range in "5-7" and is a hyphen in "top-10"."""
    previous = sentence.previous(dash)
    if previous.end != dash.start:
        return True
    if not prefix.is_percent and (previous.shape is Shape.DIGITS or previous.has("units.percent")):
        return False
    return previous.shape is not Shape.WORD or bool(prefix.currency or previous.value_of("fields"))


def _add_unit(
    sentence: Sentence, quantity: Quantity, numeral: Numeral, earlier: list[Token], symbols_first: bool
) -> int:
    """Sets the unit from the tokens after the number, and returns the index of the first that is not part of it."""
    following = sentence.at(numeral.end)
    end = _add_currency(sentence, quantity, numeral.end)
    is_percent = following.has("units.percent") and not _leads_a_number(sentence, following)
    if quantity.currency or (numeral.scale > 1 and not is_percent):
        quantity.unit, quantity.value = Unit.MONEY, quantity.amount
        is_whole = (quantity.value / MILLION).is_integer()
        quantity.may_be_months = is_whole and not quantity.currency and sentence.at(end - 1).key == _MILLIONS_OR_MONTHS
        return end
    if not following.tags or (symbols_first and following.is_short_capitals and sentence.is_apart(following)):
        return end
    if following.has("units.basis_point"):
        quantity.unit, quantity.value = Unit.PERCENT, quantity.value / _BASIS_POINTS_IN_A_PERCENT
    elif is_percent:
        quantity.unit = Unit.PERCENT
    elif following.has("cues.old"):
        quantity.unit, quantity.tags = Unit.AGE, following.tags
    elif following.has("units.times") and not sentence.following(following).has("cues.each"):
        quantity.unit = Unit.MULTIPLE
    elif following.has("units.shares"):
        quantity.unit, quantity.value = Unit.SHARES, quantity.amount
    else:
        return add_span(sentence, quantity, end, earlier)
    return end + 1


def _leads_a_number(sentence: Sentence, sign: Token) -> bool:
    """In "5000 %30" the percent sign is the second number's."""
    following = sentence.following(sign)
    return sentence.is_apart(sign) and following.shape is Shape.DIGITS and not sentence.is_apart(following)


def _add_currency(sentence: Sentence, quantity: Quantity, at: int) -> int:
    """Takes in a currency after the number, and returns the index after it."""
    currency = currency_after_number(sentence, at)
    if not currency:
        return at
    if not quantity.currency:
        quantity.currency = currency
        return at + 1
    return at + 1 if sentence.at(at).shape is Shape.WORD else at  # "$500 dollars", "$500 CAD"
