//! What the properties of lines say about a network.

use std::collections::HashMap;

use cwn_geom::Point;

use crate::dataset::Lines;
use crate::input::Properties;
use crate::message::Location::Record;
use crate::message::flag::NETWORK_WHERE;
use crate::message::{Fault, fault};

/// Lines whose heights at a vertex differ by more than this pass over one another.
const HEADROOM: f64 = 2.5;

/// The keys of OpenStreetMap's lines that nobody walks or drives along.
const NO_STREETS: &[&str] =
    &["waterway", "railway", "power", "barrier", "boundary", "aerialway", "natural"];

/// The properties of one record, with those that GDAL gathers in `other_tags`.
pub(super) struct Tags<'a>(Vec<[&'a str; 2]>);

impl<'a> Tags<'a> {
    pub(super) fn of(properties: &'a Properties, record: usize) -> Self {
        let own =
            properties.of(record).map(|it| [properties.names()[it.0].as_str(), it.1.text().trim()]);
        let mut tags = Self(own.filter(|it| !it[1].is_empty()).collect());
        let others =
            tags.get("other_tags").into_iter().flat_map(|it| it.trim_matches('"').split("\",\""));
        tags.0.extend(others.filter_map(|it| it.split_once("\"=>\"")).map(<[&str; 2]>::from));
        tags
    }

    pub(super) fn get(&self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|it| it[0].eq_ignore_ascii_case(key)).map(|it| it[1])
    }

    pub(super) fn is_set(&self, key: &str) -> bool {
        self.get(key).is_some_and(is_yes)
    }
}

fn is_yes(value: &str) -> bool {
    !["", "no", "false", "0", "f", "b", "n"].iter().any(|it| it.eq_ignore_ascii_case(value))
}

/// Equal for points at one place. Adding zero takes the sign from a zero.
pub(super) fn bits(point: Point) -> [u64; 2] {
    [point.x, point.y].map(|it| (it + 0.0).to_bits())
}

/// The first column with one of some names.
#[derive(Clone, Copy)]
pub(super) struct Tag<'a>(&'a Properties, pub(super) Option<usize>);

impl<'a> Tag<'a> {
    pub(super) fn new(properties: &'a Properties, names: &[&str]) -> Self {
        let is_it = |name: &String| names.iter().any(|it| it.eq_ignore_ascii_case(name));
        Self(properties, properties.names().iter().position(is_it))
    }

    pub(super) fn of(self, record: usize) -> &'a str {
        let value = self.1.and_then(|column| self.0.of(record).find(|it| it.0 == column));
        value.map_or("", |it| it.1.text().trim())
    }

    fn is_set(self, record: usize) -> bool {
        is_yes(self.of(record))
    }
}

/// How high lines run.
pub(super) struct Levels<'a> {
    ends: [Tag<'a>; 2],
    layers: [Tag<'a>; 3],
    /// By record and vertex, the levels that heights give where they are not all near.
    raised: HashMap<(usize, [u64; 2]), i32>,
}

impl<'a> Levels<'a> {
    pub(super) fn new(Lines { layer, .. }: &'a Lines) -> Self {
        let properties: &Properties = &layer.properties;
        let ends = [["f_zlev", "f_elev", "from_level"], ["t_zlev", "t_elev", "to_level"]];
        let layers = ["layer", "bridge", "tunnel"].map(|it| Tag::new(properties, &[it]));
        let mut raised = HashMap::new();
        for at_vertex in layer.heights.chunk_by(|a, b| a.1 == b.1) {
            let mut rising: Vec<&(usize, Point, f64)> = at_vertex.iter().collect();
            rising.sort_by(|a, b| a.2.total_cmp(&b.2));
            for (even, level) in rising.chunk_by(|a, b| b.2 - a.2 <= HEADROOM).zip(0..).skip(1) {
                raised.extend(even.iter().map(|it| ((it.0, bits(it.1)), level)));
            }
        }
        Self { ends: ends.map(|it| Tag::new(properties, &it)), layers, raised }
    }

    /// Those of a line's two ends. A vertex joins only those of its own level.
    pub(super) fn of_ends(&self, record: usize) -> [i8; 2] {
        self.ends.map(|it| it.of(record).parse::<f64>().map_or(0, |level| level as i8))
    }

    /// How many others pass under a line at a vertex.
    pub(super) fn at(&self, record: usize, vertex: Point) -> i32 {
        self.raised.get(&(record, bits(vertex))).copied().unwrap_or(0)
    }

    /// Whether an end of one line may lie on the other near some `vertices`, and not over or under it.
    pub(super) fn are_even(&self, [one, other]: [usize; 2], vertices: &[Point]) -> bool {
        let [layer, kinds @ ..] = self.layers;
        let number = |record: usize| layer.of(record).parse::<f64>().unwrap_or(0.0);
        [one, other].iter().all(|&it| self.of_ends(it) == [0; 2])
            && number(one) == number(other)
            && vertices.iter().all(|&it| self.at(one, it) == self.at(other, it))
            && kinds.iter().all(|it| it.is_set(one) == it.is_set(other))
    }
}

/// A doubt of lines that are no streets, among streets.
pub(super) fn strangers(Lines { objects, layer, .. }: &Lines) -> Option<Fault> {
    let all = || (0..objects.len()).map(|it| layer.records.position_of(it));
    let street = Tag::new(&layer.properties, &["highway"]);
    let other = |key: &&str| {
        let tag = Tag::new(&layer.properties, &[key]);
        let record = all().find(|&it| tag.is_set(it) && !street.is_set(it))?;
        let cure = fault!["give {NETWORK_WHERE} highway for those alone"];
        Some(fault![Record(record), " is a {key}, among streets; ", cure].doubt())
    };
    NO_STREETS.iter().filter(|_| all().any(|it| street.is_set(it))).find_map(other)
}
