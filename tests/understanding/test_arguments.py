"""Arguments as people type them, and what they are taken to mean."""

import pytest

from bot.ask import reply_to
from bot.dialog.state import Mode
from bot.replies.text import to_plain

MEDIAN = "31,853"  # 10,000 at a mean of 7% and volatility of 15%, for 20 years
MEAN_WITH_DEPOSITS = "292,465"
MEAN_OF_DEPOSITS = "253,768"  # With no start


@pytest.mark.parametrize(
    ("message", "shows"),
    [
        ("/project 7% return 15% vol 20 years", MEDIAN),
        ("/project 7 return 15 vol 20 years", MEDIAN),
        ("/project 20 years 7 15", MEDIAN),
        ("/project $10,000 for 20 years at 7% with 15% volatility", f"${MEDIAN}"),
        ("/project 10000 7 15 20", MEDIAN),
        ("/project 7,15,20", MEDIAN),
        ("/project return=7,vol=15,years=20", MEDIAN),
        ("/project\nReturn: 7%\nVolatility: 15%\nYear: 20", MEDIAN),
        ("/project 7 15 240 months start 10000 euros", f"€{MEDIAN}"),
        ("/project invest 10 000 at 7% return, 15% vol, 20 yrs, add 500 monthly", MEAN_WITH_DEPOSITS),
        ("/project return 7 vol 15 20y 500 a month", MEAN_OF_DEPOSITS),
        ("/project return 7 vol 15 20y 500 monthly", MEAN_OF_DEPOSITS),
        ("/project 7 15 20y $500 monthly", MEAN_OF_DEPOSITS),
        ("/project 10k 7 15 20y 500 monthly", MEAN_WITH_DEPOSITS),
        ("/project 7 15 20y 10k annual fee 0", MEDIAN),
        ("/project return 7 vol 15 2 years 6 months", "after 2.5 years"),
        ("/project prices 100 104 98 103 monthly 20y", "4 monthly prices"),
        ("/sharpe 12 18 annual", "ratio 0.67"),
        ("/stdev 10% gain, 5% loss, 10% gain", "8.66%"),
        ("/stdev 4 6 5 3 7 in percent", "1.58%"),
        ("/project return 1%/month vol 4 years 3", "12.68%"),
        ("/project 7 15 20 add 12/day", "365"),
        ("/project 7 15 20 add 6k/year", MEAN_OF_DEPOSITS),
        ("/project 4 6 5 3 7 years 10", "5 yearly returns"),
        ("/project $100 $104 $98 $103 20y", "4 yearly prices"),
        ("/project 20y\nYear Return\n2021 4\n2022 6\n2023 -2", "2021 to 2023"),
        ("/sharpe 0.12 0.185 0.025", "ratio 0.51"),
        ("/sharpe 0.12 0.185 2.5", "ratio 0.51"),
        ("/sharpe return of 12% and volatility of about 18.5%, rf is 2.5", "ratio 0.51"),
        ("/sharpe 4 6 5 rf 2", "ratio 3.00"),
        ("/sharpe returns 4 6 5", "ratio 5.00"),
        ("/sharpe return 4 6 5 3 7 rf2", "ratio 1.90"),
        ("/sharpe rf 2 4 6 5 3 7", "ratio 1.90"),
        ("/sharpe 4 6 5 3 7 2% rf", "ratio 1.90"),
        ("/sharpe 4 6 5 3 7 with a risk-free rate of 2%", "ratio 1.90"),
        ("/sharpe 0.04 0.06 0.05 0.03 0.07 rf 0.02", "ratio 1.90"),
        ("/sharpe 17 15 23 -5 12 9 13 -4 rf 3 target 0", "4.42"),
        ("/stdev 4 6 5 3 7 per month", "5.48%"),
        ("/stdev monthly 4 6 5 3 7", "A typical month lands between 3.42% and 6.58%"),
        ("/compare 4 6 5 vs 3 9 1", "3 returns are too few"),
        ("/stdev 4 6 5 3 7 a quarter", "3.16%"),
        ("/stdev last 5 years: 4 6 5 3 7", "1.58%"),
        ("/stdev last 5 months: 4 6 5 3 7", "5.48%"),
        ("/stdev Year 1 4 Year 2 6 Year 3 5", "1.00%"),
        ("/compare 4 6 5 vs 1 -2 3", "Series 1 leads"),
        ("/portfolio\nA 75%: 4 8 0\nB 25%: 0 -4 4", "75.00%"),
        ("/portfolio 75 25\nA: 4 8 0\nB: 0 -4 4", "75.00%"),
        ("/scenario 25% 30, 75% 20 loss", "-7.50%"),
        ("/scenario 0.25 0.3, 0.5 0.1, 0.25 -0.2", "17.85%"),
        ("/scenario\n25% chance of 30%\n50% chance of 10%\n25% chance of -20%", "17.85%"),
    ],
)
async def test_is_understood(message, shows):
    screen = await reply_to(message)
    assert screen.mode is Mode.RESULT
    assert shows in to_plain(screen.reply.lines)


@pytest.mark.parametrize(
    ("message", "names"),
    [
        ("/stdev 4 6 5 3 7 rf", '"rf" has no value'),
        ("/stdev 4 6 5 3 7 rff 2", 'Did you mean "rf"'),
        ("/stdev montly 4 6 5", 'Did you mean "monthly"'),
        ("/stdev 4 6 5 3 7 vol 15", '"vol"'),
        ("/stdev daily weekly 1 2 3", "given twice"),
        ("/stdev 4 6 5 3 7 3y", "no dates"),
        ("/stdev voo spy", "/compare voo spy"),
        ("/risk aapl spy", "/risk aapl vs spy"),
        ("/project 7 15 101", "from 1 month to 100 years"),
        ("/project return 7 vol 15 years 20 tax 15", '"tax 15"'),
        ("/project return - 3 vol 10 years 5", "- 3"),
        ("/project monthly return 1 vol 4 years 3", '"monthly"'),
        ("/project 900 950 980 1020", "prices or returns"),
        ("/project 7 15 20 start 0", "start of 0"),
        ("/project returns 10 -100 5 years 5", "loses everything"),
        ("/scenario 25% 30, 75% 20 crash", '"crash"'),
        ("/scenario 25% 30, 75%", "odd count"),
        ("/scenario 30 25%, 90 50%, -20 25%", "-20"),
        ("/scenario 50% 0.3, 50% 0.1", "decimal"),
    ],
)
async def test_is_never_guessed(message, names):
    screen = await reply_to(message)
    assert screen.reply.chart is None
    assert names in to_plain(screen.reply.lines)
