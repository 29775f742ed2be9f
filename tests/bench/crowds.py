"""Many people at once, and what Telegram's delays and limits leave of the bot's speed."""

import asyncio
import os
from dataclasses import replace
from statistics import median

import numpy as np

from bot.fake_telegram.faults import TYPICAL_DELAYS, Delays
from tests.bench.contestant import CONCURRENT_PLAIN, OURS, buttons_of, started
from tests.bench.questions import HELP
from tests.bench.table import Row, compared
from tests.databases import postgresql_schema

_HELP_EVERY_SECONDS = 0.2
_SLOW_PHOTOS = replace(TYPICAL_DELAYS, photo=1)
# Far more than the bot's own work, so that calls overlap only if the bot makes them side by side.
_TELLING_DELAYS = Delays(photo=0.5, other=0.5)


async def with_delays(session):
    size, rows = session.size, []
    async with started(OURS, paced=True) as ours, started(CONCURRENT_PLAIN) as plain:
        await plain.one_by_one([session.questions.stdev(), session.questions.project()])
        for measure, delays, target in (
            (f"Charted replies a second to {size.crowd} chats, with delays", TYPICAL_DELAYS, 24),
            ("The same with a photo taking 1 s", _SLOW_PHOTOS, 20),
        ):
            plain.telegram.delays = delays
            theirs = await plain.crowd([session.questions.charted() for _ in range(size.chats)], size.chats)
            row = await _paced_rate(session, ours, measure, delays, target)
            rows.append(replace(row, detail=f"{row.detail}; the plain bot sends {theirs:.1f}"))
        return [*rows, await _help_under_load(session, ours), _no_floods(ours, "429s in those runs")]


async def replicas(session):
    measure = "Charted replies a second from two replicas, with delays"
    if not os.environ.get("TEST_DATABASE_URL"):
        return [Row(measure, None, "needs TEST_DATABASE_URL", at_least=24, unit="")]
    with postgresql_schema() as url:
        async with started(OURS, paced=True, replicas_on=url) as ours:
            row = await _paced_rate(session, ours, measure, TYPICAL_DELAYS, 24)
            return [row, _no_floods(ours, "429s from the two replicas")]


async def _paced_rate(session, bot, measure, delays, target):
    """Everyone asks at the same moment, and the clock stops when the last has their chart."""
    bot.telegram.delays, crowd = delays, session.size.crowd
    rate = await bot.crowd([session.questions.charted() for _ in range(crowd)], crowd)
    await bot.usage.until_quiet()
    return Row(measure, rate, f"the last waits {crowd / rate:.1f} s", at_least=target, unit="")


def _no_floods(bot, measure):
    return Row(measure, bot.telegram.floods, "the stand-in enforces Telegram's rates", at_most=0, unit="")


async def _help_under_load(session, bot):
    bot.telegram.delays, size, idle = TYPICAL_DELAYS, session.size, []
    for _ in range(size.replies):
        await asyncio.sleep(_HELP_EVERY_SECONDS)
        idle.append(await bot.wait_for(HELP, bot.new_seat()))
    questions = [session.questions.charted() for _ in range(size.crowd)]
    waits = await _help_during(asyncio.create_task(bot.crowd(questions, size.crowd)), bot)
    slow = float(np.percentile(waits, 95))
    detail = f"{slow * 1000:,.0f} ÷ {median(idle) * 1000:,.0f} ms; {len(waits)} asked"
    return Row("/help in that crowd, 95th percentile ÷ idle /help", slow / median(idle), detail, at_most=3)


async def _help_during(load, bot):
    """New people ask by the clock. One who waited for each answer would ask least when the bot is slowest."""
    asking = []
    while not load.done():
        asking.append(asyncio.create_task(bot.wait_for(HELP, bot.new_seat())))
        await asyncio.wait([load], timeout=_HELP_EVERY_SECONDS)
    await load
    return await asyncio.gather(*asking)


async def calls_in_turn(session):
    ours, counts = await session.ours(), {}
    ours.telegram.delays = _TELLING_DELAYS
    try:
        counts["/help"] = ours.calls_waited_for(await ours.reply_to(HELP, ours.new_seat()))
        result = await ours.reply_to(session.questions.stdev(), ours.new_seat())
        counts["/stdev"] = ours.calls_waited_for(result)
        counts["a tap"] = ours.calls_waited_for(await ours.tap(result, buttons_of(result)[0]))
    finally:
        ours.telegram.delays = Delays()
    detail = ", ".join(f"{name} {count}" for name, count in counts.items())
    return [Row("Calls that a reply or a tap waits for in turn", max(counts.values()), detail, at_most=1, unit="")]


async def without_delays(session):
    """What the CPU alone allows."""
    ours, plain, size = await session.ours(), await session.plain(), session.size
    our, their = [], []
    for _ in range(size.load_rounds):
        batch = [session.questions.charted() for _ in range(size.load_replies)]
        their.append(await plain.crowd(batch[: size.chats], size.chats))
        our.append(await ours.crowd(batch, size.chats))
        await ours.usage.until_quiet()
    measure = "Replies a second with no delays or pacing, ours ÷ plain"
    return [compared(measure, our, their, "a second", at_least=10)]
