"""A column of dates, with its format decided for the whole column."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bot.problems import Choices, Doubt, Option, Refusal, choose
from bot.reading import remedies
from bot.reading.dates import wording
from bot.reading.dates.shapes import Shape, plain_cells, recognise, rows_by_key
from bot.reading.quoting import quote
from bot.series import EVERY_DAY, Dates
from bot.series.spacing import FRIDAY, SATURDAY, regularity, weekdays
from bot.text import Language, Text, Wordable, date

Integers = NDArray[np.int64]
Fields = dict[str, Integers]
"""For each role of `Shape.roles`, its value in every row, or -1."""

_DAY = 86_400
_EXCEL_1970 = 25_569
_SOLAR_1970 = 1_075_196
_NOT_DIGITS = bytes(set(range(256)) - set(b"0123456789"))
_NO_DATE = np.datetime64("NaT", "D")
_SIX_DIGIT_MONTHS = 0.9  # As days, under half of such numbers would end in 01 to 12.
_EXCEL_DAYS = (10_000, 70_000)  # From 1927 to 2091, which have five digits.
_EASTERN_MIDNIGHT = 15 * 3600  # In UTC, Tokyo's day starts at 15:00, and those further west later.
_AS_REGULAR = 0.03  # Of `regularity`: one odd step in thirty does not settle the order of day and month.
_LONGEST_STEP_OF_MONTHS = 100  # Days. Beyond a quarter, the 24 and 25 of "Jan 24, Jan 25" were days and not years.


@dataclass(frozen=True, eq=False)
class Stamps:
    """The day and the time of day in each cell of a column."""

    days: Dates
    """As written, with no change of time zone. NaT where the cell is no date."""
    seconds: Integers
    """Since midnight."""
    family: str
    notes: tuple[Text, ...] = ()


def read_dates(cells: Sequence[str], choices: Choices) -> Stamps | None:
    """Every cell's date, or None where most cells are not dates."""
    plain = plain_cells(cells)
    shapes = recognise(plain, any_language=True)
    if 2 * shapes.count(None) >= len(shapes):
        return None
    readings = possible_dates(plain, shapes)
    fewest = min(readings.values(), key=lambda stamps: int(np.isnat(stamps.days).sum()))
    if np.isnat(fewest.days).any():
        text = quote(cells[int(np.isnat(fewest.days).argmax())])
        raise Refusal(wording.UNREADABLE_DATE.format(text=text), remedies.MEND_DATES)
    stamps = _settle_order({order: s for order, s in readings.items() if not np.isnat(s.days).any()}, plain, choices)
    _require_years(stamps, shapes, plain[0])
    return stamps


def possible_dates(plain: Sequence[str], shapes: Sequence[Shape | None]) -> dict[str, Stamps]:
    """The column under each order of day, month and year that its shapes allow."""
    fields = _extract(plain, shapes)
    family = next(shape.family for shape in shapes if shape)
    if family == "six digits":
        family = _unpack_six_digits(fields)
    elif family == "month" and _are_financial_years(fields):
        family, fields["y"], fields["m"] = "year", fields["y"] + 1, np.full_like(fields["m"], -1)
    elif family == "month" and (fields["f"] == 0).all():
        family, fields["f"] = "year", np.full_like(fields["f"], -1)
    _unpack_numbers(fields)
    seconds = fields["H"].clip(0) * 3600 + fields["M"].clip(0) * 60 + fields["S"].clip(0)
    if family != "day":
        return {"": Stamps(_period_ends(fields, family), seconds, family)}
    return {order: Stamps(_days(*parts), seconds, family) for order, parts in _orders(fields).items()}


def _extract(plain: Sequence[str], shapes: Sequence[Shape | None]) -> Fields:
    fields = {role: np.full(len(plain), -1, dtype=np.int64) for role in "ymdqwnabcfHMS"}
    for shape, rows in rows_by_key(shapes).items():
        if shape is None:
            continue
        packed = "".join([plain[row] for row in rows]).encode("ascii", "ignore").translate(None, _NOT_DIGITS)
        if len(packed) != len(rows) * sum(shape.widths):
            continue
        digits = np.frombuffer(packed, dtype=np.uint8).reshape(len(rows), -1) - ord("0")
        at, start = np.fromiter(rows, np.intp, len(rows)), 0
        for role, width in zip(shape.roles, shape.widths, strict=True):
            if role != "_":
                number = digits[:, start : start + width] @ 10 ** np.arange(width - 1, -1, -1)
                fields[role][at] = number * 10 ** (6 - width) if role == "f" else number
            start += width
        if shape.month:
            fields["m"][at] = shape.month
        if shape.half_day:
            fields["H"][at] = fields["H"][at] % 12 + (12 if shape.half_day == "pm" else 0)
    return fields


