"""A remote provider with a plain HTTP API."""

import time
from collections.abc import Callable, Mapping
from functools import cached_property
from http import HTTPStatus

import httpx

from bot.market.providers import remote


class HttpProvider(remote.Remote):
    """Follows no redirect, so its headers reach no other host."""

    def __init__(
        self, url: str, headers: Mapping[str, str] | None = None, clock: Callable[[], float] = time.monotonic
    ) -> None:
        super().__init__(clock)
        self._url = url
        self._headers = headers

    @cached_property
    def _client(self) -> httpx.Client:
        """Made on a fetch's thread, since loading the certificates takes a while."""
        return httpx.Client(base_url=self._url, headers=self._headers, timeout=remote.CALL_TIMEOUT_SECONDS)

    def close(self) -> None:
        super().close()
        if "_client" in vars(self):
            self._client.close()

    def _get(self, path: str, **query: str) -> httpx.Response:
        response = self._client.get(path, params=query)
        if response.status_code == HTTPStatus.TOO_MANY_REQUESTS:
            raise remote.RateLimited
        return response
