"""When messages were last sent, so that replicas keep to Telegram's rates together. PostgreSQL only."""

import json

from sqlalchemy import Connection, text

from bot.store.tables import allowances

ALL_CHATS = 0
"""The key of the row that every message counts towards."""

_KEEP_SECONDS = 600  # Well over the longest window, which is a minute.
# The update changes nothing, and is there to lock the row. Losing these rows in a crash is harmless, so the commit
# does not wait for the disk.
_LOCK = text(
    "INSERT INTO allowances SELECT key, '[]', 0 FROM unnest(CAST(:keys AS bigint[])) key"
    " ON CONFLICT (chat_id) DO UPDATE SET used_at = allowances.used_at"
    " RETURNING chat_id, times, date_part('epoch', clock_timestamp()), set_config('synchronous_commit', 'off', true)"
)
_WRITE = text(
    "UPDATE allowances SET times = new.times, used_at = :now"
    " FROM unnest(CAST(:keys AS bigint[]), CAST(:times AS text[])) new(key, times) WHERE chat_id = new.key"
)

Times = dict[int, list[float]]
"""By chat id, in seconds since the epoch."""


def lock(connection: Connection, keys: list[int]) -> tuple[Times, float]:
    """These rows, locked until the commit, and the time by the server's clock, which all replicas share."""
    rows = connection.execute(_LOCK, {"keys": keys}).all()
    return {row[0]: json.loads(row[1]) for row in rows}, max(row[2] for row in rows)


def write(connection: Connection, times: Times, now: float) -> None:
    connection.execute(_WRITE, {"keys": list(times), "times": [*map(json.dumps, times.values())], "now": now})


def purge(connection: Connection, now: float) -> None:
    expired = allowances.c.used_at < now - _KEEP_SECONDS, allowances.c.chat_id != ALL_CHATS
    connection.execute(allowances.delete().where(*expired))
