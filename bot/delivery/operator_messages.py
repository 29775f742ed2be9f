"""Why the bot cannot go on, and what the operator can do about it. Like the log, these are in English."""

NO_TOKEN = """\
TELEGRAM_BOT_TOKEN is not set. To get a token:
  1. Open https://t.me/BotFather in Telegram and send /newbot.
  2. Choose a name and a username. BotFather answers with the token.
  3. Put TELEGRAM_BOT_TOKEN=<the token> in a file named .env here, and start again.
To try the bot with no token, run: riskbot try"""
WRONG_TOKEN = "Telegram rejected TELEGRAM_BOT_TOKEN. Copy the token again from @BotFather, under /mybots."
WEBHOOK_REFUSED = "Telegram refused WEBHOOK_URL: {reason}"
PORT_UNUSABLE = "Can't listen on {host}:{port}: {reason}. Change HOST or PORT."
DATABASE_IN_USE = "Another riskbot is using {file}. Stop it, or use PostgreSQL to run several."
DATABASE_UNUSABLE = "The database at DATABASE_URL can't be set up: {reason}"
