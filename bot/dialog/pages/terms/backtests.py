"""Terms for what money would have become in a past history."""

from bot.dialog.pages.terms.term import Term
from bot.text import _, pgettext

TERMS = {
    "backtest": Term(
        pgettext("glossary title", "What if"),
        _(
            "Each deposit buys at the price of its day, starting on the first day. Each withdrawal sells at the end of "
            "its period. Dividends count only where the history includes them. Costs, tax and inflation are left out."
        ),
        _("last price × sum of (payment ÷ its day's price)"),
        ("what if", "whatif"),
    ),
    "money-weighted": Term(
        pgettext("glossary title", "Money-weighted return"),
        _(
            "The steady yearly rate that would have turned the same payments, on the same days, into the same end "
            "value. It counts most the times when most money was in. Spreadsheets call it XIRR."
        ),
        _("sum of payment ÷ (1 + r)^(days ÷ 365) = 0"),
        ("xirr", "irr", "mwr"),
    ),
    "money fall": Term(
        pgettext("glossary title", "Worst fall in money"),
        _(
            "The most money that the market took from a peak to a later low. Deposits do not hide it, and withdrawals "
            "do not add to it. A mild late fall can cost more than a steep early one."
        ),
        _("largest drop in (value + taken out − paid in)"),
    ),
    "start dates": Term(
        pgettext("glossary title", "Start dates"),
        _(
            "The same payments for the same time, begun on the other dates of the whole history. The gap between the "
            "worst and the best is the part that luck played."
        ),
        _("end value for each start, sorted"),
        ("start date", "rolling periods"),
    ),
    "spreading": Term(
        pgettext("glossary title", "Lump sum or spreading"),
        _(
            "A lump sum is invested for longer, so it wins when prices rise. Spreading, or cost averaging, wins when "
            "they fall first, and risks less on one day."
        ),
        _("end value all at once − end value spread"),
        ("lump sum", "dca", "dollar cost averaging", "cost averaging"),
    ),
}
