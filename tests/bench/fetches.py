"""The wait for instruments that are not cached, from a loopback server that answers as Tiingo does."""

import time
from itertools import count, islice, product
from string import ascii_uppercase

from tests.bench.contestant import OURS, started
from tests.bench.questions import Question
from tests.bench.table import compared
from tests.market.mock_api import serving
from tests.samples import prices, weekdays

_CALL_SECONDS = 0.2  # Assumed for a provider across the internet. An instrument takes two calls.
_DAYS = weekdays(2520)


async def side_by_side(session):
    symbols, seeds = ("X" + "".join(letters) for letters in product(ascii_uppercase, repeat=3)), count()
    with serving() as api:
        api.before = lambda: time.sleep(_CALL_SECONDS)

        def question(command, size):
            new = list(islice(symbols, size))
            for symbol in new:
                api.has(symbol, _DAYS, prices(len(_DAYS), seed=next(seeds)), name="")
            return Question(f"/{command} {' '.join(new)}", f"{new[-1]} (USD), adjusted closes from Tiingo")

        settings = {"market_data": "tiingo", "tiingo_api_key": "key", "tiingo_api_url": api.url, "ecb_api_url": api.url}
        one, five = [], []
        async with started(OURS, **settings) as ours:
            await ours.wait_for(question("risk", 1))  # The first fetch also makes the HTTP client.
            for _ in range(session.size.rounds):
                one.append(await ours.wait_for(question("risk", 1)))
                five.append(await ours.wait_for(question("compare", 5)))
    return [compared("Wait for five uncached instruments ÷ one", five, one, at_most=2)]
