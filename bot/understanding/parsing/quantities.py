"""Makes one token of each number with its sign, currency and unit."""

from bot.reading.fields import TIMES_A_YEAR
from bot.understanding.parsing.numbers import Numeral, read_numeral
from bot.understanding.parsing.tokens import FIRST_YEAR, LARGEST_RATE, LAST_YEAR, Quantity, Sentence, Shape, Token, Unit

YEARS_IN = {name: 1 / times for name, times in TIMES_A_YEAR.items()} | {"decade": 10}

_MOST_MONTHS = 1200
_MILLION = 1e6


def type_quantities(sentence: Sentence, *, symbols_first: bool) -> None:
    """With `symbols_first`, capitals after a number are a ticker where they could be a unit: KO 50 MO 50."""
    tokens: list[Token] = []
    at = 0
    while at < len(sentence.tokens):
        quantity, end = _quantity_at(sentence, at, tokens, symbols_first)
        tokens.append(quantity or sentence.tokens[at])
        at = end
    sentence.tokens = tokens
    sentence.renumber()


def _quantity_at(sentence: Sentence, at: int, earlier: list[Token], symbols_first: bool) -> tuple[Quantity | None, int]:
    token = sentence.tokens[at]
    if token.shape is Shape.WORD and (unnumbered := _without_number(token)):
        return unnumbered, at + 1
    if not token.tags and token.shape is not Shape.DIGITS and token.text != "-":
        return None, at + 1
    sign, currency, is_percent, start = _prefix(sentence, at)
    numeral = read_numeral(sentence, start, symbols_first=symbols_first)
    if numeral is None:
        return None, at + 1
    is_conversion = currency and sentence.at(at - 1).has("cues.in") and token.shape is Shape.WORD
    if is_conversion and (sentence.at(numeral.end).value_of("units") or FIRST_YEAR <= numeral.value <= LAST_YEAR):
        return None, at + 1  # "in EUR 3y"
    quantity = Quantity(
        Shape.QUANTITY,
        "",
        token.start,
        0,
        value=numeral.value,
        amount=numeral.amount,
        currency=currency,
        is_spelt=numeral.is_spelt,
        has_plus=sign == "+",
    )
    end = numeral.end
    if is_percent:
        quantity.unit = Unit.PERCENT
    else:
        end = _add_unit(sentence, quantity, numeral, earlier, symbols_first)
    if sign == "-":
        quantity.value, quantity.amount = -quantity.value, -quantity.amount
    quantity.end = sentence.tokens[end - 1].end
    quantity.text = sentence.text[quantity.start : quantity.end]
    return quantity, end


def _without_number(token: Token) -> Quantity | None:
    """ "A decade", "double" and "millionaire" are quantities in themselves."""
    for section, unit, factor in (
        ("spans", Unit.SPAN, 1 / 12),
        ("multiples", Unit.MULTIPLE, 1),
        ("amounts", Unit.MONEY, 1),
    ):
        if key := token.tags and token.value_of(section):
            value = float(key) * factor
            tags = token.tags | {"cues.goal"} if unit is Unit.MONEY else token.tags
            return Quantity(
                Shape.QUANTITY,
                token.text,
                token.start,
                token.end,
                token.key,
                tags,
                value=value,
                amount=value,
                unit=unit,
                is_spelt=True,
                time_unit="year",
            )
    return None


def _prefix(sentence: Sentence, at: int) -> tuple[str, str, bool, int]:
    """The sign, the currency and any percent sign before a number, and where the number would start."""
    sign, currency, is_percent = "", "", False
    while True:
        token, following, previous = sentence.at(at), sentence.at(at + 1), sentence.at(at - 1)
        touches_next = following.start == token.end
        # Between two numbers a dash makes a range.
        follows_number = previous.end == token.start and (
            previous.shape is Shape.DIGITS or previous.has("units.percent")
        )
        if not sign and token.text in "-+" and touches_next and not (follows_number and not is_percent):
            is_hyphen = previous.end == token.start and previous.shape is Shape.WORD and not currency
            if is_hyphen and not previous.value_of("fields"):
                break
            sign = token.text
        elif not sign and token.has("cues.minus") and not following.has("cues.minus"):
            sign = "-"
        elif not currency and not is_percent and (name := token.tags and token.value_of("currencies")):
            if token.shape is Shape.WORD and token.has("words.grammar", "words.everyday"):
                break
            currency = name
        elif not currency and touches_next and following.shape is Shape.DIGITS and token.value_of("prefixes"):
            currency = token.value_of("prefixes") or ""
        elif token.text == "%" and touches_next and not is_percent and not currency:
            is_percent = True
        else:
            break
        at += 1
    return sign, currency, is_percent, at


