"""How long a calculation keeps the event loop from everyone else."""

import asyncio
import time
from statistics import median

import numpy as np

from bot.ask import reply_to
from tests.bench.contestant import WrongReplyError
from tests.bench.table import Row

_TICK_SECONDS = 0.0005
_RETURNS = " ".join(f"{value:.2f}" for value in np.random.default_rng(1).normal(0.7, 4, 24))
CALCULATIONS = {
    "a simulated 100-year plan": "/project start 10k return 7 vol 15 years 100 add 500/month goal 10m",
    "simulated phases": "/project add 800/month years 50 withdraw 5000/month spend 50 return 7 vol 15 stepup 3",
    "a rate with deposits": "/project add 300/month goal 1m years 100",
    "a goal never reached": "/project start 10k return 0 upper 0.01 goal 20k inflation 1",
    "/risk on typed returns": f"/risk monthly returns {_RETURNS}",
}


async def longest_hold(session):
    """In this process, and for the whole of a reply's making, from its words on. The first round only warms up."""
    holds = {}
    for name, message in CALCULATIONS.items():
        _, *rounds = [await _longest_gap(message) for _ in range(1 + session.size.rounds)]
        holds[name] = median(rounds) * 1000
    worst = max(holds, key=holds.get)
    detail = f"the longest of {len(holds)} kinds: {worst}"
    return [Row("Event loop held by a calculation", holds[worst], detail, at_most=5, unit=" ms")]


async def _longest_gap(message):
    """The CPU time of the loop's own thread between two ticks, which other work on the machine does not distort.

    It leaves out waits for the interpreter lock, which a calculating thread gives up within Python's switch interval.
    """
    reply, longest = asyncio.create_task(reply_to(message)), 0.0
    while not reply.done():
        began = time.thread_time()
        await asyncio.sleep(_TICK_SECONDS)
        longest = max(longest, time.thread_time() - began)
    if not reply.result().reply.chart:
        raise WrongReplyError(f"{message} had no result")
    return longest
