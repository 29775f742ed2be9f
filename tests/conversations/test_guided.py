"""The guided conversation in a private chat."""

import time

import pytest

from tests.samples import daily_volatility, photo, price_file, prices


async def answer(chat, *texts):
    for text in texts:
        reply = await chat.send(text)
    return reply


async def test_projection_asks_for_required_fields_first(chat):
    questions = [(await chat.send(text)).text for text in ("/project", "12", "18.5", "10")]
    for question, topic in zip(questions, ("return", "volatility", "years", "risk-free"), strict=True):
        assert topic in question
        assert "For example" in question
    reply = await chat.tap("Show result")
    assert "210.58%" in reply.text
    assert reply.photo


@pytest.mark.parametrize(
    "steps",
    [
        ("/project", "0.12", "0.185", "10", "2.5", "14", "€5k", "100 a month"),
        ("/project", "12 18.5 10"),
        ("/project", "returns 4 -6 15", "20"),
        ("/project", "voo", "20y"),
        ("/stdev", "4,5 -2,3 6,1 3,8", "monthly", "2"),
        ("/stdev", "Year Return\n2021 4.5\n2022 -2.3\n2023 6.1"),
        ("/sharpe", "12", "18.5", "2.5"),
        ("/sharpe", "17 15 23 -5 12"),
        ("/risk", "AAPL vs VOO since 2020"),
        ("/compare", "VOO", "BND"),
        ("/portfolio", "VOO 60 BND 40 3y rebalance never"),
        ("/scenario", "25% 30, 50% 10, 25% -20"),
    ],
)
async def test_result_shows_a_command_that_gives_it_again(chat, steps):
    reply = await answer(chat, *steps)
    if not reply.photo:
        reply = await chat.tap("Show result")
    figures, _, rest = reply.text.partition("\n\nNext time, in one message:\n")
    again = await chat.send(rest.partition("\n\nFor education")[0])
    assert again.text.startswith(figures)
    assert again.photo == reply.photo


async def test_asks_only_for_what_is_missing(chat):
    assert "how many years" in (await chat.send("/project return 7 vol 15")).text
    assert "38,697" in (await chat.send("20")).text


async def test_skipping_every_optional_question_reaches_the_result(chat):
    reply = await answer(chat, "/project", "7", "15", "20")
    while not reply.photo:
        assert {"Skip", "Show result", "Back", "Start over", "Cancel"} <= set(reply.buttons)
        reply = await chat.tap("Skip")
    assert "38,697" in reply.text


async def test_buttons_answer_questions(chat):
    await chat.send("/project")
    for label in ("7%", "15%", "20", "Show result"):
        reply = await chat.tap(label)
    assert "38,697" in reply.text


@pytest.mark.parametrize("bad", ["lots", "-15", "18 5", "<b>9</b>", "$15"])
async def test_bad_answer_is_quoted_and_the_rest_is_kept(chat, bad):
    reply = await answer(chat, "/project", "12", bad)
    assert bad in reply.text
    assert "volatility" in reply.text
    await answer(chat, "18.5", "10")
    assert "210.58%" in (await chat.tap("Show result")).text


async def test_bad_typed_value_is_asked_again_with_the_rest_kept(chat):
    await chat.send("/project return 7 vol -15 years 20")
    assert "38,697" in (await chat.send("15")).text


async def test_back_undoes_one_answer_at_a_time(chat):
    await answer(chat, "/project", "7", "oops", "worse", "15")
    assert "volatility" in (await chat.tap("Back")).text
    assert "average return" in (await chat.send("back")).text
    await answer(chat, "12", "18.5", "10")
    assert "210.58%" in (await chat.tap("Show result")).text


async def test_back_undoes_a_skip(chat):
    await answer(chat, "/project", "7", "15", "20")
    await chat.tap("Skip")
    assert "risk-free" in (await chat.tap("Back")).text


async def test_start_over_forgets_the_answers(chat):
    await answer(chat, "/project", "7", "15")
    reply = await chat.tap("Start over")
    assert "average return" in reply.text
    assert "So far" not in reply.text


