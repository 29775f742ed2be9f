"""What is asked and refused about typed text."""

from bot.text import _, pgettext

LABELS_AND_VALUES = _("I can't tell which value goes with which period (periods: {labels}, values: {values}).")
ASK_DASHES = _('Is the dash in "{text}" a minus sign?')
DASH_LABELS = {
    "minus": pgettext("button", "Yes, losses"),
    "bullets": pgettext("button", "No, just dashes"),
}
ASK_LINES = _("Should I read these numbers along the lines, or down the columns?")
LINES_LABELS = {
    "rows": pgettext("button", "Along the lines"),
    "columns": pgettext("button", "Down the columns"),
}
ASK_CUT = _('Telegram cut your paste between "{before}" and "{after}". Is that one number or two?')
