import asyncio
import threading

from bot.charts.worker import ChartWorker
from bot.market import Market
from bot.problems import Refusal


async def test_help_passes_a_crowd_that_waits_for_charts(bot, telegram, chat, monkeypatch):
    go_on, draw = threading.Event(), ChartWorker.draw
    monkeypatch.setattr(ChartWorker, "draw", lambda self, chart: go_on.wait(60) and draw(self, chart))
    crowd = [bot.private_chat() for _ in range(10)]
    for index, person in enumerate(crowd):
        person.seat.send(f"/stdev 4 6 5 {index}")
    chat.seat.send("/help")
    await telegram.until(lambda: chat.history, 60)
    assert not any(person.history for person in crowd)
    go_on.set()
    await bot.settle()
    assert all(person.history[0].photo for person in crowd)


async def test_waiting_for_prices_holds_no_compute_slot(bot, telegram, chat, monkeypatch):
    go_on = asyncio.Event()

    async def slow(self, ticker):
        await go_on.wait()
        raise Refusal("No prices.")

    monkeypatch.setattr(Market, "history", slow)
    for _ in range(10):
        bot.private_chat().seat.send("/stdev VOO")
    chat.seat.send("/stdev 4 6 5 3 7")
    await telegram.until(lambda: chat.history, 60)
    go_on.set()
    assert "1.58%" in chat.history[0].text
