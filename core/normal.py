"""The standard normal distribution, without the seconds that scipy.stats takes to import."""

import math
from statistics import NormalDist

normal_quantile = NormalDist().inv_cdf


def normal_chance_below(score: float) -> float:
    # erfc keeps its precision far into the lower tail, where 1 + erf rounds to zero.
    return math.erfc(-score / math.sqrt(2)) / 2
