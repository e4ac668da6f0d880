//! Measuring again and proving again, for each kind of geometry.

use std::cell::LazyCell;

use cwn_geom::ellipsoid::GroundObjects;
use cwn_geom::{Ball, Balls, Objects, Point};
use cwn_solvers::paper::{DiskDecider, as_balls};
use cwn_solvers::{Decision, Error, earth, refute_balls};
use rayon::prelude::*;

use crate::answer::Answer;
use crate::dataset::{self, Dataset, Geometry, Plane};
use crate::measure::{
    Service, ball_distance, line_distance, serve_balls, serve_line, serve_plainly,
};
use crate::message::flag::{EXISTING, TIME_LIMIT};
use crate::plain::plain_distance;
use crate::problem::Problem;
use crate::search::Search;
use crate::siting::Place;
use crate::space::{Allowed, Ground, Located};

/// Distances that differ by less than this share, plus the resolution, agree.
pub(super) const TOLERANCE: f64 = 2e-9;

/// Why the result does not hold.
pub(super) type Checked<T = ()> = Result<T, String>;
pub(super) type Measured = Vec<(Service, f64)>;

pub(super) fn check_coordinates(dataset: &Dataset, centers: &[Vec<f64>]) -> Checked {
    let dimension = dataset.axes().len();
    let is_place = |center: &Vec<f64>| {
        center.len() == dimension
            && center.iter().all(|it| it.abs() <= 10.0 * cwn_geom::MAX_MAGNITUDE)
            && dataset
                .plane()
                .is_none_or(|plane| plane.space.holds(Point::new(center[0], center[1])))
    };
    let stray: Option<usize> = centers.iter().position(|center| !is_place(center));
    stray.map_or(Ok(()), |number| {
        Err(format!("center {number} is not a place in the file's coordinates"))
    })
}

/// For each object, its nearest center, and its distance to the center that it is assigned.
pub(super) fn measure(
    dataset: &Dataset,
    centers: &[Vec<f64>],
    assignment: &[usize],
) -> Checked<Measured> {
    check_coordinates(dataset, centers)?;
    let beside = |nearest: Vec<Service>, distance: &(dyn Fn(usize, usize) -> f64 + Sync)| {
        let pair = |(object, (nearest, &center)): (usize, (Service, &usize))| {
            (
                nearest,
                if nearest.center == center { nearest.distance } else { distance(object, center) },
            )
        };
        nearest.into_par_iter().zip(assignment).enumerate().map(pair).collect()
    };
    Ok(match &dataset.geometry {
        Geometry::Plane(plane) => {
            let sites: Vec<Located> =
                centers.iter().map(|it| plane.space.locate(Point::new(it[0], it[1]))).collect();
            let distance = |object: usize, center: usize| {
                plane.space.distance(&plane.objects, object, &sites[center])
            };
            beside(serve_plainly(plane, &sites, assignment), &distance)
        }
        Geometry::Costs(_) => return Err("a table of costs has no places".to_owned()),
        Geometry::Line(intervals) => {
            let distance =
                |object: usize, center: usize| line_distance(intervals[object], centers[center][0]);
            beside(serve_line(intervals, &centers.concat()), &distance)
        }
        Geometry::Balls(balls) => {
            let distance =
                |object: usize, center: usize| ball_distance(balls.ball(object), &centers[center]);
            beside(serve_balls(balls, centers, assignment), &distance)
        }
    })
}

/// Checks that each new center stands where it may, and that the existing ones are the file's.
pub(super) fn check_places(problem: &Problem, answer: &Answer, resolution: f64) -> Checked {
    let (dataset, siting) = (&problem.dataset, &problem.siting);
    let located =
        |center: &[f64]| Some(dataset.plane()?.space.locate(Point::new(center[0], center[1])));
    let is_at = |center: &Vec<f64>, place: &Place| match (dataset.ground(), place.coordinates()) {
        (Some(ground), own) => {
            let [one, other] =
                [center, &own].map(|it| located(it).map(|it| it.surface()).unwrap_or_default());
            (one - other).length() <= resolution * ground.metres
        }
        (None, own) => ball_distance(Ball { center: &own, radius: 0.0 }, center) <= resolution,
    };
    // A center stands on a chord of the map or on one of the ellipsoid.
    let on_globe: LazyCell<Option<GroundObjects>, _> =
        LazyCell::new(|| GroundObjects::new(siting.within.as_ref()?.in_degrees.as_ref()?).ok());
    let is_within = |center: Located, within: &Allowed| {
        let is_on = |all: &GroundObjects, metres: f64| {
            (0..all.len()).any(|at| {
                all.object(at).unindexed().distance_between(center.surface())[0]
                    <= resolution * metres
                    && all.object(at).unindexed().distance(center.surface()) <= resolution * metres
            })
        };
        within
            .in_plane
            .iter()
            .flat_map(|it| it.iter())
            .any(|it| plain_distance(it, center.in_plane) <= resolution)
            || on_globe
                .as_ref()
                .zip(dataset.ground())
                .is_some_and(|(all, ground)| is_on(all, ground.metres))
    };
    let saved: &[Vec<f64>] = answer.existing.as_deref().unwrap_or_default();
    if saved.len() != siting.existing.len()
        || !saved.iter().zip(&siting.existing).all(|(it, place)| is_at(it, place))
    {
        return Err(format!("its existing centers are not those of {EXISTING}"));
    }
    let is_allowed =
        |(number, center): (usize, &Vec<f64>)| match (&siting.sites, &siting.within, &answer.sites)
        {
            (Some(sites), _, Some(chosen)) => {
                let named = chosen
                    .get(number)
                    .and_then(|it| sites.binary_search_by_key(it, |site| site.position).ok());
                chosen.len() == answer.centers.len()
                    && named.is_some_and(|at| is_at(center, &sites[at]))
            }
            (Some(sites), _, None) => sites.iter().any(|place| is_at(center, place)),
            // The streets are checked with the distances.
            (None, ..) if siting.streets.is_some() => true,
            (None, Some(within), _) => located(center).is_some_and(|it| is_within(it, within)),
            (None, None, chosen) => chosen.is_none(),
        };
    let stray: Option<usize> =
        answer.centers.iter().enumerate().position(|center| !is_allowed(center));
    stray.map_or(Ok(()), |number| {
        Err(format!("center {number} is not at an allowed place, or not at the site it names"))
    })
}

