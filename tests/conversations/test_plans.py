"""A savings question, and the taps that follow it."""


async def test_the_range_is_one_tap_away(chat):
    steady = await chat.send("/project goal 1m return 7 years 25")
    assert steady.photo
    assert steady.text.startswith("Save 1,277 a month to reach 1,000,000 in 25 years\n")
    ranged = await chat.tap("Stocks ±15%")
    assert ranged.text.startswith("Save 1,277 a month to reach 1,000,000 in 25 years: 39% chance")


async def test_explain_has_the_figure_of_other_calculators(chat):
    await chat.send("/project add 5000/month return 12 years 10")
    assert "1,161,695" in (await chat.tap("Explain")).text


async def test_fixed_amounts_are_one_tap_away(chat):
    assert (await chat.send("/project add 500/month return 7 years 20 inflation 3")).text.startswith("179,644")
    assert (await chat.tap("Fixed amounts")).text.startswith("140,505")
    assert (await chat.tap("Rising amounts")).text.startswith("179,644")


async def test_a_total_return_offers_the_years(chat):
    assert (await chat.send("/project start 10k goal 25k")).text.startswith("+150.00%")
    await chat.tap("Add the years")
    assert (await chat.tap("10")).text.startswith("9.60% a year")


async def test_the_rate_alone_is_asked_for(chat):
    assert "return" in (await chat.send("/project start 20k years 10")).text
    assert (await chat.send("6")).text.startswith("35,817")


async def test_a_start_of_ten_thousand_is_offered_with_the_range(chat):
    assert "253,768" in (await chat.send("/project return 7 vol 15 years 20 add 500/month")).text
    assert "292,465" in (await chat.tap("Start 10,000")).text


async def test_a_history_gives_the_rate_and_the_chance(chat):
    reply = await chat.send("/project VOO goal 1m years 20")
    assert reply.text.startswith("Save ")
    assert "% chance" in reply.text.partition("\n")[0]


async def test_paying_in_advance_is_offered(chat):
    await chat.send("/project add 500/month return 7 years 20")
    await chat.tap("Change")
    assert (await chat.tap("At month's start")).text.startswith(f"{253_768.19 * 1.07 ** (1 / 12):,.0f}")
