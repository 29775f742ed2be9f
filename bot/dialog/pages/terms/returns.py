"""Terms for the risk and return of one history."""

from bot.dialog.pages.terms.term import Term
from bot.text import _, pgettext

TERMS = {
    "volatility": Term(
        pgettext("glossary title", "Volatility"),
        _(
            "How far returns usually land from their mean. About two years in three fall within one volatility of it. "
            "It counts swings up as well as down."
        ),
        _("√variance × √(periods a year)"),
        ("vol", "stdev", "std", "deviation", "standard deviation", "sigma", "risk"),
    ),
    "mean": Term(
        pgettext("glossary title", "Mean return"),
        _(
            "The plain average of the returns, scaled to a year. It is higher than the rate that money grew at, and "
            "more so the wilder the swings."
        ),
        _("sum of returns ÷ n × periods a year"),
        ("return", "average", "best", "worst"),
    ),
    "annualising": Term(
        pgettext("glossary title", "Annualising"),
        _(
            "A return compounds, so 1% a month is 12.68% a year. Ups and downs partly cancel, so volatility grows only "
            "with the root of time. Both assume that one period says nothing about the next."
        ),
        _("(1 + return)^n − 1, and volatility × √n"),
        ("annualise", "annualize", "annualized", "annualised"),
    ),
    "variance": Term(
        pgettext("glossary title", "Variance"),
        _(
            "Square each return's distance from the mean and add them up: that is the sum of squares. Variance is its "
            "average. The unit is percent squared, which is why people quote its root, the volatility."
        ),
        _("sum of (return − mean)² ÷ (n − 1)"),
        ("sum of squares", "squares", "squared deviation"),
    ),
    "n-1": Term(
        pgettext("glossary title", "Why n − 1"),
        _(
            "Returns sit closer to their own mean than to the true one, so dividing by n understates the risk. "
            "Dividing by n − 1 corrects that. Add the word population to /stdev to divide by n."
        ),
        _("sample: ÷ (n − 1)   population: ÷ n"),
        ("n - 1", "n minus 1", "sample", "population", "bessel", "n"),
    ),
    "sharpe": Term(
        pgettext("glossary title", "Sharpe ratio"),
        _(
            "The return above the risk-free rate for each unit of volatility. Below 1 is modest, 1 is good, 2 very "
            "good and 3 excellent. Below 0, it trailed the risk-free rate."
        ),
        _("(mean return − rf) ÷ volatility"),
        ("rating",),
    ),
    "sortino": Term(
        pgettext("glossary title", "Sortino ratio"),
        _(
            "Like the Sharpe ratio, but only swings below a target count as risk. The target is the risk-free rate "
            "unless you set one."
        ),
        _("(mean return − target) ÷ downside deviation"),
        ("target",),
    ),
    "downside": Term(
        pgettext("glossary title", "Downside deviation"),
        _(
            "The typical shortfall below the target. Periods that met the target count as zero, so rare shortfalls "
            "give a small figure."
        ),
        _("√(mean of shortfall² × periods a year)"),
    ),
    "rf": Term(
        pgettext("glossary title", "Risk-free rate"),
        _(
            "What cash or treasury bills pay in a year. Only the return above it is a reward for risk. For a ticker in "
            "dollars or euros I use the average rate over the same dates, where I have it. Otherwise it is 0% until "
            "you give one, or set it under /settings."
        ),
        _("excess return = return − rf"),
        ("risk free", "risk-free"),
    ),
    "range": Term(
        pgettext("glossary title", "95% range"),
        _(
            "A Sharpe ratio from a short record is mostly luck. The true one lies in this range 19 times in 20, if "
            "periods are independent. Four times the data halves the range."
        ),
        _("Sharpe ± 1.96 × √((k + Sharpe² ÷ 2) ÷ n), with k periods a year"),
        ("uncertainty", "standard error", "confidence interval"),
    ),
    "differences": Term(
        pgettext("glossary title", "Why sites differ"),
        _(
            "Sharpe ratios differ with the dates, the risk-free rate, daily or monthly data, and whether dividends are "
            "in. Some sites also use the compound return, or compound rf down to each period. I print my inputs, so "
            "you can check mine by hand."
        ),
        _("(mean return − rf) ÷ volatility"),
        ("different", "differs", "differ", "other sites", "another site", "site", "sites"),
    ),
    "cagr": Term(
        pgettext("glossary title", "CAGR"),
        _(
            "The steady yearly rate that would give the same growth. Up 50% and then down 40% has a mean of +5%, but a "
            "CAGR of −5.13%. In a projection the median grows at this rate."
        ),
        _("(end ÷ start)^(1 ÷ years) − 1"),
        ("growth", "compound"),
    ),
    "drawdown": Term(
        pgettext("glossary title", "Drawdown"),
        _(
            "The fall from the highest value so far. The worst one is what buying at the top and selling at the bottom "
            "would have cost. Recovery runs from that bottom until the old peak is regained."
        ),
        _("value ÷ highest value so far − 1"),
        ("max drawdown", "worst fall", "fall", "recovery", "mdd"),
    ),
    "var": Term(
        pgettext("glossary title", "VaR 95%"),
        _(
            "Value at risk: one period in twenty was worse than this. It does not say how much worse. It needs 20 "
            "returns."
        ),
        _("5th percentile of the returns"),
        ("value at risk",),
    ),
    "cvar": Term(
        pgettext("glossary title", "CVaR 95%"),
        _("Conditional value at risk: the average of the worst 5% of periods. It says how bad the bad ones were."),
        _("mean of the worst 5% of returns"),
        ("expected shortfall", "es", "conditional value at risk"),
    ),
    "calmar": Term(
        pgettext("glossary title", "Calmar ratio"),
        _("Growth for each unit of the worst fall. At 0.5, a year's growth is half of that fall."),
        _("CAGR ÷ worst drawdown"),
    ),
    "skew": Term(
        pgettext("glossary title", "Skew"),
        _("Which side has the longer tail. Below 0, the big surprises were losses. A normal curve has 0."),
        _("mean of ((return − mean) ÷ deviation)³"),
        ("skewness",),
    ),
    "kurtosis": Term(
        pgettext("glossary title", "Kurtosis"),
        _(
            "How common extreme periods are. I show the excess over a normal curve. Above 0, volatility understates "
            "the shocks."
        ),
        _("mean of ((return − mean) ÷ deviation)⁴ − 3"),
        ("excess kurtosis", "fat tails"),
    ),
    "rolling": Term(
        pgettext("glossary title", "Rolling volatility"),
        _(
            "Volatility measured over a window that slides along the history. It shows the calm and stormy spells that "
            "one figure hides."
        ),
        _("deviation in the window × √(periods a year)"),
    ),
    "real": Term(
        pgettext("glossary title", "Real return"),
        _(
            "Growth in what the money can buy, after inflation. With inflation set, a projection's deposits, goal and "
            "results are all in today's money. A fee comes off the pot in the same way each year."
        ),
        _("(1 + return) × (1 − fee) ÷ (1 + inflation) − 1"),
        ("inflation", "fee", "fees", "today's money"),
    ),
    "luck": Term(
        pgettext("glossary title", "Luck or skill"),
        _(
            "The probabilistic Sharpe ratio is the confidence that the true ratio is above 0, allowing for skew and "
            "fat tails. The record needed is how long it would take to reach 95%."
        ),
        _("Φ(S × √(n − 1) ÷ √(1 − skew × S + (kurtosis + 2) ÷ 4 × S²)), with S the Sharpe ratio a period"),
        ("skill", "psr", "probabilistic sharpe", "track record", "record needed"),
    ),
}
