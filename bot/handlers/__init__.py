"""python-telegram-bot handlers: an Update in, a turn of the dialog, a Reply out."""
