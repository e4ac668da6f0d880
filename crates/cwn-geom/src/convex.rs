use std::cmp::Ordering;
use std::ops::Range;

use crate::{ChainKind, Object, Point, Rect, Segment, Shape};

/// Among more corners than this, one is found by bisection.
pub(crate) const FEW_CORNERS: usize = 24;

/// A point, a segment or a convex polygon, called its *core*, grown by a radius.
///
/// These are the objects of the paper, and they are closed under Minkowski sums.
#[derive(Clone, Debug, PartialEq)]
pub struct Convex {
    corners: Vec<Point>,
    radius: f64,
}

impl Convex {
    /// The convex hull of `points`, decided exactly. `None` if there are none or one is not finite.
    pub fn hull(points: impl IntoIterator<Item = impl Into<Point>>) -> Option<Self> {
        let points: Vec<Point> = points.into_iter().map(Into::into).collect();
        let is_valid = !points.is_empty() && points.iter().all(|at| (at.x + at.y).is_finite());
        is_valid.then(|| Self { corners: hull_of(points), radius: 0.0 })
    }

    /// The corners of the core, counter-clockwise from the leftmost. No three are on a line.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    /// How far it extends beyond its core.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// The sides of the core, counter-clockwise. A segment has two, and a point one of no length.
    pub fn sides(&self) -> impl Iterator<Item = Segment> {
        let ends = self.corners.iter().cycle().skip(1);
        self.corners.iter().zip(ends).map(|(&start, &end)| Segment::new(start, end))
    }

    /// The side that begins at this corner, counting on around.
    pub(crate) fn side(&self, at: usize) -> Segment {
        let count = self.corners.len();
        let [start, end] =
            [at, at + 1].map(|it| self.corners[if it < count { it } else { it % count }]);
        Segment::new(start, end)
    }

    /// Some sides in a row that hold the nearest to `point`. It takes O(log m) time if that lies outside.
    pub(crate) fn sides_near(&self, point: Point) -> Range<usize> {
        let (count, first) = (self.corners.len(), self.corners[0]);
        let along = |at: usize| self.side(at).end - self.side(at).start;
        let faces = |at: usize| along(at).cross(point - self.side(at).start) < 0.0;
        if count <= FEW_CORNERS {
            return 0..count;
        }
        let in_fan =
            self.corners[1..].partition_point(|&it| (it - first).cross(point - first) >= 0.0);
        let Some(seen) = [0, count - 1, in_fan].into_iter().find(|&it| faces(it)) else {
            return 0..count;
        };
        // The sides that face the point turn by less than half a turn, and come nearer to it up to the nearest.
        let is_onward = (point - self.side(seen).start).dot(along(seen)) > 0.0;
        let at =
            |steps: usize| if is_onward { count + seen + steps } else { 2 * count + seen - steps };
        let is_short = |steps: usize| {
            let (side, turn) = (self.side(at(steps)), along(seen).cross(along(at(steps))));
            let ahead = (point - side.start).dot(side.end - side.start) > 0.0;
            faces(at(steps)) && ahead == is_onward && (turn > 0.0) == is_onward
        };
        let last = at(first_failing(1..count, is_short) - 1);
        last - 2..last + 3
    }

    /// The Minkowski sum with a disk about the origin. A radius that is not positive adds nothing.
    #[must_use]
    pub fn grown(mut self, radius: f64) -> Self {
        self.radius += radius.max(0.0);
        self
    }

