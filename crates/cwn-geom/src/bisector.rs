use std::f64::consts::PI;

use crate::{Convex, Point, Segment};

/// Halvings that bring an angle or a fraction down to rounding.
const HALVINGS: usize = 54;
/// A side that faces the waist turns from it by less than this share of a half turn, where
/// rounding could pick either end of the side.
const FLAT: f64 = 1e-9;

/// The points equally far from two disjoint convex objects: one curve, unbounded both ways.
///
/// The curve is ordered by a parameter that runs over all numbers, with the first object on its
/// left. The distance to the objects, its *clearance*, is least at 0 and rises both ways. Between
/// parallel sides it first stays level.
///
/// **Why.** Disjoint convex objects, grown alike, are pseudo-disks: their boundaries cross twice.
/// The two crossings trace the two branches as the growth rises.
///
/// **Costs** about a hundred distances for each point.
///
/// ```
/// use cwn_geom::{Bisector, Convex};
///
/// let focus = Convex::hull([(0, 1)]).unwrap();
/// let wall = Convex::hull([(-100, -1), (100, -1)]).unwrap();
/// let parabola = Bisector::new(&focus, &wall).unwrap();
/// let point = parabola.at(3.0);
/// assert!(point.x > 0.0 && (point.y - point.x * point.x / 4.0).abs() < 1e-12);
/// ```
#[derive(Clone, Debug)]
pub struct Bisector<'a> {
    first: &'a Convex,
    second: &'a Convex,
    /// Where the clearance is least, in the order of the curve.
    waist: Segment,
    least_clearance: f64,
    /// The unit vector from the first object to the second, across the waist.
    across: Point,
}

impl<'a> Bisector<'a> {
    /// `None` if the objects touch or overlap, as the equidistant points may then fill an area.
    pub fn new(first: &'a Convex, second: &'a Convex) -> Option<Self> {
        let gap = first.signed_gap(second);
        if gap <= first.rounding().max(second.rounding()) {
            return None;
        }
        let Segment { start, end } = first.midway(second);
        let across = (start - first.foot(start)).direction()?;
        let is_ordered = across.cross(end - start) >= 0.0;
        let waist = if is_ordered { Segment::new(start, end) } else { Segment::new(end, start) };
        Some(Self { first, second, waist, least_clearance: gap / 2.0, across })
    }

    fn half_waist(&self) -> f64 {
        self.waist.start.distance(self.waist.end) / 2.0
    }

    /// The distance from the point at `parameter` to either object.
    pub fn clearance(&self, parameter: f64) -> f64 {
        self.least_clearance.hypot((parameter.abs() - self.half_waist()).max(0.0))
    }

    /// The point at `parameter`. For two points, the parameter is the length along their line.
    pub fn at(&self, parameter: f64) -> Point {
        if parameter.abs() <= self.half_waist() {
            return self.waist.start.lerp(self.waist.end, 0.5)
                + self.across.turned_left() * parameter;
        }
        let clearance = self.clearance(parameter);
        let is_nearer_second = |point: Point| self.second.signed_distance(point) <= clearance;
        let on_grown_first = |fraction: f64| {
            let (sine, cosine) = (PI * fraction).copysign(parameter).sin_cos();
            let normal = self.across * cosine + self.across.turned_left() * sine;
            self.first.support(normal) + normal * clearance
        };
        let (low, high) = switch(|fraction| is_nearer_second(on_grown_first(fraction)));
        // The normal does not turn along a straight side, so the crossing is sought along it.
        let (inside, outside) = if low > FLAT {
            (on_grown_first(low), on_grown_first(high))
        } else {
            let waist = if parameter > 0.0 { self.waist.end } else { self.waist.start };
            (waist + self.across * (clearance - self.least_clearance), on_grown_first(2.0 * FLAT))
        };
        inside.lerp(outside, switch(|fraction| is_nearer_second(inside.lerp(outside, fraction))).0)
    }

    /// The inverse of [`at`](Self::at), which puts points of the curve in order.
    pub fn parameter_of(&self, point: Point) -> f64 {
        let aside = self.across.cross(point - self.waist.start.lerp(self.waist.end, 0.5));
        let clearance = self.first.signed_distance(point);
        let rise = clearance - self.least_clearance;
        if rise <= self.first.rounding().max(self.second.rounding()) {
            return aside;
        }
        let turn =
            (point - self.first.foot(point)).direction().map_or(0.0, |it| self.across.cross(it));
        let beyond = (rise * (clearance + self.least_clearance)).sqrt();
        (self.half_waist() + beyond).copysign(if turn.abs() > 1e-9 { turn } else { aside })
    }

    /// Points in order along the part with a clearance of at most `reach`, for drawing. The middle
    /// of each step lies within about `tolerance` of the curve.
    pub fn polyline(&self, reach: f64, tolerance: f64) -> Vec<Point> {
        if reach < self.least_clearance {
            return Vec::new();
        }
        let end = self.half_waist() + (reach.powi(2) - self.least_clearance.powi(2)).sqrt();
        let sample = |parameter: f64| (parameter, self.at(parameter));
        let mut ahead: Vec<(f64, Point)> =
            (-8..=8).map(|step| sample(-end * f64::from(step) / 8.0)).collect();
        let mut line: Vec<Point> = Vec::new();
        while let Some((from, start)) = ahead.pop() {
            if let Some(&(to, stop)) = ahead.last().filter(|(to, _)| to - from > 1e-9 * end) {
                let middle = sample(from.midpoint(to));
                let halfway = start.lerp(stop, 0.5);
                let lean =
                    self.first.signed_distance(halfway) - self.second.signed_distance(halfway);
                if lean.abs().max(Segment::new(start, stop).distance_sq(middle.1).sqrt())
                    > tolerance
                {
                    ahead.extend([middle, (from, start)]);
                    continue;
                }
            }
            line.push(start);
        }
        line
    }
}

/// The two fractions between which `holds` turns from true, at 0, to false, at 1.
fn switch(holds: impl Fn(f64) -> bool) -> (f64, f64) {
    (0..HALVINGS).fold((0.0, 1.0), |(low, high): (f64, f64), _| {
        let middle = low.midpoint(high);
        if holds(middle) { (middle, high) } else { (low, middle) }
    })
}
