"""Screenshots in a chat. But for the first test, the worker is replaced by a table of cells."""

import asyncio
import re
import zlib

import pytest
from sqlalchemy import select

from bot.reading.pictures import isolation
from bot.reading.pictures.isolation import PictureReader
from bot.store.tables import attachments
from tests.reading.pictures.drawing import Screen
from tests.reading.pictures.pages import needs_photos, read_page

YEARS = "2020    4.0%\n2021    6.0%\n2022    5.0%\n2023    3.0%\n2024    7.0%"
PHOTO = Screen(width=40, height=40).jpeg()


@pytest.fixture
def shows(monkeypatch):
    """Sets what the next pictures show."""

    def show(*pages):
        waiting = list(pages)

        async def read(self, data):
            return read_page(waiting.pop(0))

        monkeypatch.setattr(isolation, "is_installed", lambda: True)
        monkeypatch.setattr(PictureReader, "read", read)

    return show


@needs_photos
async def test_a_screenshot_is_confirmed_and_only_its_text_is_kept(bot, chat):
    screen = Screen(width=200, height=170)
    for row, line in enumerate(YEARS.splitlines()):
        screen.write(10, 25 + 30 * row, line[:4])
        screen.write(190, 25 + 30 * row, line[8:], align="r")
    reading = await chat.send_photo(screen.jpeg(), caption="/stdev")
    assert ("2023  3.0%" in reading.text, reading.photo) == (True, None)
    assert "1.58%" in (await chat.tap("Looks right")).text
    stored = await bot.database.run(lambda connection: connection.scalars(select(attachments.c.content)).all())
    assert [b"7.0%" in zlib.decompress(content) and len(content) < 500 for content in stored] == [True, True]


async def test_a_value_is_corrected(chat, shows):
    shows(YEARS.replace("3.0%", "8.0%?"))
    assert "please check: 2023" in (await chat.send_photo(PHOTO, caption="/stdev")).text
    assert "2023 8.0%" in (await chat.tap("Correct a value")).text
    assert "can't tell" in (await chat.send("the third one")).text
    again = await chat.send("2023 3")
    assert ("please check" in again.text, again.photo) == (False, None)
    assert "1.58%" in (await chat.send("yes")).text


async def test_a_table_that_is_refused_can_still_be_corrected(chat, shows):
    shows(YEARS.replace("3.0%", "3.x%"))
    await chat.send_photo(PHOTO, caption="/stdev")
    assert "3.x%" in (await chat.tap("Looks right")).text
    await chat.tap("Back")
    await chat.send("2023 3")
    assert "1.58%" in (await chat.tap("Looks right")).text


async def test_screenfuls_sent_together_are_one_table(chat, shows):
    lines = YEARS.splitlines()
    shows("\n".join(lines[:3]), "\n".join(lines[2:]))
    photos = [chat.seat.world.files.add("photo", "photo.jpg", PHOTO + ending) for ending in (b"1", b"2")]
    await chat.do(lambda: chat.seat.send_album(photos, ["/stdev"])[0])
    assert "1.58%" in (await chat.tap("Looks right")).text


async def test_holdings_are_a_portfolio(chat, shows):
    shows("Holdings\n\nVOO     $6,000.00    +1.20%\nBND     $4,900.00    -0.30%")
    await chat.send_photo(PHOTO, caption="rf 3")
    await chat.send("BND $4,000")
    reply = await chat.tap("Looks right")
    assert reply.photo
    assert re.search(r"VOO +60\b", reply.text)
    assert "rf 3.00%" in reply.text


async def test_another_request_passes_an_open_reading(chat, shows):
    shows(YEARS)
    await chat.send_photo(PHOTO)
    assert "12.91%" in (await chat.send("10 -10 20 0")).text


async def test_colours_are_asked_about_before_the_reading(chat, shows):
    shows("2020    10.0%/g\n2021    10.0%/r\n2022    20.0%/g\n2023    0.0%")
    assert "Looks right" not in (await chat.send_photo(PHOTO, caption="/stdev")).buttons
    assert "-10.0%" in (await chat.tap("The red ones")).text
    assert "12.91%" in (await chat.tap("Looks right")).text


async def test_an_image_file_answers_a_question_for_a_series(chat, shows):
    shows(YEARS)
    await chat.send("/stdev")
    await chat.upload("shot.jpg", PHOTO)
    await chat.tap("Looks right")
    assert "1.58%" in (await chat.tap("Show result")).text


async def test_a_caption_names_a_column(chat, shows):
    shows("Year    Top 5   Index\n" + "\n".join(f"{line}    1.{row}%" for row, line in enumerate(YEARS.splitlines())))
    await chat.send_photo(PHOTO, caption="/stdev top 5")
    assert "1.58%" in (await chat.tap("Looks right")).text


async def test_a_table_too_long_for_a_message_comes_whole_as_a_file(chat, shows):
    shows("\n".join(f"{1900 + row}    " + "    ".join(f"{row + each}.125%" for each in range(7)) for row in range(99)))
    reply = await chat.send_photo(PHOTO)
    assert "more rows are in the attached file" in reply.messages[0].text
    assert "Looks right" in reply.messages[0].buttons


async def test_in_a_group_only_when_asked_and_only_the_asker_confirms(group, at, shows):
    shows(YEARS)
    poster, asker = group.member(), group.member()
    posted = await poster.send_photo(PHOTO, caption="2024")
    assert posted.silent
    await asker.send(f"/stdev{at}", reply_to=posted.sent)
    assert (await poster.tap("Looks right")).toast
    assert "1.58%" in (await asker.tap("Looks right")).text


async def test_other_replies_do_not_wait_and_typing_is_shown(bot, telegram, chat, shows, monkeypatch):
    shows()
    go_on = asyncio.Event()

    async def slow(self, data):
        await go_on.wait()
        return read_page(YEARS)

    monkeypatch.setattr(PictureReader, "read", slow)
    for _ in range(5):
        bot.private_chat().seat.send_photo(PHOTO)
    await telegram.until(lambda: len(telegram.calls_to("sendChatAction")) >= 5, 60)
    chat.seat.send("/stdev 4 6 5 3 7")
    await telegram.until(lambda: chat.history, 60)
    go_on.set()
    assert "1.58%" in chat.history[0].text


async def test_without_the_extra_it_says_what_to_send(chat, monkeypatch):
    monkeypatch.setattr(isolation, "is_installed", lambda: False)
    text = (await chat.send_photo(PHOTO)).text
    assert "not set up to read pictures" in text
    assert "CSV" in text


def test_ask_stops_at_the_reading_unless_told_yes(shows, tmp_path, capsys):
    from bot.cli import main

    shows(YEARS, YEARS)
    (tmp_path / "shot.jpg").write_bytes(PHOTO)
    command = ["ask", "/stdev", "--file", str(tmp_path / "shot.jpg")]
    assert main(command) == 1
    printed = capsys.readouterr().out
    assert ("2023  3.0%" in printed, "--yes" in printed, "1.58%" in printed) == (True, True, False)
    assert main([*command, "--yes"]) == 0
    assert "1.58%" in capsys.readouterr().out
