"""Three objectives in a box, and four or more as parallel coordinates."""

import numpy as np

from stripes.arrays import Floats
from stripes.ui.gif.canvas import HAIRLINE, MUTED, Canvas
from stripes.ui.gif.marks import SIZES, Space, draw_points, ticks
from stripes.ui.gif.shots import Shot
from stripes.ui.palette import ROLES

_YAW, _PITCH = 0.6, 0.4
_SCREEN = np.array(
    [
        [-np.sin(_YAW), np.cos(_YAW) * np.sin(_PITCH)],
        [np.cos(_YAW), np.sin(_YAW) * np.sin(_PITCH)],
        [0, -np.cos(_PITCH)],
    ]
)
"""Where each objective's axis points on the screen."""
# For each axis of the box: how far along it the title stands, its offset, its anchor and its room.
_TITLES = ((0.5, (62, 30), "lm", 165), (0.5, (-18, 46), "rm", 250), (1, (-60, -44), "lm", 200))
_MOST_LINES = 200


def draw_solid(canvas: Canvas, shot: Shot, view: Floats, space: Space) -> None:
    def place(unit: Floats) -> Floats:
        offsets: Floats = (unit - 0.5) @ _SCREEN * 0.63 * canvas.height
        return offsets + np.divide((canvas.width, canvas.height), 2.0)

    def project(F: Floats) -> Floats:
        # What has flown out of the box waits on its wall.
        return place(np.clip(space.unit(F, view), 0, 1))

    axes = np.eye(3)
    for axis in range(3):
        wall = np.array([np.zeros(3), axes[axis], axes[axis] + axes[axis - 1], axes[axis - 1], np.zeros(3)])
        canvas.line(place(wall), HAIRLINE)
    # Each scale lies on an outer edge, clear of the points.
    for axis, (edge, shift) in enumerate([(1, (30, 12)), (0, (-8, 20)), (0, (-28, 0))]):
        canvas.line(place(np.array([axes[edge], axes[edge] + axes[axis]])), MUTED)
        for value, label in ticks(view[0, axis], view[1, axis], space.signs[axis]):
            share = space.unit(np.full(3, value), view)[axis]
            if 0.03 < share < 0.97:
                canvas.text(place(axes[edge] + share * axes[axis]) + shift, label, 16, "mm")
        share, offset, anchor, room = _TITLES[axis]
        title = place(axes[edge] + share * axes[axis]) + offset
        canvas.text(title, space.labels[axis], 21, anchor, room=room)
    canvas.marks(project(space.front), ROLES["front"], SIZES["front"])
    if "corners" in shot.used:
        canvas.area(project(shot.used["corners"]), ROLES["stripe"].colour, 0.2)
    draw_points(canvas, project, shot, space)


def draw_parallel(canvas: Canvas, shot: Shot, view: Floats, space: Space) -> None:
    count = len(space.labels)
    xs, bottom = np.linspace(70, canvas.width - 50, count), canvas.height - 50

    def heights(F: Floats) -> Floats:
        return bottom - (bottom - 10) * np.clip(space.unit(F, view), 0, 1)

    swarm, feasible = space.particles(shot), shot.generation.violation == 0
    layers = (
        ("infeasible", swarm[~feasible], 1, 0.3),
        ("particle", swarm[feasible], 1, 0.3),
        ("archive" if shot.generation.archive_feasible else "infeasible", shot.archive, 1, 0.4),
        ("leader", shot.leaders, 2, 0.9),
    )
    for role, F, width, opacity in layers:
        for ys in heights(F[np.isfinite(F).all(1)][:: 1 + len(F) // _MOST_LINES]):
            canvas.line(np.column_stack([xs, ys]), ROLES[role].colour, width, opacity)
    for axis, x in enumerate(xs):
        canvas.line([[x, 10], [x, bottom]], MUTED)
        canvas.text((x, bottom + 28), space.labels[axis], 21, "mm", room=min(100, xs[1] - xs[0] - 6))
        for value, label in ticks(view[0, axis], view[1, axis], space.signs[axis]):
            canvas.text((x - 6, heights(np.full(count, value))[axis]), label, 16, "rm")
