"""The marks that every view shares."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from stripes.arrays import Floats
from stripes.ui.gif.canvas import Canvas
from stripes.ui.gif.shots import Shot
from stripes.ui.palette import ROLES

Projection = Callable[[Floats], Floats]
SIZES = {"archive": 5, "particle": 5, "infeasible": 5, "leader": 8, "anchor": 8, "centre": 4, "front": 1.5}
_TRAIL = 0.3  # of a move


@dataclass(frozen=True)
class Space:
    """What stays the same in all frames."""

    labels: list[str]
    signs: Floats
    front: Floats
    equal_axes: bool
    flying: bool
    """Whether the points are particles that move, and not offspring that appear."""

    def unit(self, F: Floats, view: Floats) -> Floats:
        """From 0 to 1 across the view, rising with the values as the user knows them."""
        shares: Floats = (F - view[0]) / (view[1] - view[0])
        return np.where(self.signs > 0, shares, 1 - shares)

    def particles(self, shot: Shot, lag: float = 0) -> Floats:
        return shot.particles(lag) if self.flying else shot.generation.F


def draw_points(canvas: Canvas, project: Projection, shot: Shot, space: Space) -> None:
    def mark(role: str, F: Floats) -> None:
        canvas.marks(project(F), ROLES[role], SIZES[role])

    now, earlier = space.particles(shot), space.particles(shot, _TRAIL)
    seen, feasible = np.isfinite(now).all(1), shot.generation.violation == 0
    if "centres" in shot.used:
        corners = shot.used.get("corners", shot.used["anchors"])
        canvas.line(project(np.concatenate([corners, corners[:1]])), ROLES["anchor"].colour, 2)
        mark("centre", shot.used["centres"])
    for trail in zip(project(earlier[seen]), project(now[seen]), strict=True):
        canvas.line(trail, ROLES["particle"].colour, 1.5, 0.35)
    mark("infeasible", now[seen & ~feasible])
    mark("particle", now[seen & feasible])
    mark("archive" if shot.generation.archive_feasible else "infeasible", shot.archive)
    if "anchors" in shot.used:
        mark("anchor", shot.used["anchors"])
    mark("leader", shot.leaders)


def ticks(low: float, high: float, sign: float) -> list[tuple[float, str]]:
    """Round values between minimised bounds, each with its label in the user's sign."""
    power = 10.0 ** np.floor(np.log10((high - low) / 6))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= 7)
    values = np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step
    digits = max(4, int(np.log10(max(abs(low), abs(high)) / step)) + 2)
    return [(value, f"{sign * value + 0.0:,.{digits}g}".replace("-", "−")) for value in values.tolist()]
