"""The fields of /project. None is required, since the question decides which it needs."""

from dataclasses import replace

from bot.commands import fields as shared
from bot.commands.fields import LARGEST_AMOUNT
from bot.problems import Option
from bot.reading.fields import Field, FieldType
from bot.text import Text, _, pgettext


def _choice(name: str, label: Text, question: Text, **labels: Text) -> Field:
    """A field whose value is one of a few words. An underscore in a word stands for a hyphen."""
    options = tuple(Option(text, value.replace("_", "-")) for value, text in labels.items())
    values = tuple(option.value for option in options)
    words = tuple((value, value) for value in values)
    return Field(name, label, FieldType.WORD, question, suggestions=values, words=words, labels=options)


def _other_rate(name: str, label: Text, question: Text, *suggestions: str) -> Field:
    low, high = shared.RETURN.low, shared.RETURN.high
    return Field(name, label, FieldType.RATE, question, suggestions, low=low, high=high, decimal_below=1)


RETURN = replace(shared.RETURN, required=False)
VOLATILITY = replace(shared.VOLATILITY, required=False)
CAGR = replace(
    RETURN,
    name="cagr",
    label=_("Compound rate"),
    question=_("What is the compound growth rate a year, in percent?"),
    rival="return",
)
UPPER = _other_rate("upper", _("Second rate"), _("Which other return a year shall I compare?"), "8%", "5%", "10%")
LATER = _other_rate("later", _("Later return"), _("What is the return a year after the saving ends?"), "4%", "3%", "5%")
COMPOUNDING = _choice(
    "compounding",
    pgettext("how often interest is added", "Compounding"),
    _("How often is the rate compounded?"),
    yearly=pgettext("compounding", "Yearly"),
    half_yearly=pgettext("compounding", "Half-yearly"),
    quarterly=pgettext("compounding", "Quarterly"),
    monthly=pgettext("compounding", "Monthly"),
    weekly=pgettext("compounding", "Weekly"),
    daily=pgettext("compounding", "Daily"),
    continuous=pgettext("compounding", "Continuous"),
)
FEE = Field(
    "fee",
    _("Fee"),
    FieldType.RATE,
    _("What is the fee a year, in percent of the pot?"),
    suggestions=("0.2%", "0%", "0.5%", "1%", "2%"),
    high=50,
    decimal_below=0.03,
)

YEARS = Field(
    "years",
    pgettext("the span of a plan", "Horizon"),
    FieldType.YEARS,
    _("Over how many years?"),
    suggestions=("10", "5", "20", "30"),
    low=1 / 12,
    high=100,
    stands_alone=True,
)
PAUSE = Field(
    "pause",
    _("Years of pause"),
    FieldType.YEARS,
    _("For how many years after the saving is nothing paid in or taken out?"),
    suggestions=("5", "10", "20"),
    high=100,
)
SPEND = Field(
    "spend",
    _("Years of spending"),
    FieldType.YEARS,
    _("For how many years must the withdrawals last?"),
    suggestions=("30", "20", "25", "40"),
    low=1 / 12,
    high=100,
)
AGE = Field("age", _("Age"), FieldType.YEARS, _("How old are you now?"), ("30", "20", "40", "50", "60"), high=120)

