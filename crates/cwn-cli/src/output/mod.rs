//! Everything that is printed or written.

mod assignments;
mod centers;
pub(crate) mod curve;
mod features;
mod geometry;
pub(crate) mod page;
pub(crate) mod palette;
mod picture;
mod plan;
mod scene;
mod summary;
pub(crate) mod svg;
mod target;
mod web;

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use crate::dataset::Dataset;
use crate::failure::Failure;
use crate::measure::Service;
use crate::report::{Report, write_json};
pub(crate) use plan::Plan;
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

impl<'a> Answer<'a> {
    /// The new centers and then the existing ones, in the file's coordinates.
    fn places(&self) -> impl Iterator<Item = &'a Vec<f64>> + use<'a> {
        self.report.centers.iter().chain(self.report.existing.iter().flatten())
    }
}

/// What goes to standard output.
#[derive(Clone, Copy)]
pub(crate) struct Printing {
    pub(crate) json: bool,
    pub(crate) quiet: bool,
}

/// Has `fill` write the files, and prints the result as JSON or its `summary`. One failure does not
/// keep the rest from the user.
pub(crate) fn publish(
    result: &impl serde::Serialize,
    targets: &[Target],
    printing: Printing,
    fill: impl Fn(Format, &mut BufWriter<&File>) -> io::Result<()>,
    summary: impl FnOnce(&mut BufWriter<StdoutLock<'_>>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut outcomes: Vec<Result<(), Failure>> =
        targets.iter().map(|target| target.write(&fill)).collect();
    outcomes.push(print(|out| match printing {
        Printing { json: true, .. } => write_json(result, out),
        Printing { quiet: false, .. } => summary(out),
        Printing { quiet: true, .. } => Ok(()),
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
