//! `cwn solve` and `cwn cover`.

mod beyond;
mod plane;
mod sweep;

use std::time::Duration;

use cwn_solvers::{Error, OPTIMAL_GAP, Options, Stop};

use crate::args::{ExtraFiles, SearchArgs};
use crate::dataset::{Dataset, Geometry};
use crate::failure::{Failure, name_of};
use crate::measure::Service;
use crate::method::{self, Method};
use crate::output::{Answer, Plan};
use crate::progress;
use crate::report::{Cluster, FORMAT, Limit, OPTIMAL_GROUND_GAP, Question, Report, Status};
use crate::units::Length;
pub(crate) use sweep::sweep;

/// What any method gives, in the file's coordinates and measured there.
struct Found {
    placement: Placement,
    bound: Bound,
    guarantee: Option<f64>,
    /// Indices of objects.
    witness: Vec<usize>,
    stop: Stop,
}

impl Found {
    fn radius(&self) -> f64 {
        self.placement.radius()
    }
}

#[derive(Clone)]
struct Placement {
    /// The new ones.
    centers: Vec<Vec<f64>>,
    /// Their positions in the file of sites.
    sites: Option<Vec<usize>>,
    services: Vec<Service>,
}

impl Placement {
    fn radius(&self) -> f64 {
        self.services.iter().map(|service| service.distance).fold(0.0, f64::max)
    }
}

enum Bound {
    Radius { at_least: f64, closed_on_map: bool },
    Centers { at_least: usize },
}

pub(crate) fn solve(
    k: usize,
    method: Method,
    epsilon: f64,
    extras: &ExtraFiles,
    args: &SearchArgs,
) -> Result<(), Failure> {
    place(extras, args, |_| Ok(Question::Solve { k, method, epsilon }))
}

pub(crate) fn cover(radius: Length, extras: &ExtraFiles, args: &SearchArgs) -> Result<(), Failure> {
    let cause = "it does not state its unit, so --radius cannot be converted; give the bare number";
    place(extras, args, |dataset| {
        let radius = radius
            .in_unit(dataset.unit())
            .ok_or_else(|| Failure::in_file(&args.input.file, cause))?;
        Ok(Question::Cover { radius })
    })
}

fn place(
    extras: &ExtraFiles,
    args: &SearchArgs,
    ask: impl FnOnce(&Dataset) -> Result<Question, Failure>,
) -> Result<(), Failure> {
    super::start_threads(&args.run)?;
    let plan = Plan::new(args, extras)?;
    let dataset = Dataset::load_sited(&args.input, &args.siting, plan.keep(), args.run.quiet)?;
    plan.check(&dataset)?;
    let question = ask(&dataset)?;
    let found = search(question, &dataset, args)?;
    let report = report(question, &dataset, args, &found);
    let answer = Answer {
        dataset: &dataset,
        report: &report,
        services: &found.placement.services,
        witness: &found.witness,
    };
    plan.deliver(&answer)
}

fn search(question: Question, dataset: &Dataset, args: &SearchArgs) -> Result<Found, Failure> {
    let method = if let Question::Solve { method, .. } = question { method } else { Method::Auto };
    if let Some(cause) = method.mismatch(&dataset.geometry) {
        return Err(Failure::in_file(&args.input.file, method.refusal(cause, dataset)));
    }
    let search = |options: Options| answer(question, dataset, options, args.time_limit);
    progress::watch(dataset, args.run.quiet, options(dataset, args), search)
        .map_err(|error| failure(&error, method, dataset, args))
}

fn options(dataset: &Dataset, args: &SearchArgs) -> Options {
    let options = Options::new()
        .time_limit(args.time_limit)
        .work_limit(args.work_limit)
        .gap(args.gap)
        .seed(args.seed)
        .cancel_on(super::interrupt_flag());
    dataset.plane().into_iter().fold(options, |options, plane| plane.siting.applied_to(options))
}

fn answer(
    question: Question,
    dataset: &Dataset,
    options: Options,
    time: Duration,
) -> Result<Found, Error> {
    match &dataset.geometry {
        Geometry::Plane(plane) => plane::answer(plane, question, options, time),
        Geometry::Line(intervals) => beyond::on_line(intervals, question, &options),
        Geometry::Balls(balls) => beyond::in_space(balls, question, &options),
    }
}

fn failure(error: &Error, method: Method, dataset: &Dataset, args: &SearchArgs) -> Failure {
    let (file, cause) = (&args.input.file, method::explain(error, dataset));
    match error {
        Error::OutOfReach { .. } => Failure::NoAnswer(format!("{}: {cause}", name_of(file))),
        _ if method::is_refusal(error) => Failure::in_file(file, method.refusal(&cause, dataset)),
        _ => Failure::in_file(file, cause),
    }
}

fn report(question: Question, dataset: &Dataset, args: &SearchArgs, found: &Found) -> Report {
    let (input, records, Placement { centers, sites, services }) =
        (&args.input, &dataset.records, &found.placement);
    let existing = dataset.plane().map_or(&[][..], |plane| &plane.siting.existing);
    let mut clusters: Vec<Cluster> =
        Cluster::all(services.iter().copied(), centers.len() + existing.len());
    let mut radius = found.radius();
    let is_unbounded = !matches!(found.bound, Bound::Radius { at_least, .. } if at_least > 0.0);
    if is_unbounded && radius <= dataset.resolution() {
        radius = 0.0;
        clusters.iter_mut().for_each(|cluster| cluster.radius = 0.0);
    }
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
        coordinates_forced: Some(input.planar || input.lonlat),
        columns: Some(input.coords.clone()).filter(|columns| !columns.is_empty()),
        layer: input.layer.clone(),
        encoding: input.encoding.map(|it| it.name().to_owned()),
        tolerance: is_curved.then(|| input.tolerance()),
        siting: args.siting.recorded(),
        centers: centers.clone(),
        sites: sites.clone(),
        existing: args
            .siting
            .existing
            .as_ref()
            .map(|_| existing.iter().map(|it| vec![it.in_file.x, it.in_file.y]).collect()),
        clusters: Some(clusters),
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