START = Field(
    "start",
    _("Starting amount"),
    FieldType.AMOUNT,
    _("How much do you start with?"),
    suggestions=("10k", "1k", "100k", "1m"),
    high=LARGEST_AMOUNT,
    guided=True,
    stands_alone=True,
)
ADD = Field(
    "add",
    pgettext("money paid in regularly", "Deposit"),
    FieldType.FLOW,
    _("How much will you pay in?"),
    suggestions=("500/month", "100/month", "1000/month"),
    high=LARGEST_AMOUNT,
    guided=True,
    stands_alone=True,
)
WITHDRAW = Field(
    "withdraw",
    pgettext("money taken out regularly", "Withdrawal"),
    FieldType.FLOW,
    _("How much will you take out? A percentage is of the start, each year."),
    suggestions=("4%", "3%", "5%", "2000/month"),
    high=LARGEST_AMOUNT,
    guided=True,
)
GOAL = Field(
    "goal",
    _("Goal"),
    FieldType.AMOUNT,
    _("What amount are you aiming for?"),
    suggestions=("250k", "100k", "500k", "1m"),
    low=0.01,
    high=LARGEST_AMOUNT,
    guided=True,
)
STEP_UP = Field(
    "stepup",
    pgettext("yearly rise in a deposit", "Step-up"),
    FieldType.RATE,
    _("By how many percent does the monthly amount rise each year?"),
    suggestions=("5%", "3%", "10%"),
    low=-50,
    high=200,
    decimal_below=0.5,
)
TIMING = _choice(
    "timing",
    _("When money moves"),
    _("Does the money move at the start or the end of each month?"),
    start=_("At month's start"),  # First, so that the Change menu offers it in place of the default.
    end=_("At month's end"),
)
FLOWS = _choice(
    "flows",
    _("Monthly amounts"),
    _("Do the monthly amounts rise with prices, or stay fixed?"),
    rising=_("Rising amounts"),
    fixed=_("Fixed amounts"),
)

MULTIPLE = Field(
    "multiple",
    pgettext("2 is a doubling", "Multiple"),
    FieldType.AMOUNT,
    _("How many times the start are you aiming for?"),
    suggestions=("2", "3", "10"),
    low=0.01,
    high=1e6,
    rival="gain",
)
GAIN = Field(
    "gain",
    _("Total gain"),
    FieldType.RATE,
    _("What was the gain over the whole time, in percent?"),
    suggestions=("50%", "100%", "-20%"),
    low=-99.99,
    high=1e8,
    rival="multiple",
)
LOSS = Field(
    "loss",
    _("Loss"),
    FieldType.RATE,
    _("How large was the loss, in percent?"),
    ("20%", "10%", "50%"),
    low=-100,
    high=100,
)
RULE = Field(
    "rule",
    _("Withdrawal rate"),
    FieldType.RATE,
    _("How many percent of the pot would you take in a year?"),
    suggestions=("4%", "3%", "3.5%", "5%"),
    low=0.1,
    high=100,
    decimal_below=0.2,
)

SOLVE = _choice(
    "solve",
    _("What to find"),
    _("What shall I work out?"),
    end=_("End value"),
    add=ADD.label,
    withdraw=WITHDRAW.label,
    years=pgettext("what to find", "How long"),
    start=START.label,
    rate=pgettext("what to find", "Return"),
)
PER = _choice(
    "per",
    _("How often"),
    _("For which period shall I give the amount?"),
    month=pgettext("how often money is paid", "A month"),
    day=pgettext("how often money is paid", "A day"),
    week=pgettext("how often money is paid", "A week"),
    fortnight=pgettext("how often money is paid", "A fortnight"),
    quarter=pgettext("how often money is paid", "A quarter"),
    year=pgettext("how often money is paid", "A year"),
)
ASKS = _choice(
    "asks",
    _("Worth or cost"),
    _("Do you want what the money will buy, or what the same things will cost?"),
    worth=_("What it will buy"),
    cost=_("What it will cost"),
)

_SAID_IN_WORDS = (
    *(COMPOUNDING, TIMING, FLOWS, UPPER, PAUSE, SPEND, LATER, AGE),
    *(MULTIPLE, GAIN, LOSS, RULE, SOLVE, PER, ASKS),
)
FIELDS = (
    *(RETURN, CAGR, VOLATILITY, YEARS, *shared.READING, shared.RISK_FREE, shared.DOWNSIDE),
    *(START, ADD, WITHDRAW, GOAL, shared.INFLATION, FEE, shared.CURRENCY),
    STEP_UP,
    *(replace(field, listed=False) for field in _SAID_IN_WORDS),
)
