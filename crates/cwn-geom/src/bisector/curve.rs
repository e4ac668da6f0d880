use std::f64::consts::PI;
use std::sync::OnceLock;

use crate::feature::outward;
use crate::{Convex, Point, Segment};

/// Halvings that bring an angle or a fraction down to rounding.
const HALVINGS: usize = 54;
/// A side that faces the waist turns from it by less than this share of a half turn, where
/// rounding could pick either end of the side.
const FLAT: f64 = 1e-9;
/// The line between two objects' middles serves as the axis if it shows this share of its length free.
const CLEAR_SHARE: f64 = 0.02;

/// The points equally far from two disjoint convex objects: one curve, unbounded both ways. It is the
/// β(C, C′) of the paper's Section 3.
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
    pub(super) first: &'a Convex,
    pub(super) second: &'a Convex,
    waist: OnceLock<Waist>,
    axis: OnceLock<Point>,
}

/// Where the clearance is least.
#[derive(Clone, Copy, Debug)]
struct Waist {
    /// In the order of the curve.
    span: Segment,
    clearance: f64,
    /// The unit vector from the first object to the second.
    across: Point,
}

impl<'a> Bisector<'a> {
    /// `None` if the objects touch or overlap, as the equidistant points may then fill an area.
    pub fn new(first: &'a Convex, second: &'a Convex) -> Option<Self> {
        let is_apart = first.signed_gap(second) > first.rounding().max(second.rounding());
        is_apart.then(|| Self::between(first, second))
    }

    /// The same with no check. If the objects touch, only the waist and the meetings have a meaning.
    #[doc(hidden)]
    #[inline]
    pub fn between(first: &'a Convex, second: &'a Convex) -> Self {
        Self { first, second, waist: OnceLock::new(), axis: OnceLock::new() }
    }

    /// The points of least clearance: one, or a segment between parallel sides.
    pub fn waist(&self) -> Segment {
        self.narrowest().span
    }

    fn narrowest(&self) -> Waist {
        *self.waist.get_or_init(|| {
            let Segment { start, end } = self.first.midway(self.second);
            let across = self.first.nearest(start).normal;
            let is_ordered = across.cross(end - start) >= 0.0;
            let span = if is_ordered { Segment::new(start, end) } else { Segment::new(end, start) };
            Waist { span, clearance: self.first.signed_gap(self.second) / 2.0, across }
        })
    }

    /// A unit vector along which all of the first object comes before the second. Each line in this
    /// direction crosses the curve once.
    pub(super) fn axis(&self) -> Point {
        *self.axis.get_or_init(|| {
            let (first, second) = (self.first, self.second);
            let room = |axis: Point| (second.support(-axis) - first.support(axis)).dot(axis);
            let apart = second.bounds().middle() - first.bounds().middle();
            let plain = apart.direction().filter(|&it| room(it) > CLEAR_SHARE * apart.length());
            plain.unwrap_or_else(|| {
                let of_sides = first.sides().filter_map(outward);
                let of_sides = of_sides.chain(second.sides().filter_map(outward).map(|it| -it));
                let of_corners = first.corners().iter().map(|&at| -second.nearest(at).normal);
                let axes = of_sides.chain(of_corners).map(|axis| (room(axis), axis));
                axes.max_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1).unwrap_or_default()
            })
        })
    }

    fn half_waist(&self) -> f64 {
        self.waist().start.distance(self.waist().end) / 2.0
    }

    /// The distance from the point at `parameter` to either object.
    pub fn clearance(&self, parameter: f64) -> f64 {
        self.narrowest().clearance.hypot((parameter.abs() - self.half_waist()).max(0.0))
    }

    /// The point at `parameter`. For two points, the parameter is the length along their line.
    pub fn at(&self, parameter: f64) -> Point {
        let across = self.narrowest().across;
        if parameter.abs() <= self.half_waist() {
            return self.waist().start.lerp(self.waist().end, 0.5)
                + across.turned_left() * parameter;
        }
        let clearance = self.clearance(parameter);
        let is_nearer_second = |point: Point| self.second.signed_distance(point) <= clearance;
        let on_grown_first = |fraction: f64| {
            let (sine, cosine) = (PI * fraction).copysign(parameter).sin_cos();
            let normal = across * cosine + across.turned_left() * sine;
            self.first.support(normal) + normal * clearance
        };
        let (low, high) = switch(|fraction| is_nearer_second(on_grown_first(fraction)));
        // The normal does not turn along a straight side, so the crossing is sought along it.
        let (inside, outside) = if low > FLAT {
            (on_grown_first(low), on_grown_first(high))
        } else {
            let waist = if parameter > 0.0 { self.waist().end } else { self.waist().start };
            (waist + across * (clearance - self.narrowest().clearance), on_grown_first(2.0 * FLAT))
        };
        inside.lerp(outside, switch(|fraction| is_nearer_second(inside.lerp(outside, fraction))).0)
    }

    /// The inverse of [`at`](Self::at), which puts points of the curve in order.
    pub fn parameter_of(&self, point: Point) -> f64 {
        let across = self.narrowest().across;
        let aside = across.cross(point - self.waist().start.lerp(self.waist().end, 0.5));
        let clearance = self.first.signed_distance(point);
        let rise = clearance - self.narrowest().clearance;
        if rise <= self.first.rounding().max(self.second.rounding()) {
            return aside;
        }
        let turn = (point - self.first.foot(point)).direction().map_or(0.0, |it| across.cross(it));
        let beyond = (rise * (clearance + self.narrowest().clearance)).sqrt();
        (self.half_waist() + beyond).copysign(if turn.abs() > 1e-9 { turn } else { aside })
    }

    /// The greatest parameter with a clearance of at most `reach`.
    pub(super) fn parameter_at(&self, reach: f64) -> Option<f64> {
        let least = self.narrowest().clearance;
        (reach >= least).then(|| self.half_waist() + (reach.powi(2) - least.powi(2)).sqrt())
    }
}

/// The two fractions between which `holds` turns from true, at 0, to false, at 1.
fn switch(holds: impl Fn(f64) -> bool) -> (f64, f64) {
    (0..HALVINGS).fold((0.0, 1.0), |(low, high): (f64, f64), _| {
        let middle = low.midpoint(high);
        if holds(middle) { (middle, high) } else { (low, middle) }
    })
}
