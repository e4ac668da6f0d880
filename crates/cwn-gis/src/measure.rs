//! True distances from objects to centers, by plain loops that share nothing with the engine's
//! indexes and scans. Only whole objects are measured by the solvers' own code.

use cwn_geom::ellipsoid::chord;
use cwn_geom::{Ball, Balls, Point, Rect};
use cwn_solvers::whole::{Area, Farthest};
use rayon::prelude::*;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::dataset::Plane;
use crate::input::Costs;
use crate::space::Located;

/// An object's nearest center.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Service {
    pub(crate) center: usize,
    pub(crate) distance: f64,
}

impl Service {
    /// Of an object that no center has a way to.
    pub(crate) const NONE: Self = Self { center: 0, distance: f64::INFINITY };

    fn or_nearer(self, other: Self) -> Self {
        if other.distance < self.distance { other } else { self }
    }
}

/// For each object, the nearest of the `sites`. `guesses` are tried first, and win ties.
pub(crate) fn serve_plainly(dataset: &Plane, sites: &[Located], guesses: &[usize]) -> Vec<Service> {
    if let Some(services) = serve_on_globe(dataset, sites, guesses) {
        return services;
    }
    let order = Order::new(sites.iter().map(|site| site.in_plane.x));
    serve(dataset, sites, guesses, |near| order.between(near.min.x, near.max.x))
}

/// The same for `guesses` that are the nearest in the plane, which only a map or a tolerance can
/// make wrong.
pub(crate) fn serve_from_plane(
    dataset: &Plane,
    sites: &[Located],
    guesses: &[usize],
) -> Vec<Service> {
    if dataset.space.ground.is_none() && dataset.objects.tolerance() == 0.0 {
        return serve(dataset, sites, guesses, |_| 0..0);
    } else if let Some(services) = serve_on_globe(dataset, sites, guesses) {
        return services;
    }
    let mut builder = StaticAABB2DIndexBuilder::new(sites.len());
    for Located { in_plane: Point { x, y }, .. } in sites {
        builder.add(*x, *y, *x, *y);
    }
    let index: Option<StaticAABB2DIndex<f64>> = builder.build().ok();
    serve(dataset, sites, guesses, |Rect { min, max }| match &index {
        Some(index) => index.query(min.x, min.y, max.x, max.y),
        None => (0..sites.len()).collect(),
    })
}

fn serve<R: IntoIterator<Item = usize>>(
    Plane { objects, space, .. }: &Plane,
    sites: &[Located],
    guesses: &[usize],
    rivals_in: impl Fn(Rect) -> R + Sync,
) -> Vec<Service> {
    let nearest = |(index, &guess): (usize, &usize)| {
        let object = objects.object(index);
        let service = |center: usize| Service {
            center,
            distance: space.distance(objects, index, &sites[center]),
        };
        let mut best = service(guess);
        let (bounds, limit) = (object.bounds(), space.at_most_in_plane(best.distance));
        for rival in rivals_in(bounds.grown(limit)) {
            if bounds.distance_sq(sites[rival].in_plane) <= limit * limit && rival != guess {
                best = best.or_nearer(service(rival));
            }
        }
        best
    };
    guesses.par_iter().enumerate().with_min_len(256).map(nearest).collect()
}

/// `None` unless the objects are too wide for a map. No geodesic is shorter than its chord.
fn serve_on_globe(
    Plane { objects, space, .. }: &Plane,
    sites: &[Located],
    guesses: &[usize],
) -> Option<Vec<Service>> {
    let (ground, order) =
        (space.ground.as_ref()?, Order::new(sites.iter().map(|site| site.surface().x)));
    let globe = ground.wide()?;
    let nearest = |(index, &guess): (usize, &usize)| {
        let service = |center: usize| Service {
            center,
            distance: space.distance(objects, index, &sites[center]),
        };
        let (mut best, (middle, _, outer)) = (service(guess), globe.object(index).envelope());
        let reach = chord::at_most(best.distance * ground.metres + outer);
        for rival in order.between(middle.x - reach, middle.x + reach) {
            if rival != guess
                && (sites[rival].surface() - middle).length() <= reach
                && best.distance > 0.0
            {
                best = best.or_nearer(service(rival));
            }
        }
        best
    };
    Some(guesses.par_iter().enumerate().with_min_len(16).map(nearest).collect())
}

/// Centers in the order of one coordinate, so that a loop need not visit those that are too far.
struct Order(Vec<(f64, usize)>);

