"""Queries on what the bot has shown in a chat: screens, answers, conversations and inline cards."""

import time
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Connection, Table, delete, select, update

from bot.store.database import insert_into
from bot.store.prepared import Prepared
from bot.store.tables import answers, cards, conversations, screens

MOST_CARDS = 1000
"""For each person, of those not known to have been sent. Only with inline feedback on does Telegram say which were."""
_MOST_RECENT_SCREENS = 30  # A result that is further back than this is no longer what a follow-up means.


class ScreenRow(NamedTuple):
    """A stored screen. `content` is its JSON."""

    id: str
    chat_id: int
    owner_id: int
    content: str


class Answer(NamedTuple):
    """A message of the bot: which message asked for it, and which screen it shows."""

    chat_id: int
    message_id: int
    asked_in: int
    owner_id: int
    screen_id: str
    has_photo: bool


class ConversationRow(NamedTuple):
    """A stored conversation. `content` is its JSON."""

    chat_id: int
    owner_id: int
    asked_in: int
    topic_id: int
    content: str
    created_at: float


def upsert(connection: Connection, table: Table, values: dict[str, Any]) -> None:
    """Insert the row, or replace the one with its key. `values` has every column."""
    _upsert_into(table).run(connection, values)


@cache
def _upsert_into(table: Table) -> Prepared:
    names, key = table.c.keys(), [column.name for column in table.primary_key]
    changes = ", ".join(f"{name} = excluded.{name}" for name in names if name not in key)
    return Prepared(
        f"INSERT INTO {table.name} ({', '.join(names)}) VALUES (:{', :'.join(names)})"
        f" ON CONFLICT ({', '.join(key)}) DO UPDATE SET {changes}"
    )


def put_screen(connection: Connection, screen: ScreenRow) -> None:
    upsert(connection, screens, screen._asdict() | {"created_at": time.time()})


def get_screen(connection: Connection, chat_id: int, screen_id: str) -> ScreenRow | None:
    query = select(*screens.c[ScreenRow._fields]).where(screens.c.chat_id == chat_id, screens.c.id == screen_id)
    row = connection.execute(query).first()
    return ScreenRow(*row) if row else None


def put_answer(connection: Connection, answer: Answer) -> None:
    upsert(connection, answers, answer._asdict() | {"created_at": time.time()})


def get_answer(connection: Connection, chat_id: int, message_id: int) -> Answer | None:
    return _newest_answer(connection, chat_id, answers.c.message_id == message_id)


def answer_to(connection: Connection, chat_id: int, asked_in: int) -> Answer | None:
    return _newest_answer(connection, chat_id, answers.c.asked_in == asked_in)


def _newest_answer(connection: Connection, chat_id: int, condition: Any) -> Answer | None:
    query = select(*answers.c[Answer._fields]).where(answers.c.chat_id == chat_id, condition)
    row = connection.execute(query.order_by(answers.c.message_id.desc()).limit(1)).first()
    return Answer(*row) if row else None


def screens_shown_since(connection: Connection, chat_id: int, owner_id: int, since: float) -> list[str]:
    """The JSON of the screens that the bot's latest messages to someone show, the last sent or edited first."""
    shows = (screens.c.chat_id == answers.c.chat_id) & (screens.c.id == answers.c.screen_id)
    query = select(screens.c.content).join_from(answers, screens, shows)
    query = query.where(answers.c.chat_id == chat_id, answers.c.owner_id == owner_id, answers.c.created_at >= since)
    return list(connection.scalars(query.order_by(answers.c.created_at.desc()).limit(_MOST_RECENT_SCREENS)))


def screen_shown_in(connection: Connection, chat_id: int, message_id: int) -> ScreenRow | None:
    answer = get_answer(connection, chat_id, message_id)
    return get_screen(connection, chat_id, answer.screen_id) if answer else None


def drop_answers(connection: Connection, chat_id: int, message_ids: list[int]) -> None:
    connection.execute(delete(answers).where(answers.c.chat_id == chat_id, answers.c.message_id.in_(message_ids)))


_OPEN_CONVERSATIONS = Prepared(
    f"SELECT {', '.join(ConversationRow._fields)} FROM conversations WHERE chat_id = :chat AND owner_id = :owner"
)


def get_conversations(connection: Connection, chat_id: int, owner_id: int) -> list[ConversationRow]:
    """The newest first."""
    rows = _OPEN_CONVERSATIONS.run(connection, {"chat": chat_id, "owner": owner_id})
    return sorted((ConversationRow(*row) for row in rows), key=lambda row: -row.created_at)


def put_conversation(connection: Connection, conversation: ConversationRow) -> None:
    upsert(connection, conversations, conversation._asdict())


def drop_conversation(connection: Connection, conversation: ConversationRow) -> None:
    key = (column == getattr(conversation, column.name) for column in conversations.primary_key)
    connection.execute(delete(conversations).where(*key))


def put_card(connection: Connection, card_id: str, owner_id: int, content: str, *, replacing: str = "") -> None:
    """`replacing` is the card of the keystroke before, which was never sent."""
    unsent = cards.c.owner_id == owner_id, ~cards.c.sent
    oldest = select(cards.c.id).where(*unsent).order_by(cards.c.created_at.desc()).offset(MOST_CARDS - 1)
    connection.execute(delete(cards).where(*unsent, (cards.c.id == replacing) | cards.c.id.in_(oldest)))
    row = {"id": card_id, "owner_id": owner_id, "content": content, "sent": False, "created_at": time.time()}
    insert = insert_into(connection, cards).values(row)
    connection.execute(insert.on_conflict_do_update(index_elements=["id"], set_={"created_at": row["created_at"]}))


def mark_card_sent(connection: Connection, card_id: str, owner_id: int) -> None:
    connection.execute(update(cards).where(cards.c.id == card_id, cards.c.owner_id == owner_id).values(sent=True))


def get_card(connection: Connection, card_id: str) -> tuple[int, str] | None:
    """Its owner and content."""
    row = connection.execute(select(cards.c.owner_id, cards.c.content).where(cards.c.id == card_id)).first()
    return (row.owner_id, row.content) if row else None
