"""Quality indicators for fronts, and statistics over runs. All objectives are minimised."""

from collections.abc import Sequence

from stripes.arrays import Floats
from stripes.metrics.catalogue import METRICS, Metric, metrics_for
from stripes.metrics.thinning import thin
from stripes.metrics.yardstick import Yardstick
from stripes.problems.reference import Reference

__all__ = ["METRICS", "Metric", "Yardstick", "curve", "measure", "metrics_for", "score", "thin"]


def measure(
    name: str, front: Floats, reference: Reference, scale: bool = False, ref_point: Floats | None = None
) -> float:
    """One metric of one non-dominated set."""
    return Yardstick(reference, scale, ref_point).measure(name, front)


def score(
    front: Floats, reference: Reference, scale: bool = False, ref_point: Floats | None = None
) -> dict[str, float]:
    """`points`, then every metric."""
    return Yardstick(reference, scale, ref_point).score(front)


def curve(name: str, fronts: Sequence[Floats], reference: Reference, scale: bool = False) -> Floats:
    """One metric of each front in turn."""
    return Yardstick(reference, scale).curve(name, fronts)
