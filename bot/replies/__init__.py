"""What the bot says: the Reply type, its text, and number formats."""
