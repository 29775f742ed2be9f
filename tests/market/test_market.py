import asyncio
import subprocess
import sys
from pathlib import Path

import pytest

from bot.market import MarketSettings, UnknownTicker, build_market, looks_like_ticker
from bot.market.failures import Unavailable, Unusable
from bot.market.lookup import find
from bot.problems import Doubt, Refusal
from bot.series.series import Reading
from bot.text import word
from tests.series.dated_series import days, prices

TICKERS = "AAPL brk-b BTC-USD ^GSPC EURUSD=X 7203.T RELIANCE.NS M&M.NS BAJAJ-AUTO.NS F GC=F 0P0000XVKP.L 1INCH-USD"
OTHERS = "7203 1.5 -4 1e5 1E-5 10k 1.5k 3y 5% 2020-01 2020-JAN Jan-20 10-year ../A A/B A?x=1 ^ rf=2 ÄPFEL US0378331005"


@pytest.mark.parametrize("word", TICKERS.split())
def test_tickers(word):
    assert looks_like_ticker(word)


@pytest.mark.parametrize("word", [*OTHERS.split(), "", "A B", "AAPL\n", "10.k", "25.M"])
def test_other_words(word):
    assert not looks_like_ticker(word)


class Reader:
    def __init__(self, problem=None):
        self.names, self.problem = [], problem

    async def __call__(self, data, name, choices):
        self.names.append(name)
        if self.problem:
            raise self.problem
        return Reading((prices(days("2021-01-04", "2021-01-06"), values=data.decode().split(), name="Close"),))


async def test_tickers_can_be_off():
    market = build_market(MarketSettings("OFF"), None, Reader())
    with pytest.raises(UnknownTicker, match="turned off"):
        await find(market, "AAPL")
    assert await market.cached("AAPL") is None


async def test_a_folders_file_is_found_in_any_case_and_parsed_once_until_it_changes(tmp_path):
    (tmp_path / "Vod.l.CSV").write_text("1 2 3")
    (tmp_path / "VOD.L.xlsx").write_text("7 8 9")
    reader = Reader()
    market = build_market(MarketSettings(str(tmp_path)), None, reader)
    series, _ = await asyncio.gather(market.history("vod.L"), market.history("VOD.L"))
    assert (series.name, series.values.tolist(), word(series.origin)) == (
        "VOD.L",
        [1, 2, 3],
        "VOD.L, from this bot's price files",
    )
    assert await market.cached("VOD.L") is series
    assert reader.names == ["Vod.l.CSV"]
    (tmp_path / "Vod.l.CSV").write_text("1 2 30")
    assert (await market.history("VOD.L")).values.tolist() == [1, 2, 30]


async def test_no_ticker_leads_out_of_the_folder(tmp_path):
    folder = tmp_path / "prices"
    (folder / "SUB.csv").mkdir(parents=True)
    (tmp_path / "OUTSIDE.csv").write_text("1 2 3")
    (folder / "LINK.csv").symlink_to(tmp_path / "OUTSIDE.csv")
    market = build_market(MarketSettings(str(folder)), None, Reader())
    for ticker in ("../OUTSIDE", str(tmp_path / "OUTSIDE"), "LINK", "SUB", "*", "", "A\0"):
        with pytest.raises(UnknownTicker):
            await market.history(ticker)


@pytest.mark.parametrize(
    ("problem", "cause"), [(Refusal("It is a PDF."), "It is a PDF."), (Doubt("Which?", "column", []), "more than one")]
)
async def test_a_bad_file_is_refused_and_not_parsed_again(tmp_path, problem, cause):
    (tmp_path / "ACME.csv").touch()
    reader = Reader(problem)
    market = build_market(MarketSettings(str(tmp_path)), None, reader)
    with pytest.raises(Unusable, match=cause):
        await market.history("ACME")
    assert (await market.cached("ACME"), reader.names) == (None, ["ACME.csv"])


async def test_a_missing_folder_is_not_an_unknown_ticker(tmp_path):
    with pytest.raises(Unavailable, match="can't open"):
        await build_market(MarketSettings(str(tmp_path / "absent")), None, Reader()).history("ACME")


def test_nothing_heavy_is_imported_and_a_stuck_job_does_not_block_exit():
    script = """
import asyncio, sys, threading
import bot.market
assert "numpy" not in sys.modules
bot.market.build_market(bot.market.MarketSettings("yahoo"), None, None).close()
assert not {"sqlalchemy", "yfinance", "pandas"} & set(sys.modules)
from bot.market.providers.threads import Threads
async def main():
    started = threading.Event()
    job = asyncio.create_task(Threads("stuck", 1, 1).run(lambda: (started.set(), threading.Event().wait())))
    await asyncio.to_thread(started.wait)
asyncio.run(main())
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[2], timeout=120).returncode == 0
