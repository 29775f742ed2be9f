"""From Telegram to the inbox: `polling` or `web` receives, `envelope` reads the ids, and `intake` stores."""