    /// All sums of a point of `self` and a point of `other`, by merging their sides in order of
    /// direction. With a ball as `other`, it is the C ⊕ B(r) of the paper's Observation 3.
    ///
    /// **Costs** O(m log m) time for m corners: the merge is linear, and a hull then drops those that
    /// do not turn.
    ///
    /// ```
    /// use cwn_geom::{Convex, Point};
    ///
    /// let across = Convex::hull([(0, 0), (2, 0)]).unwrap();
    /// let up = Convex::hull([(0, 0), (0, 3)]).unwrap();
    /// let block = across.minkowski_sum(&up);
    /// assert_eq!(block.corners(), [(0, 0), (2, 0), (2, 3), (0, 3)].map(Point::from));
    /// ```
    #[must_use]
    pub fn minkowski_sum(&self, other: &Self) -> Self {
        let (ours, theirs) = (&self.corners, &other.corners);
        let corner = |corners: &[Point], at: usize| corners[at % corners.len()];
        let side = |corners: &[Point], at: usize| corner(corners, at + 1) - corner(corners, at);
        let mut sums: Vec<Point> = Vec::with_capacity(ours.len() + theirs.len());
        let (mut i, mut j) = (0, 0);
        while i < ours.len() || j < theirs.len() {
            sums.push(corner(ours, i) + corner(theirs, j));
            if j == theirs.len() || i < ours.len() && turns_sooner(side(ours, i), side(theirs, j)) {
                i += 1;
            } else {
                j += 1;
            }
        }
        // Parallel sides and rounding leave corners that do not turn.
        Self { corners: hull_of(sums), radius: self.radius + other.radius }
    }

    /// The distance from `point` to the boundary, negative inside.
    #[inline]
    pub fn signed_distance(&self, point: Point) -> f64 {
        if let [only] = self.corners[..] {
            return only.distance(point) - self.radius;
        } else if self.sides_near(point).len() < self.corners.len() {
            return self.foot(point).distance(point) - self.radius;
        }
        let to_sides =
            self.sides().map(|side| side.distance_sq(point)).fold(f64::INFINITY, f64::min);
        let is_left = |side: Segment| (side.end - side.start).cross(point - side.start) > 0.0;
        let is_inside = self.corners.len() > 2 && self.sides().all(is_left);
        to_sides.sqrt().copysign(if is_inside { -1.0 } else { 1.0 }) - self.radius
    }

    /// The distance to `other`, or minus how far one must move for them only to touch.
    pub fn signed_gap(&self, other: &Self) -> f64 {
        let origin = self.corners[0];
        let near_origin = |shape: &Self, sign: f64| Self {
            corners: hull_of(shape.corners.iter().map(|&at| (at - origin) * sign).collect()),
            radius: shape.radius,
        };
        near_origin(other, 1.0)
            .minkowski_sum(&near_origin(self, -1.0))
            .signed_distance(Point::default())
    }

    /// The points that are half the gap from both objects, which may touch but not overlap. They
    /// form a segment between parallel sides, and otherwise one point.
    pub fn midway(&self, other: &Self) -> Segment {
        let forth = self.corners.iter().map(|&corner| (corner, other.foot(corner)));
        let back = other.corners.iter().map(|&corner| (self.foot(corner), corner));
        let bridges: Vec<(Point, Point)> = forth.chain(back).collect();
        let shortest = bridges.iter().map(|(a, b)| a.distance(*b)).fold(f64::INFINITY, f64::min);
        let tie = shortest * 1e-12 + self.rounding().max(other.rounding());
        let share = if shortest > tie {
            0.5 + (self.radius - other.radius) / (2.0 * shortest)
        } else {
            0.0
        };
        let ties = bridges.iter().filter(|(a, b)| a.distance(*b) <= shortest + tie);
        let middles: Vec<Point> = ties.map(|(a, b)| a.lerp(*b, share)).collect();
        let farthest_from = |from: Point| {
            let by_distance =
                |a: &Point, b: &Point| a.distance_sq(from).total_cmp(&b.distance_sq(from));
            middles.iter().copied().max_by(by_distance).unwrap_or(from)
        };
        let start = farthest_from(middles[0]);
        Segment::new(start, farthest_from(start))
    }