def _unpack_six_digits(fields: Fields) -> str:
    """202401 is a month; 240131 and 310124 are days."""
    number = fields["n"]
    fields["n"] = np.full_like(number, -1)
    if np.mean((number >= 180_001) & (number <= 210_012) & (number % 100 <= 12)) > _SIX_DIGIT_MONTHS:
        fields["y"], fields["m"], fields["f"] = number // 100, number % 100, fields["n"]
        return "month"
    fields["a"], fields["b"], fields["c"] = number // 10_000, number // 100 % 100, number % 100
    return "day"


def _are_financial_years(fields: Fields) -> bool:
    return bool(((fields["y"] + 1) % 100 == fields["m"]).all())


def _unpack_numbers(fields: Fields) -> None:
    """Turn packed dates, Excel's day counts and Unix times into the ordinary fields."""
    number = fields["n"]
    if (number < 0).all():
        return
    clock = np.zeros_like(number)
    for digits in (14, 12):
        packed = (number // 10 ** (digits - 4) >= 1970) & (number // 10 ** (digits - 4) <= 2100)
        if packed[number >= 0].all():
            number, clock = np.divmod(number * 10 ** (14 - digits), 10**6)
            fields["H"], fields["M"], fields["S"] = clock // 10_000, clock // 100 % 100, clock % 100
    eight = (number >= 10**6) & (number < 10**8)
    if np.mean((number[eight] // 100 % 100 <= 12) if eight.any() else 1) > 0.5:
        parts = {"y": number // 10_000, "m": number // 100 % 100, "d": number % 100}
    else:
        parts = {"a": number // 10**6, "b": number // 10_000 % 100, "y": number % 10_000}
    for role, part in parts.items():
        fields[role] = np.where(eight, part, fields[role])

    excel = (number >= _EXCEL_DAYS[0]) & (number < _EXCEL_DAYS[1])
    unix = np.select([number >= 10**14, number >= 10**11], [number // 10**6, number // 1000], number)
    seconds = np.where(excel, (number - _EXCEL_1970) * _DAY + fields["f"].clip(0) * _DAY // 10**6, unix)
    counted = excel | (number >= 10**8)
    if (number >= 10**8).all() and _open_on_the_eve(seconds):
        seconds = (seconds // _DAY + 1) * _DAY
    days = (seconds // _DAY).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    parts = {
        "y": months.astype(np.int64) // 12 + 1970,
        "m": months.astype(np.int64) % 12 + 1,
        "d": (days - months).astype(np.int64) + 1,
        "S": seconds % _DAY,
    }
    for role, part in parts.items():
        fields[role] = np.where(counted, part, fields[role])


def _open_on_the_eve(seconds: Integers) -> bool:
    """Whether daily bars are stamped late on Sunday to Thursday in UTC, and so belong to the next day."""
    days, clock = np.divmod(seconds, _DAY)
    on = set(weekdays(days.astype("datetime64[D]")).tolist())
    late = (clock >= _EASTERN_MIDNIGHT) & (clock % 1800 == 0)
    return bool(late.all()) and len(on) == 5 and not on & {FRIDAY, SATURDAY}


def _orders(fields: Fields) -> dict[str, tuple[Integers, Integers, Integers]]:
    year, month, day, first, second, third = (fields[role] for role in "ymdabc")
    is_open = first >= 0
    if not is_open.any():
        return {"": (year, month, day)}
    last = np.where(third >= 0, third, year)
    orders = {
        "dmy": (last, np.where(is_open, second, month), np.where(is_open, first, day)),
        "mdy": (last, np.where(is_open, first, month), np.where(is_open, second, day)),
    }
    if (third[is_open] >= 0).all():
        orders["ymd"] = (np.where(is_open, first, year), orders["dmy"][1], np.where(is_open, third, day))
    if not is_open.all() and (day[~is_open] <= 12).all():
        # A spreadsheet set to the other order swaps the dates that it can, and leaves the rest as text.
        for order in ("dmy", "mdy"):
            years, months, days = orders[order]
            orders[f"{order} swapped"] = (years, np.where(is_open, months, day), np.where(is_open, days, month))
    return orders


def _full_years(year: Integers) -> Integers:
    this_year = datetime.date.today().year
    short = np.where(year + 2000 > this_year + 1, year + 1900, year + 2000)
    taiwanese, thai = (year >= 100) & (year < 150), (year >= 2450) & (year < 2650)
    return np.select([year < 0, year < 100, taiwanese, thai], [year, short, year + 1911, year - 543], year)


def _days(year: Integers, month: Integers, day: Integers) -> Dates:
    year = _full_years(year)
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    valid = (year >= 1600) & (year <= 2200) & (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    solar = (year >= 1340) & (year <= 1420) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    return np.where(valid, days, np.where(solar, _from_solar_hijri(year, month, day), _NO_DATE))


def _from_solar_hijri(year: Integers, month: Integers, day: Integers) -> Dates:
    """Iran's calendar: 8 leap years in 33, and six months of 31 days before those of 30."""
    cycles, within = np.divmod(year + 1595, 33)
    years = 365 * (year + 1595) + 8 * cycles + (within + 3) // 4
    days: Dates = (years + (month - 1) * 30 + np.minimum(month - 1, 6) + day - _SOLAR_1970).astype("datetime64[D]")
    return days


def _period_ends(fields: Fields, family: str) -> Dates:
    year = np.where(fields["c"] >= 0, fields["c"], fields["y"])
    ones = np.ones_like(year)
    if family == "week":
        fourth = _days(year, ones, ones * 4)
        fridays = fourth - (fourth.astype(np.int64) + 3) % 7 + (fields["w"] - 1) * 7 + 4
        return np.where((fields["w"] >= 1) & (fields["w"] <= 53), fridays, _NO_DATE)
    # In Shiller's 1871.1 the lost zero of October is restored by reading two decimal places.
    named = np.where(fields["f"] >= 0, fields["f"] // 10_000, fields["m"])
    month = {"month": named, "quarter": fields["q"] * 3, "year": ones * 12}[family]
    ends: Dates = (_days(year, month, ones).astype("datetime64[M]") + 1).astype("datetime64[D]") - 1
    return np.where(_full_years(year) >= 1600, ends, _NO_DATE)


def _settle_order(readings: dict[str, Stamps], plain: Sequence[str], choices: Choices) -> Stamps:
    """The order under which the dates run evenly. Where two do, the person says which."""
    if len(readings) == 1:
        return next(iter(readings.values()))
    scores = {order: regularity(stamps.days) for order, stamps in readings.items()}
    best: dict[str, Stamps] = {}
    for order, stamps in readings.items():
        if scores[order] >= max(scores.values()) - _AS_REGULAR and not any(
            np.array_equal(stamps.days, other.days) for other in best.values()
        ):
            best[order] = stamps
    first, *others = best.values()
    if not others:
        return first
    if "dmy" in best and "date_order" not in choices and re.match(r"\d+\. ?\d+\. ?\d", plain[0]):
        return Stamps(first.days, first.seconds, first.family, (wording.DAY_FIRST,))
    differing = sum((stamps.days != first.days).astype(int) for stamps in others)
    row = int(np.argmax(differing))
    options = [Option(DayInWords(str(stamps.days[row])), order) for order, stamps in best.items()]
    question = wording.ASK_DATE_ORDER.format(text=quote(plain[row]))
    return best[choose(choices, Doubt(question, "date_order", options))]


def _require_years(stamps: Stamps, shapes: Sequence[Shape | None], example: str) -> None:
    """Jan 24 and Jan 25 are days without a year, unless the column steps through the months."""
    short = {shape for shape in shapes if shape and shape.family == "month" and shape.widths == (2,)}
    if len(short) > 1 or any(shape.roles == "c" for shape in short):
        steps = np.abs(np.diff(stamps.days).astype(np.int64))
        if len(steps) and np.median(steps) > _LONGEST_STEP_OF_MONTHS:
            raise Refusal(wording.DATES_WITHOUT_YEAR.format(text=quote(example)), remedies.MEND_DATES)


def spell(day: np.datetime64, family: str) -> Text:
    """2021, 2021-Q3, 2021-09 or 2021-09-05."""
    if family == "quarter":
        year, month, _ = str(day).split("-")
        return f"{year}-Q{(int(month) + 2) // 3}"
    return date(day, {"year": 1, "month": 12}.get(family, EVERY_DAY))


@dataclass(frozen=True)
class DayInWords(Wordable, tag="day in words"):
    """5 Sep 2021, for someone who must tell the day from the month."""

    iso: str

    def word(self, language: Language) -> str:
        from babel.dates import format_date

        return format_date(datetime.date.fromisoformat(self.iso), "d MMM y", language.locale)
