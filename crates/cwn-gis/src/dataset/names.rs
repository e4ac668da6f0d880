//! Chooses what to call each record.

use crate::input::Properties;

/// Columns by how well they name a record. Any other that begins or ends with "name" comes after the first five.
const BEST: [&str; 5] = ["name", "label", "title", "nom", "nombre"];
const FAIR: [&str; 7] = ["address", "addr", "id", "fid", "node", "ref", "objectid"];
const LONGEST: usize = 200;

/// For each of these records, the best of its own values. It is empty if none fits.
pub(crate) fn of_records(
    properties: &Properties,
    records: impl Iterator<Item = usize>,
) -> Vec<String> {
    let rank = |name: &String| {
        let stem = name.trim().strip_suffix("Id");
        let name = name.trim().to_lowercase();
        let is_identifier =
            stem.is_some() || ["_id", " id", "geoid"].iter().any(|it| name.ends_with(it));
        (BEST.iter().position(|it| name == *it))
            .or((name.starts_with("name") || name.ends_with("name")).then_some(BEST.len()))
            .or(FAIR.iter().position(|it| name == *it).map(|at| BEST.len() + 1 + at))
            .or(is_identifier.then_some(usize::MAX))
    };
    let ranks: Vec<Option<usize>> = properties.names().iter().map(rank).collect();
    let name = |record: usize| {
        let values = properties.of(record);
        let ranked = values.filter_map(|(column, value)| Some((ranks[column]?, value.text())));
        let best = ranked.filter(|(_, text)| !text.is_empty()).min_by_key(|&(rank, _)| rank);
        best.map_or(String::new(), |(_, text)| text.chars().take(LONGEST).collect())
    };
    records.map(name).collect()
}
