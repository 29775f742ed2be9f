"""The chat page in a real browser, with a bare client playing the bot."""

import asyncio
import io
import shutil
from pathlib import Path

import aiohttp
import pytest
from aiohttp.test_utils import TestServer as Server
from PIL import Image
from playwright.async_api import async_playwright, expect
from telegram import BotCommandScopeAllPrivateChats, CopyTextButton, InlineKeyboardMarkup
from telegram import InlineKeyboardButton as Button

from bot.trial.page import ChatPage

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


@pytest.fixture
async def address(person):
    server = Server(ChatPage(person, "127.0.0.1").application())
    await server.start_server(shutdown_timeout=0.01)
    yield f"http://127.0.0.1:{server.port}"
    await server.close()


@pytest.fixture
async def page(api, address):
    if not CHROMIUM:
        pytest.skip("chromium is not on PATH")
    await api.set_my_commands([("stdev", "Volatility"), ("sharpe", "Return for the risk")])
    expect.set_options(timeout=30_000)
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET_FLAGS)
        permissions = ["clipboard-read", "clipboard-write"]
        tab = await browser.new_page(viewport={"width": 360, "height": 740}, permissions=permissions)
        errors, requests = [], []
        tab.on("pageerror", lambda error: errors.append(error))
        tab.on("request", lambda request: requests.append(request.url))
        await tab.goto(address)
        await expect(tab.locator(".message")).to_have_count(1)
        yield tab
        await browser.close()
    assert not errors
    assert all(url.startswith(address) for url in requests)


@pytest.fixture
def next_update(api):
    async def wait():
        (update,) = await api.get_updates(timeout=30)
        await api.get_updates(offset=update.update_id + 1)
        return update

    return wait


async def test_typing_replying_editing_and_files(page, api, person, next_update):
    box = page.get_by_role("textbox")
    await box.fill(MARKUP)
    await box.press("Shift+Enter")
    await box.press_sequentially("4 6")
    await box.press("Enter")
    assert (await next_update()).message.text == f"{MARKUP}\n4 6"
    mine = page.locator(".mine").nth(1)
    await expect(mine).to_contain_text(MARKUP)
    await expect(mine.locator("img, b")).to_have_count(0)

    await mine.get_by_role("button", name="Edit").click()
    await box.fill("4 6 5")
    await box.press("Enter")
    assert (await next_update()).edited_message.text == "4 6 5"

    await mine.get_by_role("button", name="Reply").click()
    await page.get_by_label("Command menu").click()
    await page.get_by_role("button", name="/sharpe").click()
    reply = (await next_update()).message
    assert (reply.text, reply.reply_to_message.text) == ("/sharpe", "4 6 5")

    await page.locator("#file").set_input_files({"name": "цены <b>.csv", "mimeType": "text/csv", "buffer": b"1,2"})
    await box.fill("x" * 1025)
    await box.press("Enter")
    await expect(page.locator("#toast")).to_contain_text("too long")
    await expect(box).to_have_value("x" * 1025)
    await box.fill("/stdev monthly")
    await page.get_by_label("Send", exact=True).click()
    upload = (await next_update()).message
    assert (upload.caption, upload.document.file_name) == ("/stdev monthly", "цены <b>.csv")
    assert await (await upload.document.get_file()).download_as_bytearray() == b"1,2"

    await api.send_document(person.chat.id, b"a,b", filename="steps.csv")
    async with page.expect_download() as started:
        await page.get_by_role("link", name="steps.csv").click()
    download = await started.value
    assert download.suggested_filename == "steps.csv"
    assert await asyncio.to_thread(Path(await download.path()).read_bytes) == b"a,b"


async def test_language_switch_changes_the_persons_language_and_their_menu(page, api, next_update):
    await api.set_my_commands([("stdev", "Schwankung")], BotCommandScopeAllPrivateChats(), "de")
    await page.get_by_label("Your Telegram language").select_option(label="Deutsch")
    message = (await next_update()).message
    assert (message.text, message.from_user.language_code) == ("/start", "de")
    await expect(page.locator(".mine")).to_have_count(2)
    await page.get_by_label("Command menu").click()
    await expect(page.locator("#menu")).to_contain_text("Schwankung")


