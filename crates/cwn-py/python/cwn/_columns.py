"""Properties and numbers, a column at a time."""

import json
import math
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy
from numpy.typing import NDArray

from ._errors import InputError
from ._optional import is_a

Floats: TypeAlias = NDArray[numpy.float64]
Column: TypeAlias = tuple[str, str]
"""A name, and the values as a JSON list."""


def floats(values: Any) -> Floats | None:
    """With NaN for what is missing or masked. None if they are not all real numbers."""
    try:
        if is_a(values, "pandas", "Series") or is_a(values, "pandas", "DataFrame"):
            values = values.where(values.notna(), math.nan) if _is_plain(values) else values.astype("Float64")
            values = values.to_numpy() if _is_plain(values) else values.to_numpy(float, na_value=math.nan)
        array = values if isinstance(values, numpy.ndarray) else numpy.asarray(values)
        if array.dtype.kind not in "biufO":
            return None
        return numpy.asarray(numpy.ma.filled(array.astype(numpy.float64, copy=False), math.nan))
    except (TypeError, ValueError, OverflowError):
        return None


def _is_plain(table: Any) -> bool:
    return all(isinstance(it, numpy.dtype) for it in (table.dtypes if table.ndim == 2 else [table.dtype]))


def column(name: object, values: Any) -> Column:
    """Of an array, a Series or an Index."""
    cells: list[Any] = values.tolist()
    if hasattr(values, "isna") and not is_a(values, "pandas", "MultiIndex"):
        for position in numpy.flatnonzero(values.isna()):
            cells[position] = None
    try:
        return str(name), json.dumps(cells, allow_nan=False, default=_as_json)
    except (TypeError, ValueError):
        return str(name), f"[{','.join(map(_cell, cells))}]"


def _cell(value: Any) -> str:
    try:
        return json.dumps(value, allow_nan=False, default=_as_json)
    except (TypeError, ValueError):
        # An infinite number is no missing one, and as text it is refused where a number is needed.
        return "null" if isinstance(value, float) and math.isnan(value) else json.dumps(str(value))


def _as_json(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    return value.isoformat() if hasattr(value, "isoformat") else str(value)


def columns(frame: Any, wanted: Iterable[object] | None = None) -> list[Column]:
    """Those of a DataFrame with the `wanted` names, in any case. Otherwise all, and any labels that say something."""
    names = [str(it).strip().lower() for it in frame.columns]
    sought = {str(it).strip().lower() for it in wanted or ()}
    if wanted is not None and sought <= set(names):
        return [column(frame.columns[at], frame.iloc[:, at]) for at, name in enumerate(names) if name in sought]
    return [*labels(frame), *(column(name, frame.iloc[:, at]) for at, name in enumerate(frame.columns))]


def labels(frame: Any) -> list[Column]:
    """Each level of the index, unless it only counts the rows or a column has its name."""
    index = frame.index
    if index.names == [None] and index.dtype.kind in "iu" and numpy.array_equal(index, numpy.arange(len(index))):
        return []
    names = ["index"] if index.names == [None] else [it or f"level_{at}" for at, it in enumerate(index.names)]
    return [column(it, index.get_level_values(at)) for at, it in enumerate(names) if it not in frame.columns]


def amounts(option: str, values: Any, index: Any) -> Floats:
    """A number for each row. A Series goes by its labels, if the rows have an `index` too."""
    if is_a(values, "pandas", "Series") and is_a(index, "pandas", "Index") and not values.index.equals(index):
        if not (values.index.is_unique and index.isin(values.index).all()):
            cure = "give it their index, or give its .to_numpy() to go by position"
            raise InputError(f"{option} does not have one value for the label of each row; {cure}")
        values = values.reindex(index)
    numbers = floats(values)
    if numbers is None or numbers.ndim != 1:
        raise InputError(f"{option} is not a list of numbers; give one for each row, or the name of a column")
    return numbers
