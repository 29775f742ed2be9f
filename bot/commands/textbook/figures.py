"""The names, returns and volatilities of several assets, each given as one list."""

from dataclasses import dataclass
from string import ascii_uppercase

from bot.commands.declaration import Inputs
from bot.commands.fields import RETURN, VOLATILITY
from bot.problems import Doubt, Option
from bot.reading.fields import BadValue, Field, FieldType, look_like_decimals
from bot.text import Exact, _, brief, percent, pgettext, shorten

WRONG_COUNT = _("I take 2 to {most} assets, each with a volatility, and found {count}.")
UNEVEN = _("Each asset needs one of each. {label}: {found}. Volatilities: {count}.")
NOT_PERCENT = _("{label} are percentages, and one is an amount of money.")
OUT_OF_RANGE = _("{label} must be from {low} to {high}, and one is {value}.")
WHICH_UNIT = _("{label}: is {value} a percentage or a decimal?")

_MOST_ASSETS = 20
_LONGEST_NAME = 30

NAMES = Field(
    "names",
    pgettext("field", "Names"),
    FieldType.TEXT,
    _("What are they called? Put commas between the names."),
    suggestions=("A, B",),
)
RETURNS = Field(
    "returns",
    pgettext("field", "Returns"),
    FieldType.NUMBERS,
    _("What is each one's return a year, in percent? Such as 10 6."),
    suggestions=("10 6",),
    low=RETURN.low,
    high=RETURN.high,
)
VOLATILITIES = Field(
    "vols",
    pgettext("field", "Volatilities"),
    FieldType.NUMBERS,
    _("What is each one's volatility a year, in percent? Such as 20 8."),
    suggestions=("20 8",),
    high=VOLATILITY.high,
    required=True,
)


@dataclass(frozen=True)
class StatedAssets:
    """Yearly figures as fractions, in the order given. `returns` is empty where none were given."""

    names: list[str]
    returns: list[float]
    volatilities: list[float]

    @classmethod
    def of(cls, inputs: Inputs) -> "StatedAssets":
        returns, volatilities = _fractions(RETURNS, inputs), _fractions(VOLATILITIES, inputs)
        count = len(volatilities)
        if not 2 <= count <= _MOST_ASSETS:
            raise BadValue(VOLATILITIES.name, WRONG_COUNT.format(most=_MOST_ASSETS, count=count))
        names = [shorten(name, _LONGEST_NAME) for name in inputs.word(NAMES.name).split(",") if name.strip()]
        for field, found in ((RETURNS, len(returns)), (NAMES, len(names))):
            if found not in (0, count):
                shorter = VOLATILITIES if found > count and field is RETURNS else field
                raise BadValue(shorter.name, UNEVEN.format(label=field.label, found=found, count=count))
        return cls(names or list(ascii_uppercase[:count]), returns, volatilities)


def _fractions(field: Field, inputs: Inputs) -> list[float]:
    """Both lists are decimals where all their figures are bare and under 1. One such list alone is asked about."""
    numbers = inputs.numbers(field.name)
    if any(each.currency for each in numbers):
        raise BadValue(field.name, NOT_PERCENT.format(label=field.label))
    are_decimals = look_like_decimals(inputs.numbers(RETURNS.name) + inputs.numbers(VOLATILITIES.name))
    if not are_decimals and look_like_decimals(numbers):
        sample = next(each.value for each in numbers if each.value)
        options = [
            Option(percent(sample * scale / 100), " ".join(f"{brief(each.value * scale)}%" for each in numbers))
            for scale in (100, 1)
        ]
        raise Doubt(WHICH_UNIT.format(label=field.label, value=Exact(sample)), field.name, options)
    points = [each.value * 100 if are_decimals else each.value for each in numbers]
    for value in points:
        if not field.low <= value <= field.high:
            low, high, found = (Exact(each, is_percent=True) for each in (field.low, field.high, value))
            raise BadValue(field.name, OUT_OF_RANGE.format(label=field.label, low=low, high=high, value=found))
    return [value / 100 for value in points]
