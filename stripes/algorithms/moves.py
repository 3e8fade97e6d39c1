"""ST-MOPSO+'s moves besides flying. Each gives one new design for each row of its first argument."""

import numpy as np

from stripes.algorithms.operators import Box, mutation_step, spread
from stripes.arrays import Floats, Ints
from stripes.geometry import span, squared_distances

_NEIGHBOURS = 9


def cross(leaders: Floats, pool: Floats, box: Box, rng: np.random.Generator) -> Floats:
    """Swap variables with a design from the pool, and mutate. It pays where variables act on their own."""
    mates = pool.take(pick(len(pool), len(leaders), rng), 0)
    crossed, chance, side = rng.random((3, *leaders.shape))
    pull = (crossed < 0.5) * (0.5 + np.copysign(0.5 * spread(0.0, chance, 15), side - 0.5))
    children: Floats = leaders + pull * (mates - leaders)
    return children + _jitter(len(leaders), 10, box, rng)


def refine(members: Ints, X: Floats, F: Floats, box: Box, rng: np.random.Generator) -> Floats:
    """Step along the difference of two neighbours on the front. It fills gaps and follows edges."""
    count, width = len(members), min(_NEIGHBOURS, len(X))
    first = pick(width, count, rng)
    pair = np.array((first, (first + 1 + pick(width - 1, count, rng)) % width))
    if F.shape[1] == 2:
        # The archive is sorted along the front.
        pair += np.minimum(np.maximum(members - width // 2, 0), len(X) - width)
    else:
        unit = (F - F[0]) / span(F)
        pair = squared_distances(unit[members], unit).argsort(1)[np.arange(count), pair]
    a, b = X.take(pair, 0)
    moved: Floats = X.take(members, 0) + _strides(count, rng) * (a - b)
    return moved + _jitter(count, 50, box, rng)


def leap(leaders: Floats, pool: Floats, box: Box, rng: np.random.Generator) -> Floats:
    """From a design of the pool towards the leader, plus the difference of two more. It favours no axis."""
    start, a, b = pool.take(pick(len(pool), 3 * len(leaders), rng), 0).reshape(3, *leaders.shape)
    end = start + _strides(len(leaders), rng) * (leaders - start + a - b)
    # Stop halfway to a bound. The other moves can land on it, and if all did the pool would stick there.
    inside = box.clip(end)
    landed: Floats = np.where(inside == end, end, (start + inside) / 2)
    return landed


def nudge(members: Floats, box: Box, rng: np.random.Generator) -> Floats:
    """Redraw one variable, or change it by a step of any size. It hops between local optima."""
    rows = np.arange(len(members))
    variable = pick(len(box.width), len(rows), rng)
    coin, size = rng.random((2, len(rows)))
    stepped = members[rows, variable] + box.width[variable] * rng.standard_normal(len(rows)) * 0.3 / 20**size
    moved = members.copy()
    moved[rows, variable] = np.where(coin < 0.4, box.lower[variable] + box.width[variable] * size, stepped)
    return moved


def pick(among: int, count: int, rng: np.random.Generator) -> Ints:
    """Random indices, in a fifth of the time that `rng.integers` takes for so few."""
    return (rng.random(count) * among).astype(np.intp)


def _strides(count: int, rng: np.random.Generator) -> Floats:
    return 0.3 + 0.6 * rng.random((count, 1))


def _jitter(count: int, index: float, box: Box, rng: np.random.Generator) -> Floats:
    """Polynomial mutation steps, for about one variable of each design."""
    chosen, u, side = rng.random((3, count, len(box.width)))
    steps: Floats = np.copysign(mutation_step(0.0, u, index), side - 0.5) * box.width
    steps[chosen >= min(1 / len(box.width), 0.2)] = 0
    return steps
