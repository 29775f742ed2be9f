"""Ways to take a test's own database away, and give it back."""

import asyncio
from contextlib import asynccontextmanager, suppress

from sqlalchemy import make_url


@asynccontextmanager
async def full_disk(database):
    """SQLite may not grow, which it reports exactly as it does a full disk."""

    def limit(pages):
        return database.run(lambda connection: connection.exec_driver_sql(f"PRAGMA max_page_count = {pages}").all())

    await limit(1)
    yield
    await limit(10**9)


class Relay:
    """Stands between the bot and PostgreSQL, so that one test's server can go down while other tests run."""

    def __init__(self, url):
        self._target = make_url(url)
        self._port = 0
        self._writers = set()

    @property
    def url(self):
        return self._target.set(host="127.0.0.1", port=self._port).render_as_string(hide_password=False)

    async def start(self):
        self._server = await asyncio.start_server(self._join, "127.0.0.1", self._port)
        self._port = self._server.sockets[0].getsockname()[1]

    async def stop(self):
        self._server.close()
        for writer in self._writers:
            writer.transport.abort()
        self._writers.clear()
        await asyncio.sleep(0)

    async def _join(self, reader, writer):
        self._writers.add(writer)
        far_reader, far_writer = await asyncio.open_connection(self._target.host, self._target.port or 5432)
        self._writers.add(far_writer)
        await asyncio.gather(self._copy(reader, far_writer), self._copy(far_reader, writer))

    async def _copy(self, reader, writer):
        with suppress(OSError):
            while chunk := await reader.read(65536):
                writer.write(chunk)
        writer.close()
