"""Why there are no prices for a ticker."""

from bot.market import wording
from bot.problems import Refusal


class UnknownTicker(Refusal):
    """The source has no such ticker, or tickers are off. The word may have been meant as something else."""


class Unavailable(Refusal):
    """The source could not answer this time: a rate limit, an outage or a full queue."""


class Unusable(Refusal):
    """The source knows the ticker, but what it has cannot be measured."""


def unknown(ticker: str) -> UnknownTicker:
    return UnknownTicker(wording.UNKNOWN.format(ticker=ticker), wording.CHECK_SPELLING)