/// That `k` centers cannot reach the witness within `radius`, or, unless `is_strict`, within less.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) k: usize,
    pub(super) radius: f64,
    pub(super) is_strict: bool,
}

impl Claim {
    /// A radius that is not achieved if the claim holds.
    pub(super) fn refuted(self) -> f64 {
        if self.is_strict { self.radius } else { self.radius * (1.0 - TOLERANCE) }
    }

    /// The same in metres, for the chords of the `witness` on the ellipsoid.
    pub(super) fn on_globe(self, ground: &Ground, witness: &[usize]) -> f64 {
        (self.refuted() + ground.deviation_among(witness)) * ground.metres
    }
}

/// Whether the engine proves the claim from the objects of the `witness` alone. If it `is_partial`, the
/// search has their quota.
pub(super) fn prove(
    problem: &Problem,
    witness: &[usize],
    claim: Claim,
    is_partial: bool,
    search: &Search,
) -> Checked<bool> {
    let among_balls = |chosen: &Balls| {
        settled(refute_balls(chosen, claim.k, claim.refuted(), &search.options(problem)))
    };
    if let Some(network) = &problem.siting.network {
        return settled(network.among(witness).refutes(
            claim.k,
            claim.refuted(),
            &search.options(problem),
        ));
    }
    Ok(match &problem.dataset.geometry {
        Geometry::Costs(_) => false,
        Geometry::Plane(plane) => {
            prove_in_plane(problem, plane, witness, claim, is_partial, search)?
                || prove_on_globe(problem, plane, witness, claim, search)?
        }
        Geometry::Line(intervals) if is_partial => {
            among_balls(&dataset::as_balls(intervals).select(witness.iter().copied()))?
        }
        Geometry::Line(intervals) => {
            let mut chosen: Vec<[f64; 2]> =
                witness.iter().map(|&object| intervals[object]).collect();
            chosen.sort_by(|a, b| a[1].total_cmp(&b[1]));
            chosen.dedup_by(|later, kept| later[0] - kept[1] <= 2.0 * claim.refuted());
            chosen.len() > claim.k
        }
        Geometry::Balls(balls) => {
            let chosen = balls.select(witness.iter().copied());
            let is_plain = || {
                decider_says_no(&chosen, claim)
                    || chosen.len() > claim.k && are_apart(&chosen, 2.0 * claim.refuted())
            };
            !is_partial && problem.siting.existing.is_empty() && is_plain() || among_balls(&chosen)?
        }
    })
}

/// Whether the claim is proven in the plane or on the map.
pub(super) fn prove_in_plane(
    problem: &Problem,
    plane: &Plane,
    witness: &[usize],
    claim: Claim,
    is_partial: bool,
    search: &Search,
) -> Checked<bool> {
    let chosen: Objects = witness.iter().map(|&object| plane.objects.object(object)).collect();
    let on_map = Claim { radius: plane.space.radius_to_refute(claim.radius), ..claim };
    // A bound that rests on a matching among very many disks is beyond the engine.
    if problem.siting.is_free()
        && !is_partial
        && as_balls(&chosen).is_ok_and(|disks| decider_says_no(&disks, on_map))
    {
        return Ok(true);
    }
    if problem.beyond_map().is_some() {
        return Ok(false);
    }
    let radius = plane.space.radius_to_refute(claim.refuted());
    settled(
        cwn_solvers::decide(&chosen, claim.k, radius, &search.options(problem)).map(is_refutation),
    )
}

fn prove_on_globe(
    problem: &Problem,
    plane: &Plane,
    witness: &[usize],
    claim: Claim,
    search: &Search,
) -> Checked<bool> {
    let Some(ground) = &plane.space.ground else { return Ok(false) };
    let (radius, options) =
        (claim.on_globe(ground, witness), search.options_on_globe(problem, ground));
    let chosen = ground.on_globe(&plane.objects, Some(witness));
    settled(chosen.and_then(|it| earth::decide(&it, claim.k, radius, &options)).map(is_refutation))
}

fn is_refutation(decision: Decision) -> Option<bool> {
    (!matches!(decision, Decision::Unknown(_))).then_some(decision == Decision::Infeasible)
}

pub(super) fn settled(refutation: Result<Option<bool>, Error>) -> Checked<bool> {
    let cause = format!(
        "its radius is right, but time ran out before its bound was proven again; raise {TIME_LIMIT}"
    );
    refutation.map_err(|error| error.to_string())?.ok_or_else(|| cause.to_owned())
}

fn decider_says_no(balls: &Balls, claim: Claim) -> bool {
    let says_no = |decider: &DiskDecider, radius: f64| decider.decide(claim.k, radius) == Ok(None);
    DiskDecider::new(balls)
        .is_ok_and(|it| says_no(&it, claim.radius) || says_no(&it, claim.refuted()))
}

/// Whether each two balls are more than `gap` apart.
pub(super) fn are_apart(balls: &Balls, gap: f64) -> bool {
    let is_apart =
        |one: usize| (0..one).all(|other| balls.ball(one).signed_gap(balls.ball(other)) > gap);
    (0..balls.len()).into_par_iter().all(is_apart)
}
