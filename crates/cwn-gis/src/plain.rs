//! Distances and bounds by plain loops, which share nothing with the engine's indexes.

use cwn_geom::{Balls, Chain, ChainKind, Object, Point};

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

/// The least and the greatest coordinate of the balls along each axis. There must be a ball.
pub(crate) fn ball_bounds(balls: &Balls) -> Vec<[f64; 2]> {
    let along = |axis: usize| {
        let spans =
            balls.iter().map(|it| [it.center[axis] - it.radius, it.center[axis] + it.radius]);
        spans.fold([f64::MAX, f64::MIN], |a, b| [a[0].min(b[0]), a[1].max(b[1])])
    };
    (0..balls.dimension()).map(along).collect()
}
