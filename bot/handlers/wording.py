"""Toasts, and what is said about things that only Telegram knows."""

STALE_BUTTON = "That button no longer works. Send the command again."
QUESTION_OVER = "That question is over."
QUESTION_EXPIRED = "That conversation ended after 30 minutes. Send the command again."
ALREADY_DONE = "That is already done."
MOVED_ON = "That message has just changed. Tap again."
NOT_YOUR_RESULT = "Only the person who asked can change this. For your own, reply to it with {command}"
NOT_YOUR_QUESTION = "That is for the person who asked. For your own, send {command}"
NOT_YOURS_TO_REMOVE = "Only the person who asked, or an admin, can remove this."
REMOVED = "Removed."
NO_CHART = "No chart to show"
NO_FILES_HERE = "I am not allowed to send files in this chat. Ask me in a private chat for the CSV."
EDITED_ANSWER = "I follow edits to commands, but not to answers. Use Back or Change… to correct one."

IS_PHOTO = "That is a photo, and I can't read figures from pictures."
IS_MEDIA = "That is not text or a table, so I can't read figures from it."
SEND_INSTEAD = "Type or paste the numbers, or send a CSV or Excel file."
TOO_BIG = "That file is over 20 MB, the most that Telegram lets me download."
SEND_SMALLER = "Send fewer rows or columns: a date and a price are enough."
NO_DOWNLOAD = "Telegram would not give me that file."
SEND_AGAIN = "Please send the data again."
UNNAMED_FILE = "your file"
RESULT_GONE = "I no longer have the data behind that result."
IS_CARD = "That card does not hold its data."
OPEN_CARD = "Tap its button to open it with me, and carry on from there."

OPEN_CHART = "Open the chart"
OPEN_CHAT = "Ask me in private"
CARD_GONE = "That card has expired."
ASK_AFRESH = "Send me the command yourself, or see /help."
TOO_MANY_LOOKUPS = "Too many new tickers. Wait a minute, or ask me in private."
INLINE_HELP = "In any chat, type my name and then numbers, a ticker or a command. Pick a card to send it."
INLINE_EXAMPLES = ("4 6 5 3 7", "AAPL", "sharpe 12 18.5 2.5")

DESCRIPTION = (
    "Send returns, a price file or a ticker, and get volatility, the Sharpe ratio, drawdowns or a projection, with a "
    "chart. Works in groups and inline. For education, not advice."
)
