//! What any search gives, and the report that it becomes.

use cwn_solvers::{Cover, OPTIMAL_GAP, Stop};

use crate::answer::{Answer, Cluster, Limit, OPTIMAL_GROUND_GAP, Status};
use crate::dataset::Geometry;
use crate::error::{Error, ErrorKind};
use crate::measure::Service;
use crate::method::Method;
use crate::names;
use crate::problem::Problem;
use crate::report::Report;
use crate::siting::Place;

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
    pub(super) fn of_cover<C>(
        placement: Placement,
        Cover { centers_lower_bound, witness, stop, .. }: Cover<C>,
    ) -> Self {
        Self {
            placement,
            bound: Bound::Centers { at_least: centers_lower_bound },
            guarantee: None,
            witness,
            stop,
        }
    }

    /// The radius or the number of centers, and the bound on it.
    pub(super) fn bracket(&self) -> [f64; 2] {
        match self.bound {
            Bound::Radius { at_least, .. } => [self.radius(), at_least],
            Bound::Centers { at_least } => [self.placement.centers.len() as f64, at_least as f64],
        }
    }

    pub(super) fn gap(&self) -> f64 {
        let [achieved, bound] = self.bracket();
        if achieved > 0.0 { (achieved - bound) / achieved } else { 0.0 }
    }

    pub(super) fn is_optimal(&self) -> bool {
        self.gap() <= self.bound.allowed_gap()
    }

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
    /// On the ground, a search closes on a map or on chords, which leave a little more open.
    Radius {
        at_least: f64,
        is_closed_on_stand_ins: bool,
    },
    Centers {
        at_least: usize,
    },
}

impl Bound {
    fn allowed_gap(&self) -> f64 {
        match self {
            Self::Radius { is_closed_on_stand_ins: true, .. } => OPTIMAL_GROUND_GAP,
            Self::Radius { .. } => OPTIMAL_GAP,
            Self::Centers { .. } => 0.0,
        }
    }
}

/// Gives the verdict on an outcome.
pub(super) fn report(
    question: Question,
    problem: &Problem,
    outcome: Outcome,
) -> Result<Report, Error> {
    let (dataset, Placement { centers, sites, services }) = (&problem.dataset, &outcome.placement);
    let (reading, records, existing) =
        (&dataset.reading, &dataset.records, &problem.siting.existing);
    let mut clusters: Vec<Cluster> =
        Cluster::all(services.iter().copied(), centers.len() + existing.len());
    let mut radius = outcome.radius();
    let is_unbounded = !matches!(outcome.bound, Bound::Radius { at_least, .. } if at_least > 0.0);
    let is_negligible = || {
        let shares = problem.rounding_shares(services.iter().map(|it| it.center), clusters.len());
        clusters
            .iter()
            .zip(shares)
            .all(|(cluster, share)| cluster.radius <= share * problem.negligible())
    };
    if is_unbounded && radius <= problem.negligible() && is_negligible() {
        radius = 0.0;
        clusters.iter_mut().for_each(|cluster| cluster.radius = 0.0);
    }
    let is_curved = dataset.plane().is_some_and(|plane| plane.objects.tolerance() > 0.0);
    // A short list is more use than a null, even if it names every object.
    let is_listed = outcome.witness.len() < dataset.len() || dataset.len() <= 1000;
    let size_column = |is_diameter: bool| {
        reading.size.clone().filter(|it| it.is_diameter == is_diameter).map(|it| it.name)
    };
    let site_names = sites
        .as_ref()
        .map(|it| names::of_records(&problem.siting.site_properties, it.iter().copied()));
    let mut answer = Answer {
        format: if reading.crs.is_some() || reading.ground || reading.size.is_some() {
            2
        } else {
            1
        },
        version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        crs: reading.crs.clone(),
        ground: reading.ground.then_some(true),
        radius_column: size_column(false),
        diameter_column: size_column(true),
        site_names: site_names.filter(|names| names.iter().any(|name| !name.is_empty())),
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
        existing: (!existing.is_empty()).then(|| existing.iter().map(Place::coordinates).collect()),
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
    let fault = |bound: f64, achieved: f64| {
        dataset.error(cwn_solvers::Error::contradiction(bound, achieved)).of_kind(ErrorKind::Fault)
    };
    let is_optimal = match outcome.bound {
        Bound::Radius { at_least, .. } => {
            // More centers than k may do better than any k.
            if at_least > radius * (1.0 + 1e-12) + problem.resolution()
                && answer.centers.len() <= answer.k.unwrap_or(0)
            {
                return Err(fault(at_least, radius));
            }
            answer.lower_bound = Some(at_least.min(radius));
            answer.gap() <= outcome.bound.allowed_gap()
        }
        Bound::Centers { at_least } => {
            if at_least > answer.centers.len() {
                return Err(fault(at_least as f64, answer.centers.len() as f64));
            }
            answer.centers_lower_bound = Some(at_least);
            answer.centers.len() <= at_least
        }
    };
    if is_optimal {
        (answer.status, answer.stopped_by) = (Status::Optimal, None);
    }
    let (services, witness) = (outcome.placement.services, outcome.witness);
    Ok(Report { problem: problem.clone(), answer, services, witness })
}
