use cwn_geom::{Capsule, Object, Point};

use crate::Circle;

/// Caps on the two loops. Reaching one leaves a larger circle, whose radius is still measured.
const MAX_ROUNDS: usize = 64;
const MAX_PIVOTS: usize = 48;
/// Ties keep their pieces in the support, up to this many.
const MAX_SUPPORT: usize = 10;

/// The smallest circle near `start` that touches or holds every object. `None` without objects.
///
/// **Guarantees** that the radius is measured, and is no larger than that about `start`. The
/// descent ends at a local minimum, which for convex objects is the 1-center. Concave objects can
/// have several.
///
/// **Method.** Each object is replaced by its convex piece nearest to the current center, and the
/// smallest circle for those pieces is found in closed form from two or three of them. This repeats
/// until the pieces that fix the circle are still the nearest.
///
/// **Costs** a few passes over the objects.
pub fn one_center<'a>(
    objects: impl IntoIterator<Item = Object<'a>>,
    start: Point,
) -> Option<Circle> {
    let objects: Vec<Object<'a>> = objects.into_iter().collect();
    let first = *objects.first()?;
    Some(one_center_by(start, |point| {
        let measured = objects.iter().map(|&object| (object, object.distance(point)));
        measured.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(first, |(object, _)| object)
    }))
}

/// [`one_center`] for a caller who has a quick way to find the object `farthest` from a point.
pub fn one_center_by<'a>(start: Point, mut farthest: impl FnMut(Point) -> Object<'a>) -> Circle {
    let mut worst = farthest(start);
    let mut best = Circle { center: start, radius: worst.distance(start) };
    for _ in 0..MAX_ROUNDS {
        if best.radius == 0.0 {
            break;
        }
        let tolerance = 1e-13 * best.radius + 2.0 * f64::EPSILON * best.center.length();
        let mut support = Support { members: Vec::new(), circle: best, anchor: best.center };
        let mut radius = best.radius;
        for _ in 0..MAX_PIVOTS {
            support.add(worst, tolerance);
            worst = farthest(support.circle.center);
            radius = worst.distance(support.circle.center);
            if radius <= support.circle.radius.max(0.0) + tolerance {
                break;
            }
        }
        let gain = best.radius - radius;
        if gain > 0.0 {
            best = Circle { center: support.circle.center, radius };
        }
        if gain <= tolerance || support.is_still_nearest(tolerance) {
            break;
        }
    }
    best
}

/// The few pieces that fix the current circle. Its radius is signed: negative inside all of them.
struct Support<'a> {
    members: Vec<(Object<'a>, Capsule)>,
    circle: Circle,
    /// Pieces are the nearest to this point, so the circle about it touches them all.
    anchor: Point,
}

impl<'a> Support<'a> {
    fn add(&mut self, object: Object<'a>, tolerance: f64) {
        let mut piece = object.nearest_piece(self.anchor);
        let foot = piece.spine.nearest_point(self.anchor);
        if foot == piece.spine.start || foot == piece.spine.end {
            piece = Capsule::disk(foot, piece.radius);
        }
        let previous: Option<f64> = (!self.members.is_empty()).then_some(self.circle.radius);
        self.members.push((object, piece));
        self.circle = self.smallest_through(piece, foot, tolerance);
        let Circle { center, radius } = self.circle;
        // While the radius stands still, as between parallel walls, dropping a piece could cycle.
        if previous.is_some_and(|previous| radius > previous + tolerance) {
            let is_tight =
                |piece: &Capsule| piece.signed_distance(center) >= radius - 1e3 * tolerance;
            self.members.retain(|(_, piece)| is_tight(piece));
        }
        if self.members.len() > MAX_SUPPORT {
            self.members.remove(0);
        }
    }

    /// The smallest circle for all pieces, given that the `newest` is one that fixes it.
    fn smallest_through(&self, newest: Capsule, foot: Point, tolerance: f64) -> Circle {
        let older = &self.members[..self.members.len() - 1];
        let about = |center: Point| {
            let distances = self.members.iter().map(|(_, piece)| piece.signed_distance(center));
            Circle { center, radius: distances.fold(f64::NEG_INFINITY, f64::max) }
        };
        let smaller = |a: Circle, b: Circle| if b.radius < a.radius { b } else { a };
        let mut best = about(foot);
        let mut floor = -newest.radius;
        for (_, other) in older {
            let bridge = newest.spine.bridge(other.spine);
            let length = bridge.start.distance(bridge.end);
            let half_gap = (length - newest.radius - other.radius) / 2.0;
            let share = if length > 0.0 { (newest.radius + half_gap) / length } else { 0.0 };
            best = smaller(best, about(bridge.start.lerp(bridge.end, share.clamp(0.0, 1.0))));
            floor = floor.max(half_gap);
        }
        if best.radius > floor + tolerance {
            for (position, &(_, second)) in older.iter().enumerate() {
                for &(_, third) in &older[..position] {
                    Capsule::equidistant([newest, second, third], &mut |center| {
                        best = smaller(best, about(center));
                    });
                }
            }
        }
        best
    }

    fn is_still_nearest(&self, tolerance: f64) -> bool {
        let center = self.circle.center;
        self.members.iter().all(|(object, piece)| {
            piece.signed_distance(center) <= object.distance(center) + tolerance
        })
    }
}
