//! Each record of the input with its center and its distance, and whether it is left out.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Format;
use super::records::Records;
use crate::measure::Service;
use crate::report::Report;

pub(super) fn write(report: &Report, format: Format, out: &mut impl Write) -> io::Result<()> {
    let dataset = &*report.problem.dataset;
    let mut added: Vec<String> = vec!["center".into(), "distance".into()];
    added.extend(dataset.axes().iter().map(|axis| format!("center_{axis}")));
    let is_partial = report.answer.outliers.is_some();
    added.extend(is_partial.then(|| "outlier".into()));
    let names: Option<Vec<String>> = dataset.costs().and(report.answer.site_names.clone());
    added.extend(names.as_ref().map(|_| "center_name".into()));
    let places: Vec<Vec<String>> =
        report.places().map(|place| place.iter().map(|&it| format.length(it)).collect()).collect();
    let values = |object: usize| {
        let Service { center, distance } = report.services[object];
        let if_served =
            |json: Cow<'static, str>| if distance.is_finite() { json } else { "null".into() };
        let served = [center.to_string(), format.length(distance)]
            .into_iter()
            .chain(places[center].iter().cloned());
        let outlier =
            is_partial.then(|| if report.is_reached[object] { "false" } else { "true" }.into());
        served
            .map(Cow::from)
            .map(if_served)
            .chain(outlier)
            .chain(names.as_ref().map(|it| if_served(it[center].clone().into())))
            .collect()
    };
    let geometry = |object: usize| Some(dataset.plane()?.in_file().object(object));
    Records { dataset, added, has_wkt: false }.write(format, values, geometry, out)
}
