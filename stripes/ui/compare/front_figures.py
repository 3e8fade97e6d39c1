"""Fronts in panels on shared axes: a plane for two objectives, a space for three, parallel axes for more."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from stripes import text
from stripes.arrays import Floats
from stripes.comparison import Comparison
from stripes.geometry import span
from stripes.metrics import thin
from stripes.ui import palette

Trace = dict[str, Any]
_GREY = palette.ROLES["front"]
_SURFACES = {"best": ("dot", 1.3), "median": ("solid", 2.2), "worst": ("dash", 1.3)}
# Plotly has only these symbols in three dimensions.
_IN_SPACE = ("circle", "square", "diamond", "cross", "x", "circle-open", "square-open", "diamond-open")


@dataclass(frozen=True)
class Series:
    title: str
    style: palette.Style
    points: Floats
    """In the user's signs."""
    surface: str | None = None


def figure(comparison: Comparison, panels: Sequence[str], series: Sequence[Series]) -> go.Figure:
    """A panel for each title, or one that is called "" and holds all series."""
    d, overlay = len(comparison.signs), list(panels) == [""]
    columns = min(len(panels), 2 if len(panels) == 4 and d > 2 else 4 if len(panels) in (4, 7, 8) else 3)
    rows = math.ceil(len(panels) / columns)
    drawn = make_subplots(
        rows,
        columns,
        specs=[[{"type": "scene" if d == 3 else "xy"} for _ in range(columns)] for _ in range(rows)],
        subplot_titles=[text.plotly(title) for title in panels],
        shared_xaxes="all" if d != 3 else False,
        shared_yaxes="all" if d != 3 else False,
        horizontal_spacing=0.025,
        vertical_spacing=0.24 / rows,
    )
    reference = (
        comparison.yardstick.reference.points * comparison.signs if comparison.yardstick else np.ones((1, d))
    )
    everything = np.concatenate([reference, *(each.points for each in series)])
    for place, title in enumerate(panels):
        own = [each for each in series if overlay or each.title == title]
        traces = [
            _reference(comparison, everything),
            *(_trace(each, everything, overlay, place) for each in own),
        ]
        drawn.add_traces(traces, place // columns + 1, place % columns + 1)
    _axes(drawn, [text.plotly(label) for label in comparison.labels], everything, rows)
    drawn.update_annotations(font_size=14)
    legend = {} if overlay else {"y": -0.22 / rows, "yanchor": "top"}
    return drawn.update_layout(height=380 if rows == 1 else 280 * rows, legend=legend, hovermode="closest")


def legend_note(comparison: Comparison) -> str:
    known = comparison.yardstick is not None and comparison.yardstick.known
    note = f"In grey: {'the true front' if known else 'the best points of all runs'}."
    if len(comparison.signs) > 3:
        return f"{note} A line is a point; each axis runs from its least to its greatest value."
    return note + " Drag to turn." * (len(comparison.signs) == 3)


def _reference(comparison: Comparison, everything: Floats) -> Trace:
    assert comparison.yardstick is not None
    reference, d = comparison.yardstick.reference, len(comparison.signs)
    common = {"hoverinfo": "skip", "showlegend": False, "name": "Reference front"}
    if d == 2 and reference.pieces:
        gap = np.full((1, 2), np.nan)
        parts = [part for piece in reference.pieces for part in (piece[thin(piece, 300)], gap)]
        x, y = (np.concatenate(parts) * comparison.signs).T
        return {
            "type": "scatter",
            "x": x,
            "y": y,
            "mode": "lines",
            "line": {"color": _GREY.colour, "width": 1.5},
            **common,
        }
    points = reference.points[thin(reference.points, 500 if d <= 3 else 80)] * comparison.signs
    return _marks(points, _GREY, everything, size=2.5, opacity=0.5) | common


def _trace(series: Series, everything: Floats, overlay: bool, place: int) -> Trace:
    name = text.plotly(series.title)
    if series.surface is None:
        many = len(everything) > 1600
        marks = _marks(series.points, series.style, everything, 4 if many else 6, 0.55 if many else 0.85)
        return marks | {"name": name, "showlegend": overlay}
    dash, width = (series.style.dash, 2) if overlay else _SURFACES[series.surface]
    x, y = series.points.T
    return {
        "type": "scatter",
        "x": x,
        "y": y,
        "mode": "lines",
        "line": {"color": series.style.colour, "dash": dash, "width": width, "shape": "hv"},
        "name": name if overlay else series.surface.capitalize(),
        "legendgroup": name if overlay else series.surface,
        "showlegend": place == 0,
    }


def _marks(points: Floats, style: palette.Style, everything: Floats, size: float, opacity: float) -> Trace:
    d = points.shape[1]
    if d > 3:
        heights = np.column_stack(
            [(points - everything.min(axis=0)) / span(everything), np.full(len(points), np.nan)]
        )
        line = {"color": style.tint(opacity / 2), "width": 1}
        x = np.tile(np.arange(d + 1), len(points))
        return {
            "type": "scatter",
            "x": x,
            "y": heights.ravel(),
            "mode": "lines",
            "line": line,
            "hoverinfo": "skip",
        }
    marker = {"color": style.colour, "symbol": style.marker, "size": size, "opacity": opacity}
    if d == 3:
        marker |= {
            "size": size * 0.55,
            "symbol": style.marker if style.marker in _IN_SPACE else "circle-open",
        }
    hover = ", ".join(f"%{{{axis}:.5g}}" for axis in "xyz"[:d])
    place = dict(zip("xyz", points.T, strict=False))
    kind = "scatter3d" if d == 3 else "scatter"
    return {"type": kind, **place, "mode": "markers", "marker": marker, "hovertemplate": hover}


def _axes(drawn: go.Figure, labels: list[str], everything: Floats, rows: int) -> None:
    if len(labels) == 2:
        drawn.update_xaxes(showticklabels=True).update_xaxes(title_text=labels[0], row=rows)
        drawn.update_yaxes(title_text=labels[1], col=1)
    elif len(labels) == 3:
        ranges = zip("xyz", labels, everything.min(axis=0), everything.max(axis=0), strict=True)
        axes = {
            f"{axis}axis": {
                "title": {"text": label, "font": {"size": 12}},
                "range": [low, high],
                "nticks": 4,
                "tickfont": {"size": 10},
            }
            for axis, label, low, high in ranges
        }
        drawn.update_scenes(axes, aspectmode="cube", camera_eye={"x": 2.0, "y": 1.6, "z": 0.8})
    else:
        ticks = {"tickvals": list(range(len(labels))), "ticktext": labels, "range": [-0.2, len(labels) - 0.8]}
        drawn.update_xaxes(ticks, showgrid=True, showticklabels=True)
        drawn.update_yaxes(
            tickvals=[0, 1], ticktext=["least", "greatest"], range=[-0.03, 1.03], type="linear"
        )
