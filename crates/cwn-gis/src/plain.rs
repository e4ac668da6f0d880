//! Distances in the plane by plain loops, which share nothing with the engine's indexes.

use cwn_geom::{Chain, ChainKind, Object, Point};

/// The distance in the plane, from every edge in turn. For a curved object it is an upper bound.
pub(crate) fn plain_distance(object: Object<'_>, point: Point) -> f64 {
    let to_chain = |chain: Chain<'_>| {
        let squares = chain.edges().map(|edge| edge.distance_sq(point));
        squares.fold(f64::INFINITY, f64::min).sqrt() - chain.radius()
    };
    let distance = object.chains().map(to_chain).fold(f64::INFINITY, f64::min);
    let signed = if is_enclosed(object, point) { -distance.abs() } else { distance };
    (signed + object.tolerance()).max(0.0)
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
