//! The report that an outcome becomes.

use super::outcome::{Bound, Outcome, Placement, Question};
use crate::answer::{Answer, Cluster, Limit, Status};
use crate::dataset::Geometry;
use crate::demand::Demand;
use crate::input::Matrix;
use crate::message::{Error, ErrorKind};
use crate::method::Method;
use crate::names;
use crate::problem::Problem;
use crate::report::Report;
use crate::siting::Place;

/// Gives the verdict on an outcome.
pub(super) fn report(
    question: Question,
    problem: &Problem,
    outcome: Outcome,
) -> Result<Report, Error> {
    let (dataset, Placement { centers, sites, on_streets, services, farthest, .. }) =
        (&problem.dataset, &outcome.placement);
    let (reading, records, existing) =
        (&dataset.reading, &dataset.records, &problem.siting.existing);
    let partly: Option<Vec<bool>> = reached(question, problem, &outcome.placement);
    let is_whole = problem.demand == Demand::Whole;
    let is_partial = partly.is_some();
    let is_reached: Vec<bool> = partly.unwrap_or_else(|| vec![true; services.len()]);
    let kept = || services.iter().copied().enumerate().filter(|it| is_reached[it.0]);
    let mut clusters: Vec<Cluster> =
        Cluster::all(kept(), centers.len() + existing.len(), dataset.weights.as_ref());
    Cluster::widen(&mut clusters, farthest);
    let mut radius = clusters.iter().map(|cluster| cluster.radius).fold(0.0, f64::max);
    let covered = dataset.weight_of(kept().map(|it| it.0));
    let outliers =
        (0..services.len()).filter(|&it| !is_reached[it]).map(|it| records.position_of(it));
    let has_new_option = reading.crs.is_some()
        || reading.ground
        || reading.size.is_some()
        || reading.weight.is_some();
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
        format: if has_new_option || is_partial || problem.siting.network.is_some() || is_whole {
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
        method: if matches!(dataset.geometry, Geometry::Line(_)) && !is_partial {
            Method::Intervals
        } else {
            Method::Auto
        },
        k: None,
        max_radius: None,
        share: if let Demand::Share(share) = problem.demand { Some(share) } else { None },
        max_outliers: if let Demand::Outliers(count) = problem.demand { Some(count) } else { None },
        whole: is_whole.then_some(true),
        witness_points: problem
            .whole()
            .map(|_| outcome.witness_points.iter().map(|it| [it.x, it.y]).collect()),
        covered: Some(covered),
        covered_upper_bound: None,
        total_weight: Some(dataset.weight_of(0..dataset.len())),
        weight_column: reading.weight.clone(),
        outliers: is_partial.then(|| outliers.collect()),
        status: Status::Feasible,
        radius,
        lower_bound: None,
        centers_lower_bound: None,
        guarantee: outcome.guarantee,
        epsilon: None,
        stopped_by: Limit::of(outcome.stop),
        unit: problem.unit().map(str::to_owned),
        coordinates: dataset.costs().is_none().then(|| dataset.coordinates()),
        coordinates_forced: Some(reading.planar || reading.lonlat),
        columns: Some(reading.coords.clone()).filter(|columns| !columns.is_empty()),
        layer: reading.layer.clone(),
        encoding: reading.encoding().map(|it| it.name().to_owned()),
        tolerance: is_curved.then(|| reading.tolerance()),
        siting: problem.siting.files.recorded(),
        matrix: reading.matrix.as_ref().map(|it| {
            if let Matrix::Long(columns) = it { columns.to_vec() } else { vec!["wide".into()] }
        }),
        centers: centers.clone(),
        center_streets: on_streets.clone(),
        sites: sites.clone(),
        existing: (!existing.is_empty()).then(|| existing.iter().map(Place::coordinates).collect()),
        clusters: Some(clusters),
        witness: is_listed
            .then(|| outcome.witness.iter().map(|&it| records.position_of(it)).collect()),
        assignment: records
            .objects()
            .map(|it| {
                it.map(|at| services[at])
                    .filter(|it| it.distance.is_finite())
                    .map(|it| it.center as u32)
            })
            .collect(),
    };
    match question {
        Question::Solve { k, method, epsilon } => {
            (answer.k, answer.epsilon) = (Some(k), method.takes_epsilon().then_some(epsilon));
            answer.method = if method == Method::Auto { answer.method } else { method };
        }
        Question::Cover { radius } => answer.max_radius = Some(radius),
        Question::Maxcover { k, radius } => (answer.k, answer.max_radius) = (Some(k), Some(radius)),
    }
    let fault = |bound: f64, achieved: f64| {
        dataset
            .error(cwn_solvers::Error::contradiction(bound, achieved).to_string())
            .of_kind(ErrorKind::Fault)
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
        Bound::Weight { at_most } => {
            let inside = answer.max_radius.unwrap_or(0.0) - problem.resolution();
            let surely =
                dataset.weight_of(kept().filter(|it| it.1.distance < inside).map(|it| it.0));
            if surely > at_most {
                return Err(fault(surely, at_most));
            }
            // Ties count as reached, and so can exceed the bound.
            answer.covered_upper_bound = Some(at_most.max(covered));
            covered >= at_most
        }
    };
    if is_optimal {
        (answer.status, answer.stopped_by) = (Status::Optimal, None);
    }
    let Outcome { placement: Placement { services, farthest, .. }, witness, .. } = outcome;
    Ok(Report { problem: problem.clone(), answer, services, is_reached, farthest, witness })
}

/// For each object, whether it counts as reached. `None` if all must be.
fn reached(question: Question, problem: &Problem, placement: &Placement) -> Option<Vec<bool>> {
    let radius = match question {
        Question::Maxcover { radius, .. } => radius,
        _ if problem.quota.is_none() => return None,
        Question::Cover { radius } => radius.max(placement.cost),
        Question::Solve { .. } => placement.cost,
    };
    Some(problem.reached(&placement.services, radius))
}
