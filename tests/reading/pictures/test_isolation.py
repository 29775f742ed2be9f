import asyncio

import psutil

from bot.problems import Refusal
from bot.reading.pictures import limits
from bot.reading.pictures.isolation import PictureReader
from tests.reading.pictures.pages import needs_photos
from tests.worded import raises_saying

pytestmark = needs_photos
BROKEN = b"\x89PNG and no more"


async def test_the_worker_starts_on_demand_and_ends_when_idle():
    before = set(psutil.Process().children())
    reader = PictureReader(idle_seconds=0.05)
    assert set(psutil.Process().children()) == before
    with raises_saying(Refusal, "can't open"):
        await reader.read(BROKEN)
    (worker,) = set(psutil.Process().children()) - before
    assert not (await asyncio.to_thread(psutil.wait_procs, [worker], 20))[1]
    await reader.close()


async def test_a_runaway_is_ended_and_a_long_queue_refused(monkeypatch):
    monkeypatch.setattr(limits, "WAITING", 1)
    reader = PictureReader(seconds=0.001)
    slow = asyncio.create_task(reader.read(BROKEN))
    await asyncio.sleep(0)
    with raises_saying(Refusal, "Too many"):
        await reader.read(BROKEN)
    with raises_saying(Refusal, "too long"):
        await slow
    await reader.close()
