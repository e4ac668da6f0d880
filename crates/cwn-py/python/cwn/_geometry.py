"""Geometry, in batches of arrays."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._columns import Floats
from ._errors import InputError
from ._messages import plain

# How a geometry crosses: as the vertices of a point or a line, as those of one ring, or in well-known binary.
_PATH, _RING, _BINARY = range(3)
# By Shapely's number for the type. The last is for -1, a missing geometry.
_FORMS = numpy.array([_PATH, _PATH, _PATH, _RING, _PATH, _PATH, _RING, _BINARY, _PATH], dtype=numpy.uint8)
_MULTIPOINT, _MULTILINESTRING, _COLLECTION = 4, 5, 7
# So many stay in the processor's cache, and an interrupt is seen between two batches.
_BATCH = 8192


def of_points(points: Floats) -> _native.Shapes:
    """A row of two numbers for each."""
    shapes, count = _native.Shapes(None), len(points)
    shapes.extend(bytes(count), numpy.ones(count, numpy.uint64).tobytes(), points.tobytes(), b"", b"")
    return shapes


def of_shapely(name: str, geometries: NDArray[numpy.object_], labels: Any, crs: Any) -> _native.Shapes:
    """None stands for a row without geometry."""
    import shapely

    shapes = _native.Shapes(None if crs is None else crs.to_json())
    for start in range(0, len(geometries), _BATCH):
        batch = geometries[start : start + _BATCH]
        try:
            types = shapely.get_type_id(batch)
        except TypeError:
            at = start + int(numpy.argmin(shapely.is_valid_input(batch)))
            cause = f"{type(geometries[at]).__name__} is no Shapely geometry; give one, or None"
            raise InputError(f"{name}: row {plain(labels[at])!r}: {cause}") from None
        # Arcs have no coordinates to list, and are refused from their binary form.
        listed = batch if types.max() <= _COLLECTION else numpy.where(types > _COLLECTION, numpy.array(None), batch)
        sizes, coordinates = shapely.get_num_coordinates(listed), shapely.get_coordinates(listed)
        forms = _FORMS[numpy.minimum(types, _COLLECTION)]
        several = numpy.flatnonzero((types == _MULTIPOINT) | (types == _MULTILINESTRING))
        forms[several[shapely.get_num_geometries(batch[several]) > 1]] = _BINARY
        forms[(forms == _RING) & ~_is_one_ring(coordinates, sizes)] = _BINARY
        # Well-known binary is several times slower, as it makes a Python object of each.
        binary: list[bytes] = shapely.to_wkb(batch[forms == _BINARY], output_dimension=2).tolist()
        lengths = numpy.fromiter(map(len, binary), numpy.uint64)
        arrays = (forms, sizes.astype(numpy.uint64), coordinates, lengths)
        forms_, sizes_, coordinates_, lengths_ = (it.tobytes() for it in arrays)
        shapes.extend(forms_, sizes_, coordinates_, lengths_, b"".join(binary))
    return shapes


def _is_one_ring(coordinates: Floats, sizes: NDArray[numpy.int32]) -> NDArray[numpy.bool_]:
    """For polygons: a first ring ends on its first vertex, so it is the only one if that recurs only last."""
    is_one, filled = numpy.zeros(len(sizes), bool), sizes > 0
    vertices, starts = coordinates.view(numpy.complex128).ravel(), (numpy.cumsum(sizes) - sizes)[filled]
    is_first = vertices == numpy.repeat(vertices[starts], sizes[filled])
    recurrences = numpy.add.reduceat(is_first, starts, dtype=numpy.int32)
    is_one[filled] = (recurrences == 2) & is_first[starts + sizes[filled] - 1]
    return is_one


def is_geojson(value: object) -> bool:
    """Whether it is a geometry, a feature or a collection by the `__geo_interface__`."""
    return hasattr(value, "__geo_interface__") or (isinstance(value, Mapping) and "type" in value)


def as_geojson(name: str, items: Sequence[Any]) -> tuple[str, int]:
    """One collection with a feature on each line after its first, and their count."""
    whole: Any = getattr(items[0], "__geo_interface__", items[0])
    is_collection = len(items) == 1 and isinstance(whole, Mapping) and whole.get("type") == "FeatureCollection"
    members = {"crs": whole["crs"]} if is_collection and whole.get("crs") else {}

    def feature(item: Any) -> Any:
        item = getattr(item, "__geo_interface__", item)
        is_feature = isinstance(item, Mapping) and item.get("type") == "Feature"
        return item if is_feature else {"type": "Feature", "geometry": item}

    def other(value: Any) -> Any:
        if hasattr(value, "tolist"):
            return value.tolist()
        return getattr(value, "__geo_interface__", dict(value) if isinstance(value, Mapping) else str(value))

    try:
        lines = [
            json.dumps(feature(it), default=other) for it in (whole.get("features", ()) if is_collection else items)
        ]
        head = json.dumps({"type": "FeatureCollection", **members}, default=other)
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{name}: this is not GeoJSON: {error}; correct it") from None
    return head[:-1] + ', "features": [\n' + ",\n".join(lines) + "\n]}", len(lines)
