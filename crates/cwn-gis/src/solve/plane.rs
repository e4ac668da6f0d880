//! Objects in the plane, or on a map of the ground.

use std::ops::RangeInclusive;

use cwn_geom::Point;
use cwn_solvers::{Cover, Coverage, Error, Options, Solution};

use super::outcome::{Bound, Outcome, Placement, Question};
use crate::dataset::Plane;
use crate::measure::serve_from_plane;
use crate::method::Method;
use crate::problem::Problem;
use crate::space::Located;

/// A cover is for objects that are truly in the plane.
pub(super) fn search(
    problem: &Problem,
    plane: &Plane,
    question: Question,
    options: &Options,
) -> Result<Outcome, Error> {
    match question {
        Question::Solve { k, method, epsilon } => {
            let solution = match method.in_plane() {
                Some(method) => method.solve(plane.uncut(), k, epsilon, options)?,
                None => cwn_solvers::solve(&plane.objects, k, options)?,
            };
            Ok(on_the_ground(plane, problem, solution, method))
        }
        Question::Cover { radius } => {
            let cover: Cover = cwn_solvers::cover(&plane.objects, radius, options)?;
            let centers = cover.centers.iter().map(|&it| plane.space.in_file(it));
            Ok(Outcome::of_cover(
                measure(plane, problem, centers, cover.sites.as_deref(), &cover.assignment),
                cover,
            ))
        }
        Question::Maxcover { k, radius } => {
            Ok(sweep(problem, plane, k..=k, Some(radius), options)?.remove(0))
        }
    }
}

/// The smallest radius for each k, or the most weight within a given one.
pub(super) fn sweep(
    problem: &Problem,
    plane: &Plane,
    ks: RangeInclusive<usize>,
    radius: Option<f64>,
    options: &Options,
) -> Result<Vec<Outcome>, Error> {
    if let Some(radius) = radius {
        let (weights, loose) = (problem.dataset.weights(), plane.space.radius_to_refute(radius));
        let outcome = |it: Coverage| {
            let centers = it.centers.iter().map(|&it| plane.space.in_file(it));
            Outcome::of_coverage(
                problem,
                measure(plane, problem, centers, it.sites.as_deref(), &it.assignment),
                radius,
                &it,
            )
        };
        return Ok(cwn_solvers::sweep_maxcover(&plane.objects, &weights, ks, loose, options)?
            .into_iter()
            .map(outcome)
            .collect());
    }
    let solutions = cwn_solvers::sweep(&plane.objects, ks, options)?.into_iter();
    Ok(solutions.map(|it| on_the_ground(plane, problem, it, Method::Auto)).collect())
}

/// Measures from `centers` in the file's coordinates. A site keeps its own.
pub(super) fn measure(
    plane: &Plane,
    problem: &Problem,
    centers: impl Iterator<Item = Point>,
    chosen: Option<&[usize]>,
    assignment: &[usize],
) -> Placement {
    let siting = &problem.siting;
    let centers: Vec<Point> = match siting.chosen(chosen) {
        Some(places) => places.iter().map(|place| place.in_file).collect(),
        None => centers.collect(),
    };
    let all = centers.iter().copied().chain(siting.existing.iter().map(|place| place.in_file));
    let sites: Vec<Located> = all.map(|center| plane.space.locate(center)).collect();
    let centers = centers.iter().map(|center| vec![center.x, center.y]).collect();
    Placement::new(problem, centers, chosen, serve_from_plane(plane, &sites, assignment))
}

fn on_the_ground(plane: &Plane, problem: &Problem, solution: Solution, method: Method) -> Outcome {
    let centers = solution.centers.iter().map(|&it| plane.space.in_file(it));
    let placement =
        measure(plane, problem, centers, solution.sites.as_deref(), &solution.assignment);
    let ground = plane.space.ground.as_ref();
    let at_least = ground.map_or(solution.lower_bound, |it| {
        let coarser = if method == Method::Auto { 0.0 } else { it.uncut_deviation - it.deviation };
        (it.true_bound(solution.lower_bound) - coarser).max(0.0)
    });
    // The theorem holds on the map. On the ground, the bracket shows what is left of it.
    let widened = |factor: f64| match ground {
        Some(_) if solution.radius > 0.0 && method != Method::SizePtas => {
            factor.max(placement.cost / at_least)
        }
        _ => factor,
    };
    Outcome {
        guarantee: solution.guarantee.map(widened).filter(|factor| factor.is_finite()),
        bound: Bound::Radius {
            at_least,
            is_closed_on_stand_ins: ground.is_some() && solution.is_optimal(),
        },
        placement,
        witness: solution.witness,
        witness_points: Vec::new(),
        stop: solution.stop,
    }
}
