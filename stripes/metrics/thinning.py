"""An evenly spread part of a large set of points."""

import numpy as np

from stripes.arrays import Floats, Ints


def thin(points: Floats, limit: int) -> Ints:
    """Indices of at most `limit` points: each objective's extremes, and one from each cell of a grid."""
    if len(points) <= limit:
        return np.arange(len(points))
    extremes = np.unique([points.argmin(axis=0), points.argmax(axis=0)])[:limit]
    room = limit - len(extremes)
    span = np.ptp(points, axis=0)
    unit = (points - points.min(axis=0)) / np.where(span > 0, span, 1)
    # Refine the grid until it holds too many cells, then skip cells at a steady pace.
    divisions = max(2.0, limit ** (1 / points.shape[1]))
    while len(chosen := _one_per_cell(unit, divisions)) < room and divisions < 2**30:
        divisions *= max(2.0, (room / len(chosen)) ** (1 / max(points.shape[1] - 1, 1)))
    return np.union1d(extremes, chosen[np.linspace(0, len(chosen) - 1, room).astype(np.intp)])


def _one_per_cell(unit: Floats, divisions: float) -> Ints:
    """A point of each occupied cell, in the order of the cells."""
    cells = (unit * divisions).astype(np.int64)
    key = np.zeros(len(unit), dtype=np.int64)
    for column in cells.T:
        if key.max() >= 2**62 // (int(divisions) + 1):
            key = np.unique(key, return_inverse=True)[1]
        key = key * (int(divisions) + 1) + column
    return np.unique(key, return_index=True)[1]
