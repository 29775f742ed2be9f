"""What is said when a series is cut to a window, made coarser or joined to others."""

import re

PERIOD = {"daily": "day", "weekly": "week", "monthly": "month", "quarterly": "quarter", "yearly": "year"}
UNNAMED = "The series"
NUMBERED = "Series {position}"
NAMESAKE = "{name} ({position})"

LAST_OCCURRENCE = re.compile(r"\(the last on (\d{4}-\d\d-\d\d)\)\.$")
"""A note that ends like this is about nothing after that day, so a later window can drop it."""

UNKNOWN_WINDOW = 'I can\'t read "{text}" as a span of time.'
WINDOW_EXAMPLES = "Try 3y, 18m, ytd, since 2015, since 2015-03-01 or max."
WINDOW_NEEDS_DATES = '{name} has no dates, so I can\'t cut it to "{text}".'
SEND_DATES = "Leave that out, or send the values with their dates."
WINDOW_TOO_SHORT = '"{text}" leaves fewer than two returns. {name} runs from {first} to {last}.'
WIDEN_WINDOW = "Try a longer span, or max."
SHORTER_THAN_WINDOW = "{name} only goes back to {first}."

RESAMPLE_NEEDS_DATES = "{name} has no dates, so I can't turn it into {frequency} returns."
TOO_FINE = "{name} is {own}, so it does not hold {frequency} returns."
SEND_FINER = "Leave out the word {frequency}, or send {frequency} data."
TOO_FEW_PERIODS = "{name} runs from {first} to {last}, which gives fewer than two whole {frequency} returns."
SEND_LONGER = "Use a longer history."
FIRST_CLOSE_IS_BASE = "{name} is measured from the end of its first {period}, {day}."
PART_START = "{name} starts part way through a {period}, on {day}, so that {period} is left out."
PART_END = "{name} ends part way through a {period}, on {day}, so that {period} is left out."
NEARLY_WHOLE_START = "{name} starts on {day}, just after its {period} began. I counted that {period} as whole."
NEARLY_WHOLE_END = "{name} ends on {day}, just before its {period} did. I counted that {period} as whole."
INCOMPLETE_PERIODS = "{name} has gaps. Incomplete {period}s left out: {count:,} (the last on {day})."
BRIDGED_PERIODS = "Prices are missing. Returns that span more than one {period}: {count:,} (the last on {day})."
WEEKS_STRADDLE = "{name} is weekly, so each week counts in the {period} that its Friday falls in."

STARTS_LATER = "{name} starts latest, so all are measured from {day}."
ENDS_EARLIER = "{name} ends first, so all are measured up to {day}."
MADE_COARSER = "{name} is {frequency}, so all are measured in whole {period}s."
WEEKENDS_FOLDED = "Weekend moves of {names} count toward the next day on which all trade."
UNSHARED_DAYS = "Days that not all have: {count:,}. Their moves count toward the next shared day."
FEW_SHARED_DAYS = "Only {shared:,} of {total:,} trading days are shared, so the yearly figures are rough."
UNSHARED_PERIODS = "{names} had gaps, so some {period}s are left out for all (the last on {day})."
DATED_MID_PERIOD = "{name} is dated in the middle of each {period}, so its {period}s may not match the others'."
CURRENCIES_DIFFER = "Currencies differ ({currencies}). Each return is in its own currency, with no conversion."
FREQUENCY_BORROWED = "{name} gave no frequency, so I took it to be {frequency} like {other}."
PAIRED_WITHOUT_DATES = "{name} has no dates, so the returns are paired in order."
LABELS_DIFFER = "{name} and {other} name their periods differently. I paired them in order."

NO_OVERLAP = "{early} ends on {last} and {late} starts on {first}, so they share fewer than two returns."
TOO_FEW_SHARED = "{names} share fewer than two {frequency} returns."
SEND_OVERLAPPING = "Use histories that cover the same dates."
FREQUENCIES_DIFFER = "{name} is {frequency} and {other} is {other_frequency}. Without dates I can't match them."
LENGTHS_DIFFER = "{name} has {count:,} returns and {other} has {other_count:,}. Without dates I can't match them."
SEND_MATCHING = "Send each with its dates, or send the same number of returns at the same frequency."
