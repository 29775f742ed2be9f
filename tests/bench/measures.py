"""Each measure of the benchmark. Things that are compared take turns, so that a busy spell slows them alike."""

import asyncio
import os
import sys
import time
from dataclasses import dataclass
from importlib.util import find_spec
from statistics import median

import numpy as np

from bot.fake_telegram.files import Upload
from tests.bench.contestant import OURS, PLAIN, QUANTSTATS, WrongReplyError, started
from tests.bench.questions import HELP, Questions
from tests.bench.table import Row
from tests.bench.usage import watching
from tests.harness.process import ROOT

_HELP_EVERY_SECONDS = 0.2


@dataclass(frozen=True)
class Size:
    rounds: int = 7
    replies: int = 10
    """Of each kind in a round."""
    slow_rounds: int = 3
    """Of the load, and of fresh starts for each size of file."""
    chats: int = 100
    load_replies: int = 1000
    """Ours in a round of load. The plain bot gets one for each chat."""
    more_replies: int = 5000
    file_rows: int = 10_000


FULL = Size()
QUICK = Size(rounds=3, replies=5, slow_rounds=1, load_replies=500, more_replies=500)
SMALLEST = Size(rounds=1, replies=1, slow_rounds=1, chats=2, load_replies=4, more_replies=2, file_rows=300)


async def benchmark(size):
    """Yields the rows as they are measured."""
    questions = Questions(seed=1)
    async with started(OURS) as ours:
        async with started(PLAIN) as plain:
            rows, plain_wait = await idle_replies(ours, plain, questions, size)
            for row in [*rows, *await under_load(ours, plain, questions, size, plain_wait)]:
                yield row
        yield await against_quantstats(ours, questions, size)
        yield await repeated_chart(ours, questions)
        for row in await memory(ours, questions, size):
            yield row
    for row in await fresh_starts(questions, size):
        yield row
    yield await command_line(questions, size)


def compared(measure, tops, bottoms, unit="ms", **target):
    """The median of the rounds' own ratios, with their range and the median of each side."""
    ratios = [top / bottom for top, bottom in zip(tops, bottoms, strict=True)]
    scale = 1000 if unit == "ms" else 1
    sides = f"{median(tops) * scale:,.1f} ÷ {median(bottoms) * scale:,.1f} {unit}"
    return Row(measure, median(ratios), f"{sides}; rounds {min(ratios):.1f} to {max(ratios):.1f}", **target)


def cpu(rounds):
    return [each.cpu_seconds for each in rounds]


def waits(rounds):
    return [median(each.waits) for each in rounds]


async def idle_replies(ours, plain, questions, size):
    """The rows, and the plain bot's median wait."""
    kinds = {"/stdev": questions.stdev, "/project": questions.project}
    our, their, plans = {name: [] for name in kinds}, {name: [] for name in kinds}, []
    for bot in (ours, plain):
        await bot.one_by_one([make() for make in kinds.values()])
    for _ in range(size.rounds):
        for name, make in kinds.items():
            batch = [make() for _ in range(size.replies)]
            their[name].append(await plain.one_by_one(batch))
            our[name].append(await ours.one_by_one(batch))
        plans.append(await ours.one_by_one([questions.plan() for _ in range(size.replies)]))
    rows = [compared(f"CPU for {name}, plain ÷ ours", cpu(their[name]), cpu(our[name]), at_least=8) for name in kinds]
    for name in kinds:
        rows.append(compared(f"Wait for {name}, plain ÷ ours", waits(their[name]), waits(our[name]), at_least=6))
    for name, read in (("CPU", cpu), ("Wait", waits)):
        rows.append(compared(f"{name} for a 30-year plan ÷ /project", read(plans), read(our["/project"]), at_most=2))
    return rows, median(wait for rounds in their.values() for each in rounds for wait in each.waits)


async def under_load(ours, plain, questions, size, plain_wait):
    our, their, help_waits = [], [], []
    for _ in range(size.slow_rounds):
        batch = [questions.charted() for _ in range(size.load_replies)]
        their.append(await plain.crowd(batch[: size.chats], size.chats))
        load = asyncio.create_task(ours.crowd(batch, size.chats))
        help_waits += await help_during(load, ours)
        our.append(await load)
        await ours.usage.until_quiet()
    slow = float(np.percentile(help_waits, 95))
    detail = f"{slow * 1000:,.1f} ÷ {plain_wait * 1000:,.1f} ms; {len(help_waits)} asked"
    return [
        compared(f"Replies a second to {size.chats} chats, ours ÷ plain", our, their, "a second", at_least=10),
        Row("/help in that load, 95th percentile ÷ idle plain reply", slow / plain_wait, detail, at_most=1),
    ]


