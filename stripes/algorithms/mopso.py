"""The particle swarm engine. Its forms differ only in their diversity mechanism."""

from typing import Any

from numpy.typing import NDArray

from stripes.algorithms.base import Optimizer
from stripes.algorithms.settings import N_PARTICLES
from stripes.algorithms.swarm import Swarm
from stripes.arrays import Floats
from stripes.diversity.archive import admit
from stripes.diversity.base import Diversity
from stripes.dominance import Points


class Mopso(Optimizer):
    size_parameter = N_PARTICLES
    diversity: Diversity

    def _start(self, batch: Points) -> None:
        self.swarm = Swarm(batch, self.box)
        self._admit(batch)

    def _propose(self, count: int) -> Floats:
        swarm, archive = self.swarm, self.archive
        if not len(archive):
            # Every evaluation has failed so far, so there is nobody to follow.
            swarm.positions = self.box.sample(self.size, self.rng)
            return swarm.positions[:count]
        followed = self.diversity.leaders_for(swarm.now.F, archive.F, self.rng)
        swarm.fly_towards(archive.X.take(followed, 0), self.settings, self.rng)
        fading = (1 - self.progress) ** 10 if self.settings["mutation_rule"] == "shrinking" else 1.0
        mutated = swarm.mutate(self.settings["mutation"] * fading, fading, self.rng)
        if self.recording is not None:
            self._note(count, origin=swarm.now.F, best=swarm.best.F, followed=followed, mutated=mutated)
        return swarm.positions[:count]

    def _learn(self, batch: Points) -> None:
        self.swarm.remember(batch, self.rng)
        self._admit(batch)

    def _admit(self, batch: Points) -> None:
        self.archive = admit(self.archive, batch, self.settings["archive_size"], self.diversity, self.rng)

    def _note(self, count: int, **per_particle: NDArray[Any]) -> None:
        """Record the move, for the `count` particles that the budget lets make it."""
        facts = {**self.diversity.facts(), **per_particle}
        cut = {*per_particle, "assigned", "particle_sigma"}
        self._used = {name: values[:count] if name in cut else values for name, values in facts.items()}
