"""Questions as people put them. The messages are model-written, and their answers were computed apart from the bot."""

import datetime
import json
from pathlib import Path

import pytest

from tests.understanding.scoring import score

FOLDER = Path(__file__).with_name("batches")
WRITTEN_IN = 2026
CASES = [
    pytest.param(case, id=f"{path.stem}-{number}")
    for path in sorted(FOLDER.glob("*.json"))
    for number, case in enumerate(json.loads(path.read_text(encoding="utf-8")))
]


@pytest.fixture(autouse=True)
def the_day_they_were_written(monkeypatch, market_folder):
    monkeypatch.setenv("MARKET_DATA", str(market_folder))
    monkeypatch.setattr("bot.understanding.plans.timeline.today", lambda: datetime.date(WRITTEN_IN, 12, 21))


@pytest.mark.parametrize("case", CASES)
async def test_is_answered_at_once(case):
    verdict, reply = await score(case)
    assert verdict == "right", f"{case['send']}\n{reply}"
