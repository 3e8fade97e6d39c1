"""ST-MOPSO+, this project's extension: stripes, with a choice of moves that adapts to the problem."""

from dataclasses import replace

import numpy as np

from stripes.algorithms.mopso import Mopso
from stripes.algorithms.operators import cross, mutate
from stripes.algorithms.settings import ARCHIVE_SIZE, C1, C2, INERTIA, N_PARTICLES, N_STRIPES, SCALE
from stripes.algorithms.shares import Shares
from stripes.arrays import Floats
from stripes.diversity.stripes import Stripes
from stripes.dominance import Points
from stripes.geometry import span, squared_distances


class StMopsoPlus(Mopso):
    name = "st-mopso-plus"
    title = "ST-MOPSO+"
    summary = "Stripes, with a swarm that learns which of its moves pay."
    mechanism = "stripes"
    parameters = (N_STRIPES, replace(N_PARTICLES, default=20), ARCHIVE_SIZE, INERTIA, C1, C2, SCALE)
    extension = True
    moves = ("fly", "cross", "refine")

    def _configure(self) -> None:
        self.diversity = Stripes(self.settings["n_stripes"], self.scale, drop_rule="least-gain")

    def _start(self, batch: Points) -> None:
        super()._start(batch)
        self.shares = Shares(len(self.moves))
        self.made = np.zeros(self.size, dtype=np.intp)

    def _propose(self, count: int) -> Floats:
        swarm, archive, rng, m = self.swarm, self.archive, self.rng, len(self.box.width)
        if not len(archive):
            return super()._propose(count)
        followed = self.diversity.leaders_for(swarm.now.F, archive.F, rng)
        leaders = archive.X[followed]
        swarm.fly_towards(leaders, {**self.settings, "bound_rule": "keep"}, rng)
        mutated = swarm.mutate(0.2, 1.0, rng)
        self.made = self.shares.draw(self.size, 0.08, rng)
        member = rng.integers(len(archive), size=self.size)
        crossed = mutate(
            cross(leaders, archive.X[member], self.box, 15, rng)[0], self.box, min(2 / m, 0.4), 10, rng
        )
        near = squared_distances(*[(archive.F - archive.F[0]) / span(archive.F)] * 2)[member].argsort(1)[
            :, :9
        ]
        p, q = near[np.arange(self.size), rng.integers(near.shape[1], size=(2, self.size))]
        refined = archive.X[member] + rng.uniform(0.3, 0.9, (self.size, 1)) * (archive.X[p] - archive.X[q])
        refined = mutate(self.box.clip(refined), self.box, 1 / m, 50, rng)
        swarm.positions = np.choose(self.made[:, None], (swarm.positions, crossed, refined))
        if self.recording is not None:
            self._note(
                count,
                origin=swarm.now.F,
                best=swarm.best.F,
                followed=followed,
                mutated=mutated,
                moves=self.made,
            )
            self._used["shares"] = self.shares.chances(0.08)
        return swarm.positions[:count]

    def _learn(self, batch: Points) -> None:
        if len(self.archive):
            lead = np.maximum(self.archive.F[:, None] - batch.F, 0) / span(self.archive.F)
            gains = np.nan_to_num((lead * lead).sum(2).min(0) ** 0.5) * (batch.violation == 0)
            self.shares.credit(self.made[: len(batch)], gains, 0.8)
        super()._learn(batch)
