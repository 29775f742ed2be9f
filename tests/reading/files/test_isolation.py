import asyncio
import signal
import subprocess
import sys

import psutil
import pytest

from bot.problems import Doubt, Refusal
from bot.reading.files.decoding import decode
from bot.reading.files.isolation import FileReader
from tests.reading.histories import DAILY, text

SMALL = text("Date,Close", lambda bar: f"{bar.day},{bar.close}").encode()


@pytest.fixture
async def reader():
    reader = FileReader()
    await reader.start()
    yield reader
    await reader.close()


async def stalled_read(reader):
    """A read whose worker is frozen, as it is by a file that takes for ever, and that worker."""
    await reader.read(SMALL, "warm.csv", {})
    worker = psutil.Process(reader._idle[-1].pid)
    worker.suspend()
    reading = asyncio.create_task(reader.read(SMALL, "slow.csv", {}))
    await asyncio.sleep(0)
    return reading, worker


async def test_readings_refusals_and_doubts_come_back(reader):
    (series,) = (await reader.read(SMALL, "prices.csv", {})).series
    assert (series.origin, series.values.tolist()) == ("prices.csv", [bar.close for bar in DAILY])
    with pytest.raises(Refusal, match="PDF"):
        await reader.read(b"%PDF-1.4", "prices.csv", {})
    with pytest.raises(Doubt) as asked:
        await reader.read(b"Year,A,B\n2021,4,5\n2022,-1,2", "funds.csv", {})
    assert [option.value for option in asked.value.options] == ["A", "B"]


async def test_any_reader_function_runs_in_a_worker(reader):
    assert await reader.run(decode, "Année".encode("utf-16")) == "Année"


async def test_many_reads_at_once_each_get_their_own_answer(reader):
    readings = await asyncio.gather(*(reader.read(SMALL, str(number), {}) for number in range(12)))
    assert [reading.series[0].origin for reading in readings] == [str(number) for number in range(12)]


async def test_a_crash_is_a_refusal_and_the_next_file_is_read(reader):
    reading, worker = await stalled_read(reader)
    worker.kill()
    with pytest.raises(Refusal, match="broken"):
        await reading
    assert (await reader.read(SMALL, "next.csv", {})).series[0].origin == "next.csv"


async def test_a_runaway_is_ended():
    reader = FileReader(seconds=1)
    reading, worker = await stalled_read(reader)
    with pytest.raises(Refusal, match="too long"):
        await reading
    await reader.close()
    assert not psutil.wait_procs([worker], timeout=10)[1]


async def test_slow_files_leave_room_for_a_small_one(reader):
    slow = [(await stalled_read(reader))[0] for _ in range(2)]
    assert (await reader.read(SMALL, "small.csv", {})).series[0].origin == "small.csv"
    assert not any(reading.done() for reading in slow)
    for reading in slow:
        reading.cancel()
    await asyncio.wait(slow)


BOT = """
import asyncio
from bot.reading.files.isolation import FileReader

async def main():
    reader = FileReader()
    await reader.read(b"4 6 5", "list.txt", {})
    print(flush=True)
    await asyncio.sleep(60)

asyncio.run(main())
"""


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM])
def test_no_process_outlives_the_bot(ending):
    with subprocess.Popen([sys.executable, "-c", BOT], stdout=subprocess.PIPE) as bot:
        bot.stdout.readline()
        children = psutil.Process(bot.pid).children(recursive=True)
        max(children, key=lambda child: len(child.parents())).suspend()
        bot.send_signal(ending)
    for _ in range(100):
        if all(map(has_ended, children)):
            break
        psutil.wait_procs(children, timeout=0.1)
    assert [has_ended(child) for child in children] == [True, True]
