"""Makes the market that the settings describe. Each provider is imported only where it is used."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from bot.market.market import Market
from bot.market.providers.chain import Chain
from bot.market.providers.provider import Provider
from bot.market.settings import TIINGO, MarketSettings, sources_in

if TYPE_CHECKING:
    from bot.market.providers.folder import ReadFile
    from bot.store import Database


def build_market(settings: MarketSettings, database: Database | None, read_file: ReadFile) -> Market:
    """The remote providers share one cache, so they are asked together, where the first of them is listed."""
    sources = sources_in(settings.sources)
    remote = [source for source in sources if isinstance(source, str)]
    providers: list[Provider] = []
    for source in sources:
        if isinstance(source, Path):
            from bot.market.providers.folder import Folder

            providers.append(Folder(source, read_file))
        elif source == remote[0]:
            providers.append(_remote(remote, settings, database))
    return Market(Chain(providers))


def _remote(names: list[str], settings: MarketSettings, database: Database | None) -> Provider:
    from bot.market.providers.ecb import Ecb
    from bot.market.providers.tiingo import Tiingo
    from bot.market.providers.yahoo import Yahoo

    providers = [Tiingo(settings.tiingo_key, settings.tiingo_url) if name == TIINGO else Yahoo() for name in names]
    chain = Chain([*providers, Ecb(settings.ecb_url)])
    if database is None:
        return chain

    from bot.market.providers.cache import Cache

    return Cache(chain, database)
