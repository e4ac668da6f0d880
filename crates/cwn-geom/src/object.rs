use std::fmt;

use crate::objects::StoredChain;
use crate::{Capsule, Chain, ChainKind, Objects, Point, Rect};

/// A view of one stored object. Queries on long chains take about logarithmic time.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    pub(crate) store: &'a Objects,
    pub(crate) chains: &'a [StoredChain],
    pub(crate) tolerance: f64,
}

/// Bounds on the distance to an object from one distance to a point.
///
/// For a point at distance `d` from `middle`, the object's distance is at least `d - outer` and at
/// most `d - inner`, or else zero. The two agree for a point or a disk.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Envelope {
    /// The middle of the object's bounding box.
    pub middle: Point,
    /// How deep `middle` lies in the object; minus its distance if it lies outside.
    pub inner: f64,
    /// The radius about `middle` that holds the whole object.
    pub outer: f64,
}

impl<'a> Object<'a> {
    /// The points, polylines and rings that make up the object. There is at least one.
    #[inline]
    pub fn chains(self) -> impl ExactSizeIterator<Item = Chain<'a>> + Clone + use<'a> {
        self.chains.iter().map(move |stored| self.store.chain(stored))
    }

    /// The first vertex, which is a point of the object.
    #[inline]
    pub fn first_vertex(self) -> Point {
        self.store.chain(&self.chains[0]).vertices[0]
    }

    /// The center and the radius, if the object is one point or one disk.
    #[inline]
    pub fn as_disk(self) -> Option<(Point, f64)> {
        let [only] = self.chains else { return None };
        let chain = self.store.chain(only);
        (chain.vertices.len() == 1).then(|| (chain.vertices[0], chain.radius))
    }

    /// The smallest box around the object.
    pub fn bounds(self) -> Rect {
        self.chains().map(Chain::bounds).fold(Rect::EMPTY, Rect::union)
    }

    /// Two circles that bound the distance to the object.
    pub fn envelope(self) -> Envelope {
        if let Some((middle, radius)) = self.as_disk() {
            return Envelope { middle, inner: radius, outer: radius };
        }
        let middle = self.bounds().middle();
        let extent = |chain: Chain<'_>| {
            let squares = chain.vertices.iter().map(|vertex| vertex.distance_sq(middle));
            squares.fold(0.0, f64::max).sqrt() + chain.radius
        };
        Envelope {
            middle,
            inner: -self.nearest_piece(middle).signed_distance(middle),
            outer: self.chains().map(extent).fold(0.0, f64::max),
        }
    }

    /// The distance from `point` to the nearest point of the object: zero on it and inside it.
    #[inline]
    pub fn distance(self, point: Point) -> f64 {
        if self.encloses(point) { 0.0 } else { self.nearest_edge(point).1.max(0.0) }
    }

    /// Zero, unless the object is a polygon that [stands in](crate::Shape::from_support) for a
    /// curved shape. That shape then lies inside, and at most this far from any point of it.
    #[inline]
    pub fn tolerance(self) -> f64 {
        self.tolerance
    }

    /// An upper bound on the distance to the curved shape that the object stands in for.
    pub fn distance_at_most(self, point: Point) -> f64 {
        (self.nearest_piece(point).signed_distance(point) + self.tolerance).max(0.0)
    }

    /// The distance between two objects: zero if they share a point. Without radii, whether it is
    /// zero is decided exactly.
    pub fn gap(self, other: Object<'_>) -> f64 {
        let holds_part = |outer: Object<'_>, inner: Object<'_>| {
            inner.chains().any(|chain| outer.encloses(chain.vertices[0]))
        };
        if holds_part(self, other) || holds_part(other, self) {
            return 0.0;
        }
        let mut gap = f64::INFINITY;
        for (ours, theirs) in self.chains().flat_map(|it| other.chains().map(move |far| (it, far)))
        {
            let radii = ours.radius + theirs.radius;
            for edge in ours.edges() {
                gap = gap.min(theirs.distance_to(edge, gap + radii).map_or(gap, |it| it - radii));
                if gap <= 0.0 {
                    return 0.0;
                }
            }
        }
        gap
    }

    /// Whether the [`distance`](Self::distance) is at most `radius`, up to rounding. It is quicker
    /// than measuring.
    #[inline]
    pub fn is_within(self, point: Point, radius: f64) -> bool {
        let touches = |chain: Chain<'_>| {
            let reach_sq = (radius + chain.radius).powi(2);
            chain.nearest_edge(point, reach_sq.next_up(), reach_sq).is_some()
        };
        radius >= 0.0 && (self.chains().any(touches) || self.encloses(point))
    }

    /// A convex part of the object that is as near to `point` as the object is.
    ///
    /// That is the nearest edge or, for a point inside a polygon, a disk about the point.
    pub fn nearest_piece(self, point: Point) -> Capsule {
        let (edge, distance) = self.nearest_edge(point);
        if !self.encloses(point) {
            return edge;
        }
        // No edge is nearer than `distance`, so a disk of that radius stays within the polygon.
        Capsule::disk(point, distance.abs())
    }

    /// The edge with the smallest signed distance, and that distance.
    #[inline]
    fn nearest_edge(self, point: Point) -> (Capsule, f64) {
        let mut best = (Capsule::disk(self.first_vertex(), 0.0), f64::INFINITY);
        for chain in self.chains() {
            let limit_sq = (best.1 + chain.radius).max(0.0).powi(2);
            if let Some((spine, distance_sq)) = chain.nearest_edge(point, limit_sq, 0.0) {
                best = (Capsule { spine, radius: chain.radius }, distance_sq.sqrt() - chain.radius);
            }
        }
        best
    }

    /// Whether the rings of some polygon enclose `point` an odd number of times.
    #[inline]
    fn encloses(self, point: Point) -> bool {
        let mut odd = false;
        for chain in self.chains() {
            if odd && chain.kind != ChainKind::Hole {
                return true;
            }
            odd ^= chain.kind != ChainKind::Path && chain.encloses(point);
        }
        odd
    }
}

impl fmt::Debug for Object<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.chains()).finish()
    }
}
