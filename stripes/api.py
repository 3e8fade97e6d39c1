"""The functions that `import stripes` offers."""

import html
from collections.abc import Mapping
from typing import TYPE_CHECKING

from stripes.algorithms.base import Optimizer
from stripes.algorithms.catalogue import get_algorithm
from stripes.parameters import EVALUATIONS, SEED
from stripes.runs import Run, RunSpec, as_problem

if TYPE_CHECKING:
    import pandas as pd


class Result:
    """The final front of a run.

    Attributes:
        X: the designs, one a row.
        F: their objectives, in the user's own signs and units.
        evaluations: how many designs were evaluated.
        failed: how many of those gave NaN or an infinity.
        least_violation: 0 once any design is feasible.
        message: why the front is empty, or how many evaluations failed; otherwise empty.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self.X, self.F, self.evaluations = run.X, run.F, run.evaluations
        self.failed, self.least_violation, self.message = run.failed, run.least_violation, run.message

    def to_dataframe(self) -> "pd.DataFrame":
        """One row a design: its variables, then its objectives."""
        import numpy as np
        import pandas as pd

        problem = self._run.spec.problem
        names = [*problem.variable_names, *problem.names(self.F.shape[1])]
        return pd.DataFrame(np.hstack((self.X, self.F)), columns=names)

    def __repr__(self) -> str:
        spec = self._run.spec
        summary = f"{spec.algorithm} on {spec.problem.title}: {len(self.F)} points, {self.evaluations:,} evaluations"
        return f"<Result of {summary}>" + (f"\n{self.message}" if self.message else "")

    def _repr_html_(self) -> str:
        from stripes.ui.player.export import notebook_html

        run = self._run
        if run.recording is not None:
            return notebook_html([run])
        # A user's objectives are called for the budget alone, so only a catalogue problem is run again.
        if run.spec.problem.reference is not None:
            return notebook_html([run.spec.run(record=True)])
        return f"<pre>{html.escape(repr(self))}\nPass record=True to watch the run here.</pre>"


def optimize(
    problem: object,
    algorithm: str = "st-mopso",
    *,
    evaluations: int = 3000,
    seed: int = 1,
    record: bool = False,
    change: tuple[int, Mapping[str, object]] | None = None,
    **parameters: object,
) -> Result:
    """Run an optimiser for exactly `evaluations` evaluations.

    Args:
        problem: a name from the catalogue, a `Problem` or a pymoo problem.
        algorithm: the optimiser's name.
        evaluations: the budget.
        seed: the same seed gives the same run.
        record: keep each generation, so that a notebook can play the run.
        change: a generation and the parameters to go on with after it, such as `(40, {"inertia": 0.4})`.
        **parameters: the optimiser's parameters and a named problem's settings, such as `n_stripes=12`.
    """
    return Result(RunSpec.of(problem, algorithm, evaluations, seed, parameters, change).run(record))


def optimizer(
    problem: object,
    algorithm: str = "st-mopso",
    *,
    evaluations: int | None = None,
    seed: int = 1,
    **parameters: object,
) -> Optimizer:
    """A search to drive yourself, with `ask` and `tell`. Without `evaluations` it goes on for as long as you do."""
    built, given = as_problem(problem, parameters)
    budget = None if evaluations is None else int(EVALUATIONS.parse(evaluations))
    return get_algorithm(algorithm)(built, given, int(SEED.parse(seed)), budget, record=False)
