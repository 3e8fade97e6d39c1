"""One server is shared by a class, and a link can ask for anything."""

from collections.abc import Sequence
from typing import Any

from stripes.algorithms.catalogue import ALGORITHMS
from stripes.errors import InputError
from stripes.parameters import EVALUATIONS, Parameter
from stripes.runs import RunSpec

STUDY = 5_000_000
VARIABLES = 1_000
OBJECTIVES = 10
UPLOAD_BYTES = 50 * 2**20
RECORDING_BYTES = 20 * 10**6


def within(parameter: Parameter, value: Any) -> Any:
    """The value, unless it is past the parameter's limit."""
    if parameter.limit is not None:
        _at_most(parameter.name, value, parameter.limit)
    return value


def check(specs: Sequence[RunSpec]) -> None:
    """Refuse work that is past a limit, and name the limit."""
    for spec in specs:
        within(EVALUATIONS, spec.evaluations)
        for parameter in ALGORITHMS[spec.algorithm].parameters:
            for given in (spec.parameters, spec.change[1] if spec.change else {}):
                within(parameter, given.get(parameter.name, parameter.default))
        _at_most("Variables", spec.problem.n_variables, VARIABLES)
        _at_most("Objectives", spec.problem.n_objectives or 0, OBJECTIVES)
    _at_most("Evaluations over all runs", sum(spec.evaluations for spec in specs), STUDY)


def _at_most(what: str, value: float, limit: float) -> None:
    if value > limit:
        raise InputError(f"{what} can be at most {limit:,} in the dashboard, not {value:,}.")
