"""python -m tests.fuzz TARGET [SECONDS]: fuzzes one reader, and saves in `found/` an input for each way it fails."""

import hashlib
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
    atheris.Setup([sys.argv[0], str(corpus), *limits, f"-artifact_prefix={FOUND}/{name}-"], run)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
