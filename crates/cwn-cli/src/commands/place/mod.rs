//! `cwn solve` and `cwn cover`.

mod beyond;
mod plane;

use cwn_solvers::{Error, OPTIMAL_GAP, Options, Stop};

use crate::args::{InputArgs, SearchArgs};
use crate::dataset::{Dataset, Geometry};
use crate::failure::Failure;
use crate::measure::Service;
use crate::method::{self, Method};
use crate::output::{self, Answer, Format, Target};
use crate::progress;
use crate::report::{Cluster, FORMAT, Limit, OPTIMAL_GROUND_GAP, Question, Report, Status};

/// What any method gives, in the file's coordinates and measured there.
struct Found {
    centers: Vec<Vec<f64>>,
    services: Vec<Service>,
    bound: Bound,
    guarantee: Option<f64>,
    /// Indices of objects.
    witness: Vec<usize>,
    stop: Stop,
}

enum Bound {
    Radius { at_least: f64, closed_on_map: bool },
    Centers { at_least: usize },
}

pub(crate) fn place(question: Question, args: &SearchArgs) -> Result<(), Failure> {
    super::start_threads(&args.run)?;
    let prepare =
        |formats: &[Format]| Target::prepare_all(&args.output, formats, &[&args.input.file]);
    let targets = prepare(&[Format::Json, Format::GeoJson, Format::Csv, Format::Svg])?;
    let dataset = Dataset::load(&args.input, args.run.quiet)?;
    if dataset.plane().is_none() {
        prepare(&[Format::Json, Format::Csv, Format::Svg])?;
    }
    let mut found = search(question, &dataset, args)?;
    let report = report(question, &dataset, &args.input, &mut found);
    let answer = Answer {
        dataset: &dataset,
        report: &report,
        services: &found.services,
        witness: &found.witness,
    };
    output::deliver(&answer, &targets, args)
}

fn search(question: Question, dataset: &Dataset, args: &SearchArgs) -> Result<Found, Failure> {
    let method = if let Question::Solve { method, .. } = question { method } else { Method::Auto };
    let refuse = |cause: &str| Failure::in_file(&args.input.file, method.refusal(cause, dataset));
    if let Some(cause) = method.mismatch(&dataset.geometry) {
        return Err(refuse(cause));
    }
    let options = Options::new()
        .time_limit(args.time_limit)
        .work_limit(args.work_limit)
        .gap(args.gap)
        .seed(args.seed)
        .cancel_on(super::interrupt_flag());
    let found =
        progress::watch(dataset, args.run.quiet, options, |options| match &dataset.geometry {
            Geometry::Plane(plane) => plane::answer(plane, question, options, args.time_limit),
            Geometry::Line(intervals) => beyond::on_line(intervals, question, &options),
            Geometry::Balls(balls) => beyond::in_space(balls, question, &options),
        });
    found.map_err(|error: Error| match method::explain(&error, dataset) {
        cause if method::is_refusal(&error) => refuse(&cause),
        cause => Failure::in_file(&args.input.file, cause),
    })
}

/// Takes the centers out of `found`.
fn report(question: Question, dataset: &Dataset, input: &InputArgs, found: &mut Found) -> Report {
    let mut radius = found.services.iter().map(|service| service.distance).fold(0.0, f64::max);
    let is_unbounded = !matches!(found.bound, Bound::Radius { at_least, .. } if at_least > 0.0);
    if is_unbounded && radius <= dataset.resolution() {
        radius = 0.0;
        found.services.iter_mut().for_each(|service| service.distance = 0.0);
    }
    let (records, services) = (&dataset.records, &found.services);
    let is_curved = dataset.plane().is_some_and(|plane| plane.objects.tolerance() > 0.0);
    // A short list is more use than a null, even if it names every object.
    let is_listed = found.witness.len() < dataset.len() || dataset.len() <= 1000;
    let mut report = Report {
        format: FORMAT,
        objects: dataset.len(),
        method: if matches!(dataset.geometry, Geometry::Line(_)) {
            Method::Intervals
        } else {
            Method::Auto
        },
        k: None,
        max_radius: None,
        status: Status::Feasible,
        radius,
        lower_bound: None,
        centers_lower_bound: None,
        guarantee: found.guarantee,
        epsilon: None,
        stopped_by: Limit::of(found.stop),
        unit: dataset.unit().map(str::to_owned),
        coordinates: Some(dataset.coordinates()),
        columns: Some(input.coords.clone()).filter(|columns| !columns.is_empty()),
        tolerance: is_curved.then(|| input.tolerance()),
        clusters: Some(Cluster::all(services.iter().copied(), found.centers.len())),
        centers: std::mem::take(&mut found.centers),
        witness: is_listed
            .then(|| found.witness.iter().map(|&it| records.position_of(it)).collect()),
        assignment: records.objects().map(|it| it.map(|at| services[at].center as u32)).collect(),
    };
    match question {
        Question::Solve { k, method, epsilon } => {
            (report.k, report.epsilon) = (Some(k), method.takes_epsilon().then_some(epsilon));
            report.method = if method == Method::Auto { report.method } else { method };
        }
        Question::Cover { radius } => report.max_radius = Some(radius),
    }
    let is_optimal = match found.bound {
        Bound::Radius { at_least, closed_on_map } => {
            report.lower_bound = Some(at_least.min(radius));
            report.gap() <= if closed_on_map { OPTIMAL_GROUND_GAP } else { OPTIMAL_GAP }
        }
        Bound::Centers { at_least } => {
            report.centers_lower_bound = Some(at_least.min(report.centers.len()));
            report.centers.len() <= at_least
        }
    };
    if is_optimal {
        (report.status, report.stopped_by) = (Status::Optimal, None);
    }
    report
}
