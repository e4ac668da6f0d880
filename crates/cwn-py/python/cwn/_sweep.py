"""The answers for a range of k."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

import numpy

from . import _native, _notebook, _plot, _tables
from ._inputs import Input
from ._messages import translated
from ._options import Path, paths
from ._result import Result
from ._tables import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Sweep(Sequence[Result]):
    """A `Result` for each k, in order. Along them the radius never rises, or the weight never falls."""

    def __init__(self, sweep: _native.Sweep, inputs: Mapping[str, Input], in_memory: Mapping[str, Any]) -> None:
        """It comes from `sweep`."""
        self._sweep, self._in_memory = sweep, in_memory
        self._results = [Result(report, inputs, in_memory) for report in sweep.reports()]
        is_of_weight = self[0].covered_upper_bound is not None
        self._bracket = ("covered", "covered_upper_bound") if is_of_weight else ("radius", "lower_bound")

    @cached_property
    def table(self) -> Table:
        """The bracket, the `gap` and the `status` for each `k`. Without GeoPandas it is an array with these fields."""
        names = ("k", *self._bracket, "gap", "status")
        table = _tables.table({name: self._column(name) for name in names}, range(len(self)))
        return table.set_index("k") if _tables.has_frames() else table

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the bracket against k. It needs Matplotlib."""
        answers, bounds = map(self._column, self._bracket)
        unit = f" ({self[0].unit})" if self[0].unit and self._bracket[0] == "radius" else ""
        return _plot.draw_curve(ax, self._column("k"), answers, bounds, self._bracket[0] + unit)

    def save(self, *output: Path) -> None:
        """Writes the results as .json, a table as .csv or a chart as .svg, as the command does."""
        if not output:
            raise TypeError("save() needs the name of at least one file")
        with translated():
            self._sweep.save(paths(output))

    def to_json(self) -> str:
        """The text of the result file."""
        with translated():
            return self._sweep.write("json")

    @overload
    def __getitem__(self, position: int) -> Result: ...
    @overload
    def __getitem__(self, position: slice) -> Sequence[Result]: ...
    def __getitem__(self, position: int | slice) -> Result | Sequence[Result]:
        return self._results[position]

    def __len__(self) -> int:
        return len(self._results)

    def __str__(self) -> str:
        with translated():
            return self._sweep.summary().rstrip()

    def __repr__(self) -> str:
        return f"<cwn.Sweep: k = {self[0].k} to {self[-1].k}. {self._sweep.headline()}>"

    def _repr_html_(self) -> str:
        with translated():
            return _notebook.page(str(self), _notebook.inline(self._sweep.write("svg")))

    def _column(self, name: str) -> Any:
        return numpy.array([getattr(result, name) for result in self])
