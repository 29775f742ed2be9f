"""The shape of a ticker."""

import re

_TICKER = re.compile(
    r"""
      \^[A-Z0-9][A-Z0-9.-]{0,18}                                                  # ^GSPC
    | [A-Z][A-Z0-9&]{0,9} (-[A-Z][A-Z0-9]{0,7}){0,2} (\.[A-Z]{1,3} | =[XF])?      # AAPL, BRK-B, M&M.NS, EURUSD=X
    # A leading digit needs a suffix, or 3y and 10k would pass.
    | (?![0-9]+\.[KM]$) [A-Z0-9]{1,12} (-[A-Z]{1,2})? \.[A-Z]{1,3}                # 7203.T, 0P0000XVKP.L
    | [0-9]{1,4}[A-Z][A-Z0-9]{0,9} (-[A-Z]{3} | =F)                               # 1INCH-USD, 6E=F
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)


def looks_like_ticker(word: str) -> bool:
    """Whether the word could be a ticker. Most short words could, so rule out known words first."""
    return _TICKER.fullmatch(word) is not None
