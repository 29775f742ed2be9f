"""Figures against their targets, and the machine that gave them."""

import os
import platform
import re
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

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
        figure = "" if self.figure is None else f"{self.figure:.{2 if self.figure < 10 else 1}f}{self.unit}"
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
