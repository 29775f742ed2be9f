"""/privacy and /forget."""

from bot.dialog import wording
from bot.dialog.resources import Resources
from bot.dialog.state import Mode, Screen
from bot.replies import Bold, Reply, Verb, button, paragraphs
from bot.text import _, joined, pgettext

WHAT_I_KEEP = _("What I keep")
KEPT_FOR = (
    _("The figures and files behind a result's buttons: 30 days."),
    _("Pictures: not at all. I read them myself, and keep only the table's text, as I would a file."),
    _(
        "Of a broker's statement or a sheet of deposits: only its dates, amounts and instruments, also for 30 days. "
        "Never the file, its name, your name or an account number."
    ),
    _("An unfinished conversation: it ends after 30 minutes and is erased within a day."),
    _("Saved series and settings: until you delete them. A group's go when I am removed from it."),
    _("Your message as it arrived: until it is answered."),
    _("A checksum of each message, and the names and captions of files sent together: two days."),
)
NO_NAMES = _(
    "I keep Telegram ids, not names, and my logs hold no figures. "
    "To look up an instrument I send only its ticker or name."
)
YOUR_RIGHTS = _("/export sends you your saved series. /forget deletes all that is yours.")
REALLY_FORGET = _(
    "Delete all that is yours? That is your saved series, your settings, and the data behind your results' buttons in "
    "every chat. What you saved in a group stays the group's, without your id. This can't be undone."
)
FORGET_ANONYMOUS = _("I can't tell who you are while you post anonymously. Send /forget to me in a private chat.")
FORGOTTEN = _("Done. I have deleted all that was yours.")
NOTHING_DELETED = _("Nothing was deleted.")
YES_FORGET = pgettext("button", "Yes, delete all")

FORGET = "forget"
_YES, _NO = "yes", "no"


async def privacy_page(resources: Resources, typed: str, pressed: str) -> Screen:
    kept = [Bold(WHAT_I_KEEP), *(joined(" ", ["•", item]) for item in KEPT_FOR)]
    return Screen(Reply(paragraphs(kept, [NO_NAMES, YOUR_RIGHTS])), Mode.PAGE)


async def forget_page(resources: Resources, typed: str, pressed: str) -> Screen:
    if resources.is_anonymous:
        return Screen(Reply([FORGET_ANONYMOUS]), Mode.PAGE)
    if pressed == _YES:
        resources.library.forget_person()
        return Screen(Reply([FORGOTTEN]), Mode.PAGE)
    if pressed:
        return Screen(Reply([NOTHING_DELETED]), Mode.PAGE)
    row = [button(YES_FORGET, Verb.OPEN, FORGET, _YES), button(wording.CANCEL, Verb.OPEN, FORGET, _NO)]
    return Screen(Reply([REALLY_FORGET], [row]), Mode.CONFIRMATION)
