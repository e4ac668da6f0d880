//! What the properties of lines say about a network.

use crate::dataset::Lines;
use crate::input::Properties;
use crate::message::Location::Record;
use crate::message::flag::{NETWORK_COST, NETWORK_WHERE};
use crate::message::words::quoted;
use crate::message::{Fault, fault};

/// The keys of OpenStreetMap's lines that nobody walks or drives along.
const NO_STREETS: &[&str] =
    &["waterway", "railway", "power", "barrier", "boundary", "aerialway", "natural"];

/// The first column with one of some names.
#[derive(Clone, Copy)]
struct Tag<'a>(&'a Properties, Option<usize>);

impl<'a> Tag<'a> {
    fn new(properties: &'a Properties, names: &[&str]) -> Self {
        let is_it = |name: &String| names.iter().any(|it| it.eq_ignore_ascii_case(name));
        Self(properties, properties.names().iter().position(is_it))
    }

    fn of(self, record: usize) -> &'a str {
        let value = self.1.and_then(|column| self.0.of(record).find(|it| it.0 == column));
        value.map_or("", |it| it.1.text().trim())
    }

    fn is_set(self, record: usize) -> bool {
        !["", "no", "false", "0", "f", "b", "n"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(self.of(record)))
    }
}

/// How high lines run.
pub(super) struct Levels<'a> {
    ends: [Tag<'a>; 2],
    layers: [Tag<'a>; 3],
}

impl<'a> Levels<'a> {
    pub(super) fn new(properties: &'a Properties) -> Self {
        let ends = [["f_zlev", "f_elev", "from_level"], ["t_zlev", "t_elev", "to_level"]];
        let layers = ["layer", "bridge", "tunnel"].map(|it| Tag::new(properties, &[it]));
        Self { ends: ends.map(|it| Tag::new(properties, &it)), layers }
    }

    /// Those of a line's two ends. A vertex joins only those of its own level.
    pub(super) fn of_ends(&self, record: usize) -> [i8; 2] {
        self.ends.map(|it| it.of(record).parse::<f64>().map_or(0, |level| level as i8))
    }

    /// Whether an end of one line may lie on the other, and not over or under it.
    pub(super) fn are_even(&self, [one, other]: [usize; 2]) -> bool {
        let [layer, kinds @ ..] = self.layers;
        let number = |record: usize| layer.of(record).parse::<f64>().unwrap_or(0.0);
        number(one) == number(other) && kinds.iter().all(|it| it.is_set(one) == it.is_set(other))
    }
}

/// The ways in which the lines may not be what they are taken for.
pub(super) fn doubts(Lines { objects, records, properties, costs }: &Lines) -> Vec<Fault> {
    let all = || (0..objects.len()).map(|it| records.position_of(it));
    let (street, mut doubts) = (Tag::new(properties, &["highway"]), Vec::new());
    let other = |key: &&str| {
        let tag = Tag::new(properties, &[key]);
        let record = all().find(|&it| tag.is_set(it) && !street.is_set(it))?;
        Some(fault![
            Record(record),
            " is a {key}, among streets; give {NETWORK_WHERE} highway for those alone"
        ])
    };
    doubts.extend(NO_STREETS.iter().filter(|_| all().any(|it| street.is_set(it))).find_map(other));
    let Some((name, _)) = costs else { return doubts.into_iter().map(Fault::doubt).collect() };
    if ["speed", "kph", "kmh", "mph"]
        .iter()
        .any(|it| name.to_lowercase().ends_with(it) || name.to_lowercase().starts_with(it))
    {
        let cure = "give a property with each line's length divided by it";
        doubts.push(fault![
            quoted(name),
            " seems to be a speed, but {NETWORK_COST} is added up along the way; {cure}"
        ]);
    }
    let one_way = Tag::new(properties, &["oneway", "one_way"]);
    doubts.extend(all().find(|&it| one_way.is_set(it)).map(|record| {
        fault![Record(record), " is one-way, but its cost would count both ways; give a router's table of costs instead"]
    }));
    doubts.into_iter().map(Fault::doubt).collect()
}
