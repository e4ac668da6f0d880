"""Properties and numbers, a column at a time."""

import json
import math
import sys
from collections.abc import Iterable
from datetime import timedelta
from typing import Any, TypeAlias

import numpy
from numpy.typing import NDArray

from ._errors import InputError
from ._optional import is_a

Floats: TypeAlias = NDArray[numpy.float64]
Column: TypeAlias = tuple[str, str]
"""A name, and the values as a JSON list."""


def floats(values: Any) -> Floats | None:
    """With NaN for what is missing or masked, and durations as minutes. None if they are not all real numbers."""
    try:
        if is_a(values, "pandas", "Index") or is_a(values, "pandas.api.extensions", "ExtensionArray"):
            values = sys.modules["pandas"].Series(values)
        if is_a(values, "pandas", "Series") or is_a(values, "pandas", "DataFrame"):
            values = values.where(values.notna(), math.nan) if _is_plain(values) else values.astype("Float64")
            values = values.to_numpy() if _is_plain(values) else values.to_numpy(float, na_value=math.nan)
        array = values if isinstance(values, numpy.ndarray) else numpy.asarray(values)
        if array.dtype.kind == "m":
            array = array / numpy.timedelta64(1, "m")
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
    if isinstance(value, bytes):
        return value.hex().upper()
    return value.isoformat() if hasattr(value, "isoformat") and not isinstance(value, timedelta) else str(value)


def key(name: object) -> str:
    """A column's name as cwn compares it."""
    return str(name).strip().lower()


def columns(frame: Any, wanted: Iterable[object] | None = None) -> list[Column]:
    """Those of a DataFrame with the `wanted` names, in any case. Otherwise all, and any labels that say something."""
    names = list(map(key, frame.columns))
    sought = set(map(key, wanted or ()))
    if wanted is not None and sought <= set(names):
        return [column(frame.columns[at], frame.iloc[:, at]) for at, name in enumerate(names) if name in sought]
    return [*labels_of(frame), *(column(name, frame.iloc[:, at]) for at, name in enumerate(frame.columns))]


def labels_of(frame: Any) -> list[Column]:
    """Each level of the index, unless it only counts the rows or a column has its name."""
    index = frame.index
    if index.names == [None] and _counts(index):
        return []
    names = ["index"] if index.names == [None] else [it or f"level_{at}" for at, it in enumerate(index.names)]
    return [column(it, index.get_level_values(at)) for at, it in enumerate(names) if it not in frame.columns]


def is_column(values: Any, frame: Any) -> bool:
    """Whether it is a Series that the DataFrame has under the same name."""
    name = values.name if is_a(values, "pandas", "Series") else None
    return isinstance(name, str) and list(frame.columns).count(name) == 1 and bool(values.equals(frame[name]))


def amounts(option: str, values: Any, index: Any) -> Floats:
    """A number for each row. `index` has their labels, or is a range if they have none, or None if they are unknown."""
    if is_a(values, "pandas", "Series"):
        values = _aligned(values, index)
        if values is None:
            cure = "give it their index, or give its .to_numpy() to go by position"
            raise InputError(f"{option} does not have one value for the label of each row; {cure}")
    numbers = floats(values)
    if numbers is None or numbers.ndim != 1:
        raise InputError(f"{option} is not a list of numbers; give one for each row, or the name of a column")
    return numbers


def _aligned(series: Any, index: Any) -> Any:
    """In the order of the rows. None if its labels leave a doubt."""
    own = series.index
    if is_a(index, "pandas", "Index"):
        if own.equals(index):
            return series
        positions = own.get_indexer(index) if own.is_unique and own.nlevels == index.nlevels else None
        return None if positions is None or (positions < 0).any() else series.iloc[positions]
    # Labels that are positions in another order could be meant either way.
    is_shuffled = own.dtype.kind in "iu" and numpy.array_equal(numpy.sort(own), numpy.arange(len(own)))
    return series if _counts(own) or not (index is None or is_shuffled) else None


def _counts(index: Any) -> bool:
    return index.dtype.kind in "iu" and numpy.array_equal(index, numpy.arange(len(index)))
