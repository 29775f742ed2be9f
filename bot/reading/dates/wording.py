"""What is asked, noted and refused about dates."""

from bot.text import _, ngettext, pgettext

ASK_DATE_ORDER = _('Which date is "{text}"?')
ASK_DUPLICATES = _('{date} appears more than once, with "{first}" and "{second}". Which should I keep for such dates?')
DUPLICATE_LABELS = {
    "first": pgettext("button", "The first"),
    "last": pgettext("button", "The last"),
}
ASK_SPACING = _("The dates are unevenly spaced. Shall I measure from the end of one period to the next?")
SPACING_LABELS = {
    "weekly": pgettext("button", "By week"),
    "monthly": pgettext("button", "By month"),
    "quarterly": pgettext("button", "By quarter"),
    "yearly": pgettext("button", "By year"),
}
UNREADABLE_DATE = _('I can\'t read "{text}" as a date.')
DATES_WITHOUT_YEAR = _('The dates, such as "{text}", have no year.')
UNEVEN_DATES = ngettext(
    "The dates are about {count} day apart, which is not daily, weekly, monthly, quarterly or yearly.",
    "The dates are about {count} days apart, which is not daily, weekly, monthly, quarterly or yearly.",
)
ONE_DAY = _("All the values are from {date}, and I need at least two days.")
DUPLICATES = ngettext("Dropped {count} repeated row.", "Dropped {count} repeated rows.")
CONFLICTS = {
    "first": _("Where a date had several values, I kept the first."),
    "last": _("Where a date had several values, I kept the last."),
}
INTRADAY = ngettext("Reduced {count} intraday row to daily closes.", "Reduced {count} intraday rows to daily closes.")
SUNDAYS = ngettext("Folded {count} Sunday into Monday.", "Folded {count} Sundays into Mondays.")
RESAMPLED = {
    "weekly": _("The dates are uneven, so I used weekly figures."),
    "monthly": _("The dates are uneven, so I used monthly figures."),
    "quarterly": _("The dates are uneven, so I used quarterly figures."),
    "yearly": _("The dates are uneven, so I used yearly figures."),
}
MISSING = _("Missing: {periods}.")
MANY_MISSING = _("Missing: {periods} and {count} more.")
GAPS = ngettext("There is a gap from {start} to {end}.", "There are {count} gaps, the longest from {start} to {end}.")
SHORT_PERIOD = _("The last period, to {date}, is only part of one.")
DAY_FIRST = _("Read the dates as day.month.year.")
ASK_GAPS = _("The dates are mostly a day apart, with long gaps. Shall I count each gap as one day's return?")
AS_DAILY = pgettext("button", "Yes, daily")
