use std::fmt;

use crate::crowd::{Crowd, FEW_CHAINS};
use crate::store::{Store, StoredChain};
use crate::{Capsule, Chain, ChainKind, Point, Rect, Segment};

/// A view of one stored object. Queries on long chains take about logarithmic time.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    pub(crate) store: &'a Store,
    pub(crate) chains: &'a [StoredChain],
    pub(crate) index: usize,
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
        self.store.tolerances.get(self.index).copied().unwrap_or(0.0)
    }

    /// An upper bound on the distance to the curved shape that the object stands in for.
    pub fn distance_at_most(self, point: Point) -> f64 {
        (self.nearest_piece(point).signed_distance(point) + self.tolerance()).max(0.0)
    }

    /// The distance between two objects: zero if they share a point. Without radii, whether it is
    /// zero is decided exactly.
    pub fn gap(self, other: Object<'_>) -> f64 {
        other.approach(self).1
    }

    /// A point of this object that is nearest to `other`.
    pub fn nearest_point_to(self, other: Object<'_>) -> Point {
        self.approach(other).0
    }

    /// That point and its distance. It is quickest when `other` is the simpler of the two.
    fn approach(self, other: Object<'_>) -> (Point, f64) {
        if let Some(inside) = other.chains().map(|it| it.vertices[0]).find(|&at| self.encloses(at))
        {
            return (inside, 0.0);
        }
        let mut inside: Option<Point> = None;
        self.any_chain_in(other.bounds(), |chain| {
            inside = Some(chain.vertices[0]).filter(|&at| other.encloses(at));
            inside.is_some()
        });
        if let Some(inside) = inside {
            return (inside, 0.0);
        }
        let start = other.first_vertex();
        let (piece, distance) = self.nearest_edge(start);
        // Just above that distance, so that the search below decides exactly whether it is zero.
        let mut best =
            (piece, Segment::new(start, start), distance.max(0.0) * (1.0 + 1e-9) + 1e-150);
        for (theirs, edge) in other.chains().flat_map(|it| it.edges().map(move |edge| (it, edge))) {
            let near = Rect::around([edge.start, edge.end]).grown(best.2 + theirs.radius);
            let is_touching = self.any_chain_in(near, |ours| {
                let radii = ours.radius + theirs.radius;
                if let Some((spine, apart)) =
                    ours.edge_nearest_to(edge, (best.2 + radii) * (1.0 + 1e-15))
                {
                    best = (Capsule { spine, radius: ours.radius }, edge, apart - radii);
                }
                best.2 <= 0.0
            });
            if is_touching {
                break;
            }
        }
        (best.0.nearest_point(best.0.spine.bridge(best.1).end), best.2.max(0.0))
    }

    /// Whether `test` holds for some chain. Those whose boxes miss `rect` may be skipped.
    #[inline]
    fn any_chain_in(self, rect: Rect, mut test: impl FnMut(Chain<'a>) -> bool) -> bool {
        match self.crowd() {
            Some(crowd) => crowd.any_in(rect, |at| test(self.chain(at))),
            None => self.chains().any(test),
        }
    }

    /// Whether the [`distance`](Self::distance) is at most `radius`, up to rounding. It is quicker
    /// than measuring.
    #[inline]
    pub fn is_within(self, point: Point, radius: f64) -> bool {
        let touches = |chain: Chain<'_>| {
            let reach_sq = (radius + chain.radius).powi(2);
            chain.nearest_edge(point, reach_sq.next_up(), reach_sq).is_some()
        };
        let is_touched = self.any_chain_in(Rect::around([point]).grown(radius), touches);
        radius >= 0.0 && (is_touched || self.encloses(point))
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
        let mut try_chain = |at: usize| {
            let chain = self.chain(at);
            let limit_sq = (best.1 + chain.radius).max(0.0).powi(2);
            if let Some((spine, distance_sq)) = chain.nearest_edge(point, limit_sq, 0.0) {
                best = (Capsule { spine, radius: chain.radius }, distance_sq.sqrt() - chain.radius);
            }
            best.1
        };
        match self.crowd() {
            Some(crowd) => crowd.approach(point, try_chain),
            None => (0..self.chains.len()).for_each(|at| _ = try_chain(at)),
        }
        best
    }

    #[inline]
    fn crowd(self) -> Option<&'a Crowd> {
        let crowds: &[Crowd] = &self.store.crowds;
        let find = || &crowds[crowds.partition_point(|it| it.object < self.index)];
        (self.chains.len() > FEW_CHAINS).then(find)
    }

    #[inline]
    fn chain(self, at: usize) -> Chain<'a> {
        self.store.chain(&self.chains[at])
    }

    /// Whether the rings of some polygon enclose `point` an odd number of times.
    #[inline]
    fn encloses(self, point: Point) -> bool {
        let encloses = |chain: Chain<'_>| chain.kind != ChainKind::Path && chain.encloses(point);
        if let Some(crowd) = self.crowd() {
            return crowd.encloses(point, |at| encloses(self.chain(at)));
        }
        let mut odd = false;
        for chain in self.chains() {
            if odd && chain.kind != ChainKind::Hole {
                return true;
            }
            odd ^= encloses(chain);
        }
        odd
    }
}

impl fmt::Debug for Object<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.chains()).finish()
    }
}
