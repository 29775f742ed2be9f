"""An interest rate's history. It is not read as prices are, since a rate may be zero or less."""

import csv
from contextlib import suppress
from datetime import date

import numpy as np

from bot.series import PERIODS_PER_YEAR, Dates, Floats, Series

# In order of preference: the ECB's headers, then Yahoo's and other downloads'.
_DATE_HEADERS = ("time_period", "date", "observation_date")
_RATE_HEADERS = ("obs_value", "close", "adj close", "rate", "yield", "value")


def as_yields(symbol: str, dates: Dates, percent: Floats) -> Series:
    quoted = np.isfinite(percent)
    return Series(percent[quoted] / 100, "returns", PERIODS_PER_YEAR["daily"], dates[quoted], name=symbol)


def yields_from_csv(symbol: str, text: str) -> Series | None:
    """From ISO dates and rates in percent, under a header row. None where the text holds no such rows."""
    header, *rows = list(csv.reader(text.splitlines())) or [[]]
    names = [name.strip().lower() for name in header]
    date_column = next((names.index(name) for name in _DATE_HEADERS if name in names), 0)
    rate_column = next((names.index(name) for name in _RATE_HEADERS if name in names), len(names) - 1)
    rates = {}
    for row in rows:
        with suppress(ValueError, IndexError):  # A holiday's rate is blank, or a word.
            rates[date.fromisoformat(row[date_column][: len("2024-03-15")])] = float(row[rate_column])
    days = sorted(rates)
    percent = np.array([rates[day] for day in days])
    return as_yields(symbol, np.array(days, dtype="datetime64[D]"), percent) if days else None
