"""Tables, queries and migrations, for SQLite and PostgreSQL. A query takes a connection from `Database.run`.

`inbox` holds updates until they are handled. A handler reads through `messages`, `library` and `prices`, and returns
its writes in an `Outcome`. `retention` deletes what has expired.
"""

from bot.store.database import (
    Database,
    UnusableDatabaseError,
    Write,
    describe_outage,
    is_outage,
    is_up_to_date,
    make_private,
)
from bot.store.library import StoredLibrary, get_preferences
from bot.store.outcome import Outcome

__all__ = [
    "Database",
    "Outcome",
    "StoredLibrary",
    "UnusableDatabaseError",
    "Write",
    "describe_outage",
    "get_preferences",
    "is_outage",
    "is_up_to_date",
    "make_private",
]