async def test_charts_buttons_edits_and_deletions(page, api, person, next_update):
    chart = io.BytesIO()
    Image.new("RGB", (1280, 960)).save(chart, "JPEG")
    buttons = [
        Button("Steps", callback_data="steps"),
        Button("Copy", copy_text=CopyTextButton("1.58%")),
        Button("Open", url="https://t.me/riskbot?start=abc"),
    ]
    caption = f"📈 <b>1.58% <i>a year</i></b> /help\n<pre>{'x' * 32}</pre>{'y' * 200}"
    message = await api.send_photo(
        person.chat.id, chart.getvalue(), caption, parse_mode="HTML", reply_markup=InlineKeyboardMarkup([buttons])
    )
    await expect(page.locator(".text b i")).to_have_text("a year")
    assert await page.evaluate(
        "[...document.querySelectorAll('html, #scroller, pre')].every(box => box.scrollWidth <= box.clientWidth)"
    )

    await page.get_by_role("button", name="Chart").click()
    await expect(page.get_by_alt_text("Enlarged chart")).to_have_js_property("naturalWidth", 1280)
    await page.keyboard.press("Escape")

    await page.get_by_role("link", name="/help").click()
    assert (await next_update()).message.text == "/help"
    await page.get_by_role("button", name="Open").click()
    assert (await next_update()).message.text == "/start abc"
    await page.get_by_role("button", name="Copy").click()
    await expect(page.locator("#toast")).to_have_text("Copied")
    assert await page.evaluate("navigator.clipboard.readText()") == "1.58%"

    await page.get_by_role("button", name="Steps").click()
    press = (await next_update()).callback_query
    assert press.data == "steps"
    await press.answer(MARKUP)
    await expect(page.locator("#toast")).to_have_text(MARKUP)

    await message.edit_caption("Changed")
    await expect(page.locator(".message").nth(1)).to_contain_text("Changed")
    await expect(page.locator(".keys")).to_have_count(0)
    await message.delete()
    await expect(page.locator(".photo")).to_have_count(0)


@pytest.mark.parametrize(
    ("method", "path", "headers"),
    [
        ("POST", "/send", {"Origin": "https://elsewhere.example"}),
        ("POST", "/send", {"Origin": "http://127.0.0.1:1"}),
        ("POST", "/send", {"Origin": "null"}),
        ("POST", "/send", {}),
        ("POST", "/send", {"Host": "elsewhere.example", "Origin": "http://elsewhere.example"}),
        ("GET", "/chat", {"Host": "elsewhere.example"}),
    ],
)
async def test_other_websites_are_refused(address, telegram, method, path, headers):
    async with aiohttp.request(method, address + path, headers=headers, data={"text": "/forget"}) as response:
        assert response.status == 403
    assert not telegram.updates.pending


async def test_an_uploaded_page_is_only_ever_a_download(address, person):
    person.upload("page.html", MARKUP.encode())
    async with aiohttp.ClientSession(address) as session:
        state = await (await session.get("/chat")).json()
        async with session.get(state["messages"][-1]["file"]["url"]) as response:
            assert response.content_type == "application/octet-stream"
            assert response.headers["Content-Disposition"].startswith("attachment")


@pytest.mark.parametrize(
    ("path", "form", "words"),
    [
        ("/press", {"id": "x"}, "can't be read"),
        ("/press", {"id": "99"}, "has been deleted"),
        ("/edit", {"id": "1", "text": " "}, "can't be left empty"),
        ("/send", {"text": "1 " * 60_000}, "as a file"),
    ],
)
async def test_bad_requests_get_a_plain_reason(address, path, form, words):
    async with aiohttp.request("POST", address + path, headers={"Origin": address}, data=form) as response:
        assert words in await response.text()
