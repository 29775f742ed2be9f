"""Each target reads some bytes, and raises if the reader does anything but answer, ask or refuse."""

import json
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bot.problems import Doubt, Refusal
from bot.reading.files.read import read_file
from bot.reading.typed.text import read_text
from bot.series.packing import pack
from bot.text import to_data, word
from tests.fuzz.statements import check_statement, statement_seeds
from tests.reading.histories import DAILY, MONTHLY, text

TESTS = Path(__file__).parents[1]
FOUND = Path(__file__).with_name("found")
MOST_QUESTIONS = 20
STATED = [{}, {"kind": "prices"}, {"kind": "returns", "unit": "decimals"}, {"frequency": "daily"}]


class Target(NamedTuple):
    check: Callable[[bytes], None]
    seeds: Callable[[], Iterable[bytes]]
    """Valid inputs to start from."""


def converse(read, data):
    """Reads and answers each question. The length picks the words and the answers, so any file is a valid input."""
    choices, several = dict(STATED[len(data) // 2 % len(STATED)]), len(data) % 2 == 1
    for _ in range(MOST_QUESTIONS):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error", RuntimeWarning)  # An overflow, or a mean of nothing.
                reading = read(choices, several)
        except Refusal as refusal:
            assert word(refusal.cause) and word(refusal.remedy)
            return
        except Doubt as doubt:
            json.dumps(to_data((doubt.question, *(option.label for option in doubt.options))))
            values = [option.value for option in doubt.options]
            assert word(doubt.question) and choices.get(doubt.key) not in values, "asks what was answered"
            choices[doubt.key] = values[len(data) // 8 % len(values)]
        else:
            for series in reading.series:
                check_series(series)
            return
    raise AssertionError("never stops asking")


def check_series(series):
    assert len(series.returns) >= (1 if series.kind == "prices" and series.dates is not None else 2)
    assert np.isfinite(series.returns).all() and (series.returns >= -1).all()
    assert series.kind == "returns" or (series.values > 0).all()
    if series.dates is not None:
        assert len(series.dates) == len(series.values) and (np.diff(series.dates).astype(int) > 0).all()
    assert all(map(word, series.notes)) and pack(series)


def check_typed(data):
    typed = data.decode(errors="ignore")
    converse(lambda choices, several: read_text(typed, choices, several=several), data)


def check_table(data):
    converse(lambda choices, several: read_file(data, "data 2023.xls", choices, several=several), data)


def typed_seeds():
    groups = json.loads((TESTS / "messages.json").read_text(encoding="utf-8")).values()
    yield from (case["send"].partition(" ")[2].encode() for group in groups for case in group)
    yield from (seed.replace(b",", b" ") for seed in table_seeds())
    yield from (b"Fund A: 4 6 5\nFund B: lost 5 and 3", b"Q1 2024 4,5%\nQ2 2024 (2,3%)", b"Jan Feb Mar\nA 1 2 3")


def table_seeds():
    yield from (path.read_bytes() for path in sorted((TESTS / "workbooks").glob("*.csv")))
    rows = [
        ("Date,Open,High,Low,Close,Dividend", lambda b: f"{b.day},{b.open},{b.high},{b.low},{b.close},0.1", DAILY),
        ("", lambda b: f"{b.day:%d.%m.%y};{b.open};{b.high};{b.low};{b.close};{b.change:.2f}%", DAILY),
        ("Symbol\tMonth\tNAV", lambda b: f"A\t{b.day:%b-%y}\t{b.open}\nB\t{b.day:%b-%y}\t{b.close}", MONTHLY),
        ("Date,Close,,Date,Dividend", lambda b: f"{b.day:%Y%m%d},{b.close},,{b.day},2", MONTHLY),
        ("Year,Q1,Q2,Q3,Q4", lambda b: f"{2000 + b.day.month},{b.change:.1f},1,-2,3", MONTHLY),
        ("<table><tr><th>Date<th>NAV", lambda b: f"<tr><td>{b.day}<td>{b.close}", DAILY),
    ]
    yield from (text(header, row, history[:12]).encode() for header, row, history in rows)


TARGETS = {
    "statements": Target(check_statement, statement_seeds),
    "typed": Target(check_typed, typed_seeds),
    "tables": Target(check_table, table_seeds),
}
