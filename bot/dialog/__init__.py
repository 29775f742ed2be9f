"""From what a person sends or taps to the next thing the bot shows, with no Telegram in it."""
