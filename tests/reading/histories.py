"""A made-up market history, and ways to write it down."""

import datetime
import io
import random
from typing import NamedTuple


class Bar(NamedTuple):
    day: datetime.date
    open: float
    high: float
    low: float
    close: float
    previous: float
    volume: int

    @property
    def change(self):
        return (self.close / self.previous - 1) * 100


def weekdays(count, start=datetime.date(2023, 10, 2), days=(0, 1, 2, 3, 4)):
    calendar = (start + datetime.timedelta(days=number) for number in range(count * 7))
    return [day for day in calendar if day.weekday() in days][:count]


def months(count):
    return [datetime.date(2019 + number // 12, number % 12 + 1, 1) for number in range(count)]


def bars(days, price=1480.0, seed=1):
    chance, history = random.Random(seed), []
    for day in days:
        opening = round(price * (1 + chance.gauss(0, 0.004)), 2)
        close = round(opening * (1 + chance.gauss(0, 0.012)), 2)
        high = round(max(opening, close) * (1 + abs(chance.gauss(0, 0.004))), 2)
        low = round(min(opening, close) * (1 - abs(chance.gauss(0, 0.004))), 2)
        history.append(Bar(day, opening, high, low, close, price, chance.randrange(200_000, 3_000_000)))
        price = close
    return history


DAILY = bars(weekdays(90))
MONTHLY = bars(months(40))
EVERY_DAY = bars(weekdays(90, days=range(7)))


def us(value):
    return f"{value:,.2f}"


def eu(value):
    return us(value).translate(str.maketrans(",.", ".,"))


def unix(day):
    return (day - datetime.date(1970, 1, 1)).days * 86_400


def text(header, row, history=DAILY, footer=""):
    return "\n".join([*filter(None, [header]), *map(row, history), footer])


def xlsx(sheets, percent_columns=()):
    import openpyxl

    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for column in percent_columns:
            for cell in sheet[column]:
                cell.number_format = "0.0%"
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()
