"""What is said when a series is cut to a window, made coarser or joined to others.

A dict has one whole sentence for each frequency, since other languages inflect the name of a period.
"""

from bot.text import _, ngettext

UNNAMED = _("The series")
NUMBERED = _("Series {position}")
NAMESAKE = _("{name} ({position})")

UNKNOWN_WINDOW = _('I can\'t read "{text}" as a span of time.')
WINDOW_EXAMPLES = _("Try 3y, 18m, ytd, since 2015-03, 2018 to 2020, in 2022, until 2019 or max.")
WINDOW_NEEDS_DATES = _('{name} has no dates, so I can\'t cut it to "{text}".')
SEND_DATES = _("Leave that out, or send the values with their dates.")
WINDOW_TOO_SHORT = _('"{text}" leaves fewer than two returns. {name} runs from {first} to {last}.')
WIDEN_WINDOW = _("Try a longer span, or max.")
ENDS_BEFORE_WINDOW = _("{name} only runs to {last}.")
SHORTER_THAN_WINDOW = _("{name} only goes back to {first}.")

RESAMPLE_NEEDS_DATES = {
    "daily": _("{name} has no dates, so I can't turn it into daily returns."),
    "weekly": _("{name} has no dates, so I can't turn it into weekly returns."),
    "monthly": _("{name} has no dates, so I can't turn it into monthly returns."),
    "quarterly": _("{name} has no dates, so I can't turn it into quarterly returns."),
    "yearly": _("{name} has no dates, so I can't turn it into yearly returns."),
}
TOO_FINE = {
    "daily": _("It does not hold daily returns."),
    "weekly": _("It does not hold weekly returns."),
    "monthly": _("It does not hold monthly returns."),
    "quarterly": _("It does not hold quarterly returns."),
}
SEND_FINER = _("Leave out the frequency, or send data that comes that often.")
TOO_FEW_PERIODS = {
    "weekly": _("{name} runs from {first} to {last}, which gives fewer than two whole weekly returns."),
    "monthly": _("{name} runs from {first} to {last}, which gives fewer than two whole monthly returns."),
    "quarterly": _("{name} runs from {first} to {last}, which gives fewer than two whole quarterly returns."),
    "yearly": _("{name} runs from {first} to {last}, which gives fewer than two whole yearly returns."),
}
SEND_LONGER = _("Use a longer history.")
FIRST_CLOSE_IS_BASE = {
    "weekly": _("{name} is measured from the end of its first week, {day}."),
    "monthly": _("{name} is measured from the end of its first month, {day}."),
    "quarterly": _("{name} is measured from the end of its first quarter, {day}."),
    "yearly": _("{name} is measured from the end of its first year, {day}."),
}
PART_START = {
    "weekly": _("{name} starts part way through a week, on {day}, so that week is left out."),
    "monthly": _("{name} starts part way through a month, on {day}, so that month is left out."),
    "quarterly": _("{name} starts part way through a quarter, on {day}, so that quarter is left out."),
    "yearly": _("{name} starts part way through a year, on {day}, so that year is left out."),
}
PART_END = {
    "weekly": _("{name} ends part way through a week, on {day}, so that week is left out."),
    "monthly": _("{name} ends part way through a month, on {day}, so that month is left out."),
    "quarterly": _("{name} ends part way through a quarter, on {day}, so that quarter is left out."),
    "yearly": _("{name} ends part way through a year, on {day}, so that year is left out."),
}
NEARLY_WHOLE_START = {
    "monthly": _("{name} starts on {day}, just after its month began. I counted that month as whole."),
    "quarterly": _("{name} starts on {day}, just after its quarter began. I counted that quarter as whole."),
    "yearly": _("{name} starts on {day}, just after its year began. I counted that year as whole."),
}
NEARLY_WHOLE_END = {
    "daily": _("{name} ends on {day}, just before its day did. I counted that day as whole."),
    "weekly": _("{name} ends on {day}, just before its week did. I counted that week as whole."),
    "monthly": _("{name} ends on {day}, just before its month did. I counted that month as whole."),
    "quarterly": _("{name} ends on {day}, just before its quarter did. I counted that quarter as whole."),
    "yearly": _("{name} ends on {day}, just before its year did. I counted that year as whole."),
}
INCOMPLETE_PERIODS = {
    "weekly": _("{name} has gaps. Incomplete weeks left out: {count} (the last on {day})."),
    "monthly": _("{name} has gaps. Incomplete months left out: {count} (the last on {day})."),
    "quarterly": _("{name} has gaps. Incomplete quarters left out: {count} (the last on {day})."),
    "yearly": _("{name} has gaps. Incomplete years left out: {count} (the last on {day})."),
}
BRIDGED_PERIODS = {
    "daily": _("Prices are missing. Returns that span more than one day: {count} (the last on {day})."),
    "weekly": _("Prices are missing. Returns that span more than one week: {count} (the last on {day})."),
    "monthly": _("Prices are missing. Returns that span more than one month: {count} (the last on {day})."),
    "quarterly": _("Prices are missing. Returns that span more than one quarter: {count} (the last on {day})."),
    "yearly": _("Prices are missing. Returns that span more than one year: {count} (the last on {day})."),
}
WEEKS_STRADDLE = {
    "monthly": _("{name} is weekly, so each week counts in the month that its Friday falls in."),
    "quarterly": _("{name} is weekly, so each week counts in the quarter that its Friday falls in."),
    "yearly": _("{name} is weekly, so each week counts in the year that its Friday falls in."),
}

