"""Summaries of a metric over runs, and whether two algorithms really differ."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from stripes.arrays import Floats, Ints

LEVEL = 0.05
STATISTICS = {
    "best": "Best",
    "worst": "Worst",
    "mean": "Mean",
    "stdev": "Standard deviation",
    "median": "Median",
}
# With ties, SciPy's normal approximation is too bold for few runs; up to here we try every split.
_FEW_SPLITS = 4000


@dataclass(frozen=True)
class Duel:
    """A two-sided rank-sum test between two algorithms; `ahead` is the one that wins more pairs of runs."""

    ahead: str
    behind: str
    effect: float
    """Vargha and Delaney's A: how often a run of `ahead` beats a run of `behind`, a tie counting half."""
    p: float
    p_holm: float

    @property
    def clear(self) -> bool:
        return self.p_holm < LEVEL

    @property
    def size(self) -> str:
        """The effect in Vargha and Delaney's words."""
        steps = ((0.71, "large"), (0.64, "medium"), (0.56, "small"))
        return next((word for least, word in steps if self.effect >= least), "negligible")


def quantile(values: Floats, share: float) -> Floats:
    """A linear quantile along the first axis that stays infinite, not NaN, next to an infinite value."""
    ordered = np.sort(values, axis=0)
    place = share * (len(ordered) - 1)
    low, high = ordered[math.floor(place)], ordered[math.ceil(place)]
    with np.errstate(invalid="ignore"):
        return np.asarray(np.where(low == high, low, low + (place % 1) * (high - low)))


def median(values: Floats) -> float:
    return float(quantile(values, 0.5))


def summarise(values: Floats, higher_is_better: bool) -> dict[str, float]:
    """The paper's five statistics. The standard deviation is the sample's, and NaN where there is none."""
    low, high = float(values.min()), float(values.max())
    stdev = math.nan
    if len(values) > 1 and np.isfinite(values).all():
        stdev = 0.0 if low == high else float(values.std(ddof=1))
    best, worst = (high, low) if higher_is_better else (low, high)
    return dict(zip(STATISTICS, (best, worst, float(values.mean()), stdev, median(values)), strict=True))


def duels(samples: Mapping[str, Floats], higher_is_better: bool) -> list[Duel]:
    """Every pair of algorithms, with Holm's correction over all the pairs."""
    sign = 1 if higher_is_better else -1
    pairs = list(combinations(samples, 2))
    tests = [_rank_sum(sign * samples[a], sign * samples[b]) for a, b in pairs]
    corrected = holm([p for _, p in tests])
    return [
        Duel(a, b, wins, p, p_holm) if wins >= 0.5 else Duel(b, a, 1 - wins, p, p_holm)
        for (a, b), (wins, p), p_holm in zip(pairs, tests, corrected, strict=True)
    ]


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's step-down adjustment, in the order given."""
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(np.asarray(p_values)[order] * np.arange(len(order), 0, -1))
    return [min(float(p), 1.0) for p in adjusted]


def least_p(n: int, m: int) -> float:
    """The smallest p that samples of these sizes can give."""
    return 2 / math.comb(n + m, n)


def _rank_sum(a: Floats, b: Floats) -> tuple[float, float]:
    """How often a exceeds b, and the two-sided p."""
    _, place, ties = np.unique(np.concatenate([a, b]), return_inverse=True, return_counts=True)
    if len(ties) == 1:
        return 0.5, 1.0
    n, m = len(a), len(b)
    ranks = (ties.cumsum() - (ties - 1) / 2)[place]
    centred = ranks - (n + m + 1) / 2
    excess = float(centred[:n].sum())
    if math.comb(n + m, n) <= _FEW_SPLITS:
        p = (np.abs(centred[_splits(n + m, min(n, m))].sum(axis=1)) >= abs(excess)).mean()
    else:
        from scipy.stats import mannwhitneyu

        p = mannwhitneyu(ranks[:n], ranks[n:]).pvalue
    return 0.5 + excess / (n * m), float(p)


@lru_cache(maxsize=16)
def _splits(total: int, chosen: int) -> Ints:
    return np.array(list(combinations(range(total), chosen)))
