"""The order in which updates that kills have interrupted get their turns."""

import asyncio

from bot.delivery.processing.attempt import SuspectsLock


async def test_the_oldest_goes_first_and_a_cancelled_one_is_passed_over():
    lock, order = SuspectsLock(), []

    async def work(entry_id):
        await lock.take(entry_id)
        order.append(entry_id)
        lock.release()

    await lock.take(9)
    tasks = {entry_id: asyncio.create_task(work(entry_id)) for entry_id in (7, 1, 5, 3)}
    await asyncio.sleep(0)
    tasks[1].cancel()
    lock.release()
    await asyncio.gather(*tasks.values(), return_exceptions=True)
    assert order == [3, 5, 7]
    await asyncio.wait_for(lock.take(2), 1)
