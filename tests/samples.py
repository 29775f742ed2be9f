"""Made-up data for tests, and its figures worked out without the code under test."""

import io
import statistics
from datetime import date, timedelta
from itertools import count, islice, pairwise
from random import Random

from PIL import Image


def weekdays(days, first=date(2012, 1, 2)):
    return list(islice((day for day in (first + timedelta(n) for n in count()) if day.weekday() < 5), days))


def prices(days, *, seed=0, volatility=0.01):
    random, values = Random(seed), [100.0]
    while len(values) < days:
        values.append(round(values[-1] * (1 + random.gauss(0.0004, volatility)), 4))
    return values


def price_file(days, *, names=("Close",), seed=0, volatility=0.01):
    columns = [prices(days, seed=seed + index, volatility=volatility) for index in range(len(names))]
    rows = zip(weekdays(days), *columns, strict=True)
    return "\n".join([",".join(["Date", *names]), *(",".join(map(str, row)) for row in rows)])


def photo():
    image = io.BytesIO()
    Image.new("RGB", (40, 30)).save(image, "JPEG")
    return image.getvalue()


def daily_volatility(values):
    """As the bot prints it."""
    return f"{statistics.stdev(after / before - 1 for before, after in pairwise(values)) * 252**0.5:.2%}"
