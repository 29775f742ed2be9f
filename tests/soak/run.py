"""One soak: start the bot, let the crowd loose, kill the bot now and then, and count what went wrong."""

import asyncio
import time
from collections import Counter
from dataclasses import dataclass
from random import Random

from bot.fake_telegram.faults import Fault
from bot.fake_telegram.people import Seat
from bot.store import inbox
from bot.store.database import Database
from tests.delivery.rig import eventually, log_lines, replica_settings
from tests.harness.process import BotProcess
from tests.soak import scripts
from tests.soak.crowd import Person, WatchedStandIn

LONGEST_SECONDS = 900
FAULT_CHANCES = {
    Fault.FLOOD: 0.02,
    Fault.BAD_GATEWAY: 0.02,
    Fault.HANG_BEFORE: 0.005,
    Fault.HANG_AFTER: 0.005,
    Fault.DROP_BEFORE: 0.005,
    Fault.DROP_AFTER: 0.005,
}


@dataclass(frozen=True)
class Size:
    updates: int = 2000
    chats: int = 200
    kills: int = 20

    def updates_before(self, kill):
        return self.updates * kill / (self.kills + 2)


@dataclass
class Report:
    tally: Counter
    faults: Counter
    failures: list
    seconds: float

    def __str__(self):
        names = ["updates", "results", "kills", "lost", "wrong", "apologies", "repeats", "notices", "asked again"]
        rows = [(name, self.tally[name]) for name in names]
        rows += [(fault.value, self.faults[fault]) for fault in FAULT_CHANCES] + [("seconds", round(self.seconds))]
        return "\n".join([*(f"{count:>6}  {name}" for name, count in rows), *self.failures])


async def soak(database_url, folder, size, seed):
    """Polls on SQLite. On PostgreSQL, runs two webhook replicas."""
    random, tally, began = Random(seed), Counter(), time.monotonic()
    async with WatchedStandIn(seed) as telegram:
        people = _seat_people(telegram, size, random, tally)
        bots = _make_bots(telegram, database_url, folder)
        try:
            async with asyncio.timeout(LONGEST_SECONDS):
                await asyncio.gather(*(bot.start() for bot in bots))
                for fault, chance in FAULT_CHANCES.items():
                    telegram.faults.add(fault, probability=chance, seconds=1)
                crowd = asyncio.gather(*(person.act() for person in people))
                await _keep_killing(bots, crowd, size, random, tally)
                await crowd
                await _until_empty(database_url)
        finally:
            for bot in bots:
                await bot.kill()
    failures = [str(line) for bot in bots for line in log_lines(bot) if line["level"] in ("error", "critical")]
    failures += [failure for person in people for failure in person.failures]
    return Report(tally, telegram.faults_struck, failures, time.monotonic() - began)


def _seat_people(telegram, size, random, tally):
    """One chat in ten is a group with two members talking at once."""

    def may_go_on():
        # The crowd stays ahead of the kills, but does not finish while a slow restart holds them up.
        return tally["kills"] == size.kills or tally["updates"] < size.updates_before(tally["kills"] + 3)

    seats = []
    for number in range(size.chats):
        if number % 10:
            seats.append(Seat.private(telegram))
        else:
            chat = telegram.new_chat("supergroup", "Investors")
            chat.statuses[telegram.bot] = "member"
            seats += [Seat.join(telegram, chat, telegram.new_user("Member")) for _ in range(2)]
    for number, seat in enumerate(seats):
        share = len(range(number, size.updates, len(seats)))
        kinds, suffix = (scripts.IN_PRIVATE, "") if seat.chat.is_private else (scripts.IN_GROUPS, "@riskbot")
        telegram.people[seat.user.id] = Person(seat, scripts.plan(random, share, kinds, suffix), tally, may_go_on)
    return list(telegram.people.values())


def _make_bots(telegram, database_url, folder):
    is_alone = database_url.startswith("sqlite")
    each_own = [{"database_url": database_url}] if is_alone else replica_settings(telegram, database_url)
    return [BotProcess(telegram, folder, pacing=True, requests_per_minute=30, **own) for own in each_own]


async def _keep_killing(bots, crowd, size, random, tally):
    """Kills are spread over the bot's replies, each at a random moment when it is busy."""
    for kill in range(1, size.kills + 1):
        due = min(max(size.updates_before(kill), tally["finished"] + 1), size.updates_before(kill + 1))
        await eventually(lambda due=due: tally["finished"] >= due or crowd.done(), LONGEST_SECONDS)
        await asyncio.sleep(random.uniform(0, 0.1))
        if crowd.done():
            return
        await random.choice(bots).restart()
        tally["kills"] += 1


async def _until_empty(database_url):
    database = Database(database_url)

    async def is_empty():
        return not await database.run(inbox.count)

    await eventually(is_empty)
    await database.close()
