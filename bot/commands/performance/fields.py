"""The fields of /performance."""

from bot.commands.fields import LARGEST_AMOUNT
from bot.reading.fields import Field, FieldType
from bot.text import _, pgettext

FLOWS = Field(
    "flows",
    pgettext("field", "Dated amounts"),
    FieldType.TEXT,
    _(
        "What did you pay in and take out, and when? Such as: 2020-01-15 put in 5000, Jan 2022 added 2k, took out 1000 "
        "on 3 March 2023. Or send your broker's list of transactions, or your own sheet."
    ),
)
WORTH = Field(
    "worth",
    pgettext("field", "Closing value"),
    FieldType.TEXT,
    _("Send today's value, such as 9200. For another day, add the date: 9200 on 2024-06-30."),
)
OPENING = Field(
    "opening",
    pgettext("field", "Opening value"),
    FieldType.AMOUNT,
    _("Send what it was worth just before the first row, or 0 if it was empty."),
    suggestions=("0",),
    high=LARGEST_AMOUNT,
)
EXCHANGE_RATE = Field(
    "fx",
    pgettext("field", "Exchange rate"),
    FieldType.NUMBERS,
    _("Send the exchange rate to use for every date, such as 1.08."),
)
