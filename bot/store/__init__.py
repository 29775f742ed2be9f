"""Tables, queries and migrations, for SQLite and PostgreSQL. A query takes a connection from `Database.run`.

`inbox` holds updates until they are handled. A handler reads through `messages`, `library` and `prices`, and returns
its writes in an `Outcome`. `retention` deletes what has expired.
"""
