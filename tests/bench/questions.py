"""Requests that never repeat, each with a figure worked out here that its reply must show."""

import math
import statistics
from dataclasses import dataclass
from random import Random

import numpy as np

TEN_YEARS = 2520


@dataclass(frozen=True)
class Question:
    text: str
    shows: str
    file: bytes = b""
    has_chart: bool = True


HELP = Question("/help", "/stdev", has_chart=False)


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
