"""The fields that several commands share."""

from bot.commands.alternatives import (
    FREQUENCIES,
    KINDS,
    UNITS,
    WINDOWS,
    other_currencies,
    other_frequencies,
    other_kind,
    other_unit,
    other_windows,
)
from bot.problems import Option
from bot.reading.fields import Field, FieldType
from bot.text import (
    _,
    pgettext,
)

LARGEST_AMOUNT = 1e12
ROUNDING_IN_PERCENT = 0.11
"""How far weights or probabilities may miss 100 unremarked, since thirds are typed as 33.3."""
SCALE = _("Scale to 100%")


def spelt(**meanings: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
    """The `words` of a field, from each meaning and its other spellings."""
    return tuple((word, meaning) for meaning, others in meanings.items() for word in (meaning, *others))


RETURN = Field(
    "return",
    pgettext("field", "Return"),
    FieldType.RATE,
    _("What is the average return a year, in percent?"),
    suggestions=("7%", "4%", "10%", "12%"),
    low=-99.99,
    high=1000,
    required=True,
    from_history=True,
    rival="cagr",
    decimal_below=float("inf"),
)
VOLATILITY = Field(
    "vol",
    pgettext("field", "Volatility"),
    FieldType.RATE,
    _("What is the volatility a year, in percent? Bonds are near 5, broad stock funds near 15."),
    suggestions=("15%", "5%", "10%", "20%"),
    high=1000,
    required=True,
    from_history=True,
    decimal_below=float("inf"),
    is_deviation=True,
)
RISK_FREE = Field(
    "rf",
    pgettext("field", "Risk-free rate"),
    FieldType.RATE,
    _("What is the risk-free rate a year, in percent? That is what cash or treasury bills pay."),
    suggestions=("2%", "0%", "3%", "4%", "5%"),
    low=-10,
    high=200,
    guided=True,
    decimal_below=0.2,
    offered=("2%", "4%", "5%"),
)
DOWNSIDE = Field(
    "downside",
    pgettext("field", "Downside deviation"),
    FieldType.RATE,
    _("What is the downside deviation a year, in percent? It gives the Sortino ratio."),
    suggestions=("10%", "5%", "15%"),
    high=1000,
    guided=True,
    from_history=True,
    decimal_below=1,
    is_deviation=True,
)
INFLATION = Field(
    "inflation",
    pgettext("field", "Inflation"),
    FieldType.RATE,
    _("What is inflation a year, in percent?"),
    suggestions=("2%", "0%", "3%", "5%"),
    low=-20,
    high=200,
    decimal_below=0.2,
)
CURRENCY = Field(
    "currency",
    pgettext("field", "Currency sign"),
    FieldType.SYMBOL,
    _("Which currency sign should amounts have?"),
    suggestions=("$", "€", "£", "₹", "¥", "none"),
    labels=(Option(pgettext("button: no currency sign", "None"), "none"),),
)

FREQUENCY = Field(
    "frequency",
    pgettext("field", "Frequency"),
    FieldType.WORD,
    _("How far apart are the values? I take them as yearly unless you say."),
    suggestions=("yearly", "quarterly", "monthly", "weekly", "daily"),
    words=spelt(daily=(), weekly=(), monthly=(), quarterly=(), yearly=("annual", "annually")),
    guided=True,
    stands_alone=True,
    about_history=True,
    labels=FREQUENCIES,
    alternatives=other_frequencies,
)
KIND = Field(
    "kind",
    pgettext("field", "Kind"),
    FieldType.WORD,
    _("Are the values prices or returns?"),
    suggestions=("prices", "returns"),
    words=spelt(prices=("closes",), returns=()),
    stands_alone=True,
    about_history=True,
    labels=KINDS,
    alternatives=other_kind,
)
UNIT = Field(
    "unit",
    pgettext("field", "Unit"),
    FieldType.WORD,
    _("Are the returns in percent or decimals?"),
    suggestions=("percent", "decimals"),
    words=spelt(percent=("percents", "percentage", "percentages", "pct"), decimals=("decimal", "fractions")),
    stands_alone=True,
    labels=UNITS,
    alternatives=other_unit,
)
WINDOW = Field(
    "window",
    pgettext("field", "Dates"),
    FieldType.WINDOW,
    _("Which dates should I use? Such as 3y, since 2015, 2018 to 2020 or max."),
    suggestions=("3y", "1y", "5y", "10y", "max"),
    stands_alone=True,
    about_history=True,
    labels=WINDOWS,
    alternatives=other_windows,
)
CONVERT = Field(
    "convert",
    pgettext("field", "Convert to"),
    FieldType.CURRENCY,
    _("Which currency should I convert to? Send its code, such as EUR."),
    suggestions=("EUR", "USD", "GBP", "INR", "BRL"),
    about_history=True,
    alternatives=other_currencies,
)
READING = (FREQUENCY, KIND, UNIT, WINDOW, CONVERT)
