"""What delivery itself says to people, and to the operator when it can't go on."""

FAILED = "Sorry, something went wrong on my side and I couldn't answer that. Please try again. Reference: {reference}"
DELAYED = (
    "Sorry, I'm having trouble on my side. I'll answer as soon as it's over, so there's no need to send that again. "
    "Reference: {reference}"
)
SLOW_DOWN = (
    "That's more than {limit} requests in a minute, so I'm skipping the extra ones. "
    "Please wait a minute, then send them again."
)
MAY_BE_MISSING = (
    "The connection broke while I was replying. If my reply is here, carry on. "
    "If it isn't, please send your command again."
)
NOTICE_TITLE = "No answer this time"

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
