"""The declaration of /whatif."""

from bot.commands.declaration import MAIN_VIEW, Command, Takes
from bot.commands.whatif.fields import FIELDS, needs
from bot.commands.whatif.summary import summary
from bot.commands.whatif.timing import spreading, start_dates
from bot.text import _, pgettext

WHATIF = Command(
    name="whatif",
    aliases=("backtest",),
    label=pgettext("button", "What if?"),
    summary=_("What if I had invested?"),
    description=_(
        "What a sum, or regular deposits or withdrawals, would have become since a date. Several instruments are "
        "ranked, or with weights they are one mix. With no amount I use 10,000."
    ),
    examples=("/whatif AAPL $1000 since 2018", "/whatif VOO 200/month 10y", "/whatif VOO 60 BND 40 withdraw 4%"),
    takes=Takes.SEVERAL_SERIES,
    fewest_series=1,
    takes_two_prices=True,
    fields=FIELDS,
    views={MAIN_VIEW: summary, "starts": start_dates, "spread": spreading},
    needs=needs,
    ticker_window="10y",
    follows_currency_of_amounts=True,
)
