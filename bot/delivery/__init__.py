"""Getting updates from Telegram to the handlers, and their replies back, with none lost on the way."""
