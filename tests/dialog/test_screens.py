"""Every screen that tapping can reach, from every command and each of its examples, in every language.

A screen is told from another by its command, question, view and kind of chart. Each of its buttons is pressed, except
that one answer to a question stands for the rest, since they lead to the same screen with other figures.
"""

import re
from dataclasses import replace
from itertools import chain

import pytest

from bot.charts.engine import text as chart_text
from bot.charts.render import draw
from bot.commands import COMMANDS
from bot.dialog import wording
from bot.dialog.pages.examples import EXAMPLES
from bot.dialog.pages.index import COMMAND_NAMES, PAGES
from bot.dialog.screens import results
from bot.dialog.state import Mode
from bot.handlers.chat.stored import SCREEN, StoredScreen
from bot.market import MarketSettings, build_market
from bot.replies.reply import Verb
from bot.replies.tables import TABLE_WIDTH, display_width
from bot.replies.text import CAPTION_LIMIT, TEXT_LIMIT, Table, length, to_plain
from bot.text import ENGLISH, SPOKEN, joined, language_for, word
from tests.dialog.talking import Talk, read
from tests.samples import price_file
from tests.text.pseudo import PSEUDO

LANGUAGES = [ENGLISH, *(language for language in map(language_for, SPOKEN) if language.is_translated)]
TICKERS = ("VOO", "BND", "GLD", "AAPL", "QQQ", "SPY", "BTC-USD")
LONG_NAMES = [f"<Фонд & 基金> number {index} with a very long name" for index in range(20)]
WIDE_FILE = ("x" * 200 + ".csv", price_file(300, names=LONG_NAMES))
EXTREMES = [
    ("/stdev monthly " + "912.25 -99.5 " * 7, None),
    ("/sharpe 10 10 10 10", None),
    ("/project VOO 100y start $999bn withdraw 4% goal 1bn inflation 2 fee 0.2", None),
    ("/project 1000 1000 100 add 1bn/month goal 1m", None),
    ("/risk AAPL vs VOO max inflation 2", None),
    ("/risk 5 -100 5 5", None),
    ("/scenario " + "5% -12.345, 5% 912.5, " * 10, None),
    ("/stdev", WIDE_FILE),
    ("/compare", WIDE_FILE),
    ("/portfolio", WIDE_FILE),
]


def questions_for(command):
    return [joined(" ", [f"/{command.name}", question]) for question in command.questions]


STARTS = {
    **{
        name: [(word(text), None) for text in (f"/{name}", *command.examples, *questions_for(command))]
        for name, command in COMMANDS.items()
    },
    **{name: [(f"/{name}", None)] for name in PAGES},
    **{message[:30]: [(message, file)] for message, file in EXTREMES},
}
LEAVES_THE_COMMAND = (Verb.RUN, Verb.EXAMPLE, Verb.SWITCH)
MOST_BUTTONS = 100
LONGEST_KEY = 24


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("prices")
    for seed, ticker in enumerate(TICKERS):
        (path / f"{ticker}.csv").write_text(price_file(3130, seed=seed))
    return path


@pytest.fixture
async def talk(folder):
    talk = Talk(build_market(MarketSettings(str(folder)), None, read))
    for name in ("one", "two"):
        await talk.send(f"/save {name} 4 6 5 {ord(name[0]) % 9}")
    return talk


@pytest.fixture
def laid_out(monkeypatch):
    """A result's screen for any language and chat, without working the figures out again."""
    present, calls = results.present, {}

    def recording(*arguments, in_group):
        screen = present(*arguments, in_group=in_group)
        calls[id(screen)] = screen, arguments[:-1]
        return screen

    def lay_out(screen, language, in_group):
        return present(*calls[id(screen)][1], language, in_group=in_group) if id(screen) in calls else screen

    monkeypatch.setattr(results, "present", recording)
    return lay_out


def kind_of(screen):
    draft, reply = screen.draft, screen.reply
    subject = (draft.request.command, draft.asking, draft.view) if draft else None
    return screen.mode, subject, type(reply.chart), reply.keeps_chart


def actions_of(screen):
    return [each.action for row in screen.reply.buttons for each in row if each.action]


