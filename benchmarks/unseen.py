"""Problems that played no part in choosing ST-MOPSO+'s moves or settings."""

from collections.abc import Callable

import numpy as np

from stripes.arrays import Floats
from stripes.problems.problem import Problem
from stripes.problems.pymoo_bridge import from_pymoo


def unseen() -> dict[str, tuple[str, Problem]]:
    """Each problem's kind, and the problem."""
    from pymoo.problems import get_problem

    def wfg(number: int) -> Problem:
        return from_pymoo(get_problem(f"wfg{number}", n_var=12, n_obj=2))

    return {
        "cigars, 12 variables": ("rotated", _bowls(np.append(1.0, np.full(11, 1e3)), _rotation(12))),
        "broken front, 15 variables": ("rotated", _valley(15, lambda z: 20 * (z * z).mean(1), broken=True)),
        "WFG6": ("rotated", wfg(6)),
        "WFG9": ("rotated", wfg(9)),
        "bowls over six decades": ("badly scaled", _bowls(np.logspace(0, 6, 8), np.eye(8))),
        "mixed units": ("badly scaled", _mixed_units()),
        "Ackley valley": ("multimodal", _valley(10, _ackley)),
        "Griewank valley": ("multimodal", _valley(10, _griewank)),
        "WFG5": ("multimodal", wfg(5)),
        "disc brake": ("constrained", _disc_brake()),
        "six shared resources": ("constrained", _resources()),
        "CTP2": ("constrained", from_pymoo(get_problem("ctp2"))),
        "CTP6": ("constrained", from_pymoo(get_problem("ctp6"))),
        "MW2": ("constrained", from_pymoo(get_problem("mw2"))),
        "MW3": ("constrained", from_pymoo(get_problem("mw3"))),
        "MW7": ("constrained", from_pymoo(get_problem("mw7"))),
    }


def _rotation(size: int) -> Floats:
    return np.linalg.qr(np.random.default_rng(size).normal(size=(size, size)))[0].astype(np.float64)


def _bowls(weights: Floats, rotation: Floats) -> Problem:
    bottoms = np.random.default_rng(0).uniform(-3, 3, (2, 1, len(weights)))
    return Problem(lambda X: (((X - bottoms) @ rotation) ** 2 @ weights).T, np.full(len(weights), -5), 5)


def _valley(size: int, depth: Callable[[Floats], Floats], broken: bool = False) -> Problem:
    """The first variable runs along the front. The others are rotated about an optimum inside the box."""
    rotation, optimum = _rotation(size - 1), np.random.default_rng(0).uniform(0.2, 0.8, size - 1)

    def objectives(X: Floats) -> Floats:
        f1, g = X[:, 0], 1 + depth((X[:, 1:] - optimum) @ rotation)
        return np.column_stack((f1, g - np.sqrt(f1 * g) - broken * f1 * np.sin(10 * np.pi * f1)))

    return Problem(objectives, np.zeros(size), 1)


def _ackley(z: Floats) -> Floats:
    z = 40 * z
    depth: Floats = (
        20 + np.exp(1) - 20 * np.exp(-0.2 * np.sqrt((z * z).mean(1))) - np.exp(np.cos(2 * np.pi * z).mean(1))
    )
    return depth


def _griewank(z: Floats) -> Floats:
    z = 600 * z
    depth: Floats = 1 + (z * z).sum(1) / 4000 - np.cos(z / np.sqrt(np.arange(1, z.shape[1] + 1))).prod(1)
    return depth


def _mixed_units() -> Problem:
    plain, units = _bowls(np.arange(1.0, 9.0), _rotation(8)), np.logspace(-5, 5, 8)
    return Problem(lambda X: plain.objectives(X / units) * [1e6, 1e-5] + [1e9, 0], -5 * units, 5 * units)


def _disc_brake() -> Problem:
    """Mass against stopping time, over the radii, the force and the number of surfaces."""

    def objectives(X: Floats) -> Floats:
        inner, outer, force, surfaces = X.T
        area, volume = outer**2 - inner**2, outer**3 - inner**3
        return np.column_stack((4.9e-5 * area * (surfaces - 1), 9.82e6 * area / (force * surfaces * volume)))

    def constraints(X: Floats) -> Floats:
        inner, outer, force, surfaces = X.T
        area, volume = outer**2 - inner**2, outer**3 - inner**3
        return np.column_stack(
            (
                20 - (outer - inner),
                2.5 * (surfaces + 1) - 30,
                force / (3.14 * area) - 0.4,
                2.22e-3 * force * volume / area**2 - 1,
                900 - 2.66e-2 * force * surfaces * volume / area,
            )
        )

    return Problem(objectives, [55, 75, 1000, 2], [80, 110, 3000, 20], constraints)


def _resources() -> Problem:
    """Twelve activities with two diminishing returns, and six resources that run out along the front."""
    rng = np.random.default_rng(0)
    returns, use = rng.random((12, 2)) ** 3, rng.random((12, 6))
    return Problem(
        lambda X: -np.log1p(3 * X) @ returns, np.zeros(12), 1, lambda X: X @ use - 0.3 * use.sum(0)
    )
