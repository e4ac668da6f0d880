//! Each record of the input with its own properties, its center and its distance.

use std::collections::HashSet;
use std::io::{self, Write};

use super::Format;
use super::features::{Content, Features};
use crate::dataset::Dataset;
use crate::input::{Properties, Value, is_json_number};
use crate::report::Report;

pub(super) fn write(report: &Report, format: Format, out: &mut impl Write) -> io::Result<()> {
    let Dataset { records, properties, .. } = &*report.problem.dataset;
    let mut ours: Vec<String> = vec!["center".into(), "distance".into()];
    ours.extend(report.problem.dataset.axes().iter().map(|axis| format!("center_{axis}")));
    let names: Vec<String> = distinct(properties.names(), properties.identifier(), ours);
    let (first_of_ours, width) = (properties.names().len(), names.len());
    let is_numeric: Vec<bool> = numeric_columns(properties, 0..records.count());
    let identifier = properties.identifier().filter(|_| format != Format::Csv);
    let objects = report.problem.dataset.plane().map(|plane| plane.in_file());
    let places: Vec<Vec<String>> =
        report.places().map(|place| place.iter().map(|&it| format.length(it)).collect()).collect();
    let mut features = Features::open(
        report,
        format,
        names,
        Content { has_wkt: false, is_ascii: properties.is_ascii() },
        out,
    )?;
    for (record, object) in records.objects().enumerate() {
        let service = object.map(|object| report.services[object]);
        let served = service.map(|it| [it.center.to_string(), format.length(it.distance)]);
        let place = service.iter().flat_map(|it| &places[it.center]);
        let ours = served.iter().flatten().chain(place).map(String::as_str);
        let ours = ours.chain(std::iter::repeat("null")).map(Value::Json);
        let mut values: Vec<(usize, Value<'_>)> = typed(properties, record, &is_numeric).collect();
        let id =
            values.iter().position(|it| Some(it.0) == identifier).map(|at| values.remove(at).1);
        values.extend((first_of_ours..width).zip(ours));
        features.push(id, &values, objects.zip(object).map(|(all, at)| all.object(at)))?;
    }
    features.close()
}

/// The values of a record, with those of the numeric columns as numbers.
pub(super) fn typed<'a>(
    properties: &'a Properties,
    record: usize,
    is_numeric: &[bool],
) -> impl Iterator<Item = (usize, Value<'a>)> {
    properties.of(record).map(|(column, value)| match value {
        Value::Untyped("") if is_numeric[column] => (column, Value::Json("null")),
        Value::Untyped(text) if is_numeric[column] => (column, Value::Json(text)),
        _ => (column, value),
    })
}

/// Their names and then ours, all different even without case, which is how GDAL compares them.
/// Theirs stay as they are wherever they can.
fn distinct(theirs: &[String], identifier: Option<usize>, ours: Vec<String>) -> Vec<String> {
    let mut names: Vec<String> = theirs.iter().cloned().chain(ours).collect();
    let mut taken: HashSet<String> = HashSet::new();
    let is_first = |&at: &usize| Some(at) != identifier && at < theirs.len();
    let (first, last): (Vec<usize>, Vec<usize>) = (0..names.len()).partition(is_first);
    let mut claim = |name: &str| !name.is_empty() && taken.insert(name.to_lowercase());
    let repeated: Vec<usize> = first.into_iter().filter(|&at| !claim(&names[at])).collect();
    for at in repeated.into_iter().chain(last) {
        while !claim(&names[at]) {
            names[at] = match names[at].as_str() {
                "" => format!("column_{}", at + 1),
                name if at < theirs.len() => format!("{name}_{}", at + 1),
                name => format!("cwn_{name}"),
            };
        }
    }
    names
}

/// Whether each column's untyped cells are all numbers. One too long for a float is an identifier.
pub(super) fn numeric_columns(
    properties: &Properties,
    records: impl Iterator<Item = usize>,
) -> Vec<bool> {
    let (mut has_number, mut has_text) = (HashSet::new(), HashSet::new());
    for (column, value) in records.flat_map(|record| properties.of(record)) {
        match value {
            Value::Untyped("") | Value::Text(_) | Value::Json(_) => false,
            Value::Untyped(text)
                if is_json_number(text) && (text.len() < 16 || text.contains('.')) =>
            {
                has_number.insert(column)
            }
            Value::Untyped(_) => has_text.insert(column),
        };
    }
    (0..properties.names().len())
        .map(|it| has_number.contains(&it) && !has_text.contains(&it))
        .collect()
}
