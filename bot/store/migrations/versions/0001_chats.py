"""Conversations, buttons, memory and cached prices."""

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Double, LargeBinary, Text

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "screens",
        Column("id", Text, primary_key=True),
        Column("chat_id", BigInteger, primary_key=True),
        Column("owner_id", BigInteger, nullable=False, index=True),
        Column("content", Text, nullable=False),
        Column("created_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "attachments",
        Column("digest", Text, primary_key=True),
        Column("chat_id", BigInteger, primary_key=True),
        Column("owner_id", BigInteger, primary_key=True, index=True),
        Column("content", LargeBinary, nullable=False),
        Column("created_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "answers",
        Column("chat_id", BigInteger, primary_key=True),
        Column("message_id", BigInteger, primary_key=True),
        Column("asked_in", BigInteger, nullable=False),
        Column("owner_id", BigInteger, nullable=False, index=True),
        Column("screen_id", Text, nullable=False),
        Column("has_photo", Boolean, nullable=False),
        Column("created_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "conversations",
        Column("chat_id", BigInteger, primary_key=True),
        Column("owner_id", BigInteger, primary_key=True),
        Column("asked_in", BigInteger, primary_key=True),
        Column("topic_id", BigInteger, nullable=False),
        Column("content", Text, nullable=False),
        Column("created_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "cards",
        Column("id", Text, primary_key=True),
        Column("owner_id", BigInteger, nullable=False, index=True),
        Column("content", Text, nullable=False),
        Column("sent", Boolean, nullable=False),
        Column("created_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "saved",
        Column("chat_id", BigInteger, primary_key=True),
        Column("key", Text, primary_key=True),
        Column("name", Text, nullable=False),
        Column("owner_id", BigInteger, nullable=False, index=True),
        Column("summary", Text, nullable=False),
        Column("content", LargeBinary, nullable=False),
        Column("created_at", Double, nullable=False),
    )
    op.create_table(
        "preferences",
        Column("chat_id", BigInteger, primary_key=True),
        Column("key", Text, primary_key=True),
        Column("value", Text, nullable=False),
    )
    op.create_table(
        "prices",
        Column("ticker", Text, primary_key=True),
        Column("content", LargeBinary, nullable=True),
        Column("fetched_at", Double, nullable=False, index=True),
    )
