"""Multi-objective optimisation with stripes. Only the names in `__all__` are public."""

from stripes.api import Result, leaders, optimize, optimizer, survivors
from stripes.errors import InputError
from stripes.problems.catalogue import get_problem
from stripes.problems.problem import Problem
from stripes.problems.typed import load_problem

__all__ = [
    "InputError",
    "Problem",
    "Result",
    "get_problem",
    "leaders",
    "load_problem",
    "optimize",
    "optimizer",
    "survivors",
]
