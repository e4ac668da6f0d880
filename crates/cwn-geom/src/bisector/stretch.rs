//! The part of a bisector between two of its points.
//!
//! The curve is a graph over the line across its [axis](Bisector::axis), so a *position* on that line
//! orders its points at the cost of one product.

use super::curve::Bisector;
use crate::feature::outward;
use crate::{Convex, Point, Rect, Segment};

/// Newton's method takes a few steps. The rest are for halving, where it does not settle.
const NEWTON_STEPS: usize = 12;
const MOST_STEPS: usize = 200;
/// A chord also keeps within this share of the clearance, so that it passes between close objects.
const SHARE_OF_CLEARANCE: f64 = 0.125;
/// That makes the tolerance at most this much finer.
const FINEST: f64 = 1e-4;

impl Bisector<'_> {
    pub(super) fn position(&self, point: Point) -> f64 {
        self.axis().cross(point - self.first.corners()[0])
    }

    /// By how much a point of the curve lies outside a stretch. It is negative inside.
    #[doc(hidden)]
    pub fn strays(&self, [low, high]: [Point; 2], point: Point) -> f64 {
        // Rounding lets parallel lines cross so far out that the position has no digits. But the
        // clearance is greatest at an end of the stretch.
        let away = |at: Point| at.distance_sq(self.first.corners()[0]);
        let limit = 4.0 * away(low).max(away(high));
        if away(point) > limit && self.first.signed_distance(point).powi(2) > limit {
            return f64::INFINITY;
        }
        let position = self.position(point);
        (self.position(low) - position).max(position - self.position(high))
    }

    /// The point whose position is halfway between those of two others.
    pub(super) fn between_points(&self, [low, high]: [Point; 2]) -> Point {
        let (axis, start) = (self.axis(), low.lerp(high, 0.5));
        let (mut before, mut after) = (f64::NEG_INFINITY, f64::INFINITY);
        let (mut travel, mut reach) = (0.0, low.distance(high));
        for step in 0..MOST_STEPS {
            let point = start + axis * travel;
            let [ours, theirs] = [self.first, self.second].map(|it| it.nearest(point));
            let lead = ours.lead(theirs, point);
            if lead.abs() <= ours.tie(theirs) / 4.0 {
                break;
            }
            *if lead < 0.0 { &mut before } else { &mut after } = travel;
            let newton = travel - lead / (ours.normal - theirs.normal).dot(axis);
            let is_sound = before < newton && newton < after && (newton - travel).abs() <= reach;
            travel = if is_sound && step < NEWTON_STEPS {
                newton
            } else if (after - before).is_finite() {
                before.midpoint(after)
            } else {
                reach *= 4.0;
                travel - reach.copysign(lead)
            };
            if start + axis * travel == point {
                break;
            }
        }
        start + axis * travel
    }

    /// Points in order along the part with a clearance of at most `reach`, for drawing. Each step lies
    /// within `tolerance` of the curve.
    pub fn polyline(&self, reach: f64, tolerance: f64) -> Vec<Point> {
        let Some(end) = self.parameter_at(reach) else { return Vec::new() };
        let everywhere = Rect::around([Point::default()]).grown(f64::MAX);
        self.trace([self.at(-end), self.at(end)], everywhere, tolerance)
    }

    /// The same from one point of the curve to a later one. Outside the `window` it may be coarse.
    ///
    /// The curve is cut wherever a nearest feature changes. What is left are arcs of conics, which stray
    /// from a chord at most twice as far as halfway along it.
    #[doc(hidden)]
    pub fn trace(
        &self,
        ends @ [low, high]: [Point; 2],
        window: Rect,
        tolerance: f64,
    ) -> Vec<Point> {
        let breaks = breaks(self.first, self.second).chain(breaks(self.second, self.first));
        let mut ahead: Vec<Point> = breaks.filter(|&it| self.strays(ends, it) < 0.0).collect();
        ahead.sort_by(|&a, &b| self.position(b).total_cmp(&self.position(a)));
        ahead.insert(0, high);
        let (mut line, mut from) = (vec![low], low);
        while let Some(&to) = ahead.last() {
            let (middle, chord) = (self.between_points([from, to]), Segment::new(from, to));
            let twice = 2.0 * chord.distance_sq(middle).sqrt();
            let is_fine = || {
                let near = SHARE_OF_CLEARANCE * self.first.signed_distance(middle);
                twice <= near.max(FINEST * tolerance).min(tolerance)
            };
            let around = Rect::around([from, to]).grown(2.0 * middle.distance(from.lerp(to, 0.5)));
            let is_noise = twice <= 64.0 * f64::EPSILON * around.magnitude();
            if !is_noise
                && around.intersects(window)
                && self.strays([from, to], middle) < 0.0
                && !is_fine()
            {
                ahead.push(middle);
            } else {
                line.extend(ahead.pop());
                from = to;
            }
        }
        line
    }
}

/// The points of the bisector at which the nearest feature of `own` changes.
fn breaks(own: &Convex, other: &Convex) -> impl Iterator<Item = Point> {
    let spokes =
        |side: Segment| outward(side).map(|normal| [(side.start, normal), (side.end, normal)]);
    let crossing = |(corner, normal): (Point, Point)| {
        other.halfway_along(corner + normal * own.radius(), normal)
    };
    own.sides().filter_map(spokes).flatten().filter_map(crossing)
}
