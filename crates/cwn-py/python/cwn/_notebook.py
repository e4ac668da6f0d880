"""A result as a notebook shows it."""

import base64
import html
import io
import zlib
from collections.abc import Callable
from typing import Any

from ._optional import installed

_FITTING = 'style="max-width: 100%; height: auto"'


def page(summary: str, picture: str) -> str:
    """The summary stays text, whatever the names in it."""
    return f"<div><pre>{html.escape(summary)}</pre>{picture}</div>"


def inline(svg: str) -> str:
    """The pictures of a notebook share one page, so each needs a name of its own for its window."""
    name = f"cwn-{zlib.crc32(svg.encode()):x}"
    svg = svg.replace('<clipPath id="map">', f'<clipPath id="{name}">').replace('"url(#map)"', f'"url(#{name})"')
    return svg.replace("<svg ", f"<svg {_FITTING} ", 1)


def photograph(draw: Callable[[Any], object]) -> str:
    """What `draw` puts on Matplotlib's axes, as pixels."""
    figures = installed("matplotlib.figure")
    if figures is None:
        return '<p>Install Matplotlib for a picture of so many objects, or call <code>save("map.html")</code>.</p>'
    figure, pixels = figures.Figure(figsize=(9, 7), layout="tight"), io.BytesIO()
    draw(figure.subplots())
    figure.savefig(pixels, format="png")
    return f'<img alt="map" {_FITTING} src="data:image/png;base64,{base64.b64encode(pixels.getvalue()).decode()}">'
