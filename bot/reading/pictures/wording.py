"""What is said about pictures."""

from bot.text import _, pgettext

SEND_TABLE = _(
    "Send a screenshot of returns or prices with their dates, or of a list of holdings. Or type the figures."
)
SEND_CROPPED = _("Crop it to the table and send it again, or send the table as a CSV or Excel file.")
SEND_AS_PHOTO = _("Send it as a photo, or as a PNG or JPEG file.")
SEND_FILE = _("Send the table as a CSV or Excel file, or type the figures, such as: /risk 12 -8 21 5")
SEND_FIGURES = _("Send the table behind it, or ask by symbol, such as: /risk VOO")
SEND_CALENDAR_YEARS = _("Send the returns for each calendar year or month, or ask by symbol, such as: /risk VOO")
TRY_LATER = _("Send it again in a minute.")

NOT_INSTALLED = _("This bot is not set up to read pictures.")
CANNOT_OPEN = _("I can't open this picture.")
TOO_MANY_PIXELS = _("This picture has over {limit} million pixels.")
TOO_MUCH_TEXT = _("This picture holds more text than I can read at once.")
TOO_SLOW = _("This picture took too long to read.")
FAILED = _("I couldn't read this picture.")
BUSY = _("Too many pictures are waiting to be read.")

NO_TABLE = _("I see no table of returns, prices or holdings in this picture.")
IS_CHART = _("This looks like a chart, and I can't read exact figures off a chart.")
IS_TRAILING = _(
    "These look like trailing returns, such as over 1, 3 and 5 years. They overlap, so they can't show the risk."
)
UNREADABLE_DATES = _("I can't read the dates in this picture. I read Latin, Chinese and Japanese letters only.")
UNREADABLE_NAMES = _("I can't read the names in this picture. I read Latin, Chinese and Japanese letters only.")
TOO_UNCLEAR = _("This picture is too small or too blurred to read.")
SEND_SHARPER = _("Zoom in and take another screenshot, or send it as a file, which Telegram does not shrink.")
IS_WATCHLIST = _("This looks like a watchlist, which shows prices but not how much you hold.")
SEND_HOLDINGS = _("Send the screen with your holdings, or type them, such as: /portfolio VOO 60 BND 40")

WHICH_ARE_LOSSES = _("No figure in the picture has a minus sign. Which ones are losses?")
CUES = {
    "down": pgettext("figures", "Those with ▼"),
    "up": pgettext("figures", "Those with ▲"),
    "red": pgettext("figures", "The red ones"),
    "orange": pgettext("figures", "The orange ones"),
    "purple": pgettext("figures", "The purple ones"),
    "blue": pgettext("figures", "The blue ones"),
    "green": pgettext("figures", "The green ones"),
}
NO_LOSSES = pgettext("figures", "None are losses")
WHICH_IS_VALUE = _("What is your whole holding of {name} worth?")
PRICE_OF_ONE = _("{price} a share")
