"""The fields that only /project has."""

from dataclasses import replace

from bot.commands.fields import LARGEST_AMOUNT, RETURN
from bot.reading.fields import Field, FieldType

CAGR = replace(
    RETURN,
    name="cagr",
    label="Compound rate",
    question="What is the compound growth rate a year, in percent?",
    synonyms=("compound", "compound rate", "geometric"),
    required=False,
    rival="return",
)
YEARS = Field(
    "years",
    "Horizon",
    FieldType.YEARS,
    "Over how many years?",
    suggestions=("10", "5", "20", "30"),
    synonyms=("year", "yrs", "yr", "horizon", "period", "term"),
    low=1 / 12,
    high=100,
    required=True,
    stands_alone=True,
)
START = Field(
    "start",
    "Starting amount",
    FieldType.AMOUNT,
    "How much do you start with? It is 10,000 unless you say.",
    suggestions=("10k", "1k", "100k", "1m"),
    synonyms=("initial", "amount", "principal", "capital", "invest", "starting", "balance"),
    high=LARGEST_AMOUNT,
    default="10000",
    guided=True,
    stands_alone=True,
)
ADD = Field(
    "add",
    "Deposit",
    FieldType.FLOW,
    "How much will you pay in?",
    suggestions=("500/month", "100/month", "1000/month"),
    synonyms=("adding", "deposit", "deposits", "save", "saving", "contribute", "contribution", "sip", "plus"),
    high=LARGEST_AMOUNT,
    guided=True,
    stands_alone=True,
    rival="withdraw",
)
WITHDRAW = Field(
    "withdraw",
    "Withdrawal",
    FieldType.FLOW,
    "How much will you take out? A percentage is of the start, each year.",
    suggestions=("4%", "3%", "5%"),
    synonyms=("withdrawal", "withdrawals", "withdrawing", "spend", "spending", "draw", "take", "take out"),
    high=LARGEST_AMOUNT,
    guided=True,
    rival="add",
)
GOAL = Field(
    "goal",
    "Goal",
    FieldType.AMOUNT,
    "What amount are you aiming for?",
    suggestions=("250k", "100k", "500k", "1m"),
    synonyms=("target", "reach", "aim"),
    low=1,
    high=LARGEST_AMOUNT,
    guided=True,
)
FEE = Field(
    "fee",
    "Fee",
    FieldType.RATE,
    "What is the fee a year, in percent of the pot?",
    suggestions=("0.2%", "0%", "0.5%", "1%", "2%"),
    synonyms=("fees", "ter", "expense", "expenses", "expense ratio", "cost", "costs", "annual fee", "yearly fee"),
    high=50,
    decimal_below=0.03,
)
