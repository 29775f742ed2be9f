"""Scores questions in the format of questions.json. `python -m tests.understanding.scoring FILE` scores a batch."""

import asyncio
import json
import os
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

from bot.ask import reply_to
from bot.dialog.state import Mode
from bot.replies.text import to_plain
from bot.text import language_for

INSTRUMENTS = {
    "AAPL": "Apple Inc.", "MSFT": "Microsoft Corporation", "TSLA": "Tesla, Inc.", "NVDA": "NVIDIA Corporation",
    "AMZN": "Amazon.com, Inc.", "^GSPC": "S&P 500", "VOO": "Vanguard S&P 500 ETF", "SPY": "SPDR S&P 500 ETF Trust",
    "VTI": "Vanguard Total Stock Market ETF", "QQQ": "Invesco QQQ Trust", "^IXIC": "NASDAQ Composite",
    "BND": "Vanguard Total Bond Market ETF", "TLT": "iShares 20+ Year Treasury Bond ETF", "GC=F": "Gold",
    "BTC-USD": "Bitcoin USD", "ETH-USD": "Ethereum USD", "^NSEI": "NIFTY 50", "URTH": "iShares MSCI World ETF",
    "^GDAXI": "DAX", "^BVSP": "Ibovespa",
}  # fmt: skip
TOLERANCE = 0.005


def write_market(folder, symbols=INSTRUMENTS):
    """A market folder of made-up monthly prices."""
    days = (np.arange("1996-02", "2027-01", dtype="datetime64[M]").astype("datetime64[D]") - 1).astype(str)
    for seed, symbol in enumerate(symbols):
        prices = 100 * np.cumprod(1 + np.random.default_rng(seed).normal(0.008, 0.04, len(days)))
        rows = "".join(f"{day},{price:.4f}\n" for day, price in zip(days, prices, strict=True))
        (folder / f"{symbol}.csv").write_text("Date,Adj Close\n" + rows)
    names = "".join(f'{symbol},"{name}",USD,\n' for symbol, name in symbols.items())
    (folder / "instruments.csv").write_text("symbol,name,currency,isin\n" + names)
    return folder


def shows_figure(text, figure):
    shown = [float(each.replace(",", "")) for each in re.findall(r"\d+(?:,\d{2,3})*(?:\.\d+)?", text)]
    return any(abs(each - abs(figure)) <= max(TOLERANCE * abs(figure), 0.00501) for each in shown)


def shows_months(text, months):
    spans = re.findall(r"(?=\d)(?:(\d+) years?)? ?(?:(\d+) months?)?", text)
    return any(abs(int(years or 0) * 12 + int(rest or 0) - months) <= 1 for years, rest in spans if years or rest)


async def score(case):
    """ "right", "asked" (which is right only where the case allows it) or "wrong", and the reply in English."""
    screen = await reply_to(case["send"], language=language_for(case.get("language")))
    text = to_plain(screen.reply.lines)
    if screen.mode is not Mode.RESULT:
        return "right" if "no_result" in case or case.get("may_ask") else "asked", text
    is_right = (
        "no_result" not in case
        and all(shows_figure(text, figure) for figure in case.get("figures", ()))
        and ("months" not in case or shows_months(text, case["months"]))
        and all(any(symbol in text for symbol in symbols) for symbols in case.get("uses", ()))
    )
    return "right" if is_right else "wrong", text


async def _report(cases):
    totals = Counter()
    for case in cases:
        try:
            verdict, text = await score(case)
        except Exception as error:
            verdict, text = "crashed", repr(error)
        totals[verdict] += 1
        if verdict != "right":
            expected = {key: value for key, value in case.items() if key not in ("send", "meaning")}
            print(
                f"{verdict}: {case['send']!r}\n    {expected}\n    {' | '.join(filter(None, text.splitlines()))[:330]}"
            )
    print(dict(totals))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as market:
        os.environ["MARKET_DATA"] = str(write_market(Path(market)))
        for each in sys.argv[1:]:
            asyncio.run(_report(json.loads(Path(each).read_text(encoding="utf-8"))))
