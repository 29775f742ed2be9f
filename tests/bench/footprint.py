"""Memory, large files and start-up."""

import asyncio
import os
import sys
import time
from statistics import median

from tests.bench.contestant import OURS, WrongReplyError, cpu, started, waits
from tests.bench.table import Row, compared
from tests.bench.usage import watching
from tests.harness.process import ROOT


async def memory(session):
    ours, questions, size = await session.ours(), session.questions, session.size
    await ours.crowd([questions.charted() for _ in range(size.load_replies)], size.chats)
    for question in questions.one_of_each():
        await ours.tap_each_button(await ours.reply_to(question, ours.new_seat()))
    await ours.usage.until_quiet()
    warm = ours.usage.megabytes()
    await ours.crowd([questions.charted() for _ in range(size.more_replies)], size.chats)
    await ours.usage.until_quiet()
    later = ours.usage.megabytes()
    growth = f"Memory after {size.more_replies:,} more replies ÷ warm"
    return [
        Row("Memory of all processes, warm", warm, "PSS, after a crowd and each calculator", at_most=300, unit=" MB"),
        Row(growth, later / warm, f"{later:.1f} ÷ {warm:.1f} MB", at_most=1.1),
    ]


async def fresh_starts(session):
    """A bot that has read a large file keeps memory for the next, so each file gets a bot of its own."""
    questions, size = session.questions, session.size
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


async def command_line(session):
    questions, size = session.questions, session.size
    our, their = [], []
    for _ in range(size.rounds):
        question = questions.stdev()
        our.append(await _seconds_to_run("-m", "bot.cli", "ask", question.text, shows=question.shows))
        their.append(await _seconds_to_run("-c", "import scipy.stats"))
    return [compared("`riskbot ask` ÷ `import scipy.stats`", our, their, at_most=1)]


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
