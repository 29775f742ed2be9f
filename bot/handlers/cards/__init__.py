"""Results for chats that the bot is not in: `articles` builds the cards, and `links` opens one in a private chat."""