async def help_during(load, bot):
    """New people ask by the clock. One who waited for each answer would ask least when the bot is slowest."""
    asking = []
    while not load.done():
        asking.append(asyncio.create_task(bot.wait_for(HELP, bot.new_seat())))
        await asyncio.wait([load], timeout=_HELP_EVERY_SECONDS)
    return await asyncio.gather(*asking)


async def against_quantstats(ours, questions, size):
    measure, our, their = "CPU for /risk on ten years, quantstats ÷ ours", [], []
    if not find_spec("quantstats"):
        return Row(measure, None, "needs quantstats", at_least=10)
    async with started(QUANTSTATS) as rival:
        for _ in range(1 + size.rounds):
            batch = [questions.risk() for _ in range(min(size.replies, 2))]
            their.append(await rival.one_by_one(batch))
            our.append(await ours.one_by_one(batch))
    # The first round pays for quantstats' imports.
    return compared(measure, cpu(their[1:]), cpu(our[1:]), at_least=10)


async def repeated_chart(ours, questions):
    question = questions.stdev()
    await ours.one_by_one([question])
    photo = (await ours.reply_to(question, ours.new_seat())).params["photo"]
    uploaded, how = (photo.size / 1000, "drawn again") if isinstance(photo, Upload) else (0, "sent by `file_id`")
    return Row("Upload for a repeated chart", uploaded, how, at_most=0, unit=" kB")


async def memory(ours, questions, size):
    await ours.usage.until_quiet()
    warm = ours.usage.megabytes()
    await ours.crowd([questions.charted() for _ in range(size.more_replies)], size.chats)
    await ours.usage.until_quiet()
    later = ours.usage.megabytes()
    growth = f"Memory after {size.more_replies:,} more replies ÷ warm"
    return [
        Row("Memory of all processes, warm", warm, "PSS, after all of the above", at_most=250, unit=" MB"),
        Row(growth, later / warm, f"{later:.1f} ÷ {warm:.1f} MB", at_most=1.1),
    ]


async def fresh_starts(questions, size):
    """A bot that has read a large file keeps memory for the next, so each file gets a bot of its own."""
    small, large = size.file_rows, 10 * size.file_rows
    firsts, warms, added, files = [], [], {small: [], large: []}, {small: [], large: []}
    for _ in range(size.slow_rounds):
        for rows, make in ((small, questions.stdev), (large, questions.project)):
            async with started(OURS) as bot:
                first, *rest = (await bot.one_by_one([make() for _ in range(1 + size.replies)])).waits
                firsts.append(first)
                warms.append(median(rest))
                await bot.one_by_one([questions.risk(rows=100)])
                question, before = questions.risk(rows), bot.usage.megabytes()
                async with watching(bot.usage.megabytes) as readings:
                    await bot.wait_for(question)
                added[rows].append(max(*readings, before + 0.001) - before)
                await bot.usage.until_quiet()
                # Timed apart, because reading a process's memory slows it.
                files[rows].append(await bot.one_by_one([questions.risk(rows) for _ in range(size.slow_rounds)]))
    sizes = f"{large:,} rows ÷ {small:,}"
    return [
        compared(f"Wait for {sizes}", waits(files[large]), waits(files[small]), at_most=12),
        compared(f"CPU for {sizes}", cpu(files[large]), cpu(files[small]), at_most=12),
        compared(f"Added memory for {sizes}", added[large], added[small], "MB", at_most=12),
        compared("First reply after start-up ÷ warm median", firsts, warms, at_most=1.5),
    ]


async def command_line(questions, size):
    our, their = [], []
    for _ in range(size.rounds):
        question = questions.stdev()
        our.append(await _seconds_to_run("-m", "bot.cli", "ask", question.text, shows=question.shows))
        their.append(await _seconds_to_run("-c", "import scipy.stats"))
    return compared("`riskbot ask` ÷ `import scipy.stats`", our, their, at_most=1)


async def _seconds_to_run(*arguments, shows=""):
    began = time.perf_counter()
    process = await asyncio.create_subprocess_exec(
        sys.executable, *arguments, cwd=ROOT, env=os.environ | {"MARKET_DATA": "off"}, stdout=asyncio.subprocess.PIPE
    )
    output = (await process.communicate())[0].decode()
    seconds = time.perf_counter() - began
    if process.returncode or shows not in output:
        raise WrongReplyError(f"{arguments} exited with {process.returncode} and printed {output!r}")
    return seconds
