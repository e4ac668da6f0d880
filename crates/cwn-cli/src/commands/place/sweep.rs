//! `cwn sweep`.

use std::ops::RangeInclusive;

use super::{Found, plane, report};
use crate::args::SearchArgs;
use crate::dataset::{Dataset, Geometry};
use crate::failure::Failure;
use crate::input::Keep;
use crate::method::Method;
use crate::output::{self, Format, Target, curve};
use crate::progress;
use crate::report::{Question, Report, write_json};

pub(crate) fn sweep(ks: RangeInclusive<usize>, args: &SearchArgs) -> Result<(), Failure> {
    super::super::start_threads(&args.run)?;
    let targets = Target::prepare_all(
        &args.output,
        &[Format::Json, Format::Csv, Format::Svg],
        &args.inputs(),
    )?;
    let dataset = Dataset::load_sited(&args.input, &args.siting, Keep::Geometry, args.run.quiet)?;
    let question = |k: usize| Question::Solve { k, method: Method::Auto, epsilon: 0.0 };
    let found =
        progress::watch(&dataset, args.run.quiet, super::options(&dataset, args), |options| {
            if let Geometry::Plane(plane) = &dataset.geometry {
                let solutions = cwn_solvers::sweep(&plane.objects, ks.clone(), &options)?;
                return Ok(solutions
                    .into_iter()
                    .map(|it| plane::on_the_ground(plane, it, Method::Auto))
                    .collect());
            }
            let options = options.time_limit(args.time_limit / ks.clone().count() as u32);
            ks.clone()
                .map(|k| super::answer(question(k), &dataset, options.clone(), args.time_limit))
                .collect()
        });
    let mut found: Vec<Found> =
        found.map_err(|error| super::failure(&error, Method::Auto, &dataset, args))?;
    // A search on a map, or one that is not exact, can come out worse with one more center.
    for at in 1..found.len() {
        if found[at].radius() > found[at - 1].radius() {
            found[at].placement = found[at - 1].placement.clone();
        }
    }
    let reports: Vec<Report> =
        ks.zip(&found).map(|(k, found)| report(question(k), &dataset, args, found)).collect();
    output::publish(
        &reports,
        &targets,
        args.printing(),
        |format, out| match format {
            Format::Csv => curve::write_csv(&reports, out),
            Format::Svg => curve::write_chart(&reports, out),
            _ => write_json(&reports, out),
        },
        |out| curve::write_table(&dataset.account(&args.input), &reports, out),
    )
}
