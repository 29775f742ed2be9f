"""The chat page, for trying the bot with no Telegram account."""
