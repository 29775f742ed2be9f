"""The agreed messages, and the real exports, through the Bot API."""

import json
from pathlib import Path

import pytest

from tests.shared import SHARED, shared_cases

CASES = json.loads((Path(__file__).parents[1] / "messages.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", [case for group in CASES.values() for case in group], ids=lambda case: case["why"])
async def test_message(chat, case):
    reply = await chat.send(case["send"])
    assert len(reply.messages) == 1
    assert (reply.photo is None) == case.get("no_result", False)
    for figure in case.get("shows", []) + case.get("names", []):
        assert figure in reply.text
    for figure in case.get("never_shows", []):
        assert figure not in reply.text


@pytest.mark.parametrize("export", shared_cases("exports/expected.json", 23, name=lambda export: export["file"]))
async def test_export(chat, export):
    expected = export["series"][-1]
    reply = await chat.upload(export["file"], (SHARED / "exports" / export["file"]).read_bytes())
    if len(export["series"]) > 1:
        reply = await chat.tap(expected["column"])
    assert reply.photo
    assert f"{expected['annual_volatility']:.2%}" in reply.text
    assert f"{expected['max_drawdown']:.2%}" in reply.text
    assert f"{expected['n']:,} " in reply.text
