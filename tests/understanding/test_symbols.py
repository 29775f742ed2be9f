"""Symbols of every exchange and shape reach the provider whole, through every command."""

import asyncio
from string import ascii_uppercase

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from bot.market import Market, UnknownTicker
from bot.market.providers.provider import Provider, Reach
from tests.dialog.talking import Talk

SUFFIXES = """AS AT AX BA BD BK BO BR CN CO DE DU F HE HK HM IC IL IR IS JK JO KL KQ KS KW L LS MC ME MI MU MX NE NS
    NZ OL PA
    PR QA SA SG SI SN SR SS ST SW SZ T TA TL TO TW TWO V VI VN WA""".split()  # noqa: SIM905
# Real symbols that are also units, multipliers, cue words or English words.
WORDS = "PM MO PA K M T V F A ALL IT ON SO NOW ARE FOR AT OR BY NET SD EV DAY CASH GAIN COST LOW".split()  # noqa: SIM905
stems = st.sampled_from(WORDS) | st.text(ascii_uppercase, min_size=1, max_size=4)
numbered = st.sampled_from(
    ["7203", "0700", "005930", "600519", "2330", "1COV", "PETR4", "M&M", "BT-A", "VOLV-B", "3IN"]
)
SYMBOLS = st.one_of(
    st.builds("{}.{}".format, stems | numbered, st.sampled_from(SUFFIXES)),
    st.builds("{}-{}".format, stems, st.sampled_from(["USD", "EUR", "A", "B", "PB"])),
    st.builds("{}=F".format, stems),
    st.builds("{}{}=X".format, *[st.sampled_from(["USD", "EUR", "GBP", "JPY"])] * 2),
    st.builds("^{}".format, stems),
    st.sampled_from(WORDS),
)
MESSAGES = (
    "/stdev {}",
    "/sharpe {} 3y",
    "/risk {} monthly",
    "/risk ZZZ vs {}",
    "/project {} 20y",
    "/compare ZZZ {}",
    "/compare {} ZZZ 5y",
    "/portfolio ZZZ 50 {} 50",
    "/portfolio 60% {} 40% ZZZ",
    "/whatif {} $1000 since 2020",
    "/save mine {}",
    "/risk ${}",
)


class Recorder(Provider):
    """A provider that knows no symbol, and notes each that it is asked for."""

    reach = Reach.ONLINE

    def __init__(self):
        self.asked = []

    async def history(self, ticker):
        self.asked.append(ticker)
        raise UnknownTicker("unknown")


@settings(derandomize=True, deadline=None, max_examples=600, database=None)
@given(SYMBOLS, st.sampled_from(MESSAGES))
def test_a_symbol_reaches_the_provider_whole(symbol, message):
    # Among several series these mean every saved one, and money.
    assume(symbol not in ("ALL", "CASH") or not message.startswith(("/compare", "/portfolio", "/whatif")))
    provider = Recorder()
    asyncio.run(Talk(Market(provider)).send(message.format(symbol)))
    assert symbol in provider.asked
