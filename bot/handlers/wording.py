"""What the handlers say themselves: answers to presses, and refusals of attachments and cards."""

from bot.text import _, pgettext

STALE_BUTTON = _("That button no longer works. Send the command again.")
QUESTION_OVER = _("That question is over.")
QUESTION_EXPIRED = _("That conversation ended after 30 minutes. Send the command again.")
ALREADY_DONE = _("That is already done.")
MOVED_ON = _("That message has just changed. Tap again.")
NOT_YOUR_RESULT = _("Only the person who asked can change this. For your own, reply to it with {command}")
NOT_YOUR_QUESTION = _("That is for the person who asked. For your own, send {command}")
NOT_YOURS_TO_REMOVE = _("Only the person who asked, or an admin, can remove this.")
REMOVED = pgettext("in place of a removed result", "Removed.")
NO_CHART = _("No chart to show")
NO_FILES_HERE = _("I am not allowed to send files in this chat. Ask me in a private chat for the CSV.")
EDITED_ANSWER = _("I follow edits to commands, but not to answers. Use Back or Change… to correct one.")

IS_MEDIA = _("That is not text or a table, so I can't read figures from it.")
SEND_INSTEAD = _("Type or paste the numbers, or send a CSV or Excel file.")
TOO_BIG = _("That file is over 20 MB, the most that Telegram lets me download.")
TOO_BIG_TOGETHER = _("Together those files are over {megabytes} MB, the most that I read at once.")
SEND_SMALLER = _("Send fewer rows or columns: a date and a price are enough.")
NO_DOWNLOAD = _("Telegram would not give me that file.")
SEND_AGAIN = _("Please send the data again.")
UNNAMED_FILE = pgettext("in place of a file's name", "your file")
UNNAMED_PICTURE = pgettext("in place of a file's name", "your picture")
RESULT_GONE = _("I no longer have the data behind that result.")
IS_CARD = _("That card does not hold its data.")
OPEN_CARD = _("Tap its button to open it with me, and carry on from there.")

OPEN_CHART = _("Open the chart")
OPEN_CHAT = _("Ask me in private")
CARD_GONE = _("That card has expired.")
ASK_AFRESH = _("Send me the command yourself, or see /help.")
TOO_MANY_LOOKUPS = _("Too many new tickers. Wait a minute, or ask me in private.")
QUERY_CUT = _("Too long to type here. Send it to me in private.")
INLINE_HELP = _("In any chat, type my name and then a question, a ticker or numbers. Pick a card to send it.")

DESCRIPTION = _(
    "Ask in your own words: what $300 a month grows to, how risky a stock is, or how your own account did. You get "
    "the figures and a chart. Works in groups and inline. For education, not advice."
)
