"""Requests that never repeat, each with a figure worked out here that its reply must show."""

import math
import statistics
from dataclasses import dataclass, replace
from random import Random

import numpy as np

TEN_YEARS = 2520


@dataclass(frozen=True)
class Question:
    text: str
    shows: str
    file: bytes = b""
    has_chart: bool = True
    language: str = "en"
    """The sender's. Outside English, `shows` is only a number, with commas between its thousands."""


HELP = Question("/help", "/stdev", has_chart=False)

_FILLERS = {
    "numbers": "4.25 -6.5 ",
    "one number": "1",
    "commas": "1,",
    "signs": "$%-(",
    "one word": "a",
    "words": "lorem ipsum ",
    "number words": "ten thousand and a half ",
    "fields": "return 7 vol 15 add 300 a month ",
    "questions": "what will 15000 be worth in 12 years at 6% ",
    "tickers": "VOO 60 ",
    "dated rows": "2020-01-31 101.5\n",
    "other scripts": "５万 тыс ٣ ",
}
LONG_TEXTS = {
    f"{command or 'bare '}{name}": (command + filler * 4096)[:4095] + "x"
    for command in ("", "/project ", "/portfolio ")
    for name, filler in _FILLERS.items()
}


class Questions:
    """Two with the same seed ask the same things."""

    def __init__(self, seed):
        self._random = Random(seed)

    def stdev(self):
        count = self._random.randint(5, 24)
        returns = [round(self._random.gauss(7, 15), 2) for _ in range(count - 1)]
        # With a loss among them they cannot be prices, so the bot has nothing to ask.
        returns.insert(self._random.randrange(count), round(self._random.uniform(-20, -2), 2))
        return Question(f"/stdev {' '.join(map(str, returns))}", f"Volatility {statistics.stdev(returns):.2f}%")

    def project(self):
        years = self._random.randint(5, 40)
        text, start, growth, volatility = self._projection(years)
        median = start * (growth / math.hypot(1, volatility / growth)) ** years
        return Question(text, f"Median {median:,.0f} after {years} years")

    def in_russian(self):
        question = self.project()
        return replace(question, shows=question.shows.split()[1], language="ru")

    def steady(self, form="/project start {start} return {rate} years {years}"):
        start, rate, years = (
            self._random.randint(5_000, 200_000),
            self._random.randint(3, 12),
            self._random.randint(5, 40),
        )
        return Question(form.format(start=start, rate=rate, years=years), f"{start * (1 + rate / 100) ** years:,.0f}")

    def sentence(self):
        return self.steady("what will {start} be worth in {years} years at {rate}%")

    def one_of_each(self):
        """Loads what the other calculators need, as a day's use would."""
        prices = np.random.default_rng(1).lognormal(0, 0.01, (500, 3)).cumprod(axis=0)
        rows = (f"{np.datetime64('2020-01-01') + day},{a:.4f},{b:.4f},{c:.4f}" for day, (a, b, c) in enumerate(prices))
        three = "\n".join(["Date,Alpha,Bravo,Gamma", *rows]).encode()
        typed = ("/sharpe 12 18.5 2.5", "/scenario 30% 20, 50% 8, 20% -15", "/project start 10k goal 50k years 20")
        files = [Question(command, "", three) for command in ("/compare", "/portfolio")]
        return [self.plan(), self.risk(), *files, *(Question(text, "") for text in typed)]

    def plan(self):
        text, *_ = self._projection(30)
        deposit, goal = self._random.randint(100, 1500), self._random.randint(500, 3000) * 1000
        return Question(f"{text} add {deposit}/month goal {goal}", f"chance of {goal:,} in 30 years")

    def charted(self):
        return self._random.choice([self.stdev, self.project])()

    def risk(self, rows=TEN_YEARS):
        """Daily prices as a broker exports them. Even the longest file stays between a cent and a billion."""
        random = np.random.default_rng(self._random.getrandbits(64))
        steps = random.normal(0.8 / rows, 0.55 / math.sqrt(rows), rows)
        closes = (100 * np.exp(steps.cumsum())).round(4)
        days = np.busday_offset("2025-12-31", np.arange(1 - rows, 1))
        lines = [
            f"{day},{close * 0.999:.4f},{close * 1.004:.4f},{close * 0.995:.4f},{close:.4f},{volume}"
            for day, close, volume in zip(days, closes, random.integers(10**5, 10**7, rows), strict=True)
        ]
        worst_fall = 1 - (closes / np.maximum.accumulate(closes)).min()
        content = "\n".join(["Date,Open,High,Low,Close,Volume", *lines]).encode()
        return Question("/risk", f"Worst fall {worst_fall:.2%}", content)

    def _projection(self, years):
        rate, volatility = round(self._random.uniform(4, 12), 2), round(self._random.uniform(8, 25), 2)
        start = self._random.randint(5_000, 200_000)
        text = f"/project return {rate} vol {volatility} years {years} start {start}"
        return text, start, 1 + rate / 100, volatility / 100
