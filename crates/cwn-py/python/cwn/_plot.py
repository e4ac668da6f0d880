"""Maps and charts by Matplotlib."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import NDArray

from ._optional import needed

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LEFT_OUT = "#1c2430"
_SHARED = "#a3abb8"
# With more centers than this, their numbers would hide the map.
_NUMBERED_CENTERS = 60
# Matplotlib's renderer gives up on a path that is too large.
_STROKES_PER_PATH = 5000


def _axes(ax: Axes | None) -> Axes:
    own: Axes = needed("matplotlib.pyplot", "plot").subplots(figsize=(9, 7))[1] if ax is None else ax
    return own


def draw_map(
    ax: Axes | None,
    sketch: tuple[list[bytes], list[bytes], list[tuple[float, float, str]]],
    answer: Mapping[str, Any],
    title: str,
) -> Axes:
    """Objects that are left out are black, those that centers share grey, and existing centers square."""
    ax, (objects, reaches, centers) = _axes(ax), sketch
    # The last is for the center -1.
    colours = numpy.array([colour for _, _, colour in centers] + [_LEFT_OUT])
    _draw_strokes(ax, reaches, colours, opacity=0.07, width=1.2)
    if answer["whole"]:
        _draw_strokes(ax, objects, numpy.full(len(colours), _SHARED), opacity=0.35, width=0.7)
    else:
        _draw_strokes(ax, objects, colours, opacity=0.75, width=0.7)
    is_numbered, new = len(centers) <= _NUMBERED_CENTERS, len(answer["centers"])
    for marker, some in (("o", centers[:new]), ("s", centers[new:])):
        if some:
            x, y, edges = zip(*some, strict=True)
            ax.scatter(x, y, 200 if is_numbered else 12, "white", marker=marker, edgecolors=edges, lw=1.5, zorder=4)
    for number, (left, up, _) in enumerate(centers if is_numbered else ()):
        ax.text(left, up, str(number), ha="center", va="center_baseline", size=8, zorder=5, clip_on=True)
    ax.autoscale_view()
    if len([*answer["centers"], *(answer["existing"] or ())][0]) > 1:
        latitude = min(abs(sum(ax.get_ylim()) / 2), 80) if answer["coordinates"] == "lonlat" else 0
        ax.set_aspect(1 / math.cos(math.radians(latitude)))
    ax.set_title(title)
    return ax


def _draw_strokes(
    ax: Axes, arrays: Sequence[bytes], colours: NDArray[numpy.str_], opacity: float, width: float
) -> None:
    """Draws many strokes of one colour and kind as one path."""
    from matplotlib.colors import to_rgba
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    vertices = numpy.frombuffer(arrays[0]).reshape(-1, 2)
    ends, kinds, owners = (numpy.frombuffer(it, numpy.int64) for it in arrays[1:])
    sizes = numpy.diff(ends, prepend=0)
    is_dot, is_line, is_shell = sizes == 1, (kinds == 0) & (sizes > 1), kinds == 1
    codes = numpy.full(len(vertices), Path.LINETO, numpy.uint8)
    codes[ends - sizes] = Path.MOVETO
    palette, numbers = numpy.unique(colours, return_inverse=True)
    for number, colour in enumerate(palette.tolist()):
        is_own = numbers[owners] == number
        dots = vertices[ends[is_own & is_dot] - 1]
        if len(dots):
            ax.plot(*dots.T, ".", color=colour, markersize=numpy.clip(140 / math.sqrt(len(ends)), 1, 8))
        for is_kind, fill in ((is_line, "none"), ((kinds > 0) & ~is_dot, to_rgba(colour, opacity))):
            chosen = numpy.flatnonzero(is_own & is_kind)
            # A hole must stay with its shell.
            cuts = numpy.flatnonzero((is_shell | is_line)[chosen])[_STROKES_PER_PATH::_STROKES_PER_PATH]
            for part in (it for it in numpy.split(chosen, cuts) if len(it)):
                counts = sizes[part]
                at = numpy.arange(counts.sum()) + numpy.repeat(ends[part] - counts.cumsum(), counts)
                # add_patch would walk through every edge in Python to find the limits.
                ax.add_artist(PathPatch(Path(vertices[at], codes[at]), fc=fill, ec=colour, lw=width))
    if len(vertices):
        ax.update_datalim([vertices.min(axis=0), vertices.max(axis=0)])


def draw_curve(ax: Axes | None, ks: Any, answers: Any, bounds: Any, label: str) -> Axes:
    """The optimum lies in the shade between the two."""
    ax = _axes(ax)
    (line,) = ax.plot(ks, answers, marker="o", markersize=4, label="found")
    ax.plot(ks, bounds, color=line.get_color(), linestyle=":", label="proven bound")
    ax.fill_between(ks, answers, bounds, color=line.get_color(), alpha=0.2)
    ax.locator_params(axis="x", integer=True)
    ax.set(xlabel="centers", ylabel=label)
    ax.legend()
    return ax
