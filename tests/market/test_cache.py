import pytest
from sqlalchemy import select

from bot.market import UnknownTicker
from bot.market.failures import Unavailable, Unusable
from bot.market.providers.cache import Cache
from bot.market.providers.provider import Instrument
from bot.store import prices as stored
from bot.store.database import Database
from bot.store.tables import prices as table
from bot.text import word
from tests.market.replay import Clock
from tests.series.dated_series import days, prices

HOUR, DAY = 3600, 86400
ACME = prices(days("2021-01-04", "2021-01-06"), values=[10, 11, 12], name="ACME", notes=("A note.",))


class Source:
    def __init__(self):
        self.answer, self.calls = ACME, 0

    async def history(self, ticker):
        self.calls += 1
        if isinstance(self.answer, Exception):
            raise self.answer
        return self.answer

    search = history


@pytest.fixture
async def database(tmp_path):
    database = Database(f"sqlite:///{tmp_path / 'prices.db'}")
    await database.run(table.create)
    yield database
    await database.close()


@pytest.fixture
def parts(database):
    source, clock = Source(), Clock()
    return Cache(source, database, clock), source, clock


async def test_prices_are_fetched_again_only_after_six_hours(parts):
    cache, source, clock = parts
    for wait, calls in ((0, 1), (5 * HOUR, 1), (2 * HOUR, 2), (HOUR, 2)):
        clock.now += wait
        series = await cache.history("ACME")
        assert (series.values.tolist(), series.notes, source.calls) == ([10, 11, 12], ("A note.",), calls)


@pytest.mark.parametrize(("failure", "calls"), [(UnknownTicker("no"), 1), (Unavailable("down"), 2)])
async def test_a_miss_is_remembered_for_an_hour_and_an_outage_is_not(parts, failure, calls):
    cache, source, clock = parts
    source.answer = failure
    for _ in range(2):
        with pytest.raises(type(failure)):
            await cache.history("ACME")
    assert (source.calls, await cache.cached("ACME")) == (calls, None)
    source.answer = ACME
    clock.now += HOUR + 1
    assert (await cache.history("ACME")).name == "ACME"


@pytest.mark.parametrize("failure", [Unavailable("down"), UnknownTicker("no"), Unusable("one bar")])
async def test_a_stale_copy_is_served_with_its_date_for_thirty_days(parts, failure):
    cache, source, clock = parts
    await cache.history("ACME")
    source.answer = failure
    for _ in range(2):
        clock.now += 14 * DAY
        stale, other = (await cache.history("ACME")).notes
        assert ("a copy from 2023-11-14" in word(stale), other) == (True, "A note.")
    clock.now += 3 * DAY
    with pytest.raises(type(failure)):
        await cache.history("ACME")


async def test_cached_never_asks_the_source(parts):
    cache, source, clock = parts
    assert await cache.cached("ACME") is None
    await cache.history("ACME")
    clock.now += DAY
    assert "2023-11-14" in word((await cache.cached("ACME")).notes[0])
    assert source.calls == 1


async def test_a_damaged_entry_or_broken_database_fails_no_request(parts, database):
    cache, _, clock = parts
    await database.run(lambda connection: stored.save(connection, "ACME", stored.CachedPrices(b"junk", clock.now)))
    assert (await cache.history("ACME")).name == "ACME"
    await database.run(table.drop)
    assert (await cache.history("ACME")).name == "ACME"
    assert await cache.cached("ACME") is None


async def test_purge_deletes_the_expired_and_then_the_oldest(database, monkeypatch):
    ages = {"OLD": (b"x", 31 * DAY), "KEPT": (b"x", 29 * DAY), "MISS": (None, 2 * HOUR), "NEW": (None, 60)}

    def purge(connection):
        for ticker, (content, age) in ages.items():
            stored.save(connection, ticker, stored.CachedPrices(content, 1e9 - age))
        stored.purge(connection, 1e9)
        return set(connection.scalars(select(table.c.ticker)))

    assert await database.run(purge) == {"KEPT", "NEW"}
    monkeypatch.setattr(stored, "MOST_TICKERS", 1)
    assert await database.run(purge) == {"NEW"}


async def test_a_search_is_kept_for_a_week_and_stands_in_during_an_outage(parts, database):
    cache, source, clock = parts
    hits = source.answer = [Instrument("ACME", "Acme Inc", score=20001.5, is_secondary=True)]
    for wait, answer, calls in ((0, hits, 1), (6 * DAY, hits, 1), (2 * DAY, Unavailable("down"), 2)):
        clock.now, source.answer = clock.now + wait, answer
        assert (await cache.search("acme"), source.calls) == (hits, calls)
    with pytest.raises(Unavailable):
        await cache.search("other")
    source.answer = hits
    assert await cache.search("other") == hits
    assert "acme" not in str(await database.run(lambda connection: connection.scalars(select(table.c.ticker)).all()))
