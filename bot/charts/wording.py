"""Every word that a chart adds to its description."""

STAND_IN = "Series {number}"
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
MONTH_AND_YEAR = "{month} {year}"
DAY_AND_MONTH = "{day} {month}"
START = "Start"
PERIOD = "Period"
YEARS = "Years"

MEAN = "Mean"
ABOVE_MEAN = "+1 SD"
BELOW_MEAN = "−1 SD"
GROUPED_BARS = "Each bar: best and worst of about {count:,} periods"
PERIOD_COUNT = "Number of periods"
PERIOD_RETURN = "Return in a period"
NORMAL_CURVE = "Normal curve"
MEAN_OF = "Mean {value}"

CHANCE = "Chance"
CHANCE_OF = "{value} chance"
RETURN = "Return"
EXPECTED = "Expected {value}"

YEARLY_RETURN = "Return a year"
YEARLY_VOLATILITY = "Volatility a year"
RISK_FREE = "Risk-free {value}"
SHARPE_GUIDE = "Sharpe {value}"
RETURN_OF = "Return {value}"
VOLATILITY_OF = "Volatility {value}"

PERCENTILES = ("bottom 5%", "bottom 25%", "median", "top 25%", "top 5%")
MEAN_PATH = "mean"
PAID_IN = "paid in"
GOAL = "goal"
LOG_SCALE = "Log scale"

GROWTH = "Total return"
LOG_GROWTH = "Growth, log scale"
DRAWDOWN = "Fall from the peak"
WORST = "Worst"
LATEST = "Latest"
OVERALL = "Overall"

OPPOSITE = "−1 opposite"
TOGETHER = "+1 together"
UNDEFINED = "–"
WEIGHT = "Weight"
RISK_SHARE = "Risk"
