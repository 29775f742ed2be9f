"""What is asked, noted and refused about tables and their columns."""

from bot.text import _, ngettext, pgettext

UNREADABLE_CELL = _('I can\'t read "{text}", value number {position} of {column}.')
NO_NUMBERS = _("I found no numbers in that.")
ONLY_YEARS = _("I found years, but no values to go with them.")
ONE_RETURN = _('I need at least two returns, and found only "{text}".')
FEW_PRICES = _('I need at least three prices, which give two returns, and found only "{text}".')
LOSS_TOO_DEEP = _('"{text}" would be a loss of more than 100%.')
PRICE_TOO_LOW = _('A price must be above zero, and "{text}" is not.')
OUT_OF_RANGE = _('"{text}" is too large or too small to be real.')
LEAP_TOO_FAR = _('The step from "{before}" to "{after}" is too large to be real.')
COMPOUNDS_TOO_FAR = _('Returns such as "{text}" compound to more than can be real. They may be prices.')
# These two are names that a person may type to pick a column, so they are the same in every language.
UNNAMED_SERIES = "Series {number}"
UNNAMED_COLUMN = "Column {number}"
ASK_KIND = _("Are these prices or returns: {sample}?")
KIND_LABELS = {
    "prices": pgettext("button", "Prices"),
    "returns": pgettext("button", "Returns"),
}
ASK_UNIT = _('Does "{text}" mean {percent} or {decimals}?')
ASK_MARK = _('Is "{text}" a little over {small}, or in the thousands?')
ASK_COLUMN = _("There are several series here. Which one should I use?")
BLANKS = ngettext("Skipped {count} blank value.", "Skipped {count} blank values.")
SKIPPED_ROWS = ngettext('Left out the row "{text}".', 'Left out {count} rows without a date, such as "{text}".')
OTHER_TABLE = _("There is another table in the file, which I left out.")
SPLIT_JUMP = _("The {change} jump at {period} looks like an unadjusted split. If so, these figures are wrong.")
UNIT_JUMP = _(
    "The jump from {before} to {after} at {period} looks like a change of unit. If so, these figures are wrong."
)
DIVIDENDS_LEFT_OUT = _("Any dividends are left out, unless these prices are adjusted.")
DIVIDENDS_ADDED = ngettext("Added in {count} dividend.", "Added in {count} dividends.")
DIVIDENDS_INCLUDED = _("The prices look adjusted already, so I did not add the dividends.")
DIVIDENDS_AS_RATE = _("Dividends are left out: that column looks like a yearly rate, not payments.")
LOOKS_LIKE_YIELD = _(
    "This looks like a yield or an interest rate, not a price. If so, these are not an investor's returns."
)
CASH_FLOWS = _("Money paid in or taken out counts here as gain or loss, so these are not true returns.")
MARK_ASSUMED = _('Read "{text}" as {value}; the returns are the same either way.')
CUMULATIVE = _("Read the returns as running totals.")
LOG_RETURNS = _("Turned log returns into simple returns.")
NO_TABLE = _("I found no table of prices or returns in it.")
NO_PRICE_COLUMN = _("I found no column of prices or returns, only: {columns}.")
RAGGED_ROW = _('I can\'t tell which column is which in the line "{text}".')
TRADES = _("This looks like a list of trades or transactions, not a history of prices.")
ONE_ROW_EACH = _("This looks like a list of names with one row each, not a history.")
TOO_MANY_SYMBOLS = _("The table has over {limit} symbols, the most I can read.")
SPLIT_JUMP_UNDATED = _(
    "The {change} jump at price number {position} looks like an unadjusted split. If so, these figures are wrong."
)
UNIT_JUMP_UNDATED = _(
    "The jump from {before} to {after} at price number {position} looks like a change of unit. "
    "If so, these figures are wrong."
)
TWO_PRICES = _('I need at least three prices, which give two returns, and found only "{text}", "{other}".')
IMPLAUSIBLE = _("As I first read them, these numbers grow as no investment does.")
ASK_SPAN = _("These do not look like one period's return each: {sample}. What are they?")
SPAN_LABELS = {
    "period": pgettext("button", "Each period's return"),
    "running": pgettext("button", "Running totals"),
    "yearly": pgettext("button", "Yearly rates"),
}
YEARLY_RATES = _("Read the values as yearly rates, each earned for one period.")
ASK_FACTORS = _('Does "{text}" mean a gain of {gain}?')
FACTOR_LABELS = {"yes": pgettext("button", "Yes"), "no": pgettext("button", "No")}
FACTORS = _("Read each value as one plus a return.")
ASK_PAYER = _('Whose dividends are in the column "{name}"?')
NO_PAYER = pgettext("button", "Leave them out")
DIVIDENDS_UNMATCHED = _("The file has dividends that I could not match to these prices, so they are left out.")
SPLITS_UNDONE = _("Adjusted the prices for the share conversions that the file names.")
LOOKS_LIKE_STATISTIC = _("This looks like a statistic, not a price. If so, these are not an investor's returns.")
FOOTER = ngettext(
    'Left out {count} row under the table: "{text}".', 'Left out {count} rows under the table, from "{text}" on.'
)
IN_COLUMN = _("Column {name}: {cause}")
COLUMNS_LEFT_OUT = _("Left out: {names}. Column {name}: {cause}")
MONTHS_WITHOUT_ROWS = _("The columns are months, but nothing says which day or year each row is.")
