"""Market folders of made-up prices, and a conversation with the dialog over one."""

from dataclasses import replace
from datetime import date

from bot.dialog.flow import advance
from bot.dialog.resources import Resources
from bot.dialog.router import open_request
from bot.dialog.state import Draft
from bot.dialog.turns import press
from bot.market import MarketSettings, build_market
from bot.reading.files.read import read_file
from bot.replies.text import to_plain
from bot.text import word
from bot.understanding.request import Origin, Request, Source
from tests.dialog.talking import MemoryLibrary
from tests.samples import weekdays


def days_from(first, count):
    return weekdays(count, date.fromisoformat(first))


def write(folder, symbol, days, values):
    rows = (f"{day},{value}" for day, value in zip(days, values, strict=True))
    (folder / f"{symbol}.csv").write_text("\n".join(["Date,Close", *rows]))


def describe(folder, *rows):
    (folder / "instruments.csv").write_text("\n".join(["symbol,name,currency,isin", *rows]), encoding="utf-8")


async def read_here(data, name, choices, *, several=False):
    return read_file(data, name, choices, several=several)


def market_of(*sources, **settings):
    return build_market(MarketSettings(",".join(map(str, sources)), **settings), None, read_here)


class Conversation:
    """Each step returns the text of its reply, and `screen` is the last one."""

    def __init__(self, market):
        self.library = MemoryLibrary()
        self.resources = Resources(self.library, market, read_here)

    async def send(self, message):
        return self._shown(await open_request(message, None, self.resources))

    async def ask(self, command, *names, **values):
        """Builds the request itself, so that the test does not depend on how words are split."""
        request = Request(command, values, tuple(Source(Origin.WORD, name) for name in names))
        request = replace(request, assumed={k: v for k, v in self.library.settings.items() if k == "rf"})
        return self._shown(await advance(Draft(request), self.resources))

    async def tap(self, label):
        chosen = next(each for row in self.screen.reply.buttons for each in row if word(each.label).startswith(label))
        return self._shown(await press(self.screen.draft, chosen.action, self.resources))

    @property
    def labels(self):
        return [word(each.label) for row in self.screen.reply.buttons for each in row]

    def _shown(self, screen):
        self.screen = screen
        return to_plain(screen.reply.lines)
