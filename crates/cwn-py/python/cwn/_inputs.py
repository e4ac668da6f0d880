"""Any kind of input as something that the command can read."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy

from . import _geometry, _native
from ._columns import Column, amounts, column, columns, floats
from ._errors import InputError
from ._messages import Rows, warn
from ._optional import is_a
from ._options import is_path

PLACES = ("sites", "within", "existing", "network")
# The options that name a property of each input, or give its values.
PROPERTIES = {"objects": ("weight", "radius_column", "diameter_column"), "network": ("network_cost",)}
_KINDS = "a GeoDataFrame, a DataFrame, Shapely geometries, an array of points, a __geo_interface__ or a path"


@dataclass
class Input:
    """One input, with what a result needs to answer in its terms."""

    argument: str
    """What stands for it on the command line: its path, or a name that no file can have."""
    source: _native.Source
    rows: Rows | None = None
    crs: Any = None
    properties: Any = None
    """Those of a layer, as a DataFrame. Only what the search needs has crossed."""
    added: list[Column] = field(default_factory=list)
    sites: Any = None
    """The labels of the sites of a table of costs."""


def gather(objects: Any, options: dict[str, Any], recorded: Mapping[str, Any]) -> dict[str, Input]:
    """Takes in all inputs, and leaves their names in the `options`. A result to verify has `recorded` others."""
    inputs = {"objects": _Reader("objects", options, recorded).read(objects)}
    for name in (it for it in PLACES if options.get(it) is not None):
        inputs[name] = _Reader(name, options, recorded).read(options[name])
        options[name] = inputs[name].argument
    if _is_array(options.get("network_cost")):
        raise InputError("--network-cost needs the lines; add --network")
    return inputs


def _is_array(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


@dataclass
class _Reader:
    name: str
    options: dict[str, Any]
    recorded: Mapping[str, Any]

    def option(self, name: str) -> Any:
        given = self.options.get(name)
        return self.recorded.get(name) if given is None else given

    def read(self, value: Any) -> Input:
        weights = self.options.pop("weight") if self.name == "objects" and _is_array(self.option("weight")) else None
        if weights is not None:
            self.recorded = {**self.recorded, "weight": None}
        taken = self.file(value) if is_path(value) else self.in_memory(value)
        for option in (it for it in PROPERTIES.get(self.name, ()) if _is_array(self.option(it))):
            raise InputError(f"{option} cannot be an array beside this input; give the name of a property")
        if weights is not None:
            label = getattr(weights, "name", None)
            numbers = amounts("weight", weights, taken.rows and taken.rows.objects)
            taken.source.weigh(*column(label if isinstance(label, str) and label else "weight", numbers))
        return taken

    def file(self, path: Any) -> Input:
        name = os.fsdecode(path)
        return Input(name, _native.Source.path(name))

    def holding(self, source: _native.Source, labels: Any) -> Input:
        return Input("\0" + self.name, source, Rows(labels, labels))

    def refusal(self, cause: str) -> InputError:
        return InputError(f"{self.name}: {cause}")

    def in_memory(self, value: Any) -> Input:
        layout = self.option("matrix") if self.name == "objects" else None
        if is_a(value, "pandas", "DataFrame"):
            return self.wide(value) if _is_wide(layout) else self.frame(value, layout)
        if hasattr(value, "columns") and not _geometry.is_geojson(value):
            raise self.refusal(f"cwn does not read this {type(value).__name__}; convert it to a pandas DataFrame")
        index = value.index if is_a(value, "pandas", "Series") else None
        if is_a(value, "shapely", "Geometry") or (index is None and _geometry.is_geojson(value)):
            value = [value]
        elif not isinstance(value, Iterable) or isinstance(value, Mapping | bytes) or getattr(value, "ndim", 1) == 0:
            raise self.refusal(f"cwn does not read a {type(value).__name__}; give {_KINDS}")
        if _is_wide(layout):
            return self.wide(value)
        items = numpy.asanyarray(value) if hasattr(value, "__array__") else list(value)
        labels = range(len(items)) if index is None else index
        first = next((it for it in items if it is not None), None)
        if is_a(first, "shapely", "Geometry"):
            geometries = items if isinstance(items, numpy.ndarray) else numpy.fromiter(items, object, len(items))
            return self.layer(geometries, labels, getattr(value, "crs", None), None)
        if _geometry.is_geojson(first):
            text, count = _geometry.as_geojson(self.name, list(items))
            return self.holding(_native.Source.text(self.name, text), labels if count == len(items) else range(count))
        if first is None:
            return self.points(numpy.full((len(items), 2), numpy.nan), labels)
        return self.points(items if index is None else list(items), labels)

    def arrays(self, labels: Any, taken: Iterable[object]) -> list[Column]:
        """Makes columns of the options that are arrays, and leaves those their names."""
        added, names = [], {str(it).strip().lower() for it in taken}
        for option in (it for it in PROPERTIES.get(self.name, ()) if _is_array(self.option(it))):
            name = option.removesuffix("_column").removeprefix("network_")
            while name in names:
                name = "cwn_" + name
            added.append(column(name, amounts(option, self.options[option], labels)))
            self.options[option] = name
        return added

    def frame(self, frame: Any, layout: Any) -> Input:
        geometry: Any = getattr(frame, "geometry", None)
        if is_a(geometry, "geopandas", "GeoSeries") and layout is None and not self.has_coords():
            others = frame.loc[:, [name != geometry.name for name in frame.columns]]
            return self.layer(numpy.asarray(geometry.values), frame.index, geometry.crs, others)
        own = [column(name, frame.iloc[:, at]) for at, name in enumerate(frame.columns)]
        # Columns are chosen by number too, so the labels come last.
        every = [*own, *(it for it in columns(frame.iloc[:, :0]) if it[0] not in frame.columns)]
        source = _native.Source.table(self.name, every + self.arrays(frame.index, frame.columns))
        taken = self.holding(source, frame.index)
        if layout is not None:
            sites, objects, *_ = (*(_distinct(frame, it) for it in _names(layout)), None, None)
            taken.rows, taken.sites = Rows(frame.index, objects), sites
        return taken

    def has_coords(self) -> bool:
        return self.name == "objects" and self.options.get("coords") is not None

    def layer(self, geometries: Any, labels: Any, crs: Any, properties: Any) -> Input:
        if geometries.ndim != 1:
            raise self.refusal(f"the geometries have the shape {geometries.shape}; give a flat list")
        return self.of_shapes(_geometry.of_shapely(self.name, geometries, labels, crs), labels, crs, properties)

    def of_shapes(self, shapes: _native.Shapes, labels: Any, crs: Any, properties: Any) -> Input:
        if properties is None and is_a(labels, "pandas", "Index"):
            properties = labels.to_frame().iloc[:, :0]
        named = [self.option(it) for it in PROPERTIES.get(self.name, ())]
        wanted = None if self.name == "sites" else [it for it in named if it is not None and not _is_array(it)]
        own = [] if properties is None else columns(properties, wanted)
        added = self.arrays(labels, () if properties is None else properties.columns)
        taken = self.holding(_native.Source.layer(self.name, shapes, own + added), labels)
        taken.crs, taken.properties, taken.added = crs, properties, added
        return taken

    def points(self, items: Any, labels: Any) -> Input:
        points = floats(items)
        if points is None:
            raise self.refusal(f"{_first_unfit(items, labels)}; give {_KINDS}")
        if points.ndim == 1 and self.name != "objects":
            points, labels = points[None], range(1)
        if points.ndim != 2 or points.shape[1] < 2:
            raise self.refusal(f"the numbers have the shape {points.shape}; give a row of two or more for each point")
        count, dimension = points.shape
        if dimension == 2:
            return self.of_shapes(_geometry.of_points(points), labels, None, None)
        if dimension > max(count, 3) and self.name == "objects" and not self.options.get("quiet"):
            warn(f"objects: each row is taken for a point in {dimension} dimensions; if each column is one, give .T")
        axes = ["x", "y", "z"] if dimension == 3 else [f"x{number}" for number in range(1, dimension + 1)]
        if self.name == "objects" and not self.has_coords():
            self.options["coords"] = axes
        every = [column(*it) for it in zip(axes, points.T, strict=True)] + self.arrays(labels, axes)
        return self.holding(_native.Source.table(self.name, every), labels)

    def wide(self, table: Any) -> Input:
        is_frame, weight = is_a(table, "pandas", "DataFrame"), self.option("weight")
        weights = [] if weight is None or not is_frame else columns(table, [weight])
        if weights:
            table = table.loc[:, [str(it).strip().lower() != str(weight).strip().lower() for it in table.columns]]
        costs = floats(table)
        if costs is None or costs.ndim != 2:
            cure = "give an object to a row and a site to a column, with their names as the labels"
            raise self.refusal(f"this is not a table of numbers; {cure}")
        labels, sites = (table.index, table.columns) if is_frame else map(range, costs.shape)
        names = column(table.index.name or "object", labels) if is_frame else column("object", numpy.arange(len(costs)))
        source = _native.Source.costs(self.name, costs.tobytes(), list(map(str, sites)), [names, *weights])
        taken = self.holding(source, labels)
        taken.sites = sites
        return taken


def _names(layout: Any) -> list[str]:
    return [str(it).strip().lower() for it in (layout if _is_array(layout) else str(layout).split(","))]


def _is_wide(layout: Any) -> bool:
    return _names(layout) == ["wide"]


def _distinct(frame: Any, name: str) -> Any:
    """The names in a column of a long table, as cwn numbers them. None if it may take two of them for one."""
    found = [at for at, it in enumerate(frame.columns) if str(it).strip().lower() == name]
    if len(found) != 1:
        return None
    names = frame.iloc[:, found[0]].to_frame().set_index(frame.columns[found[0]]).index.unique()
    return names if len({str(it).strip(" \t\r\n\"'=") for it in names}) == len(names) else None


def _first_unfit(items: Any, labels: Any) -> str:
    first = floats(items[0])
    for label, item in zip(labels, items, strict=True):
        point = floats(item)
        if point is None or first is None or point.shape != first.shape:
            return f"row {label!r} is not a point{'' if point is None else ' like the first'}"
    return "these are not points"
