//! Objects in the plane, or on a map of the ground.

use std::time::{Duration, Instant};

use cwn_geom::Point;
use cwn_solvers::{Cover, Error, Options, Solution, Stop};

use super::{Bound, Found, Placement};
use crate::dataset::Plane;
use crate::measure::serve_from_plane;
use crate::method::Method;
use crate::report::Question;
use crate::siting::Place;
use crate::space::Site;

pub(super) fn answer(
    plane: &Plane,
    question: Question,
    options: Options,
    time: Duration,
) -> Result<Found, Error> {
    match question {
        Question::Solve { k, method, epsilon } => {
            let solution = match method.in_plane() {
                Some(method) => method.solve(&plane.objects, k, epsilon, &options)?,
                None => cwn_solvers::solve(&plane.objects, k, &options)?,
            };
            Ok(on_the_ground(plane, solution, method))
        }
        Question::Cover { radius } => cover(plane, radius, options, time),
    }
}

/// Brings the centers into the file's coordinates, and measures from there. A site keeps its own.
fn measure(
    plane: &Plane,
    in_plane: &[Point],
    chosen: Option<&[usize]>,
    assignment: &[usize],
) -> Placement {
    let Plane { space, siting, .. } = plane;
    let places: Option<Vec<Place>> = chosen
        .zip(siting.sites.as_ref())
        .map(|(chosen, all)| chosen.iter().map(|&at| all[at]).collect());
    let centers: Vec<Point> = match &places {
        Some(places) => places.iter().map(|place| place.in_file).collect(),
        None => in_plane.iter().map(|&center| space.in_file(center)).collect(),
    };
    let all = centers.iter().copied().chain(siting.existing.iter().map(|place| place.in_file));
    let sites: Vec<Site> = all.map(|center| space.site(center)).collect();
    Placement {
        services: serve_from_plane(plane, &sites, assignment),
        centers: centers.iter().map(|center| vec![center.x, center.y]).collect(),
        sites: places.map(|places| places.iter().map(|place| place.position).collect()),
    }
}

pub(super) fn on_the_ground(plane: &Plane, solution: Solution, method: Method) -> Found {
    let placement =
        measure(plane, &solution.centers, solution.sites.as_deref(), &solution.assignment);
    let ground = plane.space.ground.as_ref();
    let at_least = ground.map_or(solution.lower_bound, |it| it.true_bound(solution.lower_bound));
    // The theorem holds on the map. On the ground, the bracket shows what is left of it.
    let widened = |factor: f64| match ground {
        Some(_) if solution.radius > 0.0 && method != Method::SizePtas => {
            factor.max(placement.radius() / at_least)
        }
        _ => factor,
    };
    Found {
        guarantee: solution.guarantee.map(widened).filter(|factor| factor.is_finite()),
        bound: Bound::Radius { at_least, closed_on_map: ground.is_some() && solution.is_optimal() },
        placement,
        witness: solution.witness,
        stop: solution.stop,
    }
}

/// On a map, the bound must be proven for a slightly larger radius than the one that is safe to
/// achieve. The centers for the larger nearly always do; if not, a second search follows.
fn cover(plane: &Plane, radius: f64, options: Options, time: Duration) -> Result<Found, Error> {
    let Plane { objects, space, siting, .. } = plane;
    let measured = |it: &Cover| measure(plane, &it.centers, it.sites.as_deref(), &it.assignment);
    let (loose, safe) = space.ground.as_ref().map_or((radius, radius), |ground| {
        (ground.radius_to_refute(radius), ground.radius_to_achieve(radius))
    });
    let reached = radius * (1.0 + 1e-9) + plane.resolution();
    let first_share = match loose - safe {
        0.0 => 1.0,
        difference if difference <= 1e-5 * radius + plane.resolution() => 0.95,
        _ => 0.5,
    };
    let start = Instant::now();
    let first_time = Duration::try_from_secs_f64(time.as_secs_f64() * first_share).ok();
    let first = cwn_solvers::cover(objects, loose, &options.clone().time_limit(first_time))?;
    let mut placement = measured(&first);
    let mut stop = first.stop;
    if loose > safe && placement.radius() > reached {
        let options = options.time_limit(time.saturating_sub(start.elapsed()));
        let options = options.start_from(first.centers);
        let mut second = match cwn_solvers::cover(objects, safe, &options) {
            // What is out of reach on the map may still be within it on the ground.
            Err(ref error @ Error::OutOfReach { radius, .. }) => {
                Some(cwn_solvers::cover(objects, radius, &options)?)
                    .filter(|it| measured(it).radius() <= reached)
                    .ok_or_else(|| error.clone())?
            }
            second => second?,
        };
        placement = measured(&second);
        stop = if second.stop == Stop::Finished { stop } else { second.stop };
        // The rim of a grown object can lie outside its true rim by more than the whole radius.
        if placement.radius() > reached && siting.sites.is_none() && siting.within.is_none() {
            let missed =
                placement.services.iter().enumerate().filter(|(_, it)| it.distance > reached);
            second.centers.extend(missed.map(|(object, _)| objects.object(object).first_vertex()));
            placement = measured(&second);
        }
    }
    Ok(Found {
        placement,
        bound: Bound::Centers { at_least: first.centers_lower_bound },
        guarantee: None,
        witness: first.witness,
        stop,
    })
}
