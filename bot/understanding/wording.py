"""What is said about words that cannot be used as they are."""

from bot.text import _, pgettext

LABELLED = _("{label}: {value}")
LEAVE_OUT = pgettext("button", "Leave it out")
USE_HISTORY = pgettext("button", "Use the history")
USE_FIGURES = pgettext("button", "Use my figures")
FIGURES_ARE_YEARLY = pgettext("button", "They are yearly")
EVERY_MONTH = pgettext("button", "{amount} a month")
EVERY_YEAR = pgettext("button", "{amount} a year")
IN_ALL = pgettext("button", "{percent} in all")
ONCE = pgettext("button", "{amount} once")
SAVE_UP = pgettext("button", "Save up to it")
SPEND_DOWN = pgettext("button", "Spend it")
ENDS_AT = pgettext("button", "It ended at {amount}")
ADDED_TO_START = pgettext("button", "Start with both")

WHAT_IS = _('What is "{text}"? I have kept the rest.')
WHICH_READING = _('I can read "{text}" in more than one way. Which do you mean?')
GIVEN_TWICE = _('{label} is given twice, as "{first}" and as "{second}". Which should I use?')
IS_IT_MINUS = _('Is the dash in "{text}" a minus sign?')
HOW_OFTEN = _('Which figure is "{text}" about?')
ALSO_PERIODIC = _('Is the volatility "{text}" too, like the return?')
HOW_LONG_TO_LAST = _("For how many years should the money last, once you start to spend it?")
SAVE_OR_SPEND = _('Do you want to save up to "{text}", or do you have it and want to spend it?')
MISSPELT = _('I don\'t know "{word}". Did you mean "{meant}"?')
UNEXPECTED = _('I don\'t know what to do with "{text}".')
FOREIGN_FIELD = _('/{command} has no use for "{word}". That belongs to /{owner}.')
ONE_AT_A_TIME = _("/{command} takes one series at a time.")
NO_VALUE = _('"{name}" has no value after it.')
RIVALS = _("I can use {one} or {other}, but not both. Which one?")
FIGURE_BESIDE_HISTORY = _(
    "You gave a history and also {name} {text}, which a history would give me. Which should I use?"
)
NEEDS_HISTORY = _('"{word}" describes a history, but these are summary figures, and I take those as yearly.')

NO_TAX = _("I don't work out tax, so I can't use \"{text}\". Give me the return after tax, or leave the tax out.")
CANNOT_MODEL = _('I can\'t take "{text}" into account, and without it the answer would be to another question.')
CHANGING_DEPOSIT = _(
    'I can\'t follow a deposit that changes to "{text}". Ask about each stretch in turn, or give a step-up in %.'
)
NO_ADVICE = _("I can't say what to buy or sell. I can show how risky something has been, or what a plan may grow to.")
NO_FORECAST = _("Nobody knows future prices, and I don't guess. I can show how far something has swung in the past.")
NO_LOANS = _("I don't work out loans. I can show what savings grow to, or how long a pot lasts.")
OTHER_LANGUAGE = _(
    "I could not follow that. I understand English, Russian, Ukrainian, Spanish, Portuguese, German, Indonesian, "
    "Turkish, and Hindi in Latin letters."
)
