"""How often each move is tried: in proportion to its recent gain per try."""

import numpy as np

from stripes.arrays import Floats, Ints


class Shares:
    def __init__(self, n_moves: int) -> None:
        self.gain, self.tries = np.full(n_moves, 1e-9), np.ones(n_moves)

    def chances(self, floor: float) -> Floats:
        rate = self.gain / self.tries + 1e-12
        chances: Floats = floor + (1 - floor * len(rate)) * rate / rate.sum()
        return chances

    def draw(self, count: int, floor: float, rng: np.random.Generator) -> Ints:
        return self.chances(floor)[:-1].cumsum().searchsorted(rng.random(count))

    def credit(self, moves: Ints, gains: Floats, memory: float) -> None:
        """Gains count as shares of their generation's total, so that early leaps do not outweigh all later ones."""
        size = len(self.gain)
        self.gain = memory * self.gain + np.bincount(moves, gains, size) / (gains.sum() or 1.0)
        self.tries = memory * self.tries + np.bincount(moves, minlength=size) + 1e-9