impl Order {
    fn new(coordinates: impl Iterator<Item = f64>) -> Self {
        let mut order: Vec<(f64, usize)> = coordinates.zip(0..).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self(order)
    }

    fn between(&self, low: f64, high: f64) -> impl Iterator<Item = usize> {
        let onward = self.0[self.0.partition_point(|&(at, _)| at < low)..].iter();
        onward.take_while(move |&&(at, _)| at <= high).map(|&(_, center)| center)
    }
}

/// For each interval, the nearest of the `centers`.
pub(crate) fn serve_line(intervals: &[[f64; 2]], centers: &[f64]) -> Vec<Service> {
    let Order(order) = Order::new(centers.iter().copied());
    // A table of where each stretch of the line begins in the order shortens the search.
    let (low, high) = (order[0].0, order[order.len() - 1].0);
    let stretch_of =
        |at: f64| (((at - low) / (high - low) * order.len() as f64) as usize).min(order.len());
    let starts: Vec<usize> = (0..order.len() + 2)
        .map(|stretch| order.partition_point(|it| stretch_of(it.0) < stretch))
        .collect();
    let nearest = |&interval: &[f64; 2]| {
        let stretch = stretch_of(interval[0]);
        let next = starts[stretch]
            + order[starts[stretch]..starts[stretch + 1]].partition_point(|it| it.0 < interval[0]);
        let service =
            |(at, center): (f64, usize)| Service { center, distance: line_distance(interval, at) };
        service(order[next.saturating_sub(1)]).or_nearer(service(order[next.min(order.len() - 1)]))
    };
    intervals.par_iter().map(nearest).collect()
}

/// For each ball, the nearest of the `centers`. `guesses` win ties.
pub(crate) fn serve_balls(balls: &Balls, centers: &[Vec<f64>], guesses: &[usize]) -> Vec<Service> {
    let order = Order::new(centers.iter().map(|center| center[0]));
    let nearest = |(index, &guess): (usize, &usize)| {
        let ball = balls.ball(index);
        let service =
            |center: usize| Service { center, distance: ball_distance(ball, &centers[center]) };
        let reach = service(guess).distance + ball.radius;
        let rivals = order.between(ball.center[0] - reach, ball.center[0] + reach);
        rivals.map(service).fold(service(guess), Service::or_nearer)
    };
    guesses.par_iter().enumerate().map(nearest).collect()
}

/// For whole objects, points that include the farthest of each in the cell of each center. All are in
/// the file's coordinates.
pub(crate) fn farthest_points(
    Plane { objects, space, .. }: &Plane,
    centers: &[Point],
) -> Result<Vec<Farthest>, cwn_solvers::Error> {
    let Some(ground) = &space.ground else { return Area::in_plane(objects).measure(centers) };
    let centers: Vec<Point> = centers.iter().map(|&it| ground.decoded(it)).collect();
    let mut all: Vec<Farthest> = Area::on_earth(&*ground.unmapped(objects)?).measure(&centers)?;
    for farthest in &mut all {
        farthest.distance =
            farthest.distance / ground.metres + ground.deviation_of(farthest.object);
        farthest.point = ground.encoded(farthest.point);
    }
    Ok(all)
}

/// For each of `count` objects, the center of its farthest point.
pub(crate) fn serve_wholly(points: &[Farthest], count: usize) -> Vec<Service> {
    let mut services: Vec<Service> = vec![Service { center: 0, distance: 0.0 }; count];
    for &Farthest { object, center, distance, .. } in points {
        services[object] = if distance >= services[object].distance {
            Service { center, distance }
        } else {
            services[object]
        };
    }
    services
}

/// For each of `count` objects, the nearest of the `chosen` sites.
pub(crate) fn serve_by_costs(costs: &Costs, count: usize, chosen: &[usize]) -> Vec<Service> {
    let (mut centers, mut services): (Vec<Option<usize>>, _) =
        (vec![None; costs.site_count], vec![Service::NONE; count]);
    chosen.iter().enumerate().for_each(|(center, &site)| centers[site] = Some(center));
    for pair in &costs.pairs {
        if let (Some(center), best) =
            (centers[pair.site as usize], &mut services[pair.object as usize])
        {
            *best = best.or_nearer(Service { center, distance: pair.cost });
        }
    }
    services
}

pub(crate) fn line_distance([start, end]: [f64; 2], point: f64) -> f64 {
    (start - point).max(point - end).max(0.0)
}

pub(crate) fn ball_distance(ball: Ball<'_>, point: &[f64]) -> f64 {
    ball.signed_distance(point).max(0.0)
}
