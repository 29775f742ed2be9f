"""python -m tests.fuzz TARGET [SECONDS]: fuzzes one reader, and saves in `found/` an input for each way it fails."""

import hashlib
import random
import re
import sys
import time
import traceback
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["bot"]):
    from tests.fuzz.targets import FOUND, TARGETS

LONGEST_INPUT = 4096  # A Telegram message.
SLOW_SECONDS = 3  # Of CPU, with coverage on. Most inputs take milliseconds.
HUNG_SECONDS = 120
WORDS = """ 0 -0 1 -1 1e300 1e-300 1e18 0.0000001 -100% 5% 1,234 1.234 … n/a 2023 1928-2023 2024-02-30 9999-12-31
    0001-01-01 Date Year Close Price NAV High Low Volume Dividend Dividends Deposits Yield Return Returns Cumulative
    Log Total TR Mean Jan Feb Q1 Symbol 累计净值 单位净值 每0份派现金1元 每份折算0份 Dividend\t0.5""".split(" ")  # noqa: SIM905


def mutate(data, longest, seed):
    """Half the time changes whole cells, lines or columns, which random bytes seldom do without breaking the table."""
    chance = random.Random(seed)
    if chance.random() < 0.5:
        return atheris.Mutate(data, longest)
    rows = [re.split(rb"([,;\t ])", line) for line in data.split(b"\n")]
    at, first = 2 * chance.randrange(6), chance.randrange(len(rows))
    last = chance.choice([first + 1, first + 3, len(rows)])
    cell = chance.choice([chance.choice(WORDS).strip().encode(), chance.choice(chance.choice(rows))])
    change = chance.choice(["cells", "cells", "header", "copy column", "drop lines", "reverse"])
    if change == "drop lines":
        del rows[first:last]
    elif change == "reverse":
        rows[1:] = rows[:0:-1]
    elif change == "copy column":
        rows = [row + row[1:2] + row[at : at + 1] for row in rows]
    else:
        for row in rows[:1] if change == "header" else rows[first:last]:
            row[at : at + 1] = [cell]
    return b"\n".join(map(b"".join, rows))[:longest]


def main(name, seconds="600"):
    target, corpus, seen = TARGETS[name], Path("build/fuzz", name), set()
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds()):
        (corpus / f"seed{number}").write_bytes(seed)

    def keep(data, failure):
        if failure not in seen:
            seen.add(failure)
            path = FOUND / f"{name}-{hashlib.sha256(data).hexdigest()[:8]}"
            path.write_bytes(data)
            print(f"FAILED {path}: {failure}", flush=True)

    def run(data):
        started = time.process_time()
        try:
            target.check(data)
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            ours = [frame for frame in frames if "site-packages" not in frame.filename][-1]
            keep(data, f"{type(error).__name__} at {ours.filename}:{ours.lineno}")
        if (spent := time.process_time() - started) > SLOW_SECONDS:
            keep(data, f"took {spent:.0f} s")

    limits = [f"-max_total_time={seconds}", f"-max_len={LONGEST_INPUT}", f"-timeout={HUNG_SECONDS}"]
    atheris.Setup([sys.argv[0], str(corpus), *limits, f"-artifact_prefix={FOUND}/{name}-"], run, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
