"""A fetched series' origin. A reply lists origins that differ only in `instrument` as one."""

from bot.text import Message, _, shorten

FROM_PROVIDER = _("{instrument}, adjusted closes from {provider}")
FROM_PROVIDER_IN_CURRENCY = _("{instrument}, adjusted closes in {currency} from {provider}")
FROM_FILES = _("{instrument}, from this bot's price files")
FROM_FILES_IN_CURRENCY = _("{instrument} in {currency}, from this bot's price files")

_LONGEST_NAME = 50


def provider_origin(symbol: str, name: str, currency: str, provider: str) -> Message:
    sentence = FROM_PROVIDER_IN_CURRENCY if currency else FROM_PROVIDER
    return sentence.format(instrument=_instrument(symbol, name), currency=currency, provider=provider)


def file_origin(symbol: str, name: str, currency: str) -> Message:
    sentence = FROM_FILES_IN_CURRENCY if currency else FROM_FILES
    return sentence.format(instrument=_instrument(symbol, name), currency=currency)


def _instrument(symbol: str, name: str) -> str:
    return f"{shorten(name, _LONGEST_NAME)} ({symbol})" if name and name != symbol else symbol
