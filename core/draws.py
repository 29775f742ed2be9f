"""The seeded randomness behind every simulation, drawn once and shared.

A path is not drawn month by month. There is one pool of sample years, ranked from worst to best, and in each year
the paths share out those ranks. A request then compounds the pool's twelve months once, however long its horizon.
"""

import math
from functools import cache
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from core.checks import Floats
from core.normal import normal_quantile

PATHS = 10_000
MOST_YEARS = 100

Ranks = NDArray[np.uint16]

_SEED = 1952
_STRIDE = 6_181
"""PATHS over the golden ratio, with no factor in common: stepping by it visits every rank, as evenly as can be."""


@cache
def _yearly_scores() -> Floats:
    """One standard normal score from the middle of each of PATHS equally likely slices, rising."""
    lower = np.array([normal_quantile((rank + 0.5) / PATHS) for rank in range(PATHS // 2)])
    return np.concatenate((lower, -lower[::-1]))


@cache
def monthly_scores() -> NDArray[np.float32]:
    """The pool: a row a month and a column a year. Months are independent normals that add up to the year's score."""
    noise = np.random.default_rng([_SEED, 0]).standard_normal((12, PATHS // 2))
    # Neighbouring years get opposite noise, so that the pool favours no month.
    noise = np.stack((noise, -noise), axis=2).reshape(12, PATHS)
    scores = np.asarray(_yearly_scores() / 12 + (noise - noise.mean(axis=0)) / math.sqrt(12), dtype=np.float32)
    scores.flags.writeable = False
    return scores


class _Dealer:
    """Shares out each year's ranks, on first need and always in the same order (array-RQMC).

    Paths are lined up by their luck so far and dealt ranks a golden-ratio stride apart, from a random first one. Each
    path's years are independent, yet paths with a like past get an even spread of futures, which cuts sampling error.
    """

    def __init__(self) -> None:
        self._lock = Lock()
        self._dealt: list[Ranks] = []
        # Tiny head starts rule out ties, which processors sort differently.
        self._luck = np.sqrt(np.arange(PATHS)) * 1e-9

    def ranks(self, years: int) -> list[Ranks]:
        with self._lock:
            while len(self._dealt) < years:
                self._dealt.append(self._deal(len(self._dealt) + 1))
            return self._dealt[:years]

    def _deal(self, year: int) -> Ranks:
        first = np.random.default_rng([_SEED, year]).integers(PATHS)
        ranks = np.empty(PATHS, dtype=np.uint16)
        ranks[self._luck.argsort()] = (first + np.arange(PATHS) * _STRIDE) % PATHS
        ranks.flags.writeable = False
        self._luck += _yearly_scores()[ranks]
        return ranks


yearly_ranks = _Dealer().ranks
"""For each of the first so many years, every path's rank in the pool."""


def warm_up() -> None:
    """Draw everything now, under 3 MB, so that the first plan is as quick as the rest."""
    monthly_scores()
    yearly_ranks(MOST_YEARS)
