"""Every problem that has a name. One line here puts a problem on every page."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from stripes.errors import unknown
from stripes.parameters import Parameter, resolve
from stripes.problems.problem import Problem
from stripes.problems.zdt import Zdt

N_VARIABLES = Parameter(
    "n_variables",
    "Variables",
    30,
    "How many numbers describe one design.",
    low=2,
    limit=1000,
    slider=(2, 100, 1),
    live=False,
)


@dataclass(frozen=True)
class Entry:
    title: str
    parameters: tuple[Parameter, ...]
    build: Callable[..., Problem]


CATALOGUE = {
    "zdt1": Entry("ZDT1", (N_VARIABLES,), partial(Zdt, 1)),
    "zdt2": Entry("ZDT2", (N_VARIABLES,), partial(Zdt, 2)),
    "zdt3": Entry("ZDT3", (N_VARIABLES,), partial(Zdt, 3)),
    "zdt1-shifted": Entry("ZDT1, shifted", (N_VARIABLES,), partial(Zdt, 1, shifted=True)),
    "zdt2-shifted": Entry("ZDT2, shifted", (N_VARIABLES,), partial(Zdt, 2, shifted=True)),
    "zdt3-shifted": Entry("ZDT3, shifted", (N_VARIABLES,), partial(Zdt, 3, shifted=True)),
}


def entry(name: str) -> Entry:
    if name not in CATALOGUE:
        raise unknown("problem", name, CATALOGUE)
    return CATALOGUE[name]


def get_problem(name: str, /, **settings: object) -> Problem:
    """A problem of the catalogue, such as `get_problem("zdt1", n_variables=10)`."""
    found = entry(name)
    values = resolve(found.parameters, settings, name)
    problem = found.build(**values)
    problem.name, problem.title = name, found.title
    problem.settings = {p.name: values[p.name] for p in found.parameters if values[p.name] != p.default}
    problem.key = " ".join([name, *(f"{key}={value}" for key, value in problem.settings.items())])
    return problem
