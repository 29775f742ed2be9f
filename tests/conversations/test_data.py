"""The ways that data arrives: alone, pasted in parts, as a file or as a ticker."""

import statistics
from random import Random

import pytest

from tests.samples import daily_volatility, photo, price_file, prices


async def test_bare_numbers_are_stdev(chat):
    assert (await chat.send("4 6 5 3 7")).text.startswith("Volatility 1.58%")


async def test_command_without_its_slash(chat):
    assert "0.51" in (await chat.send("sharpe 12 18.5 2.5")).text


@pytest.mark.parametrize("text", ["hello", "I have 2 questions for you", "risk is scary"])
async def test_anything_else_gets_a_hint(chat, text):
    assert "/help" in (await chat.send(text)).text


async def test_file_alone_as_caption_and_replied_to(chat):
    volatility = daily_volatility(prices(300))
    alone = await chat.upload("fund.csv", price_file(300))
    assert "Worst drawdown" in alone.text
    captioned = await chat.upload("fund.csv", price_file(300), caption="/stdev rf 2")
    replied = await chat.send("/sharpe", reply_to=alone.sent)
    for reply in (alone, captioned, replied):
        assert volatility in reply.text
        assert "300 daily prices (299 returns), 2012-01-02 to 2013-02-22" in reply.text
        assert "Close, from fund.csv" in reply.text


async def test_caption_names_a_column_and_a_benchmark(chat):
    file = price_file(300, names=("World Fund", "Gold"))
    assert daily_volatility(prices(300)) in (await chat.upload("a.csv", file, caption="/stdev world fund")).text
    against = await chat.upload("a.csv", file, caption="/risk gold vs World Fund")
    assert daily_volatility(prices(300, seed=1)) in against.text
    assert "Against World Fund" in against.text


async def test_caption_that_names_no_column_says_so(chat):
    reply = await chat.upload("fund.csv", price_file(30), caption="/stdev MSFT")
    assert 'no column called "MSFT"' in reply.text


async def test_own_data_wins_over_the_message_replied_to(chat):
    pdf = await chat.upload("a.pdf", b"%PDF-1.7 ...")
    assert "PDF" in pdf.text
    assert "1.58%" in (await chat.send("/stdev 4 6 5 3 7", reply_to=pdf.sent)).text
    assert "VOO" in (await chat.send("/stdev VOO", reply_to=pdf.sent)).text


async def test_many_columns_come_in_pages(chat):
    await chat.upload("wide.csv", price_file(20, names=[f"Fund{index:02}" for index in range(60)]), caption="/stdev")
    await chat.tap("More")
    assert daily_volatility(prices(20, seed=30)) in (await chat.tap("Fund30")).text


async def test_names_from_a_file_stay_text(chat):
    reply = await chat.upload("<b>&.csv", price_file(30, names=("<i>=A1&$x$",)))
    assert "<i>=A1&$x$, from <b>&.csv" in reply.text


async def test_file_over_the_download_limit(chat):
    assert "20 MB" in (await chat.upload("big.csv", bytes(21 * 1024 * 1024))).text


async def test_photo_says_what_to_send(chat):
    reply = await chat.send_photo(photo(), caption="/stdev")
    assert "picture" in reply.text
    assert "type the figures" in reply.text


async def test_rich_table(chat):
    rows = [["Year", "Return"], *([str(2020 + index), f"{value}%"] for index, value in enumerate((4, 6, 5, 3, 7)))]
    assert "1.58%" in (await chat.send_table(rows)).text


@pytest.mark.parametrize("app", ["ios", "desktop", "android"])
@pytest.mark.parametrize("separator", [" ", "\n"])
async def test_split_paste_is_gathered(chat, app, separator):
    random = Random(4)
    values = [f"{random.gauss(0, 0.02):.4f}" for _ in range(1500)]
    reply = await chat.paste("/stdev daily " + separator.join(values), app=app)
    if not reply.photo:
        reply = await chat.tap("That's all")
    assert "1,500 daily returns" in reply.text
    assert f"{statistics.stdev(map(float, values)) * 252**0.5:.2%}" in reply.text
    assert len(chat.history) == 1


async def test_long_message_is_confirmed_before_any_result(chat):
    question = await chat.send("/stdev daily " + "1.25 -1.25 " * 250)
    assert question.photo is None
    assert "500 daily returns" in (await chat.tap("That's all")).text


async def test_an_earlier_part_cannot_be_confirmed_as_the_whole(chat):
    first = await chat.send("/stdev daily " + "1.25 -1.25 " * 250)
    await chat.send("2.25 -2.25 " * 250)
    assert not (await chat.tap("That's all", on=first.last)).messages


async def test_ticker_defaults_to_five_years(chat):
    assert "2018-12-28 to 2023-12-29" in (await chat.send("/sharpe aapl")).text
    assert "2020-12-29 to 2023-12-29" in (await chat.send("/stdev AAPL 3y")).text
    everything = await chat.send("$AAPL max")
    assert daily_volatility(prices(3130, seed=3, volatility=0.018)) in everything.text
    assert "Worst drawdown" in everything.text


async def test_unknown_ticker_is_named_and_the_rest_kept(chat):
    assert "NOPE" in (await chat.send("/stdev NOPE rf 3")).text
    assert "rf 3.00%" in (await chat.send("VOO")).text


@pytest.mark.settings(market_data="off")
async def test_tickers_off(chat):
    assert "turned off" in (await chat.send("/sharpe AAPL")).text


async def test_caption_never_stands_in_for_its_file(chat):
    projected = await chat.upload("fund.csv", price_file(300), caption="/project 10 4")
    for shown in ("after 10 years", "rf 4.00%", "fund.csv"):
        assert shown in projected.text
    assert (
        daily_volatility(prices(300)) in (await chat.upload("fund.csv", price_file(300), caption="here are 3 4 5")).text
    )


async def test_columns_with_spaces_are_parted_by_commas(chat):
    file = price_file(60, names=("World Fund", "Gold Bars", "Oil"))
    reply = await chat.upload("a.csv", file, caption="/portfolio World Fund 70, Gold Bars 30")
    assert "World Fund 70.00%" in reply.text
    assert "Oil" not in reply.text


async def test_reply_to_a_result_changes_only_what_it_names(chat):
    result = await chat.send("/project 7 15 10")
    assert "Median 31,853 after 20 years" in (await chat.send("/project 20", reply_to=result)).text
    assert "Median 19,672" in (await chat.send("/project vol 0", reply_to=result)).text
    scenario = await chat.send("/scenario 25% 30, 50% 10, 25% -20")
    assert "0.31" in (await chat.send("/scenario rf 2", reply_to=scenario)).text


async def test_benchmark_is_cut_to_the_series_without_remark(chat):
    assert "starts latest" not in (await chat.send("/risk AAPL vs VOO")).text


async def test_a_symbol_sent_alone_gets_its_risk(chat):
    assert "Worst drawdown" in (await chat.send("AAPL")).text
    assert (await chat.send("OK")).photo is None