def _add_unit(
    sentence: Sentence, quantity: Quantity, numeral: Numeral, earlier: list[Token], symbols_first: bool
) -> int:
    """Sets the unit from the tokens after the number, and returns the index of the first that is not part of it."""
    at = numeral.end
    following = sentence.at(at)
    is_apart = following.start > sentence.at(at - 1).end
    if not quantity.currency and (name := _currency_after(sentence, at)):
        quantity.currency, at = name, at + 1
    elif quantity.currency and following.shape is Shape.WORD and _currency_after(sentence, at):
        at += 1  # "$500 dollars", "$500 CAD"
    if quantity.currency or (numeral.scale > 1 and not following.has("units.percent")):
        quantity.unit, quantity.value = Unit.MONEY, quantity.amount
        is_whole = (quantity.value / _MILLION).is_integer()
        quantity.may_be_months = sentence.at(at - 1).key == "m" and is_whole and not quantity.currency
        return at
    if symbols_first and is_apart and following.text.isupper() and len(following.text) <= 4:
        return at
    if following.has("units.percent", "units.basis_point"):
        quantity.unit = Unit.PERCENT
        quantity.value /= 100 if following.has("units.basis_point") else 1
    elif following.has("cues.old"):
        quantity.unit, quantity.tags = Unit.AGE, following.tags
    elif following.has("units.times") and not sentence.at(at + 1).has("cues.each"):
        quantity.unit = Unit.MULTIPLE
    elif following.has("units.shares"):
        quantity.unit, quantity.value = Unit.SHARES, quantity.amount
    else:
        return _add_span(sentence, quantity, at, earlier)
    return at + 1


def _currency_after(sentence: Sentence, at: int) -> str | None:
    token, following = sentence.at(at), sentence.at(at + 1)
    if not token.tags or token.has("words.grammar", "words.everyday"):
        return None
    # In "7 $500" the sign is the next number's.
    leads_the_next = following.shape is Shape.DIGITS and token.start > sentence.at(at - 1).end
    if leads_the_next and (following.start == token.end or token.key.startswith(("rs", "rp"))):
        return None
    return token.value_of("currencies")


def _add_span(sentence: Sentence, quantity: Quantity, at: int, earlier: list[Token]) -> int:
    is_more = sentence.at(at).has("cues.more") and not sentence.at(at).value_of("units")
    unit_at = at + 1 if is_more or sentence.at(at).text == "+" else at
    word = sentence.at(unit_at)
    name = word.value_of("units") if word.tags else None
    if name not in YEARS_IN or _names_the_next_number(sentence, unit_at, earlier):
        return at
    assert name
    if name == "year" and FIRST_YEAR <= quantity.value <= LAST_YEAR:
        quantity.unit = Unit.YEAR
        return unit_at + 1
    is_apart = word.start > sentence.at(unit_at - 1).end
    is_too_long = quantity.amount > _MOST_MONTHS and name != "day"
    if is_too_long or (quantity.amount >= LARGEST_RATE and word.has("cues.singular") and is_apart):
        return at  # "500 month" is a flow.
    quantity.unit, quantity.time_unit, quantity.value = Unit.SPAN, name, quantity.value * YEARS_IN[name]
    quantity.tags = frozenset(["cues.more"] if is_more else [])
    end = unit_at + 1
    if sentence.at(end).has("cues.and_half"):
        quantity.value, end = quantity.value + YEARS_IN[name] / 2, end + 1
    months_at = end + 1 if sentence.at(end).has("cues.and") else end
    months = read_numeral(sentence, months_at, symbols_first=False) if name == "year" else None
    if months and months.value < 12 and sentence.at(months.end).has("units.month"):
        quantity.value, quantity.time_unit, end = quantity.value + months.value / 12, "month", months.end + 1
    return end


def _names_the_next_number(sentence: Sentence, at: int, earlier: list[Token]) -> bool:
    """Whether a word such as "years" is the name in "vol 15 years 20", and not the unit in "20 years 7 15"."""
    word, link = sentence.at(at), sentence.at(at + 1)
    if word.start == sentence.at(at - 1).end or not earlier:
        return False
    is_assigned = link.text in (":", "=")
    number_at = at + 2 if is_assigned or (link.key == "of" and sentence.is_terse) else at + 1
    if sentence.at(number_at).shape is not Shape.DIGITS:
        return False
    if (
        sentence.at(number_at + 1).has("units.month")
        and isinstance(earlier[-1], Quantity)
        and len(sentence.at(number_at).text) == 1
    ):
        return False  # "2 years 6 months"
    if is_assigned:
        return not earlier[-1].has("cues.last", "cues.in", "cues.since", "words.joining") or earlier[-1].key == "of"
    return _lacks_a_role(sentence, number_at) and _has_a_role(earlier)


def _lacks_a_role(sentence: Sentence, at: int) -> bool:
    """Whether the digits here have no unit or name of their own, a span's aside."""
    following = sentence.at(at + 1)
    if following.value_of("scales") or following.has("units.percent") or _currency_after(sentence, at + 1):
        return False
    if following.has("cues.each") or (following.value_of("every") and len(sentence.at(at).text) > 2):
        return False
    next_number = at + 3 if sentence.at(at + 2).has("cues.link") or sentence.at(at + 2).value_of("fields") else at + 2
    leads_on = (
        sentence.at(next_number).shape is Shape.DIGITS
        or sentence.at(next_number).text in ("-", "$", "€")
        or sentence.at(at + 2).text in ("=", ":")
    )
    return len(sentence.at(at).text) < 4 and (
        leads_on or following.value_of("fields") in (None, "years") or following.has("values.returns")
    )


def _has_a_role(earlier: list[Token]) -> bool:
    """Whether the number after these tokens follows its name, or is one of a list."""
    previous = next(
        (token for token in reversed(earlier[-3:]) if token.key not in (":", "=", "of", ",", ";")), earlier[-1]
    )
    if isinstance(previous, Quantity):
        return (previous.unit is Unit.NONE and abs(previous.amount) < 10 * LARGEST_RATE) or earlier[-1].text == ":"
    is_name = previous.value_of("fields") not in (None, "years") or previous.key in ("start", "goal", "add")
    return is_name or bool(previous.value_of("months")) or previous.has("cues.rose", "cues.fell")
