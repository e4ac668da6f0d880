//! Cuts rings and lines of longitudes and latitudes at the edge of a map of the world.

use cwn_geom::Point;

use crate::rings;

/// Makes the longitudes run on without a jump.
fn unwrap(line: &mut [Point]) {
    for at in 1..line.len() {
        line[at].x -= 360.0 * ((line[at].x - line[at - 1].x) / 360.0).round();
    }
}

pub(super) fn world(west: f64) -> Vec<Point> {
    [(west, -90.0), (west + 360.0, -90.0), (west + 360.0, 90.0), (west, 90.0)]
        .map(Point::from)
        .to_vec()
}

/// What lies to the left of a ring, from the longitude `west` on. It is the rings returned, or if the
/// flag is set, the world without them.
pub(super) fn left_of(mut ring: Vec<Point>, west: f64) -> (Vec<Vec<Point>>, bool) {
    let Some(first) = ring.first_mut() else { return (Vec::new(), false) };
    first.x = west + (first.x - west).rem_euclid(360.0);
    let first = *first;
    ring.push(first);
    unwrap(&mut ring);
    let winding: f64 = ring[ring.len() - 1].x - first.x;
    let is_polar = winding.abs() > 180.0;
    if is_polar {
        // Four laps, closed over the pole, cover the world's width wherever the ring starts.
        let turn = Point::new(360.0_f64.copysign(winding), 0.0);
        let lap = |shift: f64| ring[1..].iter().map(move |&at| at + turn * shift);
        ring = [-2.0, -1.0, 0.0, 1.0].into_iter().flat_map(lap).collect();
        ring.dedup();
        let pole = 90.0_f64.copysign(winding);
        ring.extend([ring[ring.len() - 1].x, ring[0].x].map(|x| Point::new(x, pole)));
    }
    let shifts: &[f64] = if is_polar { &[0.0] } else { &[0.0, -360.0, 360.0] };
    let part = |&shift: &f64| {
        let moved: Vec<Point> = ring.iter().map(|&at| at + Point::new(shift, 0.0)).collect();
        Some(rings::between(&moved, west, west + 360.0)).filter(|it| rings::signed_area(it) != 0.0)
    };
    // Only an area that holds both poles has a clockwise outline. A sliver's winding is rounding.
    (shifts.iter().filter_map(part).collect(), rings::signed_area(&ring) < -1e-6)
}

/// The same for what a closed ring of a file holds, whichever way it winds.
pub(super) fn inside(ring: &[Point], west: f64) -> Vec<Vec<Point>> {
    let mut ring = ring.to_vec();
    unwrap(&mut ring);
    let winding = ring[ring.len() - 1].x - ring[0].x;
    let height: f64 =
        ring.windows(2).map(|two| (two[1].x - two[0].x).abs() * two[0].y.to_radians().sin()).sum();
    if (if winding.abs() > 180.0 { winding * height } else { rings::signed_area(&ring) }) < 0.0 {
        ring.reverse();
    }
    left_of(ring, west).0
}

/// A line in pieces that do not cross the longitude `west`.
pub(super) fn pieces(line: impl IntoIterator<Item = Point>, west: f64) -> Vec<Vec<Point>> {
    let (mut all, mut piece): (Vec<Vec<Point>>, Vec<Point>) = Default::default();
    for Point { x, y } in line {
        let to = Point::new(west + (x - west).rem_euclid(360.0), y);
        if let Some(&from) = piece.last().filter(|from| (to.x - from.x).abs() > 180.0) {
            let (exit, entry) =
                if to.x < from.x { (west + 360.0, west) } else { (west, west + 360.0) };
            let (before, after) = ((exit - from.x).abs(), (to.x - entry).abs());
            let y = from.lerp(to, before / (before + after).max(f64::MIN_POSITIVE)).y;
            piece.push(Point::new(exit, y));
            all.push(std::mem::replace(&mut piece, vec![Point::new(entry, y)]));
        }
        piece.push(to);
    }
    all.push(piece);
    all
}
