"""The Crises view, and windows between dates, on a history whose falls are known."""

from datetime import date

import numpy as np
import pytest

from tests.market.folders import Conversation, days_from, market_of, write

TURNS = {
    "2005-01-03": 80,
    "2007-10-09": 100,
    "2009-03-09": 45,
    "2013-03-08": 100,
    "2020-02-19": 200,
    "2020-03-23": 140,
    "2020-08-21": 200,
    "2022-01-03": 300,
    "2022-10-12": 240,
    "2026-06-30": 290,
}
DAYS = [day for day in days_from("2005-01-03", 5700) if day <= date(2026, 6, 30)]


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    folder = tmp_path_factory.mktemp("market")
    turns = [date.fromisoformat(day).toordinal() for day in TURNS]
    values = np.interp([day.toordinal() for day in DAYS], turns, list(TURNS.values())).round(4)
    write(folder, "ACME", DAYS, values)
    write(folder, "TWIN", DAYS, values * 2)
    return market_of(folder)


@pytest.mark.parametrize("request_", [("risk", "ACME"), ("portfolio", "ACME", "TWIN")])
async def test_every_covered_crisis_is_shown_though_the_result_had_five_years(market, request_):
    chat = Conversation(market)
    await chat.ask(*request_)
    text = await chat.tap("Crises")
    assert text.startswith("Worst in 2008: down 55.00%, so 10,000 fell to 4,500")
    assert [" ".join(line.split()) for line in text.splitlines() if line[:4].isdigit() and "%" in line] == [
        "2008 -55.00% 4,500 4 years",
        "2020 -30.00% 7,000 5 months",
        "2022 -20.00% 8,000 not yet",
    ]
    assert "fell from 2007-10-09 to 2009-03-09, recovered by 2013-03-08" in text
    assert [bar.value for bar in chat.screen.reply.chart.bars] == pytest.approx([-0.55, -0.3, -0.2])


async def test_dates_that_were_asked_for_limit_the_view(market):
    chat = Conversation(market)
    await chat.ask("risk", "ACME", window="2019 to 2020")
    text = await chat.tap("Crises")
    assert (text.startswith("Worst in 2020"), "2008" in text) == (True, False)
    for values in ({"window": "2014 to 2018"}, {"window": "max", "frequency": "yearly"}):
        await chat.ask("risk", "ACME", **values)
        assert "Crises" not in chat.labels


@pytest.mark.parametrize(
    ("window", "shown"),
    [
        ("2018 to 2020", "2017-12-29 to 2020-12-31"),
        ("2020-2018", "2017-12-29 to 2020-12-31"),
        ("from 2018-03 to 2018", "2018-02-28 to 2018-12-31"),
        ("2018-03-15 to 2018-06-15", "2018-03-15 to 2018-06-15"),
        ("in 2022", "2021-12-31 to 2022-12-30"),
        ("in 2020-02", "2020-01-31 to 2020-02-28"),
        ("until 2019", "2005-01-03 to 2019-12-31"),
        ("in 2026", "ACME only runs to 2026-06-30"),
        ("2000 to 2006", "ACME only goes back to 2005-01-03"),
        ("until 1999", "ACME runs from 2005-01-03 to 2026-06-30"),
        ("in 2030", "ACME runs from 2005-01-03 to 2026-06-30"),
        ("in 2020-13", "as a span of time"),
    ],
)
async def test_any_dates(market, window, shown):
    assert shown in await Conversation(market).ask("risk", "ACME", window=window)
