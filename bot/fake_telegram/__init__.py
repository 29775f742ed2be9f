"""A strict local stand-in for Telegram's Bot API, and the people on its other side."""
