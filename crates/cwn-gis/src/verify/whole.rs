//! Measuring again and proving again, for every point of every object.

use cwn_geom::{Objects, Point, Rect, Shape};
use cwn_solvers::whole::{Area, Farthest};

use rayon::prelude::*;

use super::again::{Checked, Claim, Measured};
use super::holes::Holes;
use crate::answer::Answer;
use crate::dataset::Plane;
use crate::measure::{Service, farthest_points, serve_wholly};
use crate::problem::Problem;
use crate::space::Ground;

/// As [`again::measure`](super::again::measure), with the distance of an object's farthest point. An
/// assigned center must serve one that is as far, or its distance is infinite. Also returns those
/// points.
pub(super) fn measure(
    plane: &Plane,
    centers: &[Vec<f64>],
    assignment: &[usize],
    slack: impl Fn(f64) -> f64 + Sync,
) -> Checked<(Measured, Vec<Farthest>)> {
    let centers: Vec<Point> = centers.iter().map(|it| Point::new(it[0], it[1])).collect();
    let points: Vec<Farthest> = farthest_points(plane, &centers).map_err(|it| it.to_string())?;
    let services: Vec<Service> = serve_wholly(&points, assignment.len());
    confirm(plane, &centers, &points, &services, &slack)?;
    let mut measured: Vec<(Service, f64)> =
        services.into_iter().map(|it| (it, f64::INFINITY)).collect();
    for point in points.iter().filter(|it| it.center == assignment[it.object]) {
        let (Service { distance, .. }, own) = &mut measured[point.object];
        *own = if point.distance >= *distance - slack(*distance) { *distance } else { *own };
    }
    Ok((measured, points))
}

/// The search's measure only advises where the farthest `points` are. Those of each object must be on it and as
/// far as they are said to be, and none of it may be farther.
fn confirm(
    Plane { objects, space, .. }: &Plane,
    centers: &[Point],
    points: &[Farthest],
    services: &[Service],
    slack: &(impl Fn(f64) -> f64 + Sync),
) -> Checked {
    let ground = space.ground.as_ref();
    let on_earth = ground.map(|it| Ok((it.unmapped(objects)?, it.on_globe(objects, None)?)));
    let on_earth = on_earth.transpose().map_err(|it: cwn_solvers::Error| it.to_string())?;
    let (decoded, metres) = (
        |point: Point| ground.map_or(point, |it| it.decoded(point)),
        ground.map_or(1.0, |it| it.metres),
    );
    let on_chords = |object: usize, distance: f64| {
        (distance - ground.map_or(0.0, |it| it.deviation_of(object))) * metres
    };
    let holes = Holes::new(
        on_earth.as_ref().map_or(objects, |it| &it.0),
        on_earth.as_ref().map(|it| &*it.1),
        &centers.iter().map(|&it| decoded(it)).collect::<Vec<Point>>(),
    );
    let is_true = |&Farthest { point, object, distance, .. }: &Farthest| {
        let (point, slack) = (decoded(point), slack(distance) * metres);
        distance < services[object].distance
            || holes.to_centers(point) >= on_chords(object, distance) - slack
                && holes.to_object(point, object) <= slack
    };
    let hole = |(object, &Service { center, distance }): (usize, &Service)| {
        holes.beyond(object, center, on_chords(object, distance), slack(distance) * metres)
    };
    match services.par_iter().enumerate().find_map_first(hole) {
        Some(distance) => {
            Err(format!("it misses a point that is {} from its centers", distance / metres))
        }
        None if points.par_iter().all(is_true) => Ok(()),
        None => Err("its radius is not that of any point of the objects".to_owned()),
    }
}

/// Whether the area or the length of the objects proves the claim.
pub(super) fn by_size(problem: &Problem, plane: &Plane, claim: Claim) -> bool {
    let count = claim.k.saturating_add(problem.siting.existing.len());
    let warp = plane.space.ground.as_ref().map_or(0.0, Ground::warp);
    count == 0
        || problem.beyond_map().is_none()
            && Area::in_plane(&plane.objects).least_radius(count)
                > plane.space.radius_to_refute(claim.refuted() + warp)
}

/// The problem of touching the points of the witness, and a claim on it that implies the given one.
/// Each point must lie on one of the `witness` objects.
pub(super) fn on_points(
    problem: &Problem,
    plane: &Plane,
    answer: &Answer,
    witness: &[usize],
    claim: Claim,
) -> Checked<(Problem, Claim)> {
    let points: Vec<Point> =
        answer.witness_points.iter().flatten().map(|&[x, y]| Point::new(x, y)).collect();
    let (space, bounds) = (
        &plane.space,
        witness.iter().map(|&it| plane.objects.object(it).bounds()).collect::<Vec<Rect>>(),
    );
    let (deviation, rounding) =
        (space.ground.as_ref().map_or(0.0, |it| it.deviation), 2.0 * problem.resolution());
    let on_map = space.ground.as_ref().filter(|_| problem.beyond_map().is_none());
    let (limit, mut astray) = (rounding + deviation + plane.objects.tolerance(), 0.0_f64);
    let warp = on_map.map_or(0.0, Ground::warp);
    for (number, &point) in points.iter().enumerate() {
        let located = (point.length() <= cwn_geom::MAX_MAGNITUDE && space.holds(point))
            .then(|| space.locate(point));
        let distance = |(&object, bounds): (&usize, &Rect)| {
            let located = located.filter(|it| {
                problem.beyond_map().is_some()
                    || bounds.distance_sq(it.in_plane).sqrt() <= 2.0 * rounding + warp
            })?;
            Some(space.distance(&plane.objects, object, &located)).filter(|&it| it <= limit + warp)
        };
        let distance = witness.iter().zip(&bounds).find_map(distance);
        let cause = || format!("point {number} of its witness is on none of its objects");
        astray = astray.max(distance.ok_or_else(cause)? - limit);
    }
    let objects =
        Objects::from_shapes(points.into_iter().map(Shape::point)).map_err(|it| it.to_string())?;
    let dataset = problem.dataset.with_points(plane, objects)?;
    let radius = claim.radius + astray + rounding + plane.objects.tolerance();
    Ok((problem.about(dataset), Claim { radius, ..claim }))
}