STARTS_LATER = _("{name} starts latest, so all are measured from {day}.")
ENDS_EARLIER = _("{name} ends first, so all are measured up to {day}.")
MADE_COARSER = {
    "weekly": _("{name} is weekly, so all are measured in whole weeks."),
    "monthly": _("{name} is monthly, so all are measured in whole months."),
    "quarterly": _("{name} is quarterly, so all are measured in whole quarters."),
    "yearly": _("{name} is yearly, so all are measured in whole years."),
}
WEEKENDS_FOLDED = _("Weekend moves of {names} count toward the next day on which all trade.")
UNSHARED_DAYS = _("Days that not all have: {count}. Their moves count toward the next shared day.")
FEW_SHARED_DAYS = _("Only {shared} of {total} trading days are shared, so the yearly figures are rough.")
UNSHARED_PERIODS = {
    "daily": _("{names} had gaps, so some days are left out for all (the last on {day})."),
    "weekly": _("{names} had gaps, so some weeks are left out for all (the last on {day})."),
    "monthly": _("{names} had gaps, so some months are left out for all (the last on {day})."),
    "quarterly": _("{names} had gaps, so some quarters are left out for all (the last on {day})."),
    "yearly": _("{names} had gaps, so some years are left out for all (the last on {day})."),
}
DATED_MID_PERIOD = {
    "monthly": _("{name} is dated in the middle of each month, so its months may not match the others'."),
    "quarterly": _("{name} is dated in the middle of each quarter, so its quarters may not match the others'."),
    "yearly": _("{name} is dated in the middle of each year, so its years may not match the others'."),
}
CURRENCIES_DIFFER = _("Currencies differ ({currencies}). Each return is in its own currency, with no conversion.")
FREQUENCY_BORROWED = {
    "daily": _("{name} gave no frequency, so I took it to be daily like {other}."),
    "weekly": _("{name} gave no frequency, so I took it to be weekly like {other}."),
    "monthly": _("{name} gave no frequency, so I took it to be monthly like {other}."),
    "quarterly": _("{name} gave no frequency, so I took it to be quarterly like {other}."),
    "yearly": _("{name} gave no frequency, so I took it to be yearly like {other}."),
}
PAIRED_WITHOUT_DATES = _("{name} has no dates, so the returns are paired in order.")
LABELS_DIFFER = _("{name} and {other} name their periods differently. I paired them in order.")

NO_OVERLAP = _("{early} ends on {last} and {late} starts on {first}, so they share fewer than two returns.")
TOO_FEW_SHARED = {
    "daily": _("{names} share fewer than two daily returns."),
    "weekly": _("{names} share fewer than two weekly returns."),
    "monthly": _("{names} share fewer than two monthly returns."),
    "quarterly": _("{names} share fewer than two quarterly returns."),
    "yearly": _("{names} share fewer than two yearly returns."),
}
SEND_OVERLAPPING = _("Use histories that cover the same dates.")
FREQUENCIES_DIFFER = _("Without dates I can't match them.")
LENGTHS_DIFFER = ngettext(
    "{name} has {count} return and {other} has {other_count}. Without dates I can't match them.",
    "{name} has {count} returns and {other} has {other_count}. Without dates I can't match them.",
)
SEND_MATCHING = _("Send each with its dates, or send the same number of returns at the same frequency.")
HAS_FREQUENCY = {
    "daily": _("{name} is daily."),
    "weekly": _("{name} is weekly."),
    "monthly": _("{name} is monthly."),
    "quarterly": _("{name} is quarterly."),
    "yearly": _("{name} is yearly."),
}
