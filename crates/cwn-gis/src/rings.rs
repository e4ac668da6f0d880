//! Closed rings of points. The first point may be repeated at the end, or not.

use cwn_geom::Point;

pub(crate) fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Positive if the ring winds counter-clockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    edges(ring).map(|(from, to)| (from - ring[0]).cross(to - ring[0])).sum::<f64>() / 2.0
}

/// The part of the ring between two vertical lines.
pub(crate) fn between(ring: &[Point], left: f64, right: f64) -> Vec<Point> {
    let cut = |ring: &[Point], x: f64, outward: f64| {
        let mut kept: Vec<Point> = Vec::new();
        for (from, to) in edges(ring) {
            let (here, there) = ((from.x - x) * outward, (to.x - x) * outward);
            kept.extend((here <= 0.0).then_some(from));
            if here * there < 0.0 {
                kept.push(Point::new(x, from.lerp(to, here / (here - there)).y));
            }
        }
        kept
    };
    cut(&cut(ring, left, -1.0), right, 1.0)
}
