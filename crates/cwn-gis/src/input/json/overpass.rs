//! OpenStreetMap elements, as the Overpass API sends them with `out`, `out center` or `out geom`.
//!
//! Each element is a record, unless it has no tags and is only there as a part of another.

use std::collections::{HashMap, HashSet};

use cwn_geom::{ChainKind, Objects, Point, Shape};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::members::Members;
use crate::input::geojson::properties::Said;
use crate::input::shapefile::rings::assemble;
use crate::input::{Keep, Layer, ReadRequest, System, Wanted};
use crate::message::words::{counted, quoted_whole};
use crate::message::{Fault, fault};
use crate::rings::signed_area;

/// Without a tag `area`, a closed way with one of these keys is a line, unless it has one of the second kind.
const LINES: [&str; 5] = ["highway", "barrier", "railway", "waterway", "route"];
const AREAS: [&str; 7] =
    ["amenity", "building", "landuse", "leisure", "shop", "tourism", "natural"];
/// The values that go against their key.
const AREA_VALUES: [&str; 8] =
    ["services", "rest_area", "platform", "station", "turntable", "riverbank", "dock", "boatyard"];
const LINE_VALUES: [&str; 6] = ["coastline", "cliff", "ridge", "arete", "tree_row", "track"];
/// Relations may share their ways, but all together have at most so many vertices for each byte of the file, and
/// at least the second.
const MOST_VERTICES: [usize; 2] = [1, 10_000_000];

#[derive(Deserialize)]
struct Element<'a> {
    #[serde(rename = "type")]
    kind: Kind,
    #[serde(alias = "ref")]
    id: i64,
    lat: Option<f64>,
    lon: Option<f64>,
    center: Option<Place>,
    /// A vertex outside the box of the query is null.
    geometry: Option<Vec<Option<Place>>>,
    #[serde(default)]
    nodes: Vec<i64>,
    #[serde(default, borrow)]
    members: Vec<Element<'a>>,
    #[serde(borrow)]
    tags: Option<&'a RawValue>,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Eq, Hash)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Node,
    Way,
    Relation,
    #[serde(other)]
    Other,
}

#[derive(Clone, Copy, Deserialize)]
struct Place {
    lat: f64,
    lon: f64,
}

type Index<'a> = HashMap<(Kind, i64), &'a Element<'a>>;

pub(super) fn read(top: &Members<'_>, request: ReadRequest<'_>) -> Result<Layer, Fault> {
    let remark = top.parsed::<String>("remark").map(|it| {
        fault![
            "it is incomplete, as the server remarks ",
            quoted_whole(&it),
            "; run the query again"
        ]
        .doubt()
    });
    let mut room = (MOST_VERTICES[0] * top.get("elements").map_or(0, |it| it.get().len()))
        .max(MOST_VERTICES[1]);
    let invalid = |number: usize| Fault::damaged(format!("element {number} is not valid"));
    let list: Vec<&RawValue> = top.list("elements");
    let elements =
        list.iter().zip(1..).map(|it| serde_json::from_str(it.0.get()).map_err(|_| invalid(it.1)));
    let elements: Vec<Element<'_>> = elements.collect::<Result<_, _>>()?;
    let index: Index<'_> = elements.iter().map(|it| ((it.kind, it.id), it)).collect();
    let nodes = elements.iter().flat_map(|it| &it.nodes).map(|&id| (Kind::Node, id));
    let parts: HashSet<(Kind, i64)> = nodes
        .chain(elements.iter().flat_map(|it| &it.members).map(|it| (it.kind, it.id)))
        .collect();
    let (mut layer, mut centered) = (Layer { system: System::LonLat, ..Layer::default() }, 0);
    let mut seen: HashSet<(Kind, i64)> = HashSet::new();
    for (element, raw) in elements.iter().zip(list) {
        let key = (element.kind, element.id);
        if element.tags.is_none() && (parts.contains(&key) || seen.contains(&key))
            || element.kind == Kind::Other
        {
            continue;
        }
        seen.insert(key);
        let parts = element.members.iter().filter_map(|it| index.get(&(it.kind, it.id)));
        let size: usize =
            parts.map(|it| it.geometry.as_ref().map_or(it.nodes.len(), Vec::len)).sum();
        room = room
            .checked_sub(size)
            .ok_or("its relations repeat their ways beyond the limit; query fewer of them")?;
        let whole = element.shape(&index, request.wanted == Wanted::Line);
        centered += usize::from(whole.is_none() && element.center.is_some());
        let shape =
            whole.or(element.center.map(|it| Shape::point((it.lon, it.lat)))).unwrap_or_default();
        layer.push(&shape).map_err(|cause| Fault::at_record(layer.records.count(), cause))?;
        if request.keep == Keep::Everything {
            Said { id: Members::of(raw).get("id"), properties: element.tags }
                .add_to(&mut layer.properties);
        }
    }
    if let Some(remark) = remark.clone().filter(|_| layer.records.object_count() == 0) {
        return Err(remark);
    } else if layer.records.object_count() == 0 && layer.records.count() > 0 {
        return Err("its elements have no coordinates; end the query with \"out geom;\"".into());
    } else if centered > 0 {
        let some = counted(centered, "element");
        let cure = "end the query with \"out geom;\" for the true shapes";
        layer.warnings.push(format!("of {some} it has only the middle; {cure}").into());
    }
    let others = elements.iter().filter(|it| it.kind == Kind::Other).count();
    let rule = "only nodes, ways and relations count";
    let others = (others > 0).then(|| counted(others, "element"));
    layer.warnings.extend(others.map(|it| format!("it leaves out {it}: {rule}").into()));
    layer.warnings.extend(remark);
    Ok(layer)
}

