"""An answer as tables, or without pandas as arrays."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy
from numpy.typing import NDArray

from ._optional import installed

Table: TypeAlias = Any
"""A GeoDataFrame or a DataFrame if GeoPandas is installed, and otherwise a NumPy array."""


def has_frames() -> bool:
    """Whether tables are those of GeoPandas."""
    return installed("geopandas") is not None


def table(columns: Mapping[str, NDArray[Any]], index: Any) -> Table:
    """A DataFrame on the `index`, or an array with a field for each column."""
    if has_frames():
        return installed("pandas").DataFrame(dict(columns), index=index)
    array = numpy.empty(len(index), [(name, values.dtype) for name, values in columns.items()])
    for name, values in columns.items():
        array[name] = values
    return array


def numbered(name: str, start: int, count: int) -> Any:
    """An index that counts."""
    return installed("pandas").RangeIndex(start, start + count, name=name) if has_frames() else range(count)


def assignment(centers: NDArray[numpy.int64], distances: Any, outliers: Sequence[int] | None, index: Any) -> Table:
    """A center of -1 is none."""
    columns = {"center": centers, "distance": distances}
    if outliers is not None:
        columns["outlier"] = numpy.isin(numpy.arange(len(centers)), outliers)
    if has_frames() and (centers < 0).any():
        columns["center"] = installed("pandas").arrays.IntegerArray(centers, centers < 0)
    return table(columns, index)


def clusters(rows: Sequence[Mapping[str, Any]], first: int, fields: Sequence[str]) -> Table:
    """These `fields` of each center, which are numbered from the `first`."""
    columns = {name: numpy.array([it[name] for it in rows], int if name == "objects" else float) for name in fields}
    return table(columns, numbered("center", first, len(rows)))
