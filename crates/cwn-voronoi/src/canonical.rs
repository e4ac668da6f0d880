use cwn_geom::{Bisector, Convex, Point};

use crate::Circle;

/// The points P and radii R of the paper's Lemma 2.
///
/// **Guarantees** that for every k, some optimal centers lie in P and the optimal radius lies in R,
/// up to rounding.
///
/// **Requires** convex objects that do not overlap. They may touch, and need not be in general
/// position.
///
/// **Costs** O(n³ log n) time and O(n³) memory, for objects with few corners each.
///
/// **Departs** from the paper in two ways. Its set holds the point of least clearance on each piece
/// of a bisector between two equidistant points. Clearance falls and then rises along a bisector,
/// so that point is an end of the piece or the bisector's own minimum, and no sorting along the
/// curve is needed. And between parallel sides that minimum is a segment, of which both ends enter.
///
/// ```
/// use cwn_geom::Convex;
/// use cwn_voronoi::CanonicalSet;
///
/// let objects = [(0, 0), (6, 0), (0, 8)].map(|at| Convex::hull([at]).unwrap());
/// let set = CanonicalSet::new(&objects);
/// assert_eq!((set.points.len(), set.radii), (6, vec![0.0, 3.0, 4.0, 5.0]));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CanonicalSet {
    /// P, without repeats, ordered by `x` and then `y`.
    pub points: Vec<Point>,
    /// R, without repeats, in rising order.
    pub radii: Vec<f64>,
}

impl CanonicalSet {
    /// The set for these objects.
    pub fn new(objects: &[Convex]) -> Self {
        canonical_points(objects).flatten().collect()
    }

    /// How many closed forms the set takes. Each takes some tens of nanoseconds, and gives about
    /// one point if all objects are disks.
    pub fn cost(objects: &[Convex]) -> f64 {
        let mut sums: [f64; 3] = [0.0; 3];
        for corners in objects.iter().map(|object| object.corners().len() as f64) {
            let features = if corners > 1.0 { 2.0 * corners } else { 1.0 };
            sums = [sums[0] + features, sums[1] + features * sums[0], sums[2] + features * sums[1]];
        }
        sums.iter().sum()
    }
}

impl FromIterator<Circle> for CanonicalSet {
    fn from_iter<I: IntoIterator<Item = Circle>>(circles: I) -> Self {
        let (mut points, mut radii): (Vec<Point>, Vec<f64>) =
            circles.into_iter().map(|it| (it.center + Point::default(), it.radius)).unzip();
        points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        points.dedup();
        radii.sort_unstable_by(f64::total_cmp);
        radii.dedup();
        Self { points, radii }
    }
}

/// The points of the [`CanonicalSet`], each with its distance to the objects that define it.
///
/// They come lazily, one list for each one, two or three objects, so that the caller can filter
/// them and stop at any time.
pub fn canonical_points(objects: &[Convex]) -> impl Iterator<Item = Vec<Circle>> {
    let inside = objects.iter().map(|it| vec![Circle { center: it.corners()[0], radius: 0.0 }]);
    let pairs =
        || (0..objects.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    let between = pairs().map(|(first, second)| {
        let waist = Bisector::between(&objects[first], &objects[second]).waist();
        let ends = [waist.start, waist.end].into_iter();
        let ends = ends.take(if waist.start == waist.end { 1 } else { 2 });
        ends.map(|center| touching(&objects[first], center)).collect()
    });
    let triples =
        pairs().flat_map(|(second, third)| (0..second).map(move |first| [first, second, third]));
    let among = triples.map(|[a, b, c]| equidistant_points(&objects[a], &objects[b], &objects[c]));
    inside.chain(between).chain(among)
}

/// The points that are equally far from three convex objects, each with that distance: the
/// [`meetings`](Bisector::meetings) of their bisectors. The objects may touch.
///
/// ```
/// use cwn_geom::{Convex, Point};
///
/// let [a, b, c] = [(0, 0), (6, 0), (0, 8)].map(|at| Convex::hull([at]).unwrap().grown(1.0));
/// let found = cwn_voronoi::equidistant_points(&a, &b, &c);
/// assert_eq!((found.len(), found[0].center, found[0].radius), (1, Point::new(3.0, 4.0), 4.0));
/// ```
pub fn equidistant_points(first: &Convex, second: &Convex, third: &Convex) -> Vec<Circle> {
    let meetings = Bisector::between(first, second).meetings(third);
    meetings.into_iter().map(|center| touching(first, center)).collect()
}

fn touching(object: &Convex, center: Point) -> Circle {
    Circle { center, radius: object.signed_distance(center).max(0.0) }
}