    /// The smallest box around it.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.corners.iter().copied()).grown(self.radius)
    }

    /// The mean of the corners, which lies in the core.
    #[doc(hidden)]
    pub fn middle(&self) -> Point {
        let first = self.corners[0];
        let sum = self.corners.iter().fold(Point::default(), |sum, &at| sum + (at - first));
        first + sum / self.corners.len() as f64
    }

    /// The error to expect in a length computed from its coordinates.
    pub(crate) fn rounding(&self) -> f64 {
        8.0 * f64::EPSILON * self.bounds().magnitude()
    }

    /// The point of the core's sides that is nearest to `point`.
    pub(crate) fn foot(&self, point: Point) -> Point {
        let feet = self.sides_near(point).map(|at| self.side(at).nearest_point(point));
        feet.min_by(|a, b| a.distance_sq(point).total_cmp(&b.distance_sq(point))).unwrap_or(point)
    }

    /// A point of the boundary where the outward normal is the unit vector `direction`.
    pub(crate) fn support(&self, direction: Point) -> Point {
        if self.corners.len() > FEW_CORNERS {
            let rises = |at: usize| {
                turns_sooner(self.side(at).end - self.side(at).start, direction.turned_left())
            };
            return self.side(first_failing(0..self.corners.len(), rises)).start
                + direction * self.radius;
        }
        let height = |corner: Point| (corner - self.corners[0]).dot(direction);
        let higher =
            |best: Point, &next: &Point| if height(next) > height(best) { next } else { best };
        self.corners.iter().fold(self.corners[0], higher) + direction * self.radius
    }
}

impl From<&Convex> for Shape {
    fn from(convex: &Convex) -> Self {
        let kind = if convex.corners.len() > 2 { ChainKind::Shell } else { ChainKind::Path };
        Self::new().with_chain(kind, convex.corners.iter().copied()).grown(convex.radius)
    }
}

impl Object<'_> {
    /// Whether the object is one point, disk, straight line or convex polygon, decided exactly.
    /// An object of several parts or with a hole is not.
    pub fn is_convex(self) -> bool {
        let mut chains = self.chains();
        let (Some(chain), None) = (chains.next(), chains.next()) else { return false };
        let vertices = chain.vertices();
        if vertices.len() < 3
            || vertices.iter().all(|&at| vertices[0].turn(vertices[1], at).is_eq())
        {
            return true;
        }
        let following = chain.edges().skip(1).chain(chain.edges().take(1));
        let (mut left, mut right, mut reversals) = (false, false, 0);
        for (edge, next) in chain.edges().zip(following) {
            let reverses =
                left_to_right(edge.start, edge.end) != left_to_right(next.start, next.end);
            match edge.start.turn(edge.end, next.end) {
                Ordering::Greater => left = true,
                Ordering::Less => right = true,
                Ordering::Equal if reverses => return false,
                Ordering::Equal => {}
            }
            reversals += usize::from(reverses);
        }
        // A star also turns one way only, but goes around more than once.
        chain.kind() == ChainKind::Shell && !(left && right) && reversals == 2
    }

    /// The object, if it [`is_convex`](Self::is_convex).
    pub fn to_convex(self) -> Option<Convex> {
        let chain = self.chains().next().filter(|_| self.is_convex())?;
        Some(Convex { corners: hull_of(chain.vertices().to_vec()), radius: chain.radius() })
    }
}

/// By `x`, then by `y`. Adding zero makes the two zeros one.
pub(crate) fn left_to_right(a: Point, b: Point) -> Ordering {
    (a.x + 0.0).total_cmp(&(b.x + 0.0)).then((a.y + 0.0).total_cmp(&(b.y + 0.0)))
}

/// Whether `a` comes no later than `b`, going counter-clockwise from just past straight down.
fn turns_sooner(a: Point, b: Point) -> bool {
    let leads_back = |side: Point| left_to_right(side, Point::default()).is_lt();
    if leads_back(a) == leads_back(b) { a.cross(b) >= 0.0 } else { leads_back(b) }
}

/// The first number that fails a test which all before it pass, or the end.
fn first_failing(
    Range { mut start, mut end }: Range<usize>,
    passes: impl Fn(usize) -> bool,
) -> usize {
    while start < end {
        let middle = start.midpoint(end);
        (start, end) = if passes(middle) { (middle + 1, end) } else { (start, middle) };
    }
    start
}

/// Andrew's monotone chain.
fn hull_of(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|&a, &b| left_to_right(a, b));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let mut hull: Vec<Point> = Vec::new();
    for _ in ["lower half", "upper half"] {
        let start = hull.len();
        for &point in &points {
            while matches!(hull[start..], [.., a, b] if !a.turn(b, point).is_gt()) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}
