import io

import pytest
from PIL import Image
from telegram import CopyTextButton, ForceReply, InlineKeyboardMarkup, InputMediaPhoto, ReplyParameters
from telegram import InlineKeyboardButton as Button
from telegram.error import BadRequest, Forbidden

from bot.fake_telegram.people import Seat

KEYBOARD = InlineKeyboardMarkup([[Button("Steps", callback_data="steps")]])


def picture(width=40, height=30):
    buffer = io.BytesIO()
    Image.new("RGB", (width, height)).save(buffer, "PNG")
    return buffer.getvalue()


async def test_html_becomes_text_and_utf16_entities(api, person):
    html = "📈 <b>1 &lt; <i>2</i></b> &#37; &nbsp; <code>/not</code> 12%/yr $USD\n"
    message = await api.send_message(person.chat.id, html, parse_mode="HTML")
    assert message.text == "📈 1 < 2 % &nbsp; /not 12%/yr $USD"
    assert [(entity.type, text) for entity, text in message.parse_entities().items()] == [
        ("bold", "1 < 2"),
        ("italic", "2"),
        ("code", "/not"),
        ("bot_command", "/yr"),
        ("cashtag", "$USD"),
    ]


@pytest.mark.parametrize(
    ("html", "error"),
    [
        ("é<br>", 'unsupported start tag "br" at byte offset 2'),
        ("p < 5%", 'unsupported start tag "" at byte offset 2'),
        ("p <5", "unclosed start tag at byte offset 2"),
        ("<b>open", 'can\'t find end tag corresponding to start tag "b"'),
        ("<b><i>x</b></i>", 'unmatched end tag at byte offset 7, expected "</i>", found "</b>"'),
        ("x</b>", "unexpected end tag at byte offset 1"),
        ("<span>x</span>", 'must have class "tg-spoiler"'),
        ("<b> </b>", "message text is empty"),
        pytest.param("x" * 4097, "message is too long", id="long"),
        pytest.param("📈" * 2049, "message is too long", id="long in UTF-16"),
        pytest.param("<b></b>" * 5000 + "x", "text is too long", id="long markup"),
    ],
)
async def test_bad_text_is_refused_as_malformed(api, telegram, person, html, error):
    with pytest.raises(BadRequest) as refusal:
        await api.send_message(person.chat.id, html, parse_mode="HTML")
    assert error in refusal.value.message.lower()
    assert len(telegram.malformed_calls) == 1


async def test_lengths_are_counted_after_parsing(api, person):
    assert len((await api.send_message(person.chat.id, "&lt;" * 4096, parse_mode="HTML")).text) == 4096
    assert len((await api.send_photo(person.chat.id, picture(), "&lt;" * 1024, parse_mode="HTML")).caption) == 1024
    with pytest.raises(BadRequest, match="caption is too long"):
        await api.send_photo(person.chat.id, picture(), "x" * 1025)


@pytest.mark.parametrize(
    ("rows", "error"),
    [
        ([[Button("x", callback_data="é" * 33)]], "Button_data_invalid"),
        ([[Button("x", copy_text=CopyTextButton("x" * 257))]], "Button_copy_text_invalid"),
        ([[Button("x", url="javascript:alert(1)")]], "Button_url_invalid"),
        ([[Button("x")]], "text buttons are unallowed"),
        ([[Button("x", callback_data="x")] * 9], "markup is too long"),
        ([[Button("x", callback_data="x")]] * 101, "markup is too long"),
    ],
)
async def test_bad_buttons_are_refused(api, person, rows, error):
    with pytest.raises(BadRequest, match=error):
        await api.send_message(person.chat.id, "x", reply_markup=InlineKeyboardMarkup(rows))


async def test_a_photo_is_reused_by_its_id(api, person):
    photo = (await api.send_photo(person.chat.id, picture())).photo[-1]
    assert (photo.width, photo.height) == (40, 30)
    again = await api.send_photo(person.chat.id, photo.file_id)
    assert person.chat.messages[again.id].file.data == picture()
    with pytest.raises(BadRequest, match="Wrong file identifier"):
        await api.send_photo(person.chat.id, "forgotten")


