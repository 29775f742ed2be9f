"""The value that an exchange rate or an interest rate had on a day."""

import numpy as np

from bot.series import Dates, Floats
from bot.series.period_numbers import DAY

_LONGEST_CLOSURE = 7 * DAY  # Beyond its usual step: a holiday week, or a file that is updated weekly.


def latest_quotes(dates: Dates, quotes: Floats, days: Dates) -> Floats:
    """For each of `days`, the last quote on or before it. NaN where there is none, or it is too old to stand."""
    usual_step = np.median(np.diff(dates)) if len(dates) > 1 else DAY
    positions = np.searchsorted(dates, days, side="right") - 1
    stands = (positions >= 0) & (days - dates[positions] <= usual_step + _LONGEST_CLOSURE)
    return np.where(stands, quotes[positions], np.nan)
