//! What the Python package hands over, and takes back, without a file.

use std::sync::Arc;

use crate::dataset::Source;
use crate::input::{self, Column, Frame, System};
use crate::message::Error;
use crate::report::Report;
use crate::verify::Saved;

/// Messages call it `name`.
pub fn source(name: &str, frame: Frame) -> Source {
    Source::frame(name, frame)
}

/// With weights that are not among its properties.
pub fn weighed(mut source: Source, weights: Column) -> Source {
    source.weights = Some(weights);
    source
}

/// From the text of a result file.
pub fn saved(name: &str, json: String) -> Result<Saved, Error> {
    Saved::parse(name.as_ref(), json)
}

/// The report with these as the records' properties, which a search need not wait for.
pub fn with_columns(report: &Report, columns: &[Column]) -> Result<Report, Error> {
    let mut report = report.clone();
    let dataset = Arc::make_mut(&mut report.problem.dataset);
    let properties = input::properties_of(columns, dataset.records.count());
    dataset.properties = properties.map_err(|cause| dataset.error(cause))?;
    Ok(report)
}

/// Whether its objects are shapes in the plane or on Earth, and then their system as other programs know it.
pub fn system(report: &Report) -> Option<Option<&str>> {
    let system = &report.problem.dataset.plane()?.mapping.system;
    Some(match system {
        System::Unstated => None,
        System::Alike(declaration) => Some(declaration),
        _ => Some(system.declaration()),
    })
}

/// Those of the objects of a table of costs.
pub fn object_names(report: &Report) -> Option<Vec<&str>> {
    let dataset = &*report.problem.dataset;
    let name = |record: usize| dataset.properties.of(record).next().map_or("", |it| it.1.text());
    dataset.costs().map(|_| (0..dataset.len()).map(name).collect())
}
