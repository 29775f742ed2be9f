"""The list of measures. Things that are compared take turns, so that a busy spell slows them alike."""

from contextlib import AsyncExitStack
from dataclasses import dataclass

from tests.bench import crowds, event_loop, fetches, footprint, replies, statements
from tests.bench.contestant import OURS, PLAIN, WrongReplyError, started
from tests.bench.questions import Questions
from tests.bench.table import Row

MEASURES = {
    "delays": crowds.with_delays,
    "replicas": crowds.replicas,
    "calls": crowds.calls_in_turn,
    "cpu": replies.idle_replies,
    "sentence": replies.sentence,
    "language": replies.language,
    "long": replies.long_texts,
    "loop": event_loop.longest_hold,
    "fetches": fetches.side_by_side,
    "statement": statements.long_statement,
    "quantstats": replies.against_quantstats,
    "load": crowds.without_delays,
    "memory": footprint.memory,
    "files": footprint.fresh_starts,
    "cli": footprint.command_line,
}


@dataclass(frozen=True)
class Size:
    rounds: int = 7
    replies: int = 10
    """Of each kind in a round."""
    slow_rounds: int = 3
    """Of fresh starts for each size of file, and of each long text."""
    crowd: int = 300
    """Chats that ask at once, with delays."""
    chats: int = 60
    """Chats that keep asking, without delays. The plain bot answers each once, with delays or without."""
    load_rounds: int = 2
    load_replies: int = 600
    more_replies: int = 4000
    file_rows: int = 10_000


FULL = Size()
QUICK = Size(rounds=3, replies=5, slow_rounds=1, chats=20, load_rounds=1, load_replies=200, more_replies=500)
SMALLEST = Size(
    rounds=1, replies=1, slow_rounds=1, crowd=2, chats=2, load_rounds=1, load_replies=4, more_replies=2, file_rows=300
)


class Session:
    """The questions and the bots that measures share. A bot starts when it is first needed."""

    def __init__(self, size):
        self.size = size
        self.questions = Questions(seed=1)
        self._running = {}

    async def ours(self):
        return await self._bot(OURS)

    async def plain(self):
        return await self._bot(PLAIN)

    async def _bot(self, command):
        if command not in self._running:
            stack = AsyncExitStack()
            self._running[command] = stack, await stack.enter_async_context(started(command))
        return self._running[command][1]

    async def stop(self, command):
        if command in self._running:
            await self._running.pop(command)[0].aclose()


async def benchmark(size, names=MEASURES):
    """Yields the rows as they are measured."""
    session = Session(size)
    try:
        for name in names:
            if name == "files":
                await session.stop(OURS)  # It would share pages with the bots whose memory is read there.
            try:
                rows = await MEASURES[name](session)
            except WrongReplyError as error:
                rows = [Row(f"Wrong replies in `{name}`", 1, repr(str(error))[:300], at_most=0, unit="")]
            for row in rows:
                yield row
            await session.stop(PLAIN)
    finally:
        await session.stop(PLAIN)
        await session.stop(OURS)
