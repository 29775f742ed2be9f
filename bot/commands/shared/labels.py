"""Labels that the tables and buttons of several commands use."""

from bot.text import _, pgettext

RETURN = pgettext("column heading", "Return")
VOL = pgettext("column heading: volatility", "Vol")
SHARPE = pgettext("the ratio", "Sharpe")
WEIGHT = pgettext("column heading", "Weight")
RISK = pgettext("column heading: share of the risk", "Risk")
CAGR = pgettext("compound annual growth rate", "CAGR")
NOT_APPLICABLE = pgettext("in place of a figure", "n/a")

MEAN_RETURN = _("Mean return")
YEARLY_RETURN = _("Return a year")
VOLATILITY = _("Volatility")
DEVIATION = pgettext("standard deviation", "Deviation")
RISK_FREE_RATE = _("Risk-free rate")
CORRELATION = _("Correlation")

STEPS = pgettext("button: show the working", "Steps")
DETAILS = pgettext("button", "Details")
