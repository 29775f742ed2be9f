"""The rates, on a clock that jumps instead of waiting."""

import asyncio
import selectors

import pytest

from bot.delivery.outbound.allowance import LocalAllowance
from bot.delivery.outbound.pacing import Pacer


class JumpingSelector(selectors.DefaultSelector):
    now = 1000.0

    def select(self, timeout=None):
        self.now += timeout or 0
        return super().select(0)


def times_of(sends, *, enabled=True, hold=None):
    """When each (chat, is_upload) may go, all being ready at 0."""
    selector = JumpingSelector()
    loop = asyncio.SelectorEventLoop(selector)
    loop.time = lambda: selector.now
    pacer = Pacer(LocalAllowance() if enabled else None)

    async def send(chat_id, is_upload):
        await pacer.spend(chat_id, is_upload=is_upload)
        return selector.now - 1000

    async def send_all():
        if hold:
            pacer.hold(*hold)
        return await asyncio.gather(*(send(*each) for each in sends))

    try:
        return loop.run_until_complete(send_all())
    finally:
        loop.close()


def most_within(seconds, times):
    return max(sum(start <= time < start + seconds for time in times) for start in times)


def test_a_private_chat_gets_a_small_burst_then_one_a_second():
    times = times_of([(1, False)] * 30)
    assert times[:3] == pytest.approx([0, 0, 0], abs=0.1)
    assert most_within(3, times) == 3
    assert times[-1] < 30


def test_a_group_gets_twenty_a_minute_and_delays_nobody():
    *group, private = times_of([(-1, False)] * 50 + [(1, False)])
    assert most_within(60, group) == 20
    assert private < 0.1


def test_all_chats_together_get_thirty_a_second():
    times = times_of([(chat_id, False) for chat_id in range(1, 301)])
    assert 26 <= most_within(1, times) <= 30


def test_text_does_not_wait_behind_a_hundred_charts():
    *charts, text = times_of([(chat_id, True) for chat_id in range(1, 101)] + [(999, False)])
    assert text < 0.1 < 3 < max(charts)


@pytest.mark.parametrize("enabled", [True, False])
def test_a_flood_wait_is_for_its_chat_alone(enabled):
    assert times_of([(1, False), (2, False)], enabled=enabled, hold=(1, 40)) == pytest.approx([40, 0])
