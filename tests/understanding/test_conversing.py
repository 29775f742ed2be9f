"""Follow-ups, answers in words, and the questions asked where a message has two readings."""

from dataclasses import replace

import pytest

from bot.dialog import turns
from bot.dialog.state import Mode
from bot.text import ENGLISH
from tests.dialog.talking import Talk
from tests.market.folders import market_of

GROWTH = "10k at 7% for 20 years"
MONTHLY = "$300 a month at 7% for 20 years"


def grown(start=0, monthly=0, rate=0.07, years=20):
    growth = (1 + rate) ** years
    return f"{start * growth + monthly * (growth - 1) / ((1 + rate) ** (1 / 12) - 1):,.0f}"


@pytest.fixture
def talk(market_folder):
    """A chat in which a follow-up is about the screen before it."""
    talk = Talk(market_of(market_folder))

    async def last_request():
        return talk.screen.draft.request if talk.screen and talk.screen.mode is Mode.RESULT else None

    talk.resources = replace(talk.resources, last_request=last_request)
    return talk


@pytest.mark.parametrize(
    ("first", "then", "shows"),
    [
        (GROWTH, "and at 5%?", grown(10_000, rate=0.05)),
        (GROWTH, "what if it's 5%", grown(10_000, rate=0.05)),
        (GROWTH, "30 years", grown(10_000, years=30)),
        (GROWTH, "what about 25k", grown(25_000)),
        (GROWTH, "and 500 a month", grown(10_000, 500)),
        (GROWTH, "with 3% inflation", f"{10_000 * (1.07 / 1.03) ** 20:,.0f}"),
        (GROWTH, "9% instead", grown(10_000, rate=0.09)),
        (GROWTH, "what about gold", "GC=F"),
        (GROWTH, "200 a month at 5% for 10 years", grown(0, 200, 0.05, 10)),
        ("how long for 10k to reach 50k at 7%", "in 20 years?", grown(10_000)),
        ("how long does 500k last at 0% if I take 2000 a month", "what about 5000 a month", "8 years 4 months"),
        ("I'm 30, 500 a month at 7% until 60", "and until 50?", grown(0, 500)),
        (MONTHLY, "what if the return is 2% lower", grown(0, 300, 0.05)),
        (MONTHLY, "what if I add 300 more a month", "$" + grown(0, 600)),
        (MONTHLY, "and with 50 less a month", grown(0, 250)),
        (MONTHLY, "what if I start 5 years later", grown(0, 300, years=15)),
        (MONTHLY, "5 more years", grown(0, 300, years=25)),
        (MONTHLY, "lower it to 5%", grown(0, 300, 0.05)),
        (MONTHLY, "what if I make it 700?", "$" + grown(0, 700)),
        (MONTHLY, "and with 10k to start", grown(10_000, 300)),
        (MONTHLY, "I already have 50k", grown(50_000, 300)),
        (MONTHLY, "und mit 100 mehr im Monat", grown(0, 400)),
        ("I'm 30, 500 a month at 7% until 60", "what if I retire 10 years earlier", grown(0, 500)),
        ("how long does 300k last at 0% if I take 2500 a month", "and if I get a pension of 1500 a month", "25 years"),
        ("how risky is apple", "compare it with gold", "leads"),
        ("my returns were 10, 20, 30, 20, 20", "what's the sharpe with 5% risk free", f"{15 / 50**0.5:.2f}"),
        ("/sharpe 12 18", "and at 3%?", "ratio 0.50"),
        ("how risky is apple", "what about gold", "GC=F"),
        ("how risky is apple", "since 2020", "2019-12 to"),
        ("how risky is apple", "vs VOO", "Beta"),
        ("apple vs gold", "and tesla", "3 series"),
    ],
)
async def test_follow_up(talk, first, then, shows):
    await talk.send(first)
    assert shows in await talk.send(then)
    assert talk.screen.mode is Mode.RESULT


async def test_an_amount_that_could_replace_either_of_two_is_asked_about(talk):
    await talk.send("20k and 500 a month at 7% for 20 years")
    await talk.send("what if I make it 700?")
    assert grown(20_000, 700) in await talk.tap("Deposit: 700")


