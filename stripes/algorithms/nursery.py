"""The operators of `operators.py` for one child at a time, with their random numbers drawn in blocks."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from stripes.algorithms.operators import Box, mutation_step, spread
from stripes.arrays import Floats

_BLOCK = 100


class Nursery:
    def __init__(self, box: Box, settings: Mapping[str, Any], rng: np.random.Generator) -> None:
        self.box, self.rng = box, rng
        self.crossover_index, self.mutation_index = settings["crossover_index"], settings["mutation_index"]
        self.rate = min(settings["mutated_variables"] / len(box.width), 0.5)
        self._bounds: list[list[float]] = np.column_stack((box.lower, box.upper)).tolist()
        self._row = _BLOCK - 1

    def draw(self) -> list[float]:
        """Move on to the next child. Gives four uniform numbers, for choosing its parents and its place."""
        self._row += 1
        if self._row == _BLOCK:
            self._refill()
        return self._choices[self._row]

    def child(self, a: Floats, b: Floats) -> Floats:
        """One child of simulated binary crossover, mutated, as a batch of one."""
        row = self._row
        # Where a variable is not crossed, `toward` is 0: the middle is a, and the child stays on it.
        half = (b - a) * self._toward[row]
        middle, bound = a + half, self._bound[row]
        half, room = np.abs(half), bound - middle
        distance = np.abs(room)
        step = half * spread(half, distance, self._chance[row], self.crossover_index)
        child = middle + np.copysign(np.minimum(step, distance), room)
        for variable, down, u in self._mutations[row]:
            x, (lower, upper) = child.item(variable), self._bounds[variable]
            if upper > lower:
                behind = (upper - x if down else x - lower) / (upper - lower)
                child[variable] += (
                    (upper - lower) * mutation_step(behind, u, self.mutation_index) * (-1 if down else 1)
                )
        return self.box.clip(child)[None]

    def _refill(self) -> None:
        rng, shape = self.rng, (_BLOCK, len(self.box.width))
        crossed, side, self._chance, mutated = rng.random((4, *shape))
        self._toward = 0.5 * (crossed < 0.5)
        self._bound = np.where(side < 0.5, self.box.lower, self.box.upper)
        self._choices: list[list[float]] = rng.random((_BLOCK, 4)).tolist()
        self._mutations: list[list[tuple[int, bool, float]]] = [[] for _ in range(_BLOCK)]
        cells = np.argwhere(mutated < self.rate).tolist()
        for (row, variable), (coin, u) in zip(cells, rng.random((len(cells), 2)).tolist(), strict=True):
            self._mutations[row].append((variable, coin < 0.5, u))
        self._row = 0
