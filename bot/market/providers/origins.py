"""A fetched series' origin. A reply lists origins that differ only in `instrument` as one."""

from bot.text import Message, _, shorten

FROM_PROVIDER = _("{instrument}, adjusted closes from {provider}")
FROM_FILES = _("{instrument}, from this bot's price files")

_LONGEST_NAME = 50


def provider_origin(symbol: str, name: str, currency: str, provider: str) -> Message:
    return FROM_PROVIDER.format(instrument=_instrument(symbol, name, currency), provider=provider)


def file_origin(symbol: str, name: str, currency: str) -> Message:
    return FROM_FILES.format(instrument=_instrument(symbol, name, currency))


def _instrument(symbol: str, name: str, currency: str) -> str:
    """Such as "Apple Inc. (AAPL, USD)"."""
    first, *rest = dict.fromkeys(filter(None, [shorten(name, _LONGEST_NAME), symbol, currency]))
    return f"{first} ({', '.join(rest)})" if rest else first
