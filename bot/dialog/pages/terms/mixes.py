"""Terms for several histories: against a benchmark, side by side, or mixed."""

from bot.dialog.pages.terms.term import Term
from bot.text import _, pgettext

TERMS = {
    "beta": Term(
        pgettext("glossary title", "Beta"),
        _(
            "How far it tends to move when the benchmark moves 1%. At 2 it swings twice as far, and at 0 it goes its "
            "own way."
        ),
        _("covariance ÷ the benchmark's variance"),
    ),
    "alpha": Term(
        pgettext("glossary title", "Alpha"),
        _("The yearly return that beta does not explain. Above 0, it did better than its market risk would suggest."),
        _("(return − rf) − beta × (benchmark's return − rf)"),
    ),
    "correlation": Term(
        pgettext("glossary title", "Correlation"),
        _("How closely two things move together, from −1 to 1. The lower it is, the more mixing them cuts risk."),
        _("covariance ÷ (deviation × the other's deviation)"),
    ),
    "tracking": Term(
        pgettext("glossary title", "Tracking error"),
        _("How far it strays from the benchmark in a typical year. An index fund's is near 0."),
        _("volatility of (return − benchmark's return)"),
    ),
    "edge": Term(
        pgettext("glossary title", "More than noise"),
        _(
            "Two equally good investments will still show different Sharpe ratios. I call a lead real when chance "
            "would give one that wide under 1 time in 20 (Jobson and Korkie's test, with Memmel's correction)."
        ),
        _("gap in Sharpe > 1.96 × its standard error"),
        ("noise", "significance"),
    ),
    "diversification": Term(
        pgettext("glossary title", "Diversification"),
        _(
            "Holdings that do not move together partly cancel out. The saving is how much calmer the mix was than if "
            "they had moved as one."
        ),
        _("sum of (weight × volatility) − the mix's volatility"),
    ),
    "mix": Term(
        pgettext("glossary title", "Volatility of a mix"),
        _(
            "A mix's return is the weighted average of its assets' returns. Its volatility is less than their weighted "
            "average, unless every correlation is 1."
        ),
        _("√(sum of w × w′ × vol × vol′ × correlation)"),
    ),
    "share": Term(
        pgettext("glossary title", "Share of risk"),
        _(
            "How much of the mix's variance each holding caused. A wild holding's share is above its weight, and a "
            "hedge's can be below 0."
        ),
        _("weight × covariance with the mix ÷ the mix's variance"),
        ("risk share", "risk contribution", "weight"),
    ),
    "rebalancing": Term(
        pgettext("glossary title", "Rebalancing"),
        _(
            "Weights drift as prices move, and rebalancing puts them back. I do it at the end of each calendar period, "
            "with no costs or tax."
        ),
        _("mix's return = sum of (weight × return)"),
        ("rebalance",),
    ),
    "frontier": Term(
        pgettext("glossary title", "Efficient frontier"),
        _(
            "For each level of return, the mix that had the least volatility, with no short sales. It is found with "
            "hindsight, so it flatters whatever happened to do well."
        ),
        _("least variance, with weights ≥ 0 that add up to 1"),
    ),
}
