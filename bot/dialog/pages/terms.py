"""A plain explanation and a formula for every figure that the bot prints."""

from typing import NamedTuple


class Term(NamedTuple):
    title: str
    text: str
    formula: str
    spellings: tuple[str, ...] = ()


TERMS = {
    "volatility": Term(
        "Volatility",
        "How far returns usually land from their mean. About two years in three fall within one volatility of it. "
        "It counts swings up as well as down.",
        "√variance × √(periods a year)",
        ("vol", "stdev", "std", "deviation", "standard deviation", "sigma", "risk"),
    ),
    "mean": Term(
        "Mean return",
        "The plain average of the returns, scaled to a year. It is higher than the rate that money grew at, and "
        "more so the wilder the swings.",
        "sum of returns ÷ n × periods a year",
        ("return", "average", "best", "worst"),
    ),
    "variance": Term(
        "Variance",
        "Square each return's distance from the mean and add them up: that is the sum of squares. Variance is its "
        "average. The unit is percent squared, which is why people quote its root, the volatility.",
        "sum of (return − mean)² ÷ (n − 1)",
        ("sum of squares", "squares", "squared deviation"),
    ),
    "n-1": Term(
        "Why n − 1",
        "Returns sit closer to their own mean than to the true one, so dividing by n understates the risk. Dividing "
        "by n − 1 corrects that. Add the word population to /stdev to divide by n.",
        "sample: ÷ (n − 1)   population: ÷ n",
        ("n - 1", "n minus 1", "sample", "population", "bessel", "n"),
    ),
    "sharpe": Term(
        "Sharpe ratio",
        "The return above the risk-free rate for each unit of volatility. Below 1 is modest, 1 is good, 2 very good "
        "and 3 excellent. Below 0, it trailed the risk-free rate.",
        "(mean return − rf) ÷ volatility",
        ("rating",),
    ),
    "sortino": Term(
        "Sortino ratio",
        "Like the Sharpe ratio, but only swings below a target count as risk. The target is the risk-free rate "
        "unless you set one.",
        "(mean return − target) ÷ downside deviation",
        ("target",),
    ),
    "downside": Term(
        "Downside deviation",
        "The typical shortfall below the target. Periods that met the target count as zero, so rare shortfalls give "
        "a small figure.",
        "√(mean of shortfall² × periods a year)",
    ),
    "rf": Term(
        "Risk-free rate",
        "What cash or treasury bills pay in a year. Only the return above it is a reward for risk. I take it as 0% "
        "until you give one, or set it under /settings.",
        "excess return = return − rf",
        ("risk free", "risk-free"),
    ),
    "range": Term(
        "95% range",
        "A Sharpe ratio from a short record is mostly luck. The true one lies in this range 19 times in 20, if "
        "periods are independent. Four times the data halves the range.",
        "Sharpe ± 1.96 × √((k + Sharpe² ÷ 2) ÷ n), with k periods a year",
        ("uncertainty", "standard error", "confidence interval"),
    ),
    "differences": Term(
        "Why sites differ",
        "Sharpe ratios differ with the dates, the risk-free rate, daily or monthly data, and whether dividends are "
        "in. Some sites also use the compound return, or compound rf down to each period. I print my inputs, so you "
        "can check mine by hand.",
        "(mean return − rf) ÷ volatility",
        ("different", "differs", "differ", "other sites", "another site", "site", "sites"),
    ),
    "cagr": Term(
        "CAGR",
        "The steady yearly rate that would give the same growth. Up 50% and then down 40% has a mean of +5%, but a "
        "CAGR of −5.13%. In a projection the median grows at this rate.",
        "(end ÷ start)^(1 ÷ years) − 1",
        ("growth", "compound"),
    ),
    "drawdown": Term(
        "Drawdown",
        "The fall from the highest value so far. The worst one is what buying at the top and selling at the bottom "
        "would have cost. Recovery runs from that bottom until the old peak is regained.",
        "value ÷ highest value so far − 1",
        ("max drawdown", "worst fall", "fall", "recovery", "mdd"),
    ),
    "var": Term(
        "VaR 95%",
        "Value at risk: one period in twenty was worse than this. It does not say how much worse. It needs 20 returns.",
        "5th percentile of the returns",
        ("value at risk",),
    ),
    "cvar": Term(
        "CVaR 95%",
        "Conditional value at risk: the average of the worst 5% of periods. It says how bad the bad ones were.",
        "mean of the worst 5% of returns",
        ("expected shortfall", "es", "conditional value at risk"),
    ),
    "calmar": Term(
        "Calmar ratio",
        "Growth for each unit of the worst fall. At 0.5, a year's growth is half of that fall.",
        "CAGR ÷ worst drawdown",
    ),
    "skew": Term(
        "Skew",
        "Which side has the longer tail. Below 0, the big surprises were losses. A normal curve has 0.",
        "mean of ((return − mean) ÷ deviation)³",
        ("skewness",),
    ),
    "kurtosis": Term(
        "Kurtosis",
        "How common extreme periods are. I show the excess over a normal curve. Above 0, volatility understates the "
        "shocks.",
        "mean of ((return − mean) ÷ deviation)⁴ − 3",
        ("excess kurtosis", "fat tails"),
    ),
    "rolling": Term(
        "Rolling volatility",
        "Volatility measured over a window that slides along the history. It shows the calm and stormy spells that "
        "one figure hides.",
        "deviation in the window × √(periods a year)",
    ),
    "real": Term(
        "Real return",
        "Growth in what the money can buy, after inflation. With inflation set, a projection's deposits, goal and "
        "results are all in today's money. A fee comes off the pot in the same way each year.",
        "(1 + return) × (1 − fee) ÷ (1 + inflation) − 1",
        ("inflation", "fee", "fees", "today's money"),
    ),
    "luck": Term(
        "Luck or skill",
        "The probabilistic Sharpe ratio is the confidence that the true ratio is above 0, allowing for skew and fat "
        "tails. The record needed is how long it would take to reach 95%.",
        "Φ(S × √(n − 1) ÷ √(1 − skew × S + (kurtosis + 2) ÷ 4 × S²)), with S the Sharpe ratio a period",
        ("skill", "psr", "probabilistic sharpe", "track record", "record needed"),
    ),
    "beta": Term(
        "Beta",
        "How far it tends to move when the benchmark moves 1%. At 2 it swings twice as far, and at 0 it goes its own "
        "way.",
        "covariance ÷ the benchmark's variance",
    ),
    "alpha": Term(
        "Alpha",
        "The yearly return that beta does not explain. Above 0, it did better than its market risk would suggest.",
        "(return − rf) − beta × (benchmark's return − rf)",
    ),
    "correlation": Term(
        "Correlation",
        "How closely two things move together, from −1 to 1. The lower it is, the more mixing them cuts risk.",
        "covariance ÷ (deviation × the other's deviation)",
    ),
    "tracking": Term(
        "Tracking error",
        "How far it strays from the benchmark in a typical year. An index fund's is near 0.",
        "volatility of (return − benchmark's return)",
    ),
    "edge": Term(
        "More than noise",
        "Two equally good investments will still show different Sharpe ratios. I call a lead real when chance would "
        "give one that wide under 1 time in 20 (Jobson and Korkie's test, with Memmel's correction).",
        "gap in Sharpe > 1.96 × its standard error",
        ("noise", "significance"),
    ),
    "diversification": Term(
        "Diversification",
        "Holdings that do not move together partly cancel out. The saving is how much calmer the mix was than if "
        "they had moved as one.",
        "sum of (weight × volatility) − the mix's volatility",
    ),
    "share": Term(
        "Share of risk",
        "How much of the mix's variance each holding caused. A wild holding's share is above its weight, and a "
        "hedge's can be below 0.",
        "weight × covariance with the mix ÷ the mix's variance",
        ("risk share", "risk contribution", "weight"),
    ),
    "rebalancing": Term(
        "Rebalancing",
        "Weights drift as prices move, and rebalancing puts them back. I do it at the end of each calendar period, "
        "with no costs or tax.",
        "mix's return = sum of (weight × return)",
        ("rebalance",),
    ),
    "frontier": Term(
        "Efficient frontier",
        "For each level of return, the mix that had the least volatility, with no short sales. It is found with "
        "hindsight, so it flatters whatever happened to do well.",
        "least variance, with weights ≥ 0 that add up to 1",
    ),
    "expected": Term(
        "Expected return",
        "Each outcome weighted by its probability. It is the average over many tries, and may match no single outcome.",
        "sum of (probability × return)",
        ("scenario",),
    ),
    "median": Term(
        "Median",
        "Half of all outcomes end above it and half below. Gains compound without limit and losses stop at zero, so "
        "a few great runs lift the mean above it.",
        "start × (1 + CAGR)^years",
    ),
    "percentile": Term(
        "Percentiles",
        "One outcome in twenty ends below the 5th percentile, and one in twenty above the 95th. They assume "
        "lognormal growth, and real markets have more extremes than that.",
        "median × exp(±1.645 × log deviation × √years)",
        ("fan", "lognormal", "projection"),
    ),
    "total": Term(
        "Total return",
        "The gain over the whole horizon, with each year building on the last. From a mean return it is the mean "
        "outcome, and from a CAGR it is the median.",
        "(1 + return)^years − 1",
    ),
    "loss": Term(
        "Chance of a loss",
        "The share of outcomes that end below what was paid in. Falls along the way do not count.",
        "P(end value < paid in)",
        ("chance of loss", "paid in"),
    ),
    "plan": Term(
        "Goals and withdrawals",
        "I follow 10,000 seeded paths month by month, and count those that reach the goal or never run dry. The "
        "saving shown makes the goal 80% likely, and the withdrawal shown lasts in 90% of paths.",
        "next month's pot = pot × growth + deposit − withdrawal",
        ("goal", "withdrawal", "withdraw", "simulation", "monte carlo", "saving", "resample", "lasts"),
    ),
}
