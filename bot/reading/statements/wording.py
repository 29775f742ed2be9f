"""What the reader of statements says."""

from bot.text import _, ngettext, pgettext

BAD_AMOUNT = _('I can\'t read "{text}" as an amount, and leaving it out would change the return.')
BAD_DATE = _('I can\'t read "{text}" as the date of an amount, and leaving it out would change the return.')
BAD_VALUE = _('I can\'t read "{text}" as the value of a holding.')
UNKNOWN_COLUMN = _('Some deposits or withdrawals have their amount under "{name}", a column that I don\'t know.')
NAME_AMOUNTS = _("Call the columns of money Amount, or Credit and Debit, and send the file again.")
MEND_ROW = _("Mend that row and send the file again.")
SEVERAL_VALUES = ngettext(
    "The sheet has {count} column of values, and I can't tell which is the whole account.",
    "The sheet has {count} columns of values, and I can't tell which is the whole account.",
)
VALUES_APART = _("The sheet values several accounts or funds, and I can't add them up to one value on its last day.")
SEND_ONE_VALUE = _("Send it with the columns Date, Deposit and Value.")
UNSIGNED_WITHDRAWALS = _("Some rows are called withdrawals, but their amounts stand with the deposits.")
SIGN_WITHDRAWALS = _("Give withdrawals a minus sign or a column of their own, and send the file again.")

MISFITS = ngettext(
    "{count} row ({row}) does not fit the header, so it is left out.",
    "{count} rows do not fit the header, so they are left out. The first: {row}.",
)
BALANCE_GAPS = ngettext(
    "The running balance does not match the rows on {count} day: it is off by {gap} on {day}. Rows may be missing.",
    "The running balance does not match the rows on {count} days, first by {gap} on {day}. Rows may be missing.",
)
TOTAL_DIFFERS = _("The file states a total of {stated}, but its rows add up to {found}.")
CASH_DIFFERS = _("The file states {stated} of cash at the end, but its rows leave {found}.")
VALUES_DIFFER = _("The file states two closing values, {one} and {other}.")
OTHER_SHEETS = _("The file has several tables of deposits, and only the longest is counted.")

VOID = ngettext(
    "{count} cancelled or pending row is left out.",
    "{count} cancelled or pending rows are left out.",
)
RUNNING_TOTAL = _("The amount invested is read as a running total.")
VALUES_BEFORE_DEPOSITS = _("The first value is 0, so each value is read as before its row's deposit.")

WHICH_DAY = _("Which day is the row that could be {one} or {other}?")
DAY_FIRST = pgettext("button: order in a date", "Day first: {day}")
MONTH_FIRST = pgettext("button: order in a date", "Month first: {day}")
UNKNOWN_ROW = ngettext(
    'I don\'t know the row "{label}" of {day}, which moves {total}. What is it?',
    'I don\'t know the {count} rows "{label}", from {day} on, which move {total}. What are they?',
)
UNKNOWN_ROWS = ngettext(
    "I don't know {count} row, such as {labels}. What is it?",
    "I don't know {count} rows, such as {labels}. If they are all of one kind, which?",
)
MY_DEPOSIT = pgettext("button: what a row is", "Money I paid in")
MY_WITHDRAWAL = pgettext("button: what a row is", "Money I took out")
MY_TRANSFERS = pgettext("button: what rows are", "Money I paid in or took out")
INSIDE = pgettext("button: what a row is", "Inside the account")
WHAT_AMOUNTS = _("What are these amounts, from {first} to {last}? Payments are not prices, so I need to know.")
PAYMENTS = pgettext("button: what amounts are", "Payments I made")
TOTAL_SO_FAR = pgettext("button: what amounts are", "The total paid in so far")
PLAIN_VALUES = pgettext("button: what amounts are", "Values or prices, no deposits")
VALUES_WITH_DEPOSITS = pgettext("button: what amounts are", "Values that include deposits")
NEEDS_DEPOSITS = _("Without the deposits I can't tell them from gains.")
WHAT_IS_LAST = _("Is the last amount, {amount} on {day}, what it was all worth then?")
ITS_VALUE = pgettext("button", "Yes, its value")
A_WITHDRAWAL = pgettext("button", "No, a withdrawal")
LAST_IS_VALUE = _("Negative amounts are read as paid in, and the last amount as the closing value.")

NO_DATE = _('I found no date for "{text}".')
NO_AMOUNT = _('I found no amount for "{text}".')
NOT_A_DATE = _('"{text}" is not a date.')
NOT_MONEY = _('"{text}" is not an amount of money.')
TWO_AMOUNTS = _('I can\'t tell which amount is which in "{text}".')
NO_FLOWS = _("I found no dated amounts there.")
TOO_MANY_PAYMENTS = _("That is more payments than I take, which is {most}.")
FIRST_DAY_ASSUMED = _("A month or a year without a day is taken as its first day.")

TRADES_ARE_FLOWS = _(
    "The file lists no deposits, so its trades and dividends count as the money paid in and taken out."
)
CASH_AT_START = _("History seems to be missing: the account already held cash at the start.")
NEVER_BOUGHT = _("History seems to be missing: {name} is sold or pays dividends, but is never bought.")
HELD_NOT_BOUGHT = _("History seems to be missing: more {name} is held than the rows buy.")
NO_DEPOSITS = _("History seems to be missing: money is taken out, but none is paid in.")
OVERSPENT = _("The rows spend {amount} more than came in, so deposits are missing or money was borrowed.")
UNVALUED_SHARES = ngettext(
    "{count} transfer of shares has no value in the file, so it counts as a gain or loss.",
    "{count} transfers of shares have no value in the file, so they count as gains or losses.",
)
SHARES_ARE_FLOWS = _("Shares transferred in or out count as paid in or taken out, at their value.")
ALL_SOLD = _("Every position was closed, so the closing value is the cash left.")
HOLDINGS_ARE_VALUE = _("The closing value is the file's holdings, taken as of {day}.")
NOT_A_FLOW = _('"{text}" is not money paid in or taken out. Gains and costs are already in what it is worth.')
TWO_DATES = _('There are two dates for one amount in "{text}".')
NOT_A_STATEMENT = _("I found no deposits, trades or values in that file.")
NAME_COLUMNS = _("Send a broker's list of transactions, or a sheet with the columns Date, Deposit and Value.")

DAILY_TIMING = _("Money paid in counts from the day's start, and money taken out until its end.")
SPARSE_TIMING = _("Each value is read as including that day's deposit or withdrawal.")
DIETZ_TIMING = _("Some money moved between two values, so those returns are estimates (Modified Dietz).")
NET_OF_FLOWS = _("These are true returns: deposits and withdrawals are taken out.")
YOUR_ACCOUNT = _("your account's values")
NO_VALUES = _("This lists deposits or trades, not a history of prices or values.")
ONLY_HOLDINGS = _("This lists holdings, not their history.")
NO_TRUE_RETURNS = _("These values are too far from the deposits, or too unlike them, to give true returns.")
SEVERAL_CURRENCIES = _("The values and deposits are in different currencies.")
SEND_IT_ALONE = _("Send it with /performance to see how your money did.")
SEND_TO_PORTFOLIO = _("Send it with /portfolio to see their weights and their risk.")
