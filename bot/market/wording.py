"""What is said about tickers and their prices."""

from bot.text import _

UNKNOWN = _('I found no prices for "{ticker}".')
CHECK_SPELLING = _("Try its name, its ISIN or a symbol like AAPL, BTC-USD or VOD.L, or send a file of prices.")
NOT_IN_FOLDER = _('This bot has no price file for "{ticker}".')
TICKERS_OFF = _('Tickers are turned off on this bot, so I can\'t look up "{ticker}".')
SEND_DATA = _("Send the numbers, or a file of prices.")
RATE_LIMITED = _("{provider} is limiting my requests, so I can't get {ticker} now.")
OUTAGE = _("{provider} is not answering properly, so I can't get {ticker} now.")
KEY_REFUSED = _("{provider} does not accept this bot's key, so I can't get {ticker} now.")
BUSY = _("Too many tickers are waiting to be fetched, so I can't get {ticker} now.")
FOLDER_UNREADABLE = _("I can't open this bot's price files, so I can't get {ticker} now.")
TRY_LATER = _("Try again in a few minutes, or send a file of prices.")
TOO_LITTLE = _("{provider} has fewer than three prices for {ticker}, which is too few to measure.")
UNEVEN = _("{provider}'s prices for {ticker} are too unevenly spaced to measure.")
FILE_UNUSABLE = _("I can't use this bot's price file for {ticker}. {cause}")
FILE_AMBIGUOUS = _("This bot's price file for {ticker} can be read in more than one way.")
SEND_THE_FILE = _("Send the prices as a file, and I will ask how to read them.")
STALE = _("These prices for {ticker} are a copy from {day}. I have no newer ones now.")
