//! Objects in the plane, or on a map of the ground.

use std::ops::RangeInclusive;

use cwn_geom::Point;
use cwn_solvers::{Cover, Error, Options, Solution, stand_in};

use super::outcome::{Bound, Outcome, Placement, Question};
use crate::dataset::Plane;
use crate::measure::serve_from_plane;
use crate::method::Method;
use crate::problem::Problem;
use crate::siting::{Place, Siting};
use crate::space::Located;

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
            Ok(on_the_ground(plane, &problem.siting, solution, method))
        }
        Question::Cover { radius } => cover(problem, plane, radius, options),
    }
}

pub(super) fn sweep(
    problem: &Problem,
    plane: &Plane,
    ks: RangeInclusive<usize>,
    options: &Options,
) -> Result<Vec<Outcome>, Error> {
    let solutions = cwn_solvers::sweep(&plane.objects, ks, options)?.into_iter();
    Ok(solutions.map(|it| on_the_ground(plane, &problem.siting, it, Method::Auto)).collect())
}

/// Brings the centers into the file's coordinates, and measures from there. A site keeps its own.
fn measure(
    plane: &Plane,
    siting: &Siting,
    in_plane: &[Point],
    chosen: Option<&[usize]>,
    assignment: &[usize],
) -> Placement {
    let space = &plane.space;
    let places: Option<Vec<Place>> = chosen
        .zip(siting.sites.as_ref())
        .map(|(chosen, all)| chosen.iter().map(|&at| all[at]).collect());
    let centers: Vec<Point> = match &places {
        Some(places) => places.iter().map(|place| place.in_file).collect(),
        None => in_plane.iter().map(|&center| space.in_file(center)).collect(),
    };
    let all = centers.iter().copied().chain(siting.existing.iter().map(|place| place.in_file));
    let sites: Vec<Located> = all.map(|center| space.locate(center)).collect();
    Placement {
        services: serve_from_plane(plane, &sites, assignment),
        centers: centers.iter().map(|center| vec![center.x, center.y]).collect(),
        sites: places.map(|places| places.iter().map(|place| place.position).collect()),
    }
}

fn on_the_ground(plane: &Plane, siting: &Siting, solution: Solution, method: Method) -> Outcome {
    let placement =
        measure(plane, siting, &solution.centers, solution.sites.as_deref(), &solution.assignment);
    let ground = plane.space.ground.as_ref();
    let at_least = ground.map_or(solution.lower_bound, |it| {
        let coarser = if method == Method::Auto { 0.0 } else { it.uncut_deviation - it.deviation };
        (it.true_bound(solution.lower_bound) - coarser).max(0.0)
    });
    // The theorem holds on the map. On the ground, the bracket shows what is left of it.
    let widened = |factor: f64| match ground {
        Some(_) if solution.radius > 0.0 && method != Method::SizePtas => {
            factor.max(placement.radius() / at_least)
        }
        _ => factor,
    };
    Outcome {
        guarantee: solution.guarantee.map(widened).filter(|factor| factor.is_finite()),
        bound: Bound::Radius { at_least, closed_on_map: ground.is_some() && solution.is_optimal() },
        placement,
        witness: solution.witness,
        stop: solution.stop,
    }
}

fn cover(
    problem: &Problem,
    plane: &Plane,
    radius: f64,
    options: &Options,
) -> Result<Outcome, Error> {
    let (Plane { objects, space, .. }, siting) = (plane, &*problem.siting);
    let measured =
        |it: &Cover| measure(plane, siting, &it.centers, it.sites.as_deref(), &it.assignment);
    let reached = (radius * (1.0 + 1e-9) + problem.resolution()).max(problem.negligible());
    let accept = |it: &Cover| Some(measured(it)).filter(|placed| placed.radius() <= reached);
    let (mut cover, accepted) = match &space.ground {
        Some(map) => {
            let radii = map.radius_to_achieve(radius)..=map.radius_to_refute(radius);
            stand_in::cover(objects, radii, options, accept)?
        }
        None => (cwn_solvers::cover(objects, radius, options)?, None),
    };
    let mut placement = accepted.unwrap_or_else(|| measured(&cover));
    // The rim of a grown object can lie outside its true rim by more than the whole radius.
    let is_free = siting.sites.is_none() && siting.within.is_none();
    if space.ground.is_some() && is_free && placement.radius() > reached {
        let missed = placement.services.iter().enumerate().filter(|(_, it)| it.distance > reached);
        cover.centers.extend(missed.map(|(object, _)| objects.object(object).first_vertex()));
        placement = measured(&cover);
    }
    let bound = Bound::Centers { at_least: cover.centers_lower_bound };
    Ok(Outcome { placement, bound, guarantee: None, witness: cover.witness, stop: cover.stop })
}
