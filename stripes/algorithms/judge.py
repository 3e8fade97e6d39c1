"""Turns what the user tells into minimised points with one violation each."""

import numpy as np

from stripes.arrays import Floats
from stripes.dominance import Points
from stripes.errors import InputError
from stripes.problems.problem import Problem, numbers

# The largest float often stands in for infinity, and differences of such values overflow.
_HUGE = 1e300


class Judge:
    """Holds nothing of the problem's functions, so that a search pickles whatever they are."""

    def __init__(self, problem: Problem) -> None:
        self.n_objectives = problem.n_objectives
        self.constrained = problem.constraints is not None
        self.signs = (
            problem.signs(len(problem.maximize)) if problem.maximize and any(problem.maximize) else None
        )
        self.failed = 0
        self.constraints: Floats | None = None
        """The constraint values of the last batch."""

    def __call__(self, X: Floats, objectives: object, constraints: object) -> Points:
        F = numbers(objectives, "objectives")
        if F.shape != (len(X), self.n_objectives):
            self._check_shape(F, len(X))
        violation = self._violation(constraints, len(X))
        self.n_objectives = F.shape[1]
        F = self.signed(F)
        # A sum is the quickest test for any NaN or infinity.
        if constraints is not None or not sum(map(abs, F.ravel().tolist())) < _HUGE:
            failed = ~((np.abs(F) < _HUGE).all(1) & np.isfinite(violation))
            F[failed], violation[failed] = np.nan, np.inf
            self.failed += int(failed.sum())
        return Points(X, F, violation)

    def signed(self, F: Floats) -> Floats:
        """A copy, from the user's signs to minimised values or back. Adding 0 turns −0 into 0."""
        return (F if self.signs is None else F * self.signs) + 0.0

    def _check_shape(self, F: Floats, count: int) -> None:
        if F.ndim != 2 or len(F) != count:
            raise InputError(
                f"The objectives must have one row for each of the {count} designs and one column for each "
                f"objective, not the shape {F.shape} (for a function of one design, pass vectorized=False)."
            )
        if self.n_objectives is not None:
            raise InputError(f"The problem has {self.n_objectives} objectives, but {F.shape[1]} came back.")
        if F.shape[1] < 2:
            raise InputError(f"A front needs at least two objectives, but {F.shape[1]} came back.")

    def _violation(self, constraints: object, count: int) -> Floats:
        if constraints is None:
            if self.constrained:
                raise InputError("This problem has constraints, so tell needs their values too: tell(F, G).")
            return np.zeros(count)
        G = numbers(constraints, "constraints")
        if G.ndim not in (1, 2) or len(G) != count:
            raise InputError(
                f"The constraints must have one row for each of the {count} designs, not the shape {G.shape}."
            )
        self.constraints = G = G[:, None].copy() if G.ndim == 1 else G.copy()
        with np.errstate(over="ignore"):
            violation: Floats = np.maximum(G, 0).sum(1)
        return violation
