"""A run as small arrays per generation. Objectives are minimised, and indices start at 0."""

from dataclasses import dataclass, field

import numpy as np

from stripes.arrays import Facts, Floats, Ints
from stripes.dominance import Points, non_dominated

MAX_BYTES = 32_000_000


@dataclass(frozen=True, eq=False)
class Generation:
    """One move and what came of it. It stands alone, so that its neighbours can be thinned away."""

    number: int
    """0 is the random start."""
    evaluations: int
    origin: Floats | None
    """Where each particle was before the move; for other engines, its first parent."""
    F: Floats
    """What was evaluated. Failed rows are NaN."""
    violation: Floats
    before: Floats
    """The archive that the move was planned from."""
    archive: Floats
    archive_feasible: bool
    """False while the archive holds only the point of least violation, or nothing."""
    newcomers: Ints
    """Rows of `archive`."""
    dropped: Ints
    """Rows of `before`."""
    crowded_out: Floats
    """Points, old or new, that nothing dominated but that the archive had no room for."""
    used: Facts
    """What the optimiser used for the move. Each diversity mechanism and engine names its own facts."""

    @classmethod
    def of(
        cls, number: int, evaluations: int, batch: Points, before: Points, after: Points, used: Facts
    ) -> "Generation":
        used = dict(used)
        old = before.F.reshape(len(before), batch.F.shape[1])
        new = after.F.reshape(len(after), batch.F.shape[1])
        deserving = np.concatenate((old[before.violation == 0], batch.F[batch.violation == 0]))
        deserving = deserving.take(non_dominated(deserving), 0)
        old_keys, new_keys = _keys(old), _keys(new)
        kept = set(new_keys)
        return cls(
            number=number,
            evaluations=evaluations,
            origin=used.pop("origin", None),
            F=batch.F,
            violation=batch.violation,
            before=old,
            archive=new,
            archive_feasible=len(after) > 0 and not after.violation.any(),
            newcomers=_missing(new_keys, set(old_keys)),
            dropped=_missing(old_keys, kept),
            crowded_out=deserving[_missing(_keys(deserving), kept)],
            used=used,
        )

    @property
    def nbytes(self) -> int:
        arrays = [*vars(self).values(), *self.used.values()]
        # An array's own header counts too: it is most of a tiny swarm's generation.
        return sum(array.nbytes + 128 for array in arrays if isinstance(array, np.ndarray))


@dataclass(eq=False)
class Recording:
    """Every `stride`-th generation and the last. The stride doubles to keep it within `max_bytes`."""

    max_bytes: int = MAX_BYTES
    generations: list[Generation] = field(default_factory=list)
    stride: int = 1
    nbytes: int = 0

    @property
    def total(self) -> int:
        """How many generations ran, the random start included."""
        return self.generations[-1].number + 1 if self.generations else 0

    def wants(self, number: int) -> bool:
        return number % self.stride == 0

    def add(self, generation: Generation) -> None:
        self.generations.append(generation)
        self.nbytes += generation.nbytes
        self._fit()

    def thinned(self, max_bytes: int) -> "Recording":
        copy = Recording(max_bytes, list(self.generations), self.stride, self.nbytes)
        copy._fit()
        return copy

    def _fit(self) -> None:
        while self.nbytes > self.max_bytes and len(self.generations) > 2:
            self.stride *= 2
            *earlier, last = self.generations
            self.generations = [*(g for g in earlier if self.wants(g.number)), last]
            self.nbytes = sum(g.nbytes for g in self.generations)


def _keys(F: Floats) -> list[bytes]:
    """Each row as one value that can go in a set."""
    keys: list[bytes] = np.ascontiguousarray(F).view(f"V{8 * F.shape[1]}").ravel().tolist()
    return keys


def _missing(keys: list[bytes], present: set[bytes]) -> Ints:
    return np.array([row for row, key in enumerate(keys) if key not in present], dtype=np.intp)
