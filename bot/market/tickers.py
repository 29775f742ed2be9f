"""The shapes of tickers and ISINs."""

import re

from bot.text.currencies import currency_code

_TICKER = re.compile(
    r"""
      \^[A-Z0-9][A-Z0-9.-]{0,18}                                                  # ^GSPC
    | [A-Z][A-Z0-9&]{0,9} (-[A-Z][A-Z0-9]{0,7}){0,2} (\.[A-Z]{1,3} | =[XF])?      # AAPL, BRK-B, M&M.NS, EURUSD=X
    | [A-Z][A-Z0-9&_]{0,19} (-[A-Z0-9]{1,8}){0,2} (\.[A-Z]{1,3} | -[A-Z]{3})      # NIFTY_FIN_SERVICE.NS, PE-1.MX
    | 0P[A-Z0-9]{8}                                                               # 0P0001P539, a fund
    # A leading digit needs a suffix, or 3y and 10k would pass.
    | (?![0-9]+\.[KM]$) [A-Z0-9]{1,12} (-[A-Z]{1,2})? \.[A-Z]{1,3}                # 7203.T, 0P0000XVKP.L
    | [0-9]{1,4}[A-Z][A-Z0-9]{0,9} (-[A-Z]{3} | =F)                               # 1INCH-USD, 6E=F
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}[0-9]", re.IGNORECASE | re.ASCII)
_RESPELLINGS = (
    (r"([A-Z]{1,6})[./ ]([ABCU])(\.[A-Z]{1,2})?", r"\1-\2\3"),  # A share class: BRK.B, BT.A.L
    (r"[A-Z][A-Z0-9]{3}(?:[3-6]|11|3[1-9])", r"\g<0>.SA"),  # São Paulo: PETR4, BOVA11
    (r"([A-Z]{1,5})\.US", r"\1"),
    (r"([A-Z]{1,5})\.UK", r"\1.L"),
    (r"([A-Z]{2,6}?)[/-]?USDT", r"\1-USD"),
    (r"(BTC|ETH|SOL|XRP|BNB|DOGE|ADA|LTC)/?(USD|EUR|GBP)", r"\1-\2"),
)
# As in NASDAQ:AAPL.
_EXCHANGE_SUFFIXES = {
    **dict.fromkeys(("NASDAQ", "NYSE", "AMEX", "NYSEARCA"), ""),
    **{"NSE": ".NS", "LSE": ".L", "LON": ".L", "XETR": ".DE", "ETR": ".DE", "EPA": ".PA", "AMS": ".AS", "BME": ".MC"},
    **{"TSX": ".TO", "ASX": ".AX", "BIST": ".IS", "IDX": ".JK", "BVMF": ".SA", "BMFBOVESPA": ".SA", "MOEX": ".ME"},
}


def looks_like_ticker(word: str) -> bool:
    """Whether the word could be a ticker. Most short words could, so rule out known words first."""
    return _TICKER.fullmatch(word) is not None


def looks_like_isin(word: str) -> bool:
    return _ISIN.fullmatch(word) is not None


def is_isin(word: str) -> bool:
    """Whether it has an ISIN's shape, and the right check digit (Luhn's, with A as 10 and so on)."""
    if not looks_like_isin(word):
        return False
    digits = [int(digit) for letter in word for digit in str(int(letter, 36))]
    return (sum(digits[-1::-2]) + sum(sum(divmod(2 * digit, 10)) for digit in digits[-2::-2])) % 10 == 0


def spellings_of(word: str) -> list[str]:
    """The symbols that a word may stand for: as typed, and then as other sites' spellings translate to Yahoo's."""
    word = word.upper()
    exchange, _, symbol = word.rpartition(":")
    if exchange in _EXCHANGE_SUFFIXES:
        return spellings_of(symbol + _EXCHANGE_SUFFIXES[exchange])
    respelt = [found.expand(spelling) for pattern, spelling in _RESPELLINGS if (found := re.fullmatch(pattern, word))]
    pair = re.fullmatch(r"([A-Z]{3})[/-]?([A-Z]{3})", word)
    if pair and all(currency_code(code) == code for code in pair.groups()):
        respelt.append(f"{pair[1]}{pair[2]}=X")
    return [each for each in dict.fromkeys([word, *respelt]) if looks_like_ticker(each)]
