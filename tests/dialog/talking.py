"""Talks to the dialog directly: no Telegram, no database and no drawing, so a turn takes a millisecond or two."""

import hashlib
from functools import cache

from bot.dialog import turns
from bot.dialog.messages import open_message, run_button, take_answer
from bot.dialog.pages.index import PAGES
from bot.dialog.resources import Resources
from bot.market import Market
from bot.reading.files.read import read_file
from bot.replies.reply import Verb
from bot.replies.text import to_plain
from bot.series.saved import SavedEntry
from bot.text import ENGLISH, word
from bot.understanding.request import Origin, Source


class MemoryLibrary:
    def __init__(self):
        self.attached, self.saved, self.settings = {}, {}, {}

    def attach(self, content):
        digest = hashlib.sha256(content).hexdigest()
        self.attached[digest] = content
        return digest

    async def attachment(self, digest):
        return self.attached.get(digest)

    async def find(self, name, *, private=True):
        return self.saved[name.casefold()][1] if name.casefold() in self.saved else None

    async def entries(self):
        return [entry for entry, _ in self.saved.values()]

    def save(self, name, summary, content):
        self.saved[name.casefold()] = SavedEntry(name, summary, is_own=True), content

    def delete(self, name):
        del self.saved[name.casefold()]

    async def preferences(self):
        return self.settings

    def prefer(self, key, value):
        self.settings = {name: text for name, text in (self.settings | {key: value}).items() if text}

    def forget_person(self):
        self.saved, self.settings = {}, {}


@cache
def _read_once(data, name, choices, several):
    return read_file(data, name, dict(choices), several=several)


async def read(data, name, choices, *, several=False):
    return _read_once(data, name, tuple(choices.items()), several)


class Talk:
    """One person's chat. `screen` is the last that was shown."""

    def __init__(self, market=None, language=ENGLISH, **standing):
        self.library = MemoryLibrary()
        self.resources = Resources(self.library, market or Market(), read, language=language, **standing)
        self.screen = None

    @property
    def text(self):
        return to_plain(self.screen.reply.lines, self.resources.language)

    @property
    def buttons(self):
        """By label."""
        return {word(each.label, self.resources.language): each for row in self.screen.reply.buttons for each in row}

    async def send(self, text, file=None):
        """`file` is a name and a text."""
        attached = Source(Origin.FILE, self.library.attach(file[1].encode()), file[0]) if file else None
        self.screen = await open_message(text, attached, self.resources)
        return self.text

    async def answer(self, text, file=None):
        attached = Source(Origin.FILE, self.library.attach(file[1].encode()), file[0]) if file else None
        self.screen = await take_answer(self.screen.draft, attached or text, self.resources)
        return self.text

    async def tap(self, label):
        self.screen = await self.after(self.screen, self.buttons[label].action)
        return self.text

    async def after(self, screen, action):
        """The screen that one of `screen`'s buttons leads to."""
        if action.verb in (Verb.RUN, Verb.EXAMPLE):
            return await run_button(action, self.resources)
        if action.verb is Verb.OPEN:
            return await PAGES[action.key].show(self.resources, "", action.value)
        return await turns.press(screen.draft, action, self.resources)
