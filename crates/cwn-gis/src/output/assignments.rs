//! Each record of the input with its center and its distance, and whether it is left out.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Format;
use super::records::Records;
use crate::report::Report;

pub(super) fn write(report: &Report, format: Format, out: &mut impl Write) -> io::Result<()> {
    let dataset = &*report.problem.dataset;
    let mut added: Vec<String> = vec!["center".into(), "distance".into()];
    added.extend(dataset.axes().iter().map(|axis| format!("center_{axis}")));
    let is_partial = report.answer.outliers.is_some();
    added.extend(is_partial.then(|| "outlier".into()));
    let places: Vec<Vec<String>> =
        report.places().map(|place| place.iter().map(|&it| format.length(it)).collect()).collect();
    let values = |object: usize| {
        let service = report.services[object];
        let served = [service.center.to_string(), format.length(service.distance)];
        served
            .into_iter()
            .map(Cow::from)
            .chain(places[service.center].iter().map(Cow::from))
            .chain(
                is_partial.then(|| if report.is_reached[object] { "false" } else { "true" }.into()),
            )
            .collect()
    };
    let geometry = |object: usize| Some(dataset.plane()?.in_file().object(object));
    Records { dataset, added, has_wkt: false }.write(format, values, geometry, out)
}
