"""The Telegram bot. Everything under `bot` is internal and may change in any release."""
