"""Every word that a chart adds to its description."""

from bot.text import _, ngettext, pgettext

THOUSANDS = pgettext("thousands, abbreviated", "{number}k")
MILLIONS = pgettext("millions, abbreviated", "{number}M")
BILLIONS = pgettext("billions, abbreviated", "{number}B")
TRILLIONS = pgettext("trillions, abbreviated", "{number}T")

STAND_IN = _("Series {number}")
MONTH_AND_YEAR = pgettext("date on an axis", "{month} {year}")
DAY_AND_MONTH = pgettext("date on an axis", "{day} {month}")
START = pgettext("chart label", "Start")
PERIOD = pgettext("chart label", "Period")
YEARS = pgettext("chart label", "Years")

MEAN = pgettext("chart label", "Mean")
ABOVE_MEAN = pgettext("chart label", "+1 SD")
BELOW_MEAN = pgettext("chart label", "−1 SD")
GROUPED_BARS = ngettext(
    "Each bar: best and worst of about {count} period", "Each bar: best and worst of about {count} periods"
)
PERIOD_COUNT = _("Number of periods")
PERIOD_RETURN = _("Return in a period")
NORMAL_CURVE = _("Normal curve")
MEAN_OF = _("Mean {value}")

CHANCE = pgettext("chart label", "Chance")
CHANCE_OF = _("{value} chance")
RETURN = pgettext("chart label", "Return")
OUTCOME = pgettext("chart label", "Outcome")
EXPECTED = _("Expected {value}")

YEARLY_RETURN = _("Return a year")
YEARLY_VOLATILITY = _("Volatility a year")
RISK_FREE = _("Risk-free {value}")
SHARPE_GUIDE = _("Sharpe {value}")
RETURN_OF = _("Return {value}")
VOLATILITY_OF = _("Volatility {value}")

PERCENTILES = (
    pgettext("chart: after an amount", "bottom 5%"),
    pgettext("chart: after an amount", "bottom 25%"),
    pgettext("chart: after an amount", "median"),
    pgettext("chart: after an amount", "top 25%"),
    pgettext("chart: after an amount", "top 5%"),
)
MEAN_PATH = pgettext("chart: after an amount", "mean")
PAID_IN = pgettext("chart: after an amount", "paid in")
GOAL = pgettext("chart: after an amount", "goal")
GOAL_LINE = pgettext("chart label", "Goal")
LOG_SCALE = _("Log scale")

GROWTH = _("Total return")
LOG_GROWTH = _("Growth, log scale")
DRAWDOWN = _("Fall from the peak")
WORST = pgettext("chart label", "Worst")
LATEST = pgettext("chart label", "Latest")
OVERALL = pgettext("chart label", "Overall")

OPPOSITE = _("−1 opposite")
TOGETHER = _("+1 together")
UNDEFINED = "–"
WEIGHT = pgettext("chart label", "Weight")
RISK_SHARE = pgettext("chart label", "Risk")
