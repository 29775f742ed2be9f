"""What is said about tickers and their prices."""

UNKNOWN = 'I found no prices for "{ticker}".'
CHECK_SPELLING = "Use Yahoo Finance's spelling, like AAPL, BRK-B, BTC-USD or VOD.L, or send a file of prices."
NOT_IN_FOLDER = 'This bot has no price file for "{ticker}".'
TICKERS_OFF = 'Tickers are turned off on this bot, so I can\'t look up "{ticker}".'
SEND_DATA = "Send the numbers, or a file of prices."
RATE_LIMITED = "Yahoo Finance is limiting my requests, so I can't get {ticker} now."
OUTAGE = "Yahoo Finance is not answering properly, so I can't get {ticker} now."
BUSY = "Too many tickers are waiting to be fetched, so I can't get {ticker} now."
FOLDER_UNREADABLE = "I can't open this bot's price files, so I can't get {ticker} now."
TRY_LATER = "Try again in a few minutes, or send a file of prices."
TOO_LITTLE = "Yahoo Finance has fewer than three prices for {ticker}, which is too few to measure."
UNEVEN = "Yahoo Finance's prices for {ticker} are too unevenly spaced to measure."
FILE_UNUSABLE = "I can't use this bot's price file for {ticker}. {cause}"
FILE_AMBIGUOUS = "This bot's price file for {ticker} can be read in more than one way."
SEND_THE_FILE = "Send the prices as a file, and I will ask how to read them."

YAHOO_ORIGIN = "{instrument}, adjusted closes in {currency} from Yahoo Finance"
YAHOO_ORIGIN_NO_CURRENCY = "{instrument}, adjusted closes from Yahoo Finance"
FOLDER_ORIGIN = "{ticker}, from this bot's price file {file}"
FOLDER_ORIGIN_WITH_CURRENCY = "{ticker} in {currency}, from this bot's price file {file}"

STALE = "These prices for {ticker} are a copy from {day}. I have no newer ones now."
NOT_DAILY = "Yahoo Finance gave {frequency} prices for {ticker}, not daily ones."
UNFINISHED = "The last {period} of {ticker} is not over: it runs to {day}."
INDEX_WITHOUT_DIVIDENDS = "{ticker} is an index, and most indexes leave out dividends."
# These end as `reshape_wording.LAST_OCCURRENCE` expects, so that a window that starts later drops them.
BLANKS = "Blank prices left out of {ticker}'s whole history: {count:,} (the last on {day})."
NOT_POSITIVE = "Prices of zero or less left out of {ticker}'s whole history: {count:,} (the last on {day})."
SUNDAYS_FOLDED = "Sundays folded into Monday in {ticker}'s whole history: {count:,} (the last on {day})."
GAPS = "Gaps in {ticker}'s whole history, each counted as one return: {count:,} (the last on {day})."
