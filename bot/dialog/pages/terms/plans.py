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
    "steady": Term(
        pgettext("glossary title", "Steady rate"),
        _(
            "The same return every year, with money moving at each month's end. The rate is what a whole year earns, "
            "so a month earns a little under a twelfth of it. A real market ends above or below this."
        ),
        _("next month's pot = pot × (1 + rate)^(1 ÷ 12) + deposit − withdrawal"),
        ("sip", "annuity", "future value", "present value", "savings calculator"),
    ),
    "compounding": Term(
        pgettext("glossary title", "Compounding"),
        _(
            "A nominal rate is split over the year's periods, and each earns on the last. The effective rate is what "
            "the year then earns in all: 12% compounded monthly, or 1% a month, is 12.68%."
        ),
        _("(1 + nominal ÷ periods)^periods − 1"),
        ("nominal", "effective", "apy", "compound interest"),
    ),
    "stepup": Term(
        pgettext("glossary title", "Step-up"),
        _("The monthly amount stays level for twelve months, and then rises by this share, as pay often does."),
        _("amount in year n = first amount × (1 + step-up)^(n − 1)"),
        ("step up", "top-up", "top up"),
    ),
    "rule": Term(
        pgettext("glossary title", "The 4% rule"),
        _(
            "A rule of thumb: take 4% of the pot in the first year, then raise that with prices. It comes from 30-year "
            "retirements in US stocks and bonds. A longer one, or another market, may need a lower rate."
        ),
        _("pot needed = a year's spending ÷ withdrawal rate"),
        ("4% rule", "withdrawal rate", "safe withdrawal rate", "swr", "fire"),
    ),
    "recovery": Term(
        pgettext("glossary title", "Making up a loss"),
        _("After a loss there is less left to grow, so the gain must be larger: 50% down needs 100% up."),
        _("loss ÷ (1 − loss)"),
        ("break even", "break-even"),
    ),
    "purchasing": Term(
        pgettext("glossary title", "Buying power"),
        _(
            "Prices compound as returns do. What costs 100 today costs more each year, and 100 that earns nothing "
            "buys less by the same factor."
        ),
        _("amount ÷ (1 + inflation)^years"),
        ("purchasing power", "future money"),
    ),
}
