"""Every sentence that reading numbers, tables and files can show."""

_LONGEST_QUOTE = 40


def short(text: str, limit: int = _LONGEST_QUOTE) -> str:
    """Someone's text on one line, cut to fit a sentence."""
    line = " ".join(text[: limit * 4].split())
    return line if len(line) <= limit else line[: limit - 1] + "…"


def ordinal(number: int) -> str:
    ending = "th" if 10 <= number % 100 <= 20 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


# Remedies
SEND_NUMBER = "Send one number, like this: 7.5"
SEND_NUMBERS = "Send the numbers again, with a space between them."
SEND_RETURNS = "Send the returns again, like this: 4 6 5 3 7"
SEND_PRICES = "Send the prices again, like this: prices 100 104 98 103"
SEND_PAIRS = "Give each period one value, like this: 2023 4.5, 2024 -2.3"
SEND_TABLE = "Send a CSV or Excel file with a column of dates and a column of prices or returns."
SEND_ROWS = "Send it as a CSV or Excel file, or paste only the dates and one column."
SEND_CSV = "Save it as CSV or XLSX and send that."
SEND_LESS = "Keep only the dates and the columns you need, and send it again."
SEND_AGAIN = "Download or save it again, and send the new copy."
SEND_EVEN = "Send one value a day, week, month, quarter or year."
QUOTE_NUMBERS = "Save it as XLSX, or with no commas inside the numbers, and send that."
SEND_LONGER = "Send a longer history."
MEND_CELL = "Correct or remove it, and send the data again."
MEND_DATES = "Write the dates like 2024-01-31, and send the data again."

# Numbers
NOT_A_NUMBER = 'I can\'t read "{text}" as a number.'
UNREADABLE_VALUE = 'I can\'t read "{text}", the {position} value.'
UNREADABLE_CELL = 'I can\'t read "{text}", the {position} value of {column}.'
NO_NUMBERS = "I found no numbers in that."
ONLY_YEARS = "I found years, but no values to go with them."
ONE_RETURN = "I need at least two returns, and found only {text}."
FEW_PRICES = "I need at least three prices, which give two returns, and found only {text}."
LOSS_TOO_DEEP = '"{text}" would be a loss of more than 100%.'
PRICE_TOO_LOW = 'A price must be above zero, and "{text}" is not.'
OUT_OF_RANGE = '"{text}" is too large or too small to be real.'
LEAP_TOO_FAR = 'The step from "{before}" to "{after}" is too large to be real.'
COMPOUNDS_TOO_FAR = 'Returns such as "{text}" compound to more than can be real. They may be prices.'
LABELS_AND_VALUES = "I can't tell which value goes with which period (periods: {labels}, values: {values})."
UNNAMED_SERIES = "Series {number}"
UNNAMED_COLUMN = "Column {number}"
NTH_PRICE = "the {position} price"

# Questions
ASK_KIND = "Are these prices or returns: {sample}?"
KIND_LABELS = {"prices": "Prices", "returns": "Returns"}
ASK_UNIT = 'Does "{text}" mean {percent} or {decimals}?'
ASK_MARK = 'Is "{text}" a little over {small}, or in the thousands?'
ASK_COMMA = 'Is "{text}" one number or two?'
ASK_SPACE = 'Is "{text}" one number or two?'
ONE_OR_TWO_LABELS = {"one": "One number", "two": "Two numbers"}
ASK_DASHES = 'Is the dash in "{text}" a minus sign?'
DASH_LABELS = {"minus": "Yes, losses", "bullets": "No, just dashes"}
ASK_LOSS = 'Is "{text}" a loss too?'
LOSS_LABELS = {"loss": "Yes, a loss", "gain": "No, a gain"}
ASK_LINES = "Should I read these numbers along the lines, or down the columns?"
LINES_LABELS = {"rows": "Along the lines", "columns": "Down the columns"}
ASK_DATE_ORDER = 'Which date is "{text}"?'
ASK_COLUMN = "There are several series here. Which one should I use?"
ASK_DUPLICATES = '{date} appears more than once, with "{first}" and "{second}". Which should I keep for such dates?'
DUPLICATE_LABELS = {"first": "The first", "last": "The last"}
ASK_SPACING = "The dates are unevenly spaced. Shall I measure from the end of one period to the next?"
SPACING_LABELS = {"weekly": "By week", "monthly": "By month", "quarterly": "By quarter", "yearly": "By year"}
ASK_CUT = 'Telegram cut your paste between "{before}" and "{after}". Is that one number or two?'

# Dates
UNREADABLE_DATE = 'I can\'t read "{text}" as a date.'
DATES_WITHOUT_YEAR = 'The dates, such as "{text}", have no year.'
UNEVEN_DATES = "The dates are about {days} days apart, which is not daily, weekly, monthly, quarterly or yearly."
ONE_DAY = "All the values are from {date}, and I need at least three days."

