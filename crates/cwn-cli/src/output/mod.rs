//! Everything that is printed or written.

mod centers;
pub(crate) mod curve;
pub(crate) mod page;
pub(crate) mod palette;
mod picture;
mod summary;
pub(crate) mod svg;
mod target;
pub(crate) mod words;

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use crate::args::SearchArgs;
use crate::dataset::Dataset;
use crate::failure::Failure;
use crate::measure::Service;
use crate::report::{Report, write_json};
pub(crate) use target::{Format, Target};

/// A result with all that is needed to show it.
pub(crate) struct Answer<'a> {
    pub(crate) dataset: &'a Dataset,
    pub(crate) report: &'a Report,
    /// One for each object.
    pub(crate) services: &'a [Service],
    /// Indices of objects.
    pub(crate) witness: &'a [usize],
}

pub(crate) fn deliver(
    answer: &Answer<'_>,
    targets: &[Target],
    args: &SearchArgs,
) -> Result<(), Failure> {
    let fill = |format: Format, out: &mut BufWriter<&File>| match format {
        Format::Json => write_json(answer.report, out),
        Format::GeoJson => centers::write_geojson(answer, out),
        Format::Csv => centers::write_csv(answer, out),
        Format::Svg => picture::write(answer, out),
    };
    publish(answer.report, targets, args, fill, |out| summary::write(answer, &args.input, out))
}

/// Has `fill` write the files, and prints the result as JSON or its `summary`. One failure does not
/// keep the rest from the user.
pub(crate) fn publish(
    result: &impl serde::Serialize,
    targets: &[Target],
    args: &SearchArgs,
    fill: impl Fn(Format, &mut BufWriter<&File>) -> io::Result<()>,
    summary: impl FnOnce(&mut BufWriter<StdoutLock<'_>>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut outcomes: Vec<Result<(), Failure>> =
        targets.iter().map(|target| target.write(&fill)).collect();
    outcomes.push(print(|out| match (args.json, args.run.quiet) {
        (true, _) => write_json(result, out),
        (false, false) => summary(out),
        (false, true) => Ok(()),
    }));
    outcomes.into_iter().collect()
}

/// Writes to standard output. A reader that has seen enough and left is no failure.
pub(crate) fn print(
    write: impl FnOnce(&mut BufWriter<StdoutLock<'_>>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Invalid(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}
