"""The box of the variables, and the variation operators that the optimisers share."""

import numpy as np

from stripes.arrays import Bools, Floats


class Box:
    def __init__(self, lower: Floats, upper: Floats) -> None:
        self.lower, self.upper, self.width = lower, upper, upper - lower

    def sample(self, count: int, rng: np.random.Generator) -> Floats:
        return self.clip(self.lower + self.width * rng.random((count, len(self.width))))

    def clip(self, X: Floats) -> Floats:
        return np.minimum(np.maximum(X, self.lower), self.upper)


def cross(A: Floats, B: Floats, box: Box, index: float, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Simulated binary crossover: each variable with chance ½, its spread cut off at the bounds."""
    first, second = A.copy(), B.copy()
    cells = np.flatnonzero((rng.random(A.shape) < 0.5) & (A != B))
    a, b, variable = A.take(cells), B.take(cells), cells % A.shape[1]
    chance, side = rng.random((2, len(cells)))
    middle, half = a + (b - a) / 2, np.abs(a - b) / 2 + 1e-300
    lower, upper = box.lower[variable], box.upper[variable]
    low = np.maximum(middle - half * _spread(half / np.maximum(middle - lower, half), chance, index), lower)
    high = np.minimum(middle + half * _spread(half / np.maximum(upper - middle, half), chance, index), upper)
    first.put(cells, np.where(side < 0.5, low, high))
    second.put(cells, np.where(side < 0.5, high, low))
    return first, second


def _spread(tightness: Floats | float, chance: Floats, index: float) -> Floats:
    """How many half-distances between the parents a child lies from their middle: at most 1 / `tightness`."""
    u = chance * (2 - tightness ** (index + 1))
    return np.where(u <= 1, u, 1 / (2 - u)) ** (1 / (index + 1))


def mutate(
    X: Floats, box: Box, rate: float, index: float, rng: np.random.Generator, surely: Bools | None = None
) -> Floats:
    """Polynomial mutation: each variable with chance `rate`, and at least one in the rows marked `surely`."""
    draws = rng.random(X.shape)
    if surely is not None:
        draws[surely, draws[surely].argmin(1)] = -1
    cells = np.flatnonzero(draws < rate)
    variable = cells % X.shape[1]
    x, lower, upper, width = X.take(cells), box.lower[variable], box.upper[variable], box.width[variable]
    down, u = rng.random(len(cells)) < 0.5, rng.random(len(cells))
    step = width * _mutation_step(np.where(down, upper - x, x - lower) / np.maximum(width, 1e-300), u, index)
    mutated = X.copy()
    mutated.put(cells, np.where(down, np.maximum(x - step, lower), np.minimum(x + step, upper)))
    return mutated


def _mutation_step(behind: Floats | float, u: Floats, index: float) -> Floats:
    """A step as a share of the box's width. With the share `behind` at its back, it stays in the box."""
    step: Floats = 1 - (u + (1 - u) * behind ** (index + 1)) ** (1 / (index + 1))
    return step


def clipped_pulls(box: Box, index: float, rng: np.random.Generator, count: int) -> Floats:
    """Crossover that ignores the bounds, so it can be drawn ahead: each variable's way to the mate's."""
    crossed, chance, side = rng.random((3, count, len(box.width)))
    pulls: Floats = (crossed < 0.5) * (1 + np.copysign(_spread(0.0, chance, index), side - 0.5)) / 2
    return pulls


def clipped_steps(box: Box, rate: float, index: float, rng: np.random.Generator, count: int) -> Floats:
    """Mutation that ignores the bounds, so it can be drawn ahead: what is added to each variable."""
    steps = np.zeros((count, len(box.width)))
    cells = np.flatnonzero(rng.random(steps.shape) < rate)
    u, side = rng.random((2, len(cells)))
    steps.put(cells, np.copysign(_mutation_step(0.0, u, index), side - 0.5))
    return steps * box.width
