"""Files sent together, the digests that tell a real edit, and the sending rates that replicas share."""

import time

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Double, Text, text

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "album_parts",
        Column("chat_id", BigInteger, primary_key=True),
        Column("album_id", Text, primary_key=True),
        Column("message_id", BigInteger, primary_key=True),
        Column("owner_id", BigInteger, nullable=False, index=True),
        Column("content", Text, nullable=False),
        Column("is_handled", Boolean, nullable=False),
        Column("created_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "allowances",
        Column("chat_id", BigInteger, primary_key=True, autoincrement=False),
        Column("times", Text, nullable=False),
        Column("used_at", Double, nullable=False),
    )
    op.create_table(
        "message_digests",
        Column("chat_id", BigInteger, primary_key=True),
        Column("message_id", BigInteger, primary_key=True),
        Column("digest", Text, nullable=False),
        Column("received_at", Double, nullable=False),
    )
    # The text of commands answered so far is not known. People correct a command within minutes, so for older ones
    # the first edit that Telegram reports is taken to have changed nothing.
    op.execute(
        text(
            "INSERT INTO message_digests SELECT chat_id, asked_in, '', max(created_at) FROM answers"
            " WHERE asked_in > 0 GROUP BY chat_id, asked_in HAVING max(created_at) < :before"
        ).bindparams(before=time.time() - 600)
    )
