"""What a person sees after doing something."""

from dataclasses import dataclass

from bot.fake_telegram.files import File
from bot.fake_telegram.model import Message


@dataclass(frozen=True, repr=False)
class Shown:
    """A message as it looked at one moment. Later edits do not change it."""

    message: Message
    text: str
    entities: list
    photo: bytes | None
    document: File | None
    markup: dict
    edited: bool

    @classmethod
    def of(cls, message):
        kind = message.file and message.file.kind
        photo = message.file.data if kind == "photo" else None
        document = message.file if kind == "document" else None
        edited = "edit_date" in message.extra
        return cls(message, message.body.text, message.body.entities, photo, document, message.markup, edited)

    @property
    def id(self):
        return self.message.id

    @property
    def topic(self):
        return self.message.topic

    @property
    def reply_to(self):
        return self.message.reply_to

    @property
    def exists(self):
        return self.message.exists

    @property
    def force_reply(self):
        return bool(self.markup.get("force_reply"))

    @property
    def rows(self):
        return [[button["text"] for button in row] for row in self.markup.get("inline_keyboard", [])]

    @property
    def buttons(self):
        return [label for row in self.rows for label in row]

    def button(self, label):
        """The Bot API button with this label, or else the only one whose label contains it."""
        buttons = [button for row in self.markup.get("inline_keyboard", []) for button in row]
        found = [button for button in buttons if button["text"] == label]
        found = found or [button for button in buttons if label in button["text"]]
        assert len(found) == 1, f"{len(found)} buttons match {label!r} in {self!r}"
        return found[0]

    def __repr__(self):
        attachment = f" with a {self.message.file.kind}" if self.photo or self.document else ""
        return f"<message {self.id}{attachment}: {self.text!r} {self.rows}>"


@dataclass(frozen=True)
class Reply:
    """All the bot did in one chat in answer to one action. Reads as its last message: `.text`, `.buttons`, ..."""

    messages: list[Shown]
    """Sent or edited, in that order."""
    deleted: list[Shown]
    sent: Message | None = None
    """The person's own message."""
    answer: dict | None = None
    """The parameters of answerCallbackQuery; None if the press went unanswered."""

    @property
    def toast(self):
        return None if self.answer is None else self.answer.get("text", "")

    @property
    def silent(self):
        return not (self.messages or self.deleted or self.toast)

    @property
    def last(self):
        # Failing here keeps `"x" not in reply.text` from passing on silence.
        assert self.messages, f"The bot sent and edited nothing: {self!r}"
        return self.messages[-1]

    def __getattr__(self, name):
        if name not in Shown.__annotations__ and (name.startswith("_") or not hasattr(Shown, name)):
            raise AttributeError(name)
        return getattr(self.last, name)


@dataclass(frozen=True)
class Card:
    """One inline result."""

    result: dict
    title: str
    description: str
    text: str
    buttons: list[str]


@dataclass(frozen=True)
class InlineAnswer:
    query: object
    cards: list[Card]
    params: dict
    """Of answerInlineQuery: `is_personal`, `cache_time`, `button`."""


def message_of(target):
    """The stand-in's message behind a Reply, a Shown or a Message."""
    return target if target is None or isinstance(target, Message) else target.message