impl Element<'_> {
    /// Of a node or a way. `None` if one of them is missing.
    fn vertices(&self, index: &Index<'_>) -> Option<Vec<Point>> {
        let own = |it: &Element<'_>| it.lon.zip(it.lat).map(Point::from);
        let inline = |it: &Element<'_>| match &it.geometry {
            Some(places) => {
                places.iter().map(|it| it.map(|it| Point::new(it.lon, it.lat))).collect()
            }
            None if it.nodes.is_empty() => own(it).map(|point| vec![point]),
            None => it.nodes.iter().map(|&id| own(index.get(&(Kind::Node, id))?)).collect(),
        };
        inline(self)
            .or_else(|| inline(index.get(&(self.kind, self.id))?))
            .filter(|it| !it.is_empty())
    }

    /// Among `streets`, a closed way is a line whatever else it is.
    fn shape(&self, index: &Index<'_>, streets: bool) -> Option<Shape> {
        let tags = self.tags.map(Members::of).unwrap_or_default();
        let tag = |key: &str| tags.parsed::<String>(key);
        if self.kind != Kind::Relation {
            // The box of a query cuts a way into the runs that are inside.
            if let Some(places) = self.geometry.as_ref().filter(|it| it.iter().any(Option::is_none))
            {
                let runs = places
                    .split(Option::is_none)
                    .map(|run| run.iter().flatten().map(|it| Point::new(it.lon, it.lat)));
                let shape =
                    runs.fold(Shape::new(), |shape, it| shape.with_chain(ChainKind::Path, it));
                return Some(shape).filter(|it| !it.is_empty());
            }
            let vertices = self.vertices(index)?;
            let any = |keys: &[&str], test: &dyn Fn(&str) -> bool| {
                keys.iter().filter_map(|it| tag(it)).any(|it| test(&it))
            };
            let is_line = any(&LINES, &|it| !AREA_VALUES.contains(&it))
                || any(&AREAS, &|it| LINE_VALUES.contains(&it));
            let is_place = !streets && any(&AREAS, &|it| !LINE_VALUES.contains(&it));
            let is_area = tag("area").map_or(is_place || !is_line, |it| it != "no");
            let is_ring = is_area && vertices.len() > 3 && vertices.first() == vertices.last();
            return Some(if is_ring { Shape::polygon } else { Shape::polyline }(vertices));
        }
        let is_area = matches!(tag("type").as_deref(), Some("multipolygon" | "boundary"));
        let is_part = |kind: Kind| kind == Kind::Way || kind == Kind::Node && !is_area;
        let members = self.members.iter().filter(|it| is_part(it.kind));
        let runs: Vec<Vec<Point>> = members.map(|it| it.vertices(index)).collect::<Option<_>>()?;
        let shape = if is_area {
            area(runs)
        } else {
            runs.into_iter().fold(Shape::new(), |shape, it| shape.with_chain(ChainKind::Path, it))
        };
        Some(shape).filter(|it| !it.is_empty())
    }
}

/// Joins ways end to end.
fn area(mut ways: Vec<Vec<Point>>) -> Shape {
    let (mut rings, mut lines) = (Vec::new(), Shape::new());
    while let Some(mut run) = ways.pop() {
        while run.first() != run.last()
            && let Some(at) =
                ways.iter().rposition(|it| [it.first(), it.last()].contains(&run.last()))
        {
            let mut next = ways.remove(at);
            if next.first() != run.last() {
                next.reverse();
            }
            run.extend(next);
        }
        if run.first() == run.last() {
            rings.push(run);
        } else {
            lines = lines.with_chain(ChainKind::Path, run);
        }
    }
    // The members' roles are often wrong, so nesting decides. Winding then tells shells from holes.
    let filled = Objects::from_shapes(rings.iter().map(|it| Shape::polygon(it.iter().copied())))
        .unwrap_or_default();
    for (at, ring) in rings.iter_mut().enumerate().filter(|_| filled.len() > 1) {
        let some = || ring.iter().step_by(ring.len().div_ceil(7));
        let holds = |other: &usize| {
            *other != at && some().all(|&it| filled.object(*other).is_within(it, 0.0))
        };
        if ((0..filled.len()).filter(holds).count() % 2 == 1) == (signed_area(ring) > 0.0) {
            ring.reverse();
        }
    }
    assemble(rings).union(lines)
}
