"""Risk and return of a few possible outcomes, each with its probability."""

import math
from dataclasses import dataclass

from numpy.typing import ArrayLike

from core.checks import as_returns, as_shares, finite, require


@dataclass(frozen=True)
class Outlook:
    mean: float
    variance: float
    deviation: float
    chance_of_loss: float


@finite
def weigh_scenarios(*, probabilities: ArrayLike, returns: ArrayLike) -> Outlook:
    """Probability-weighted figures. Both lists are fractions, and the probabilities add up to 1."""
    chances, outcomes = as_shares(probabilities), as_returns(returns)
    require(len(chances) == len(outcomes), "each return needs one probability")
    # Measured from the likeliest outcome, so that equal outcomes have exactly no variance.
    likeliest = float(outcomes[chances.argmax()])
    mean = likeliest + math.fsum(chances * (outcomes - likeliest))
    variance = math.fsum(chances * (outcomes - mean) ** 2)
    return Outlook(mean, variance, math.sqrt(variance), min(math.fsum(chances[outcomes < 0]), 1.0))
