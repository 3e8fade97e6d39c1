"""What the catalogue's problems share to state their true fronts."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np

from stripes.arrays import Floats
from stripes.geometry import span
from stripes.problems.problem import Problem
from stripes.problems.reference import EVEN_POINTS, PAPER_POINTS, Reference

TRACED = Path(__file__).with_name("traced")
LINE_POINTS = 2000
"""Enough that a straight line between neighbours strays far less than the success tolerance."""


class Known(Problem):
    """A problem with two objectives whose front is the same for all of its settings."""

    @staticmethod
    def pieces() -> list[Floats]:
        """Each unbroken part of the front as a dense line, in order of f1."""
        raise NotImplementedError

    @property
    def reference(self) -> Reference:
        return _reference(self.pieces)


@cache
def _reference(pieces: Callable[[], list[Floats]]) -> Reference:
    return Reference.along(pieces())


def line(start: float, stop: float) -> Floats:
    return np.linspace(start, stop, LINE_POINTS)


def traced(name: str) -> list[Floats]:
    """The pieces of a front that has no closed form, as `scripts/trace_fronts.py` wrote them."""
    table = np.loadtxt(TRACED / f"{name}.csv", delimiter=",")
    return np.split(table[:, 1:], np.flatnonzero(np.diff(table[:, 0])) + 1)


@dataclass(frozen=True, eq=False)
class Surface(Reference):
    """A front in three or more objectives. No sample of it is dense enough to measure distance to."""

    nearest: Callable[[Floats, Floats], Floats] = field(kw_only=True)
    """Maps points and a scale to points of the true front: the nearest ones, for points close to it."""

    @classmethod
    def through(cls, candidates: Floats, nearest: Callable[[Floats, Floats], Floats]) -> "Surface":
        points = _spread(candidates)
        return cls(points, points[:PAPER_POINTS], nearest=nearest)

    def distance(self, F: Floats, scale: Floats | None = None, within: float = np.inf) -> Floats:
        scale = np.ones(F.shape[1]) if scale is None else scale
        return np.asarray(np.linalg.norm((F - self.nearest(F, scale)) / scale, axis=1))


def scatter(count: int, dimensions: int) -> Floats:
    """Points that fill the unit cube without clumps and without random numbers."""
    steps = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23][:dimensions])
    return np.asarray(np.outer(np.arange(1, count + 1), steps) % 1, dtype=np.float64)


def _spread(candidates: Floats) -> Floats:
    """The extremes of each objective, then always the candidate farthest from those already taken."""
    scaled = candidates / span(candidates)
    squares = (scaled * scaled).sum(1)
    taken = list(dict.fromkeys([*scaled.argmax(0), *scaled.argmin(0)]))
    gaps = np.full(len(scaled), np.inf)
    for count in range(EVEN_POINTS):
        if count == len(taken):
            taken.append(gaps.argmax())
        row = taken[count]
        np.minimum(gaps, squares - scaled @ (2 * scaled[row]) + squares[row], out=gaps)
    return candidates[taken]
