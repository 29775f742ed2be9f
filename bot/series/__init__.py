"""The `Series` type, and what is done to one once it is read.

`series` has the type and `notes` what it may say of itself. `spacing` finds the frequency of dates. `reshape` cuts a
series to a window or makes it coarser, and `align` (with `align_dates`) brings several onto the same periods; both
count in `period_numbers`. `packing` is the stored form.
"""

from bot.series.notes import Note, is_warning, until, warning
from bot.series.reshape import FEWEST_RETURNS, notes_from, opening_day, resample, window
from bot.series.saved import SavedEntry, pack_summary, unpack_summary
from bot.series.series import EVERY_DAY, PERIODS_PER_YEAR, Dates, Floats, Reading, Series, SeriesKind, Unit

__all__ = [
    "EVERY_DAY",
    "FEWEST_RETURNS",
    "PERIODS_PER_YEAR",
    "Dates",
    "Floats",
    "Note",
    "Reading",
    "SavedEntry",
    "Series",
    "SeriesKind",
    "Unit",
    "is_warning",
    "notes_from",
    "opening_day",
    "pack_summary",
    "resample",
    "unpack_summary",
    "until",
    "warning",
    "window",
]
