"""Figures against their targets, and the machine that gave them."""

import os
import platform
import re
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from statistics import median

import psutil


@dataclass(frozen=True)
class Row:
    measure: str
    figure: float | None
    """None where it could not be measured."""
    detail: str
    at_least: float | None = None
    at_most: float | None = None
    unit: str = "×"

    @property
    def verdict(self):
        if self.figure is None:
            return "skipped"
        is_met = self.figure <= self.at_most if self.at_least is None else self.figure >= self.at_least
        return "met" if is_met else "missed"

    @property
    def cells(self):
        target = f"≤ {self.at_most:g}" if self.at_least is None else f"≥ {self.at_least:g}"
        decimals = 0 if isinstance(self.figure, int) else 2 if (self.figure or 0) < 10 else 1
        figure = "" if self.figure is None else f"{self.figure:.{decimals}f}{self.unit}"
        return self.measure, target + self.unit, figure, self.verdict, self.detail


def as_markdown(rows):
    lines = [("Measure", "Target", "Figure", "Result", "From"), *(row.cells for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def hardware():
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    libraries = ", ".join(f"{name} {version(name)}" for name in ("matplotlib", "pillow", "python-telegram-bot"))
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, Linux, Python {platform.python_version()}, {libraries}"
    )


def compared(measure, tops, bottoms, unit="ms", **target):
    """The median of the rounds' own ratios, with their range and the median of each side."""
    ratios = [top / bottom for top, bottom in zip(tops, bottoms, strict=True)]
    scale = 1000 if unit == "ms" else 1
    sides = f"{median(tops) * scale:,.1f} ÷ {median(bottoms) * scale:,.1f} {unit}"
    return Row(measure, median(ratios), f"{sides}; rounds {min(ratios):.2f} to {max(ratios):.2f}", **target)
