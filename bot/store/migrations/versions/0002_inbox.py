"""Updates that wait to be handled, and the ids of recent ones."""

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Double, Integer, Text

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "inbox",
        Column("id", BigInteger().with_variant(Integer, "sqlite"), primary_key=True),
        Column("chat_id", BigInteger, nullable=False, index=True),
        Column("sender_id", BigInteger, nullable=True),
        Column("payload", Text, nullable=False),
        Column("is_request", Boolean, nullable=False),
        Column("over_limit", Boolean, nullable=False),
        Column("starts", Integer, nullable=False),
        Column("strikes", Integer, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "receipts",
        Column("update_id", BigInteger, primary_key=True, autoincrement=False),
        Column("received_at", Double, nullable=False),
    )
    op.create_table(
        "recent_requests",
        Column("sender_id", BigInteger, primary_key=True),
        Column("update_id", BigInteger, primary_key=True),
        Column("sent_at", Double, nullable=False),
        Column("received_at", Double, nullable=False),
        Column("over_limit", Boolean, nullable=False),
    )
