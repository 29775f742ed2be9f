"""The sentences and button labels of questions, refusals and results."""

from bot.text import _, ngettext, pgettext

BACK = pgettext("button", "Back")
SKIP = pgettext("button", "Skip")
SHOW_RESULT = pgettext("button", "Show result")
START_OVER = pgettext("button", "Start over")
CANCEL = pgettext("button", "Cancel")
LEAVE_OUT = pgettext("button: do without this value", "Leave out")
CHANGE = pgettext("button", "Change…")
EXPLAIN = pgettext("button", "Explain")
REMOVE = pgettext("button: delete this message", "Remove")
NOTES = pgettext("button and heading: remarks on a result", "Notes")
MORE = pgettext("button", "More")
SET_FIELD = pgettext("button; the name is a keyword such as rf", "Set {name}")
OPENS_QUESTION = pgettext("button that asks for a value", "{label}…")
OTHER_COLUMN = pgettext("button: use another column of the file", "Column…")
BENCHMARK = pgettext("button", "Benchmark")
NO_BENCHMARK = pgettext("button", "No benchmark")
USE_EXAMPLE = pgettext("button", "Use the example")
USE_WORD = pgettext("button", 'Use "{word}"')
NEXT_PAGE = pgettext("button", "More ({page}/{pages})")
PASTE_DONE = pgettext("button", "That's all")
FLOW_A_PERIOD = {
    "day": pgettext("button", "{amount}/day"),
    "week": pgettext("button", "{amount}/week"),
    "month": pgettext("button", "{amount}/month"),
    "quarter": pgettext("button", "{amount}/quarter"),
    "year": pgettext("button", "{amount}/year"),
}

FOR_EXAMPLE = _("For example: {example}")
OR_A_HISTORY = _("Or send a history: four or more returns, a file or a ticker.")
SO_FAR = _("So far: {values}")
YOUR_STATEMENT = pgettext("in a list of what was given", "your statement")
YOUR_SERIES = pgettext("an item in the list after 'So far:'", "your series")
TAP_OR_REPLY = _("Tap a button, or reply to this message.")
ASK_SERIES = _("Send the returns or prices: as numbers, a table, a file, a ticker or a saved name.")
ASK_SEVERAL = _("Which ones? Send tickers or saved names, a file with a column each, or lists, one a line.")
ASK_REPLACEMENT = _("Send a ticker, saved name or file to take its place.")
ASK_BENCHMARK = _("Against what? Send a ticker, a saved name, numbers or a file.")
WHICH_COLUMN = _("Which column should I use?")
WHAT_TO_CHANGE = _("What would you like to change?")
CANNOT_SKIP = _("I need this one for a result.")
CANCELLED = _("Cancelled.")
NOTHING_TO_CANCEL = _("There is nothing to cancel.")
EXPIRED = _("That conversation ended after 30 minutes without an answer. Send this to pick it up:")

TYPED_BACK = pgettext("a word that a person types", "back")
TYPED_START_OVER = pgettext("a word that a person types", "start over")
TYPED_CANCEL = pgettext("a word that a person types", "cancel")
REPLY_IN_GROUP = _('Reply to this message, or with "{back}", "{start_over}" or "{cancel}".').format(
    back=TYPED_BACK, start_over=TYPED_START_OVER, cancel=TYPED_CANCEL
)

PASTE_QUESTION = _("Is that all of it?")
PASTE_DETAIL = _('Telegram cuts long messages. What I have ends with "…{ending}". Reply with the rest, or send a file.')
PASTE_TOO_LONG = _("That is more text than I can gather from messages. Please send it as a file.")

TRY_THIS = _("Try this:")
THIS_WORKS = _("This would work:")
ONLY_ONE_SERIES = _("I have one series so far, and need at least two.")
OVERFLOW = _("These figures compound to more than I can represent.")
TOO_MANY_SERIES = "That is {count} series, and I take {most} at most. Name the ones you want."
TOO_FEW_SAVED = "Fewer than two series are saved in this chat. /save adds one."
UNKNOWN_WORD = '"{word}" is not a number or a saved name.'
MISSPELT_NAME = 'Nothing is saved as "{word}". Did you mean "{meant}"?'
NO_SUCH_COLUMN = 'The file has no column called "{word}".'
SAVED_AS = "{name} was saved as {kind}, and is read that way."
DATA_GONE = "I no longer have that data."
SETTLE_MIX_FIRST = "Run /portfolio first and save its result, because I have a question: {question}"

MORE_NOTES = ngettext("Tap Notes for {count} more.", "Tap Notes for {count} more.")
NEXT_TIME = _("Next time, in one message:")
