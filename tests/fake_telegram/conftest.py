import pytest
from telegram import Bot
from telegram.request import HTTPXRequest

from bot.fake_telegram.people import Seat


@pytest.fixture
async def api(telegram):
    """A bare python-telegram-bot client of the stand-in."""
    # Loading certificates would be most of each test's time, and the stand-in speaks plain HTTP.
    calls, polls = (HTTPXRequest(httpx_kwargs={"verify": False}) for _ in range(2))
    urls = {"base_url": f"{telegram.url}/bot", "base_file_url": f"{telegram.url}/file/bot"}
    async with Bot(telegram.token, request=calls, get_updates_request=polls, **urls) as client:
        yield client


@pytest.fixture
def receive(api):
    """Fetches and confirms the waiting updates."""

    async def fetch():
        updates = await api.get_updates()
        if updates:
            await api.get_updates(offset=updates[-1].update_id + 1)
        return updates

    return fetch


@pytest.fixture
async def person(telegram, receive):
    seat = Seat.private(telegram)
    seat.send("/start")
    await receive()
    return seat
