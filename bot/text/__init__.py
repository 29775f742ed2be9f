"""Text as data. Code makes a `Message` with typed values, and `word` turns it into a string for one reader.

`message` has the sentences and their stored form, `numbers` and `dates` the values, and `language` the readers.
`catalogues` loads the translations in locales/, and `extraction` brings them up to date with the source.
"""

from bot.text.dates import DAYS, MONTHS, YEARS, Date, MonthName, date, duration, years_and_months
from bot.text.language import ENGLISH, SPOKEN, Language, language_for, language_named
from bot.text.message import (
    Message,
    Text,
    Wordable,
    _,
    from_data,
    joined,
    ngettext,
    npgettext,
    pgettext,
    shorten,
    shortened,
    to_data,
    word,
)
from bot.text.numbers import Exact, amount, brief, chance, exact_amount, listed, number, percent

__all__ = [
    "DAYS",
    "ENGLISH",
    "MONTHS",
    "SPOKEN",
    "YEARS",
    "Date",
    "Exact",
    "Language",
    "Message",
    "MonthName",
    "Text",
    "Wordable",
    "_",
    "amount",
    "brief",
    "chance",
    "date",
    "duration",
    "exact_amount",
    "from_data",
    "joined",
    "language_for",
    "language_named",
    "listed",
    "ngettext",
    "npgettext",
    "number",
    "percent",
    "pgettext",
    "shorten",
    "shortened",
    "to_data",
    "word",
    "years_and_months",
]
