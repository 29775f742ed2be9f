"""What the bot says, apart from how it is sent. Messages go in, and a worded, escaped `Reply` comes out.

Commands build lines with `text` and `tables`, and files with `spreadsheet`. `readings` says how their data was read.
`reply` holds the whole message, and words it for one reader.
"""

from bot.replies.reply import Action, Button, Document, Keyboard, Reply, Verb, button, rows_of
from bot.replies.spreadsheet import as_text, csv_document
from bot.replies.text import (
    CAPTION_LIMIT,
    TEXT_LIMIT,
    Aside,
    Bold,
    Code,
    Lines,
    Table,
    clip,
    length,
    paragraphs,
    reworded,
    shorten,
    to_html,
    to_plain,
)

__all__ = [
    "CAPTION_LIMIT",
    "TEXT_LIMIT",
    "Action",
    "Aside",
    "Bold",
    "Button",
    "Code",
    "Document",
    "Keyboard",
    "Lines",
    "Reply",
    "Table",
    "Verb",
    "as_text",
    "button",
    "clip",
    "csv_document",
    "length",
    "paragraphs",
    "reworded",
    "rows_of",
    "shorten",
    "to_html",
    "to_plain",
]
