"""How often each move is tried: in proportion to its recent gain per try."""

import numpy as np

from stripes.arrays import Floats, Ints
from stripes.dominance import Points

_MEMORY = 0.9


class Shares:
    def __init__(self, n_moves: int) -> None:
        self.gain, self.tries = np.zeros(n_moves), np.ones(n_moves)

    def chances(self, least: float) -> Floats:
        rate = self.gain / self.tries + 1e-12
        chances: Floats = least + (1 - least * len(rate)) * rate / rate.sum()
        return chances

    def credit(self, moves: Ints, gains: Floats) -> None:
        """Gains count as shares of their generation's total, or the early ones would outweigh the rest."""
        size = len(self.gain)
        self.gain = _MEMORY * self.gain + np.bincount(moves, gains, size) / (gains.sum() or 1.0)
        self.tries = _MEMORY * self.tries + np.bincount(moves, minlength=size) + 1e-9


def gains(batch: Points, archive: Points) -> Floats:
    """How far each design gets past the archive, in units of its span: 0 where a member is as good."""
    if archive.violation[0]:
        return np.asarray(np.maximum(1 - batch.violation / archive.violation[0], 0))
    lead = np.zeros((len(batch), len(archive)))
    for ours, theirs in zip(batch.F.T, archive.F.T, strict=True):
        ahead = np.maximum(theirs - ours[:, None], 0)
        # The cap keeps a leap from an archive of almost no span finite.
        unit = max(theirs.max() - theirs.min(), 1e-9 * np.fmax.reduce(ahead, None, initial=1e-290))
        lead += (ahead / unit) ** 2
    return np.where(batch.violation == 0, np.sqrt(lead.min(1)), 0.0)
