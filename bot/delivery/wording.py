"""What delivery itself says to people."""

from bot.text import _, ngettext

FAILED = _(
    "Sorry, something went wrong on my side and I couldn't answer that. Please try again. Reference: {reference}"
)
DELAYED = _(
    "Sorry, I'm having trouble on my side. I'll answer as soon as it's over, so there's no need to send that again. "
    "Reference: {reference}"
)
SLOW_DOWN = ngettext(
    "That's more than {count} request in a minute, so I'm skipping the extra ones. "
    "Please wait a minute, then send them again.",
    "That's more than {count} requests in a minute, so I'm skipping the extra ones. "
    "Please wait a minute, then send them again.",
)
MAY_BE_MISSING = _(
    "The connection broke while I was replying. If my reply is here, carry on. "
    "If it isn't, please send your command again."
)
NOTICE_TITLE = _("No answer this time")
