"""`riskbot try`: a chat page for trying the bot with no Telegram account.

`run` starts the stand-in, the bot and `page`, which turns the browser's requests into one person's messages.
"""
