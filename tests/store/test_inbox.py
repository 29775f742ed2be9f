from functools import partial

import pytest

from bot.store import inbox
from tests.databases import database, empty_database_url  # noqa: F401

NOW = 1_800_000_000.0
CHAT = -(2**52)


@pytest.fixture
def store(database):  # noqa: F811
    return database


def arrival(update_id, sent_at=NOW):
    return inbox.Arrival(update_id, CHAT, 7, f"payload {update_id}", is_request=True, sent_at=sent_at)


async def add(store, arrivals, now=NOW, per_minute=0):
    stored = await store.run(partial(inbox.add, arrivals=arrivals, now=now, per_minute=per_minute))
    return [each.update_id for each in stored]


async def start_all(store):
    return await store.run(
        lambda connection: inbox.start(connection, [row.id for row in inbox.queued(connection, None)])
    )


async def test_updates_keep_their_order_of_arrival_whatever_their_ids(store):
    assert await add(store, [arrival(900), arrival(5), arrival(900), arrival(6)]) == [900, 5, 6]
    assert [entry.payload for entry in await start_all(store)] == ["payload 900", "payload 5", "payload 6"]


async def test_finishing_twice_writes_once_and_leaves_no_payload(store):
    await add(store, [arrival(1)])
    (entry,) = await start_all(store)
    writes = []
    for _ in range(2):
        await store.run(partial(inbox.finish, entry_id=entry.id, writes=[writes.append]))
    assert (len(writes), await store.run(inbox.count)) == (1, 0)
    assert await add(store, [arrival(1)]) == []


async def test_a_failed_write_leaves_the_update_waiting(store):
    await add(store, [arrival(1)])
    (entry,) = await start_all(store)
    with pytest.raises(ZeroDivisionError):
        await store.run(partial(inbox.finish, entry_id=entry.id, writes=[lambda _: 1 / 0]))
    assert [entry.starts for entry in await start_all(store)] == [2]


async def test_an_id_is_remembered_for_longer_than_telegram_redelivers_and_then_forgotten(store):
    await add(store, [arrival(1)], per_minute=30)
    await store.run(partial(inbox.purge, now=NOW + 25 * 3600))
    assert await add(store, [arrival(1)]) == []
    assert await store.run(lambda connection: connection.execute(inbox.recent_requests.select()).all()) == []
    await store.run(partial(inbox.purge, now=NOW + 6 * 24 * 3600))
    assert await add(store, [arrival(1)]) == [1]


async def test_the_limit_lets_one_notice_through_and_lifts_after_a_minute(store):
    assert await add(store, [arrival(number) for number in range(5)], per_minute=2) == [0, 1, 2]
    assert await add(store, [arrival(5, NOW + 59)], NOW + 59, per_minute=2) == []
    assert await add(store, [arrival(6, NOW + 61)], NOW + 61, per_minute=2) == [6]
    assert [entry.over_limit for entry in await start_all(store)] == [False, False, True, False]


async def test_a_backlog_after_downtime_is_not_a_flood(store):
    await add(store, [arrival(number, NOW - 3600 + 45 * number) for number in range(40)], per_minute=2)
    assert [entry.over_limit for entry in await start_all(store)] == [False] * 40


async def test_trying_to_write_leaves_nothing(store):
    await store.run(inbox.try_writing)
    assert await store.run(inbox.count) == 0
