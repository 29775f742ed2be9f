"""/save and /settings. They take arguments as the calculators do, and `dialog` carries them out."""

from bot.commands.declaration import Command, Takes
from bot.commands.fields import CURRENCY, INFLATION, READING, RISK_FREE, spelt
from bot.reading.fields import Field, FieldType

NAME = Field("name", "Name", FieldType.NAME, "What shall I call it? One word, such as pension.", required=True)
RESET = Field(
    "reset",
    "Reset",
    FieldType.WORD,
    "Which setting should I reset?",
    suggestions=("all", "rf", "currency", "inflation"),
    synonyms=("clear",),
    words=spelt(all=(), rf=(), currency=(), inflation=()),
)
SETTING_FIELDS = (RISK_FREE, CURRENCY, INFLATION)

SAVE = Command(
    name="save",
    summary="Keep a series under a name",
    description=(
        "Send it with a series, or in reply to numbers, a file or one of my results. The name then works wherever a "
        "series does. What is saved in a group belongs to the group."
    ),
    examples=("/save pension 4 6 5 3 7", "/save classic VOO 60 BND 40"),
    takes=Takes.SERIES,
    fields=(NAME, *READING),
    ticker_window="max",
)
SETTINGS = Command(
    name="settings",
    summary="Default risk-free rate, currency, inflation",
    description="They apply whenever a command leaves them out. A group has its own, which its admins set.",
    examples=("/settings rf 4", "/settings currency € inflation 2", "/settings reset all"),
    takes=Takes.NO_SERIES,
    fields=(*SETTING_FIELDS, RESET),
)
