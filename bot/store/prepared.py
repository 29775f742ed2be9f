"""Statements that every update runs. On SQLite, SQLAlchemy's work around one costs several times the query itself."""

import sqlite3
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError


class Prepared:
    """SQL that both databases take, with `:name` parameters. On SQLite it goes straight to the driver.

    Values are not converted, so there a boolean comes back as 0 or 1.
    """

    def __init__(self, sql: str) -> None:
        self._sql = sql
        self._statement = text(sql)

    def run(self, connection: Connection, values: Mapping[str, Any]) -> Sequence[Any]:
        """The rows, if it gives any."""
        driver = connection.connection.driver_connection
        if not isinstance(driver, sqlite3.Connection):
            result = connection.execute(self._statement, values)
            return result.all() if result.returns_rows else []
        try:
            return driver.execute(self._sql, values).fetchall()
        except sqlite3.Error as error:
            raise DBAPIError.instance(self._sql, None, error, sqlite3.Error) from error

    def scalar(self, connection: Connection, values: Mapping[str, Any]) -> Any:
        """The first value of the first row, or None."""
        rows = self.run(connection, values)
        return rows[0][0] if rows else None
