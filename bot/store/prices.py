"""The cache of fetched prices, and of tickers that the source does not know."""

from typing import NamedTuple

from sqlalchemy import Connection, delete, select

from bot.store.database import insert_into
from bot.store.tables import prices

KEEP_PRICES_SECONDS = 30 * 24 * 3600
KEEP_MISSES_SECONDS = 3600
MOST_TICKERS = 5000


class CachedPrices(NamedTuple):
    """One entry of the cache."""

    content: bytes | None
    """A packed series, or None for an unknown ticker."""
    fetched_at: float


def load(connection: Connection, ticker: str, now: float) -> CachedPrices | None:
    """The ticker's entry, unless it has expired."""
    row = connection.execute(select(prices.c.content, prices.c.fetched_at).where(prices.c.ticker == ticker)).first()
    if row is None or now - row.fetched_at > (KEEP_MISSES_SECONDS if row.content is None else KEEP_PRICES_SECONDS):
        return None
    return CachedPrices(row.content, row.fetched_at)


def save(connection: Connection, ticker: str, entry: CachedPrices) -> None:
    insert = insert_into(connection, prices).values(ticker=ticker, **entry._asdict())
    connection.execute(insert.on_conflict_do_update(index_elements=[prices.c.ticker], set_=entry._asdict()))


def purge(connection: Connection, now: float) -> None:
    """Delete what has expired, and the oldest entries beyond `MOST_TICKERS`."""
    expired_miss = prices.c.content.is_(None) & (prices.c.fetched_at < now - KEEP_MISSES_SECONDS)
    connection.execute(delete(prices).where(expired_miss | (prices.c.fetched_at < now - KEEP_PRICES_SECONDS)))
    surplus = select(prices.c.ticker).order_by(prices.c.fetched_at.desc()).offset(MOST_TICKERS)
    connection.execute(delete(prices).where(prices.c.ticker.in_(surplus)))
