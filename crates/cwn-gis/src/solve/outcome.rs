//! What any search gives, and the report that it becomes.

use cwn_solvers::{OPTIMAL_GAP, Stop};

use crate::answer::{Answer, Cluster, FORMAT, Limit, OPTIMAL_GROUND_GAP, Status};
use crate::dataset::Geometry;
use crate::measure::Service;
use crate::method::Method;
use crate::problem::Problem;
use crate::report::Report;

#[derive(Clone, Copy, Debug)]
pub(super) enum Question {
    Solve { k: usize, method: Method, epsilon: f64 },
    Cover { radius: f64 },
}

/// What any method gives, in the file's coordinates and measured there.
pub(super) struct Outcome {
    pub(super) placement: Placement,
    pub(super) bound: Bound,
    pub(super) guarantee: Option<f64>,
    /// Indices of objects.
    pub(super) witness: Vec<usize>,
    pub(super) stop: Stop,
}

impl Outcome {
    pub(super) fn radius(&self) -> f64 {
        self.placement.radius()
    }
}

#[derive(Clone)]
pub(super) struct Placement {
    /// The new ones.
    pub(super) centers: Vec<Vec<f64>>,
    /// Their positions in the file of sites.
    pub(super) sites: Option<Vec<usize>>,
    pub(super) services: Vec<Service>,
}

impl Placement {
    pub(super) fn radius(&self) -> f64 {
        self.services.iter().map(|service| service.distance).fold(0.0, f64::max)
    }
}

pub(super) enum Bound {
    Radius { at_least: f64, closed_on_map: bool },
    Centers { at_least: usize },
}

/// Gives the verdict on an outcome.
pub(super) fn report(question: Question, problem: &Problem, outcome: Outcome) -> Report {
    let (dataset, Placement { centers, sites, services }) = (&problem.dataset, &outcome.placement);
    let (reading, records, existing) =
        (&dataset.reading, &dataset.records, &problem.siting.existing);
    let mut clusters: Vec<Cluster> =
        Cluster::all(services.iter().copied(), centers.len() + existing.len());
    let mut radius = outcome.radius();
    let is_unbounded = !matches!(outcome.bound, Bound::Radius { at_least, .. } if at_least > 0.0);
    if is_unbounded && radius <= problem.resolution() {
        radius = 0.0;
        clusters.iter_mut().for_each(|cluster| cluster.radius = 0.0);
    }
    let is_curved = dataset.plane().is_some_and(|plane| plane.objects.tolerance() > 0.0);
    // A short list is more use than a null, even if it names every object.
    let is_listed = outcome.witness.len() < dataset.len() || dataset.len() <= 1000;
    let mut answer = Answer {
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
        guarantee: outcome.guarantee,
        epsilon: None,
        stopped_by: Limit::of(outcome.stop),
        unit: dataset.unit().map(str::to_owned),
        coordinates: Some(dataset.coordinates()),
        coordinates_forced: Some(reading.planar || reading.lonlat),
        columns: Some(reading.coords.clone()).filter(|columns| !columns.is_empty()),
        layer: reading.layer.clone(),
        encoding: reading.encoding().map(|it| it.name().to_owned()),
        tolerance: is_curved.then(|| reading.tolerance()),
        siting: problem.siting.files.recorded(),
        centers: centers.clone(),
        sites: sites.clone(),
        existing: (!existing.is_empty())
            .then(|| existing.iter().map(|it| vec![it.in_file.x, it.in_file.y]).collect()),
        clusters: Some(clusters),
        witness: is_listed
            .then(|| outcome.witness.iter().map(|&it| records.position_of(it)).collect()),
        assignment: records.objects().map(|it| it.map(|at| services[at].center as u32)).collect(),
    };
    match question {
        Question::Solve { k, method, epsilon } => {
            (answer.k, answer.epsilon) = (Some(k), method.takes_epsilon().then_some(epsilon));
            answer.method = if method == Method::Auto { answer.method } else { method };
        }
        Question::Cover { radius } => answer.max_radius = Some(radius),
    }
    let is_optimal = match outcome.bound {
        Bound::Radius { at_least, closed_on_map } => {
            answer.lower_bound = Some(at_least.min(radius));
            answer.gap() <= if closed_on_map { OPTIMAL_GROUND_GAP } else { OPTIMAL_GAP }
        }
        Bound::Centers { at_least } => {
            answer.centers_lower_bound = Some(at_least.min(answer.centers.len()));
            answer.centers.len() <= at_least
        }
    };
    if is_optimal {
        (answer.status, answer.stopped_by) = (Status::Optimal, None);
    }
    Report {
        problem: problem.clone(),
        answer,
        services: outcome.placement.services,
        witness: outcome.witness,
    }
}