# Notes
BLANKS = ("Skipped 1 blank value.", "Skipped {count} blank values.")
DUPLICATES = ("Dropped 1 repeated row.", "Dropped {count} repeated rows.")
CONFLICTS = {
    "first": "Where a date had several values, I kept the first.",
    "last": "Where a date had several values, I kept the last.",
}
SKIPPED_ROWS = ('Left out the row "{text}".', 'Left out {count} rows without a date, such as "{text}".')
OTHER_TABLE = "There is another table in the file, which I left out."
INTRADAY = "Reduced {count} intraday rows to daily closes."
SUNDAYS = ("Folded 1 Sunday into Monday.", "Folded {count} Sundays into Mondays.")
RESAMPLED = "The dates are uneven, so I used {frequency} figures."
MISSING = "Missing: {periods}."
MANY_MISSING = "Missing: {periods} and {count} more."
GAPS = ("There is a gap from {start} to {end}.", "There are {count} gaps, the longest from {start} to {end}.")
SHORT_PERIOD = "The last period, to {date}, is only part of one."
SPLIT_JUMP = "The {change} jump at {period} looks like an unadjusted split. If so, these figures are wrong."
UNIT_JUMP = "The jump from {before} to {after} at {period} looks like a change of unit. If so, these figures are wrong."
DIVIDENDS_LEFT_OUT = "Any dividends are left out, unless these prices are adjusted."
DIVIDENDS_ADDED = ("Added in 1 dividend.", "Added in {count} dividends.")
DIVIDENDS_INCLUDED = "The prices look adjusted already, so I did not add the dividends."
DIVIDENDS_AS_RATE = "Dividends are left out: that column looks like a yearly rate, not payments."
LOOKS_LIKE_YIELD = "This looks like an interest rate, not a price. If so, these are not an investor's returns."
CASH_FLOWS = "Money paid in or taken out counts here as gain or loss, so these are not true returns."
MARK_ASSUMED = 'Read "{text}" as {value}; the returns are the same either way.'
DAY_FIRST = "Read the dates as day.month.year."
CUMULATIVE = "Read the returns as running totals."
LOG_RETURNS = "Turned log returns into simple returns."

# Tables and files
NO_TABLE = "I found no table of prices or returns in it."
NO_COLUMNS = "This file is long, and I can't tell what parts its columns."
NO_PRICE_COLUMN = "I found no column of prices or returns, only: {columns}."
RAGGED_ROW = 'I can\'t tell which column is which in the line "{text}".'
TRADES = "This looks like a list of trades or transactions, not a history of prices."
SEND_HISTORY = "Send the price history, or your account's value on each date."
ONE_ROW_EACH = "This looks like a list of names with one row each, not a history."
TOO_MANY_SYMBOLS = "The table has over {limit:,} symbols, the most I can read."
UNNAMED_FILE = "file"
FAILED = "I could not make sense of this file."
EMPTY_FILE = "The file is empty."
TOO_BIG = "The file is over {limit} MB, the most I can read."
TOO_BIG_UNPACKED = "The file unpacks to over {limit} MB, the most I can read."
TOO_MANY_ROWS = "The table has over {limit:,} rows, the most I can read."
TOO_MANY_COLUMNS = "The table has over {limit:,} columns, the most I can read."
TOO_MANY_CELLS = "The sheet spans over {limit:,} cells, the most I can read."
TOO_SLOW = "The file took too long to read."
TOO_HEAVY = "I could not read the file: it is broken or needs too much memory."
BROKEN_WORKBOOK = "This looks like a workbook, but it is broken or cut short."
ENCRYPTED = ("This workbook is locked with a password.", "Save a copy without the password, and send that.")
PDF = ("This looks like a PDF, which I can't read.", "Copy the numbers into a message, or send a CSV or Excel file.")
IMAGE = ("This looks like a picture, which I can't read.", "Type the numbers, or send a CSV or Excel file.")
ARCHIVE = ("This looks like an archive.", "Unpack it, and send the CSV or Excel file inside.")
DOCUMENT = ("This looks like a document, not a table.", "Paste its numbers, or send a CSV or Excel file.")
NUMBERS_APP = ("This looks like an Apple Numbers file.", "Export it as CSV or Excel, and send that.")
MEDIA = ("This looks like sound or video.", SEND_TABLE)
WEB_PAGE = ("This looks like a web page, not a table.", "Use the site's download button, or paste the table.")
JSON = ("This looks like JSON, not a table.", "Download the data as CSV, and send that.")
XML = ("This looks like XML, not a table.", SEND_CSV)
BINARY = ("This is not a kind of file that I can read.", "Send a CSV, TSV, TXT, XLSX, XLS or ODS file.")


def counted(forms: tuple[str, str], count: int, **fields: object) -> str:
    """The sentence for one or for several."""
    return forms[count != 1].format(count=f"{count:,}", **fields)
