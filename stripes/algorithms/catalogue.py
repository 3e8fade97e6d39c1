"""Every optimiser that has a name. One line here puts an optimiser on every page."""

from stripes.algorithms.base import Optimizer
from stripes.algorithms.st_mopso import StMopso
from stripes.errors import unknown

_ALL: tuple[type[Optimizer], ...] = (StMopso,)
ALGORITHMS = {algorithm.name: algorithm for algorithm in _ALL}


def get_algorithm(name: str) -> type[Optimizer]:
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise unknown("algorithm", name, ALGORITHMS)
    return ALGORITHMS[name]
