"""The stripes metric: how a set is spread over stripes laid on the reference front."""

import numpy as np

from stripes.arrays import Floats
from stripes.geometry import Layout

_CHUNK = 50_000


def shares(layout: Layout, points: Floats) -> Floats:
    """Each stripe's share of the points."""
    counts = np.zeros(layout.n_stripes)
    for start in range(0, len(points), _CHUNK):
        counts += np.bincount(layout.stripe_of(points[start : start + _CHUNK]), minlength=layout.n_stripes)
    return counts / max(len(points), 1)


def stripe_coverage(found: Floats, wanted: Floats) -> float:
    """Of the stripes that the reference front reaches, the share that the set occupies."""
    return float((found[wanted > 0] > 0).mean())


def stripe_evenness(found: Floats, wanted: Floats) -> float:
    """1 − ½·Σ|p − q|. As the overlap Σ min(p, q), which is the same, it gives an empty set 0."""
    return min(float(np.minimum(found, wanted).sum()), 1.0)
