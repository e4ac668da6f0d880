//! Objects in the plane, or on a map of the ground.

use std::time::{Duration, Instant};

use cwn_geom::Point;
use cwn_solvers::{Error, Options, Solution, Stop};

use super::{Bound, Found};
use crate::dataset::Plane;
use crate::measure::{Service, serve_from_plane};
use crate::method::Method;
use crate::report::Question;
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

/// Centers in the file's coordinates, measured from there.
struct Placement {
    centers: Vec<Vec<f64>>,
    services: Vec<Service>,
}

impl Placement {
    fn measure(plane: &Plane, in_plane: &[Point], assignment: &[usize]) -> Self {
        let centers = in_plane.iter().map(|&center| plane.space.in_file(center));
        let sites: Vec<Site> = centers.clone().map(|center| plane.space.site(center)).collect();
        let services = serve_from_plane(plane, &sites, assignment);
        Self { centers: centers.map(|center| vec![center.x, center.y]).collect(), services }
    }

    fn radius(&self) -> f64 {
        self.services.iter().map(|service| service.distance).fold(0.0, f64::max)
    }
}

fn on_the_ground(plane: &Plane, solution: Solution, method: Method) -> Found {
    let placement = Placement::measure(plane, &solution.centers, &solution.assignment);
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
        centers: placement.centers,
        services: placement.services,
        witness: solution.witness,
        stop: solution.stop,
    }
}

/// On a map, the bound must be proven for a slightly larger radius than the one that is safe to
/// achieve. The centers for the larger nearly always do; if not, a second search follows.
fn cover(plane: &Plane, radius: f64, options: Options, time: Duration) -> Result<Found, Error> {
    let Plane { objects, space } = plane;
    let (loose, safe) = space.ground.as_ref().map_or((radius, radius), |ground| {
        (ground.radius_to_refute(radius), ground.radius_to_achieve(radius))
    });
    let reached = radius + space.resolution(objects);
    let first_share = match loose - safe {
        0.0 => 1.0,
        difference if difference <= 1e-5 * radius + space.resolution(objects) => 0.95,
        _ => 0.5,
    };
    let start = Instant::now();
    let first_time = Duration::try_from_secs_f64(time.as_secs_f64() * first_share).ok();
    let first = cwn_solvers::cover(objects, loose, &options.clone().time_limit(first_time))?;
    let mut placement = Placement::measure(plane, &first.centers, &first.assignment);
    let mut stop = first.stop;
    if loose > safe && placement.radius() > reached {
        let options = options.time_limit(time.saturating_sub(start.elapsed()));
        let mut second = cwn_solvers::cover(objects, safe, &options.start_from(first.centers))?;
        placement = Placement::measure(plane, &second.centers, &second.assignment);
        stop = if second.stop == Stop::Finished { stop } else { second.stop };
        // The rim of a grown object can lie outside its true rim by more than the whole radius.
        if placement.radius() > reached * (1.0 + 1e-9) {
            for (object, _) in
                placement.services.iter().enumerate().filter(|(_, it)| it.distance > reached)
            {
                second.assignment[object] = second.centers.len();
                second.centers.push(objects.object(object).first_vertex());
            }
            placement = Placement::measure(plane, &second.centers, &second.assignment);
        }
    }
    Ok(Found {
        centers: placement.centers,
        services: placement.services,
        bound: Bound::Centers { at_least: first.centers_lower_bound },
        guarantee: None,
        witness: first.witness,
        stop,
    })
}