async def test_a_pension_beside_spending_is_not_added_to_it(talk):
    await talk.send("I have 300k, spend 2500 a month and get a pension of 1500 a month, how long does it last at 0%")
    assert talk.screen.mode is Mode.CHOICE
    assert "25 years" in await talk.tap(talk.screen.reply.worded(ENGLISH).buttons[0][0].label)


@pytest.mark.parametrize("remark", ["thanks", "ok cool", "and you?", "5", "see you in 10 minutes"])
async def test_a_remark_changes_no_result(talk, remark):
    await talk.send(GROWTH)
    await talk.send(remark)
    assert talk.screen.mode is not Mode.RESULT


@pytest.mark.parametrize(
    ("first", "answer", "shows"),
    [
        ("10k for 20 years", "about seven percent", grown(10_000)),
        ("10k at 7%", "twenty years", grown(10_000)),
        ("10k at 7%", "I'm 40, until 60", grown(10_000)),
        ("how much a month for 20 years at 7%", "half a million", f"{500_000 / 507.536:,.2f}"),
    ],
)
async def test_what_is_missing_is_asked_for_and_answered_in_words(talk, first, answer, shows):
    await talk.send(first)
    assert talk.screen.mode is Mode.QUESTION
    assert shows in await talk.answer(answer)


async def test_a_whole_question_is_no_answer_to_the_open_one(talk):
    await talk.send("10k at 7%")
    assert await turns.answer(talk.screen.draft, "what will 300 a month be in 30 years at 9%", talk.resources) is None


@pytest.mark.parametrize(
    ("message", "button", "shows"),
    [
        ("/project 10000 8 15", "8%, 15 years", grown(10_000, rate=0.08, years=15)),
        ("/project 10000 8 15", "15%, 8 years", grown(10_000, rate=0.15, years=8)),
        ("/project 10000 500 7% 20y", "500 a month", grown(10_000, 500)),
        ("/project 500 20y 7% monthly", "500 monthly", grown(0, 500)),
        ("10k at 7% for 20 years with 3% whatsit", "Inflation: 3%", f"{10_000 * (1.07 / 1.03) ** 20:,.0f}"),
        ("10k at 7% for 20 years with 3% whatsit", "Leave it out", grown(10_000)),
        ("invested 10k and made 4k in 3 years, what's my return", "It ended at 14000", f"{1.4 ** (1 / 3) - 1:.2%}"),
        ("/project 10k 80% 5y", "80% a year", grown(10_000, rate=0.8, years=5)),
    ],
)
async def test_two_readings_are_asked_about_with_the_rest_kept(talk, message, button, shows):
    await talk.send(message)
    assert talk.screen.mode is Mode.CHOICE
    assert shows in await talk.tap(button)


@pytest.mark.parametrize(
    ("message", "says"),
    [
        ("should I buy tesla now or wait", "can't say what to buy"),
        ("what will bitcoin be worth in 2030", "future prices"),
        ("mortgage 300k at 6% for 30 years", "loans"),
        ("10k at 7% for 20 years, taxed at 15%", "tax"),
        ("10k at 5% simple interest for 3 years", '"simple interest"'),
        ("500 a month for 10 years then 1000 a month for 10 years at 7%", '"1000"'),
    ],
)
async def test_what_is_not_answered_says_why(talk, message, says):
    assert says in await talk.send(message)
    assert talk.screen.reply.chart is None


async def test_advice_offers_the_risk_of_what_was_named(talk):
    await talk.send("should I buy tesla")
    assert "TSLA" in await talk.tap("How risky is tesla?")


@pytest.mark.parametrize(
    ("message", "shows"),
    [
        ("/sip 5000 12% 15 years", grown(0, 5000, 0.12, 15)),
        ("/cagr 10000 to 25000 in 8 years", f"{2.5 ** (1 / 8) - 1:.2%}"),
        ("/fire 40k a year", "1,000,000"),
        ("/compound 10k 7% 20y", grown(10_000)),
        ("/volatility 4 6 5 3 7", "1.58%"),
        ("/savings 500 a month at 7% for 20 years", grown(0, 500)),
        ("what is the future value of 10000 at 7% in 20 years", grown(10_000)),
        ("a quarter of a million at seven and a half percent for a decade", grown(250_000, rate=0.075, years=10)),
        ("/project 10k at 7% vol 15 after 20 years", "31,853"),
    ],
)
async def test_guessed_commands_and_spoken_numbers(talk, message, shows):
    assert shows in await talk.send(message)
