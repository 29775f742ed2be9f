"""Terms for outcomes that are still to come."""

from bot.dialog.pages.terms.term import Term
from bot.text import _, pgettext

TERMS = {
    "expected": Term(
        pgettext("glossary title", "Expected return"),
        _(
            "Each outcome weighted by its probability. It is the average over many tries, and may match no single "
            "outcome."
        ),
        _("sum of (probability × return)"),
        ("scenario",),
    ),
    "median": Term(
        pgettext("glossary title", "Median"),
        _(
            "Half of all outcomes end above it and half below. Gains compound without limit and losses stop at zero, "
            "so a few great runs lift the mean above it."
        ),
        _("start × (1 + CAGR)^years"),
    ),
    "percentile": Term(
        pgettext("glossary title", "Percentiles"),
        _(
            "One outcome in twenty ends below the 5th percentile, and one in twenty above the 95th. They assume "
            "lognormal growth, and real markets have more extremes than that."
        ),
        _("median × exp(±1.645 × log deviation × √years)"),
        ("fan", "lognormal", "projection"),
    ),
    "total": Term(
        pgettext("glossary title", "Total return"),
        _(
            "The gain over the whole horizon, with each year building on the last. From a mean return it is the mean "
            "outcome, and from a CAGR it is the median."
        ),
        _("(1 + return)^years − 1"),
    ),
    "loss": Term(
        pgettext("glossary title", "Chance of a loss"),
        _("The share of outcomes that end below what was paid in. Falls along the way do not count."),
        _("P(end value < paid in)"),
        ("chance of loss", "paid in"),
    ),
    "plan": Term(
        pgettext("glossary title", "Goals and withdrawals"),
        _(
            "I follow 10,000 seeded paths month by month, and count those that reach the goal or never run dry. The "
            "saving shown makes the goal 80% likely, and the withdrawal shown lasts in 90% of paths."
        ),
        _("next month's pot = pot × growth + deposit − withdrawal"),
        ("goal", "withdrawal", "withdraw", "simulation", "monte carlo", "saving", "resample", "lasts"),
    ),
}