async def reachable(talk, starts):
    """A button that leads to another command is pressed, and that command's own test goes on from there."""
    screens = [await talk.send(*start) and talk.screen for start in starts]
    waiting, pressed = list(screens), set()
    while waiting:
        screen = waiting.pop(0)
        for action in actions_of(screen):
            is_answer = action.verb is Verb.SET and screen.awaits_answer
            press = kind_of(screen), action._replace(value="") if is_answer else action
            if press not in pressed:
                pressed.add(press)
                saved, settings = dict(talk.library.saved), talk.library.settings
                screens.append(await talk.after(screen, action))
                talk.library.saved, talk.library.settings = saved, settings
                if action.verb not in LEAVES_THE_COMMAND:
                    waiting.append(screens[-1])
    return screens


def check_limits(screen, language):
    reply = screen.reply.worded(language)
    text, labels = to_plain(reply.lines), [each.label for row in reply.buttons for each in row]
    assert text.strip()
    assert not re.search(r"\b(nan|inf)\b|(?<!\w)None\b|\de[-+]\d|[{}]", text), text
    assert length(reply.lines) <= (CAPTION_LIMIT if reply.chart or reply.keeps_chart else TEXT_LIMIT), text
    for table in (line.text for line in reply.lines if isinstance(line, Table)):
        assert max(map(display_width, table.splitlines())) <= TABLE_WIDTH, table
    assert all(label.strip() and "{" not in label for label in labels), labels
    assert len(labels) <= MOST_BUTTONS
    assert not any(len(each.key) > LONGEST_KEY for each in actions_of(screen)), "a button holds a sentence"
    if screen.mode is Mode.RESULT and not reply.keeps_chart:
        assert len(reply.buttons) <= 2, labels
        assert all(len(row) <= 4 for row in reply.buttons), labels
        assert word(wording.EXPLAIN, language) in labels


def check_stored(screen):
    stored = StoredScreen(screen.mode, 1, 0, screen.draft, tuple(actions_of(screen)))
    assert SCREEN.validate_json(SCREEN.dump_json(stored, exclude_defaults=True)) == stored


def latin_words(*texts):
    return set(re.findall(r"[A-Za-z]{2,}", " ".join(texts)))


def typed_words(starts):
    """What reads the same in every language: a person's own words, and whatever is typed in a command."""
    fields = [field for command in COMMANDS.values() for field in command.fields]
    return latin_words(
        *(f"{text} {file[0]} {file[1][:2000]}" if file else text for text, file in starts),
        *COMMAND_NAMES,
        *TICKERS,
        *chain.from_iterable(command.examples for command in COMMANDS.values()),
        *chain.from_iterable((field.name, *field.suggestions) for field in fields),
        *(each.own_name for each in SPOKEN.values()),
        "one two csv since last",
    )


def cut_short(text, allowed):
    """The pieces of allowed words that stand beside an ellipsis."""
    pieces = re.findall(r"(?<=…)[A-Za-z]+|[A-Za-z]+(?=…)", text)
    return {piece for piece in pieces if any(piece in whole for whole in allowed)}


def words_on_chart(chart, monkeypatch):
    written, write = [], chart_text._write
    with monkeypatch.context() as patch:
        patch.setattr(chart_text, "_write", lambda string, style: written.append(string) or write(string, style))
        draw(chart)
    assert written
    return written


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.code)
async def test_example_questions_are_answered_at_once_as_they_are_in_english(talk, language):
    reader = Talk(talk.resources.market, language)
    for example in chain(EXAMPLES.values(), *map(questions_for, COMMANDS.values())):
        await talk.send(word(example))
        await reader.send(word(example, language))
        assert reader.screen.mode is Mode.RESULT, word(example, language)
        assert reader.screen.draft.command is talk.screen.draft.command


@pytest.mark.parametrize("starts", STARTS.values(), ids=STARTS)
async def test_every_screen(talk, laid_out, monkeypatch, starts):
    allowed, drawn, untranslated = typed_words(starts), set(), {}
    for screen in await reachable(talk, starts):
        check_stored(screen)
        check_limits(laid_out(screen, ENGLISH, in_group=False), ENGLISH)
        for language in LANGUAGES:
            check_limits(laid_out(screen, language, in_group=True), language)
        reply = laid_out(screen, PSEUDO, in_group=True).reply
        if kind_of(screen) in drawn:
            reply = replace(reply, chart=None)
        drawn.add(kind_of(screen))
        reply = reply.worded(PSEUDO)
        texts = [*to_plain(reply.lines).splitlines(), *(each.label for row in reply.buttons for each in row)]
        for text in [*texts, *(words_on_chart(reply.chart, monkeypatch) if reply.chart else ())]:
            untranslated |= dict.fromkeys(latin_words(text) - allowed - cut_short(text, allowed), text)
    assert not untranslated
