"""Quality indicators for fronts, and statistics over runs. All objectives are minimised."""

from stripes.metrics.catalogue import METRICS, Metric, metrics_for
from stripes.metrics.thinning import thin
from stripes.metrics.yardstick import Yardstick

__all__ = ["METRICS", "Metric", "Yardstick", "metrics_for", "thin"]
