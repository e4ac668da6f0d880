//! True distances from objects to centers, by plain loops that share nothing with the engine's
//! indexes and scans.

use cwn_geom::{Chain, ChainKind, Object, Point, Rect};
use rayon::prelude::*;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::dataset::Dataset;
use crate::space::Site;

/// An object's nearest center.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Service {
    pub(crate) center: usize,
    pub(crate) distance: f64,
}

/// The distance in the plane, from every edge in turn.
pub(crate) fn plain_distance(object: Object<'_>, point: Point) -> f64 {
    let to_chain = |chain: Chain<'_>| {
        let squares = chain.edges().map(|edge| edge.distance_sq(point));
        squares.fold(f64::INFINITY, f64::min).sqrt() - chain.radius()
    };
    if is_enclosed(object, point) {
        return 0.0;
    }
    object.chains().map(to_chain).fold(f64::INFINITY, f64::min).max(0.0)
}

/// Whether an upward ray from `point` crosses the rings of some polygon an odd number of times.
pub(crate) fn is_enclosed(object: Object<'_>, point: Point) -> bool {
    let mut crossings = 0;
    for chain in object.chains().filter(|chain| chain.kind() != ChainKind::Path) {
        if chain.kind() == ChainKind::Shell && crossings % 2 == 1 {
            return true;
        }
        let spans = chain.edges().filter(|edge| (edge.start.x > point.x) != (edge.end.x > point.x));
        crossings += spans
            .filter(|edge| edge.start.turn(edge.end, point).is_lt() == (edge.end.x > point.x))
            .count();
    }
    crossings % 2 == 1
}

/// For each object, the nearest of the `sites`, with every one of them considered. `guesses` are
/// tried first, and win ties.
pub(crate) fn serve_plainly(dataset: &Dataset, sites: &[Site], guesses: &[usize]) -> Vec<Service> {
    serve(dataset, sites, guesses, |_| 0..sites.len())
}

/// The same for `guesses` that are the nearest in the plane, which only a map can make wrong.
pub(crate) fn serve_from_plane(
    dataset: &Dataset,
    sites: &[Site],
    guesses: &[usize],
) -> Vec<Service> {
    if dataset.space.ground.is_none() {
        return serve(dataset, sites, guesses, |_| 0..0);
    }
    let mut builder = StaticAABB2DIndexBuilder::new(sites.len());
    for Site { in_plane: Point { x, y }, .. } in sites {
        builder.add(*x, *y, *x, *y);
    }
    let index: Option<StaticAABB2DIndex<f64>> = builder.build().ok();
    serve(dataset, sites, guesses, |Rect { min, max }| match &index {
        Some(index) => index.query(min.x, min.y, max.x, max.y),
        None => (0..sites.len()).collect(),
    })
}

fn serve<R: IntoIterator<Item = usize>>(
    Dataset { objects, space, .. }: &Dataset,
    sites: &[Site],
    guesses: &[usize],
    rivals_in: impl Fn(Rect) -> R + Sync,
) -> Vec<Service> {
    let nearest = |(index, &guess): (usize, &usize)| {
        let object = objects.object(index);
        let service =
            |center: usize| Service { center, distance: space.distance(object, &sites[center]) };
        let mut best = service(guess);
        let (bounds, limit) = (object.bounds(), space.at_most_in_plane(best.distance));
        for rival in rivals_in(bounds.grown(limit)) {
            if bounds.distance_sq(sites[rival].in_plane) <= limit * limit && rival != guess {
                best = std::cmp::min_by(best, service(rival), |a, b| {
                    a.distance.total_cmp(&b.distance)
                });
            }
        }
        best
    };
    guesses.par_iter().enumerate().with_min_len(256).map(nearest).collect()
}
