"""The tables behind conversations, buttons and memory. Times are seconds since the epoch."""

from sqlalchemy import BigInteger, Boolean, Column, Double, LargeBinary, MetaData, Table, Text

metadata = MetaData()

prices = Table(
    "prices",
    metadata,
    Column("ticker", Text, primary_key=True),
    Column("content", LargeBinary, nullable=True),  # NULL records that the source knows no such ticker
    Column("fetched_at", Double, nullable=False, index=True),
)

# What the buttons of one message do.
screens = Table(
    "screens",
    metadata,
    Column("id", Text, primary_key=True),
    Column("chat_id", BigInteger, primary_key=True),
    Column("owner_id", BigInteger, nullable=False, index=True),
    Column("content", Text, nullable=False),
    Column("created_at", Double, nullable=False, index=True),
)

# Files and copies of saved series that screens refer to, compressed.
attachments = Table(
    "attachments",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("chat_id", BigInteger, primary_key=True),
    Column("owner_id", BigInteger, primary_key=True, index=True),
    Column("content", LargeBinary, nullable=False),
    Column("created_at", Double, nullable=False, index=True),
)

# Which message of the bot answers which of a person, and what it shows now.
answers = Table(
    "answers",
    metadata,
    Column("chat_id", BigInteger, primary_key=True),
    Column("message_id", BigInteger, primary_key=True),
    Column("asked_in", BigInteger, nullable=False),
    Column("owner_id", BigInteger, nullable=False, index=True),
    Column("screen_id", Text, nullable=False),
    Column("has_photo", Boolean, nullable=False),
    Column("created_at", Double, nullable=False, index=True),
)

# The question that each person is being asked.
conversations = Table(
    "conversations",
    metadata,
    Column("chat_id", BigInteger, primary_key=True),
    Column("owner_id", BigInteger, primary_key=True),
    Column("asked_in", BigInteger, primary_key=True),
    Column("topic_id", BigInteger, nullable=False),
    Column("content", Text, nullable=False),
    Column("created_at", Double, nullable=False, index=True),
)

# Inline results too long for their link to carry.
cards = Table(
    "cards",
    metadata,
    Column("id", Text, primary_key=True),
    Column("owner_id", BigInteger, nullable=False, index=True),
    Column("content", Text, nullable=False),
    Column("sent", Boolean, nullable=False),
    Column("created_at", Double, nullable=False, index=True),
)

# Named series and portfolios. A private chat's id is its person's id.
saved = Table(
    "saved",
    metadata,
    Column("chat_id", BigInteger, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("owner_id", BigInteger, nullable=False, index=True),
    Column("summary", Text, nullable=False),
    Column("content", LargeBinary, nullable=False),
    Column("created_at", Double, nullable=False),
)

# What /settings holds.
preferences = Table(
    "preferences",
    metadata,
    Column("chat_id", BigInteger, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

# Files that were sent together. Each arrives in a message of its own.
album_parts = Table(
    "album_parts",
    metadata,
    Column("chat_id", BigInteger, primary_key=True),
    Column("album_id", Text, primary_key=True),
    Column("message_id", BigInteger, primary_key=True),
    Column("owner_id", BigInteger, nullable=False, index=True),
    Column("content", Text, nullable=False),
    Column("is_handled", Boolean, nullable=False),
    Column("created_at", Double, nullable=False, index=True),
)

# When each chat was last sent messages, by any replica.
allowances = Table(
    "allowances",
    metadata,
    Column("chat_id", BigInteger, primary_key=True, autoincrement=False),
    Column("times", Text, nullable=False),  # a JSON list
    Column("used_at", Double, nullable=False),
)
