"""People who type and tap, then wait until the bot has finished."""

from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

from bot.fake_telegram.answers import read_result
from bot.fake_telegram.model import Message, Query
from bot.fake_telegram.people import Seat
from tests.harness.replies import Card, InlineAnswer, Reply, Shown, message_of


class Member:
    """One person in one chat. `seat` does the same things without waiting for the bot."""

    def __init__(self, driver, seat):
        self.driver = driver
        self.seat = seat
        self.user = seat.user
        self.last_sent = None

    @property
    def id(self):
        """Of the chat."""
        return self.seat.chat.id

    @property
    def history(self):
        """The bot's messages that are in the chat now."""
        messages = self.seat.chat.messages.values()
        return [Shown.of(message) for message in messages if message.sender == self.seat.world.bot or message.inline_id]

    def in_private(self):
        return Member(self.driver, Seat.private(self.seat.world, self.user))

    def in_topic(self, topic):
        return Member(self.driver, replace(self.seat, topic=topic))

    def anonymously(self):
        return Member(self.driver, self.seat.anonymously())

    def as_channel(self, title="Channel"):
        return Member(self.driver, replace(self.seat, speaking_as=self.seat.world.new_chat("channel", title)))

    async def send(self, text, *, reply_to=None):
        return await self.do(lambda: self.seat.send(text, message_of(reply_to)))

    async def paste(self, text, *, app="desktop", reply_to=None):
        return await self.do(lambda: self.seat.paste(text, app, message_of(reply_to))[0])

    async def upload(self, name, data, *, caption="", reply_to=None, mime_type=None):
        data = data.encode() if isinstance(data, str) else data
        return await self.do(lambda: self.seat.upload(name, data, caption, message_of(reply_to), mime_type))

    async def send_photo(self, data, *, caption="", reply_to=None):
        return await self.do(lambda: self.seat.send_photo(data, caption, message_of(reply_to)))

    async def upload_together(self, files, *, captions=()):
        """`files` maps names to contents. The reply's `sent` is the first of their messages."""
        stored = [self.seat.world.files.add("document", name, data.encode()) for name, data in files.items()]
        return await self.do(lambda: self.seat.send_album(stored, captions)[0])

    async def react(self, message):
        return await self.do(lambda: self.seat.react(message))

    async def send_table(self, rows, *, reply_to=None):
        return await self.do(lambda: self.seat.send_table(rows, message_of(reply_to)))

    async def send_other(self, **fields):
        return await self.do(lambda: self.seat.send_other(**fields))

    async def edit(self, text, *, message=None):
        """Edit one's last message, or `message` (a reply's `.sent`)."""
        return await self.do(lambda: self.seat.edit(message or self.last_sent, text))

    def delete(self, message):
        self.seat.world.delete(message_of(message))

    async def tap(self, label, *, on=None):
        """Tap a button on the newest message that has it, or on `on` as it looked then. Follows a link to the bot."""
        shown = self._newest_with(label) if on is None else Shown.of(on) if isinstance(on, Message) else on
        button = shown.button(label)
        if "callback_data" in button:
            return await self.press(button["callback_data"], on=shown)
        link = urlsplit(button.get("url", ""))
        assert (link.netloc, link.path) == ("t.me", f"/{self.seat.world.bot.username}"), f"{button} calls no bot"
        return await self.in_private().send(f"/start {parse_qs(link.query)['start'][0]}")

    async def press(self, data, *, on):
        """A press with any data at all, as a modified app could send."""
        return await self.do(lambda: self.seat.press(message_of(on), data))

    async def inline(self, text):
        query = self.seat.ask_inline(text)
        await self.driver.settle()
        assert query.answer is not None, f"The inline query {text!r} went unanswered"
        return InlineAnswer(query, [self._card(result) for result in query.answer.get("results", [])], query.answer)

    async def choose(self, answer, index=0):
        """Send a card into the chat. It is the reply's first message."""
        return await self.do(lambda: self.seat.choose(answer.query, answer.cards[index].result))

    async def ask_as_guest(self, text, *, reply_to=None):
        return await self.do(lambda: self.seat.ask_as_guest(text, message_of(reply_to)))

    async def block(self):
        return await self.do(lambda: self.seat.set_bot_status("kicked"))

    async def unblock(self):
        return await self.do(lambda: self.seat.set_bot_status("member"))

    async def do(self, action):
        """Run `action`, let the bot finish, and gather what it changed in this chat."""
        chat, before = self.seat.chat, self.history
        revision = chat.revision
        outcome = action()
        sent = outcome if isinstance(outcome, Message) else None
        self.last_sent = sent or self.last_sent
        await self.driver.settle()
        since = revision if self.seat.chat is chat else 0
        changed = [shown for shown in self.history if shown.message.revision > since]
        return Reply(
            messages=sorted(changed, key=lambda shown: shown.message.revision),
            deleted=[shown for shown in before if not shown.exists],
            sent=sent,
            answer=outcome.answer if isinstance(outcome, Query) else None,
        )

    def _newest_with(self, label):
        here = [shown for shown in self.history if shown.topic == self.seat.topic and shown.buttons]
        here.sort(key=lambda shown: shown.message.revision, reverse=True)
        found = [shown for shown in here if any(label in button for button in shown.buttons)]
        assert found, f"No button {label!r} in the chat. The bot's last messages: {self.history[-2:]}"
        return found[0]

    def _card(self, result):
        body, _, markup = read_result(self.seat.world, result)
        buttons = [button["text"] for row in markup.get("inline_keyboard", []) for button in row]
        return Card(result, result.get("title", ""), result.get("description", ""), body.text, buttons)


class Group:
    def __init__(self, driver, kind, title):
        self.driver = driver
        world = driver.telegram
        self.owner = Member(driver, Seat.join(world, world.new_chat(kind, title), world.new_user("Owner"), "creator"))
        self.greeting = None

    @property
    def chat(self):
        return self.owner.seat.chat

    @property
    def id(self):
        return self.chat.id

    def member(self, person="Member", *, admin=False):
        """Seat a new person by name, or one met elsewhere (a Member)."""
        world = self.driver.telegram
        user = world.new_user(person) if isinstance(person, str) else person.user
        return Member(self.driver, Seat.join(world, self.chat, user, "administrator" if admin else "member"))

    def subscriber(self):
        """A new person in a "direct" chat."""
        world = self.driver.telegram
        return Member(self.driver, Seat.writing_to_channel(world, self.chat, world.new_user("Subscriber")))

    def other_bot(self):
        return Member(
            self.driver, Seat(self.driver.telegram, self.driver.telegram.new_user("Other", is_bot=True), self.chat)
        )

    def bar(self, *contents):
        """Stop the bot from sending "photos", "documents" or "text messages"."""
        self.chat.barred.update(contents)

    async def add_bot(self, *, admin=False):
        self.greeting = await self.owner.do(lambda: self.owner.seat.add_bot("administrator" if admin else "member"))
        return self.greeting

    async def promote_bot(self):
        return await self.owner.do(lambda: self.owner.seat.set_bot_status("administrator"))

    async def remove_bot(self):
        return await self.owner.do(self.owner.seat.remove_bot)

    async def upgrade(self):
        return await self.owner.do(self.owner.seat.upgrade_to_supergroup)

    async def topic(self, name):
        """Create a topic and return its id, for `member.in_topic`."""
        topic = self.owner.seat.create_topic(name)
        await self.driver.settle()
        return topic
