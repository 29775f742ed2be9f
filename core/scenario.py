"""Risk and return of a few possible outcomes, each with its probability."""

import math
from dataclasses import dataclass

from numpy.typing import ArrayLike

from core.checks import as_returns, as_shares, as_values, finite, require


@dataclass(frozen=True)
class Outlook:
    """Probability-weighted figures, in the unit of the outcomes."""

    mean: float
    variance: float
    deviation: float
    chance_of_loss: float


@finite
def weigh_scenarios(*, probabilities: ArrayLike, returns: ArrayLike) -> Outlook:
    """Probability-weighted figures. Both lists are fractions, and the probabilities add up to 1."""
    return weigh_payoffs(probabilities=probabilities, payoffs=as_returns(returns))


@finite
def weigh_payoffs(*, probabilities: ArrayLike, payoffs: ArrayLike) -> Outlook:
    """The same for amounts of money, which may be of any size and sign."""
    chances, outcomes = as_shares(probabilities), as_values(payoffs)
    require(len(chances) == len(outcomes), "each outcome needs one probability")
    # Measured from the likeliest outcome, so that equal outcomes have exactly no variance.
    likeliest = float(outcomes[chances.argmax()])
    mean = likeliest + math.fsum(chances * (outcomes - likeliest))
    variance = math.fsum(chances * (outcomes - mean) ** 2)
    return Outlook(mean, variance, math.sqrt(variance), min(math.fsum(chances[outcomes < 0]), 1.0))