@pytest.mark.parametrize("how", ["tap", "/cancel", "cancel"])
async def test_cancel(chat, how):
    await answer(chat, "/project", "7")
    reply = await (chat.tap("Cancel") if how == "tap" else chat.send(how))
    assert reply.text == "Cancelled."
    assert "1.58%" in (await chat.send("4 6 5 3 7")).text
    assert "nothing to cancel" in (await chat.send("/cancel")).text


async def test_required_question_cannot_be_skipped(chat):
    reply = await answer(chat, "/project", "7", "skip")
    assert "I need this one" in reply.text


async def test_new_command_replaces_the_conversation(chat):
    old = await answer(chat, "/project", "7")
    await chat.send("/stdev")
    assert (await chat.tap("15%", on=old.last)).toast == "That question is over."
    await chat.send("4 6 5 3 7")
    assert "1.58%" in (await chat.tap("Show result")).text


async def test_double_tap_answers_one_question(chat):
    question = await answer(chat, "/project", "7", "15", "20")
    await chat.tap("Skip", on=question.last)
    second = await chat.tap("Skip", on=question.last)
    assert second.toast
    assert "downside" in chat.history[-1].text


async def test_expires_after_thirty_minutes(chat, monkeypatch):
    now = time.time()
    await answer(chat, "/project", "7")
    monkeypatch.setattr("bot.handlers.chat.stored.time", type("Clock", (), {"time": lambda: now + 31 * 60}))
    assert "30 minutes" in (await chat.tap("15%")).toast
    reply = await chat.send("15")
    assert "30 minutes" in reply.text
    assert "/project return 7" in reply.text


async def test_file_as_an_answer(chat):
    await chat.send("/stdev")
    await chat.upload("fund.csv", price_file(60))
    assert daily_volatility(prices(60)) in (await chat.tap("Show result")).text


async def test_photo_leaves_the_question_open(chat):
    await answer(chat, "/project", "7")
    assert "picture" in (await chat.send_photo(photo())).text
    assert "years" in (await chat.send("15")).text


async def test_conversation_and_buttons_survive_kill(telegram, bot_process):
    from bot.fake_telegram.people import Seat

    process = await bot_process().start()
    seat = Seat.private(telegram, telegram.new_user("Tester"))

    async def shown(text):
        def newest():
            return next((m for m in reversed(seat.chat.messages.values()) if text in m.body.text), None)

        await telegram.until(newest, 60)
        return newest()

    seat.send("/stdev 4 6 5 3 7")
    result = await shown("1.58%")
    seat.send("/project 12 18.5")
    await shown("how many years")
    await process.restart()
    seat.press(result, result.markup["inline_keyboard"][0][0]["callback_data"])
    seat.send("10")
    seat.send("show result")
    assert (await shown("Steps to 1.58%")) is result
    assert (await shown("210.58%")).file.kind == "photo"


async def test_explain_leaves_the_question_open(chat):
    await answer(chat, "/project", "7", "/explain vol", "15", "20", "none")
    assert "38,697" in (await chat.tap("Show result")).text


async def test_series_can_be_given_one_at_a_time(chat):
    await answer(chat, "/compare 4 6 5 3")
    assert "Read 2 series" in (await chat.send("1 2 3 9")).text
    assert "60.00%" in (await answer(chat, "/portfolio VOO 60", "BND 40")).text


async def test_skip_does_not_lose_a_paste(chat):
    await answer(chat, "/stdev daily " + "1.25 -1.25 " * 250, "skip")
    assert "500 daily returns" in (await chat.send("done")).text


async def test_back_after_a_mistake_takes_one_press(chat):
    await answer(chat, "/sharpe", "12", "abc")
    assert "average return" in (await chat.tap("Back")).text


async def test_portfolio_asks_for_weights(chat):
    assert "weights" in (await answer(chat, "/portfolio", "voo bnd")).text
    await chat.send("70 30")
    assert "70.00%" in (await chat.tap("Show result")).text
