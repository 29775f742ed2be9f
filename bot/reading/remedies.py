"""What to send instead. Every refusal of the readers ends with one of these."""

from bot.text import _

SEND_NUMBER = _("Send one number, like this: 7.5")
SEND_NUMBERS = _("Send the numbers again, with a space between them.")
SEND_RETURNS = _("Send the returns again, like this: 4 6 5 3 7")
SEND_PRICES = _("Send the prices again, like this: prices 100 104 98 103")
SEND_PAIRS = _("Give each period one value, like this: 2023 4.5, 2024 -2.3")
SEND_TABLE = _("Send a CSV or Excel file with a column of dates and a column of prices or returns.")
SEND_ROWS = _("Send it as a CSV or Excel file, or paste only the dates and one column.")
SEND_CSV = _("Save it as CSV or XLSX and send that.")
SEND_LESS = _("Keep only the dates and the columns you need, and send it again.")
SEND_AGAIN = _("Download or save it again, and send the new copy.")
SEND_EVEN = _("Send one value a day, week, month, quarter or year. The first and the last alone give the growth rate.")
QUOTE_NUMBERS = _("Save it as XLSX, or with no commas inside the numbers, and send that.")
SEND_LONGER = _("Send a longer history.")
MEND_CELL = _("Correct or remove it, and send the data again.")
MEND_DATES = _("Write the dates like 2024-01-31, and send the data again.")
SEND_HISTORY = _("Send the price history, or your account's value on each date.")
ADD_YEAR = _("Put the year in a line above the table, and send it again.")
