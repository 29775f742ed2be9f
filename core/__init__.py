"""Risk and return: numbers in, numbers out. The names in `__all__` are supported; the submodules are internal.

Rates and returns are fractions. An undefined ratio is None, bad input raises ValueError, and a figure too large for
a float raises OverflowError. Nothing returns nan or inf.

Histories: `dispersion`, `ratios`, `risk` and `relative` measure one or two, and `portfolio` and `frontier` a mix.
Plans: `schedule` lays one out and `solving` finds what it lacks. `projection` is the model of a market that varies, and
`plan` runs a schedule along the `paths` that `draws` seeds. scipy is imported only inside the functions that use it.
"""

from core.dispersion import Dispersion, measure_dispersion
from core.own_returns import (
    FlowTiming,
    MoneyWeighted,
    modified_dietz,
    money_weighted_returns,
    time_weighted_return,
    xirr,
)
from core.plan import Estimate, Plan, simulate_plan
from core.projection import GrowthModel
from core.ratios import downside_deviation, sharpe_range, sharpe_ratio, sortino_ratio
from core.risk import Drawdown, cagr, conditional_value_at_risk, value_at_risk, worst_drawdown

__all__ = [
    "Dispersion",
    "Drawdown",
    "Estimate",
    "FlowTiming",
    "GrowthModel",
    "MoneyWeighted",
    "Plan",
    "cagr",
    "conditional_value_at_risk",
    "downside_deviation",
    "measure_dispersion",
    "modified_dietz",
    "money_weighted_returns",
    "sharpe_range",
    "sharpe_ratio",
    "simulate_plan",
    "sortino_ratio",
    "time_weighted_return",
    "value_at_risk",
    "worst_drawdown",
    "xirr",
]
