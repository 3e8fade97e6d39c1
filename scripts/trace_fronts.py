"""Trace the two fronts of the catalogue that have no closed form: `python scripts/trace_fronts.py`.

Each point is the least f1 under a ceiling on f2, found by SLSQP from several starts. Ceilings are halved
until a straight line fits between neighbours, or until a gap in the front is pinned down.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from scipy.optimize import Bounds, NonlinearConstraint, minimize, minimize_scalar

from stripes.arrays import Floats
from stripes.problems.classic import Kursawe
from stripes.problems.engineering import WeldedBeam
from stripes.problems.known import TRACED
from stripes.problems.problem import Problem

TOLERANCE = 1e-5
"""How far the line may stray from the front, as a share of each objective's span."""
SLACK = 1e-7
Start = tuple[Floats, Bounds]


def least_f1(problem: Problem, starts: Sequence[Start], ceiling: float) -> Floats:
    def excess(x: Floats) -> Floats:
        F, G = problem.evaluate(x[None])
        return np.append((F[0, 1] - ceiling) / (abs(ceiling) or 1), [] if G is None else G)

    def objectives(x: Floats) -> Floats:
        return np.asarray(problem.objectives(x[None])[0])

    allowed = NonlinearConstraint(excess, -np.inf, 0)
    search = partial(minimize, method="SLSQP", constraints=allowed, options={"ftol": 1e-10, "maxiter": 60})
    ends = [search(lambda x: objectives(x)[0], x, bounds=box).x for x, box in starts]
    return min((objectives(x) for x in ends if excess(x).max() <= SLACK), key=lambda f: float(f[0]))


def trace(solve: Callable[[float], Floats], highest: float, lowest: float) -> list[list[Floats]]:
    """The front's pieces, between two ceilings that hold all of it."""
    first, last = solve(highest), solve(lowest)
    scale = np.abs(last - first)

    def between(a: Floats, b: Floats, floor: float) -> Iterator[Floats | None]:
        """What follows `a`, up to `b`, where no ceiling up to `floor` betters `b`. None marks a gap."""
        if a[1] - floor < TOLERANCE * scale[1]:
            yield from (None, b) if b[0] - a[0] > 0.01 * scale[0] else (b,)
            return
        ceiling = (a[1] + floor) / 2
        middle = solve(ceiling)
        (x, y), (u, v) = (b - a) / scale, (middle - a) / scale
        if middle[1] < ceiling - TOLERANCE * scale[1] / 4:
            yield from between(a, b, ceiling)
        elif np.hypot(x, y) < 0.02 and abs(x * v - y * u) < TOLERANCE * np.hypot(x, y):
            yield b
        else:
            yield from between(a, middle, ceiling)
            yield from between(middle, b, floor)

    pieces = [[first]]
    for point in between(first, last, last[1]):
        pieces.append([]) if point is None else pieces[-1].append(point)
    return pieces


def kursawe() -> list[list[Floats]]:
    # Each variable's term in f2 has a cusp at 0 and its deepest valley near −1.15. Every mix of the two is
    # tried, since a gradient method cannot cross from one to the other; x1 and x3 are interchangeable.
    problem = Kursawe()
    mixes = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 0, 1], [1, 1, 0], [1, 1, 1]])
    starts = [(mix * [-1.05, -1.0, -0.95], Bounds(-1.2 * mix, -0.35 * mix)) for mix in mixes]
    valley = minimize_scalar(lambda x: problem.objectives(np.full((1, 3), x))[0, 1], (-1.2, -1.15, -1.1))
    return trace(partial(least_f1, problem, starts), 0, float(valley.fun) + 1e-7)


def welded_beam() -> list[list[Floats]]:
    problem = WeldedBeam()
    designs = np.array([[0.25, 6.2, 8.3, 0.25], [0.5, 2, 10, 1], [1.7, 0.5, 10, 5], [3, 5, 5, 3]])
    starts = [(x, Bounds(problem.lower, problem.upper)) for x in designs]
    stiffest = problem.objectives(problem.upper[None])[0, 1]
    return trace(partial(least_f1, problem, starts), 1, stiffest)


def main() -> None:
    for name, pieces in {"kursawe": kursawe(), "welded-beam": welded_beam()}.items():
        rows = [(number, *point) for number, piece in enumerate(pieces, 1) for point in piece]
        header = "Written by scripts/trace_fronts.py.\npiece,f1,f2"
        np.savetxt(TRACED / f"{name}.csv", rows, fmt="%.9g", delimiter=",", header=header)
        print(f"{name}: pieces of {[len(piece) for piece in pieces]} points")


if __name__ == "__main__":
    main()
