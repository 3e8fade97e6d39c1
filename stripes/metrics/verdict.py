"""What a comparison shows, in one or two plain sentences."""

import math
from collections.abc import Mapping

import numpy as np

from stripes.arrays import Floats
from stripes.metrics.catalogue import Metric
from stripes.metrics.statistics import LEVEL, Duel, duels, least_p, median
from stripes.text import counted, listed, number


def verdict(samples: Mapping[str, Floats], metric: Metric, problem: str = "") -> str:
    """The verdict on one metric. `samples` holds each algorithm's values, under its title."""
    where = f" on {problem}" if problem else ""
    if not samples:
        return f"No run has finished{where}, so there is nothing to compare."
    if len(samples) == 1:
        return _alone(samples, metric, where)
    if len(np.unique(np.concatenate(list(samples.values())))) == 1:
        return _all_equal(float(next(iter(samples.values()))[0]), metric, where)
    tests = duels(samples, metric.higher_is_better)
    first, *others = ranking(samples, tests, metric)
    beaten = {test.behind: test for test in tests if test.ahead == first and test.clear}
    level = [name for name in others if name not in beaten]
    if not level:
        return _winner(samples, [beaten[name] for name in others], metric, where)
    opening = f"There is no clear difference between {listed([first, *level])}{where}"
    if behind := [name for name in others if name in beaten]:
        margin = _margin(samples, beaten[behind[0]], metric)
        return f"{opening}. {first} is clearly better than {listed(behind)}: {margin}."
    return f"{opening}. {_undecided(samples, [first, *others], tests, metric)}"


def ranking(samples: Mapping[str, Floats], tests: list[Duel], metric: Metric) -> list[str]:
    """Best first: fewest clear defeats, then the median, then the pairs of runs won."""
    sign = -1 if metric.higher_is_better else 1

    def place(name: str) -> tuple[int, float, float]:
        defeats = [test for test in tests if test.behind == name]
        lost = sum(test.effect - 0.5 for test in defeats)
        return sum(test.clear for test in defeats), sign * median(samples[name]), lost

    return sorted(samples, key=place)


def _alone(samples: Mapping[str, Floats], metric: Metric, where: str) -> str:
    ((name, values),) = samples.items()
    runs = counted(len(values), "run")
    if math.isinf(median(values)):
        found = f"{name} found no feasible point{where} in {int(np.isinf(values).sum())} of {runs}"
    else:
        found = f"{name} has a median {metric.noun} of {number(median(values))}{where} over {runs}"
    return f"{found}. Add a second algorithm to compare it with."


def _all_equal(value: float, metric: Metric, where: str) -> str:
    if math.isinf(value):
        return f"There is no clear difference{where}: no run found a feasible point."
    return f"There is no clear difference{where}: every run has the same {metric.noun}, {number(value)}."


def _winner(samples: Mapping[str, Floats], wins: list[Duel], metric: Metric, where: str) -> str:
    closest = wins[0]
    share = "every pair" if closest.effect == 1 else f"{min(closest.effect, 0.99):.0%} of all pairs"
    each = " against each rival" if len(wins) > 1 else ""
    return (
        f"{closest.ahead} is {'best' if each else 'better'}{where}: {_margin(samples, closest, metric)}. "
        f"It wins {share} of runs between the two, which is unlikely to be luck "
        f"({_p_at_most(max(win.p_holm for win in wins))}{each})."
    )


def _margin(samples: Mapping[str, Floats], duel: Duel, metric: Metric) -> str:
    ours, theirs = median(samples[duel.ahead]), median(samples[duel.behind])
    opening = f"its median {metric.noun} is {number(ours)}"
    if math.isinf(ours):
        return f"it finds a feasible point more often than {duel.behind}"
    if math.isinf(theirs):
        return f"{opening}, while {duel.behind} often finds no feasible point"
    if ours == theirs:
        return f"{opening}, as for {duel.behind}, but its other runs are better"
    digits = next((n for n in range(3, 9) if number(ours, n) != number(theirs, n)), 9)
    against = f"its median {metric.noun} is {number(ours, digits)} against {number(theirs, digits)}"
    times = f", {number(theirs / ours, 2)} times as much" if theirs >= 1.5 * ours > 0 else ""
    return f"{against} for {duel.behind}{times}"


def _undecided(samples: Mapping[str, Floats], names: list[str], tests: list[Duel], metric: Metric) -> str:
    fewest, next_fewest = sorted(map(len, samples.values()))[:2]
    first, second = (number(median(samples[name])) for name in names[:2])
    medians = f"The median {metric.noun} is {first} for {names[0]} and {second} for {names[1]}"
    if least_p(fewest, next_fewest) * len(tests) >= LEVEL:
        return f"{medians}, but {counted(fewest, 'run')} cannot tell that from luck."
    return f"{medians}." if first == second else f"{medians}, a gap that luck could explain."


def _p_at_most(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p ≤ {math.ceil(p * 1000) / 1000:g}"
