"""python-telegram-bot handlers: an `Update` in, a reply sent to Telegram, and an `Outcome` for delivery to commit.

`register` lists the handlers, which have one module for each kind of update. `responder` passes each update to the
application, and `context` is what a handler gets with it. `chat`, `cards` and `runtime` hold what they share.
"""