@pytest.mark.parametrize(
    ("data", "error"), [(b"text", "Image_process"), (picture(210, 10), "Photo_invalid_dim")], ids=["text", "strip"]
)
async def test_bad_photos_are_refused(api, person, data, error):
    with pytest.raises(BadRequest, match=error):
        await api.send_photo(person.chat.id, data)


async def test_text_can_become_a_photo_but_never_the_reverse(api, person):
    message = await api.send_message(person.chat.id, "Working")
    with pytest.raises(BadRequest, match="no caption in the message"):
        await message.edit_caption("Done")
    message = await message.edit_media(InputMediaPhoto(picture(), "<b>Done</b>", parse_mode="HTML"))
    assert (message.text, message.caption, len(message.photo)) == (None, "Done", 1)
    with pytest.raises(BadRequest, match="no text in the message to edit"):
        await message.edit_text("Again")


async def test_edits_and_keyboards(api, person):
    message = await api.send_message(person.chat.id, "12", reply_markup=KEYBOARD)
    with pytest.raises(BadRequest, match="Message is not modified"):
        await message.edit_text("12", reply_markup=KEYBOARD)
    with pytest.raises(BadRequest, match="Inline keyboard expected"):
        await message.edit_text("13", reply_markup=ForceReply())
    assert (await message.edit_text("12")).reply_markup is None
    assert (await message.edit_reply_markup(KEYBOARD)).reply_markup == KEYBOARD
    prompt = await api.send_message(person.chat.id, "Years?", reply_markup=ForceReply())
    with pytest.raises(BadRequest, match="can't be edited"):
        await prompt.edit_text("Months?")


async def test_a_deleted_message_is_gone(api, person):
    message = await api.send_message(person.chat.id, "x")
    await api.delete_messages(person.chat.id, [message.id, 999])
    with pytest.raises(BadRequest, match="to delete not found"):
        await message.delete()
    with pytest.raises(BadRequest, match="to edit not found"):
        await message.edit_text("y")
    with pytest.raises(BadRequest, match="to be replied not found"):
        await api.send_message(person.chat.id, "y", reply_to_message_id=message.id)
    anyway = ReplyParameters(message.id, allow_sending_without_reply=True)
    assert (await api.send_message(person.chat.id, "y", reply_parameters=anyway)).reply_to_message is None


async def test_downloads_stop_at_20_megabytes(api, person, receive):
    person.upload("prices.csv", b"1,2", "/stdev")
    person.upload("huge.csv", bytes(20 * 1024 * 1024 + 1))
    small, huge = (update.message for update in await receive())
    assert (small.caption, small.text, small.document.mime_type) == ("/stdev", None, "text/csv")
    assert await (await small.document.get_file()).download_as_bytearray() == b"1,2"
    with pytest.raises(BadRequest, match="File is too big"):
        await huge.document.get_file()


async def test_the_bot_writes_only_where_it_is_welcome(api, telegram, person, receive):
    with pytest.raises(BadRequest, match="Chat not found"):
        await api.send_message(1, "x")
    with pytest.raises(Forbidden, match="can't initiate conversation"):
        await api.send_message(Seat.private(telegram).chat.id, "x")
    person.set_bot_status("kicked")
    assert [update.my_chat_member.new_chat_member.status for update in await receive()] == ["kicked"]
    with pytest.raises(Forbidden, match="blocked by the user"):
        await api.send_message(person.chat.id, "x")
    assert not telegram.malformed_calls


async def test_a_document_keeps_its_name_and_bytes(api, person):
    data = b"\r\n--\r\n\r\n" + bytes(range(256)) + b"\r\n"
    message = await api.send_document(person.chat.id, data, "12", filename="цены; 2020.csv")
    assert (message.caption, message.document.file_name) == ("12", "цены; 2020.csv")
    assert person.chat.messages[message.id].file.data == data
