"""Small dated series for the tests of windows, resampling and alignment."""

import numpy as np

from bot.series.series import Series


def days(first, last, week="1111100"):
    every = np.arange(np.datetime64(first), np.datetime64(last) + 1)
    return every[np.is_busday(every, weekmask=week)]


def month_starts(first, count):
    return (np.datetime64(first) + np.arange(count)).astype("datetime64[D]")


def month_ends(first, count):
    return month_starts(first, count + 1)[1:] - 1


def without(dates, first, last):
    return dates[(dates < np.datetime64(first)) | (dates > np.datetime64(last))]


def prices(dates, periods_per_year=252, values=None, **details):
    """Unless given, each price is its date's day of the epoch, so a test can tell which day it came from."""
    dates = np.array(dates, dtype="datetime64[D]")
    values = dates.astype(float) if values is None else np.array(values, dtype=float)
    return Series(values, "prices", periods_per_year, dates, **details)


def returns(dates, periods_per_year=252, values=0.01, **details):
    dates = np.array(dates, dtype="datetime64[D]")
    return Series(np.full(len(dates), values, dtype=float), "returns", periods_per_year, dates, **details)


def written(dates):
    return dates.astype(np.int64).astype("datetime64[D]").astype(str).tolist()
