"""Terms for one's own money, with deposits and withdrawals."""

from bot.dialog.pages.terms.term import Term
from bot.text import _, pgettext

TERMS = {
    "time-weighted": Term(
        pgettext("glossary title", "Time-weighted return"),
        _(
            "How the investments did, whatever you paid in or took out. Funds report this one. If your money-weighted "
            "return is lower, you had more money in during the worse stretches."
        ),
        _("each (value − deposit) ÷ the value before, multiplied together, − 1"),
        ("twr", "time weighted"),
    ),
    "gain": Term(
        pgettext("glossary title", "Gain"),
        _("What you have beyond what you put in. Dividends, fees and tax inside the account are already part of it."),
        _("closing value + taken out − paid in − opening value"),
    ),
    "same flows": Term(
        pgettext("glossary title", "Against an index fund"),
        _(
            "What you would have if each deposit had bought the fund that day and each withdrawal had sold it, with "
            "its dividends reinvested, in your currency."
        ),
        _("Σ (amount ÷ that day's price) × the last price"),
    ),
}
