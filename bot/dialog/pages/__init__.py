"""The commands that only show text and buttons. `index` lists them all, and has /start and /help."""
