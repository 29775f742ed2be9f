"""A strict local stand-in for Telegram's Bot API, the people on its other side, and a chat page."""
