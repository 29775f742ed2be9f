"""What is asked and refused about single numbers."""

from bot.text import _, pgettext

NOT_A_NUMBER = _('I can\'t read "{text}" as a number.')
UNREADABLE_VALUE = _('I can\'t read "{text}", value number {position}.')
ONE_OR_TWO_LABELS = {
    "one": pgettext("button", "One number"),
    "two": pgettext("button", "Two numbers"),
}
ASK_LOSS = _('Is "{text}" a loss too?')
LOSS_LABELS = {
    "loss": pgettext("button", "Yes, a loss"),
    "gain": pgettext("button", "No, a gain"),
}
ASK_ONE_OR_TWO = _('Is "{text}" one number or two?')
