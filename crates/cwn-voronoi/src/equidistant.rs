//! Points at the same distance from three convex objects.
//!
//! With unknowns `(x, y, t)`, being at distance `t` from a line is a linear equation. So is the
//! difference of the equations for two points. Two linear equations leave a line, which the last
//! equation cuts in at most two places.

use cwn_geom::{Capsule, Convex, Point, Rect};

use crate::Circle;

/// A corner, or the outer side of an edge's line, with the radius by which it is grown.
#[derive(Clone, Copy)]
enum Feature {
    End { at: Point, radius: f64 },
    Side { through: Point, normal: Point, radius: f64 },
}

type Vector = [f64; 3];

/// The equation `normal · (x, y, t) = level`.
#[derive(Clone, Copy)]
struct Plane {
    normal: Vector,
    level: f64,
}

/// The points that are equally far from three convex objects, each with that distance.
///
/// **Returns** at most two for disjoint objects. Where objects touch, such points can fill a curve,
/// and only its isolated points and some others are returned. A point more than 10⁸ times the
/// objects' extent away is left out, as rounding alone can put one there.
///
/// **Costs** one closed form for each choice of a corner or side from each object.
///
/// ```
/// use cwn_geom::{Convex, Point};
///
/// let [a, b, c] = [(0, 0), (6, 0), (0, 8)].map(|at| Convex::hull([at]).unwrap().grown(1.0));
/// let found = cwn_voronoi::equidistant_points(&a, &b, &c);
/// assert_eq!((found.len(), found[0].center, found[0].radius), (1, Point::new(3.0, 4.0), 4.0));
/// ```
pub fn equidistant_points(first: &Convex, second: &Convex, third: &Convex) -> Vec<Circle> {
    let [a, b, c] = [first, second, third].map(Features::of);
    Features::equidistant([&a, &b, &c])
}

/// An object with its corners and sides listed.
pub(crate) struct Features<'a> {
    object: &'a Convex,
    bounds: Rect,
    features: Vec<Feature>,
}

impl<'a> Features<'a> {
    pub(crate) fn of(object: &'a Convex) -> Self {
        let radius = object.radius();
        let corners = object.corners().iter().map(|&at| Feature::End { at, radius });
        let sides = object.sides().filter_map(|side| {
            let normal = -(side.end - side.start).direction()?.turned_left();
            Some(Feature::Side { through: side.start, normal, radius })
        });
        Self { object, bounds: object.bounds(), features: corners.chain(sides).collect() }
    }

    pub(crate) fn equidistant([first, second, third]: [&Self; 3]) -> Vec<Circle> {
        let bounds = first.bounds.union(second.bounds).union(third.bounds);
        let (extent, noise) =
            (bounds.size().x + bounds.size().y, 16.0 * f64::EPSILON * bounds.magnitude());
        let mut found: Vec<Circle> = Vec::new();
        let mut test = |center: Point| {
            let radius = first.object.signed_distance(center);
            let tolerance = 1e-13 * radius.abs() + 1e-11 * extent + noise;
            let agrees =
                |other: &Self| (other.object.signed_distance(center) - radius).abs() <= tolerance;
            // A point on the border between a corner and a side is found from both.
            let is_known =
                |it: &Circle| it.center.distance(center) <= 100.0 * tolerance + 1e-9 * radius;
            if (-tolerance..1e8 * extent).contains(&radius)
                && agrees(second)
                && agrees(third)
                && !found.iter().any(is_known)
            {
                found.push(Circle { center, radius: radius.max(0.0) });
            }
        };
        for &a in &first.features {
            for &b in &second.features {
                third.features.iter().for_each(|&c| solve([a, b, c], &mut test));
            }
        }
        found
    }
}

/// Calls `emit` on a set of points that holds every isolated point equidistant to the three.
/// Most belong to ends or sides that are not the nearest, so the caller must measure them.
pub(crate) fn equidistant_to_features(capsules: [Capsule; 3], emit: &mut impl FnMut(Point)) {
    let [first, second, third] = capsules.map(features);
    for &a in first.iter().flatten() {
        for &b in second.iter().flatten() {
            for &c in third.iter().flatten() {
                solve([a, b, c], emit);
            }
        }
    }
}

fn features(Capsule { spine, radius }: Capsule) -> [Option<Feature>; 4] {
    let normal: Option<Point> = (spine.end - spine.start).direction().map(Point::turned_left);
    let side = |normal: Point| Feature::Side { through: spine.start, normal, radius };
    [
        Some(Feature::End { at: spine.start, radius }),
        normal.map(|_| Feature::End { at: spine.end, radius }),
        normal.map(side),
        normal.map(|normal| side(-normal)),
    ]
}

fn solve(mut features: [Feature; 3], emit: &mut impl FnMut(Point)) {
    if let Some(end) = features.iter().position(|feature| matches!(feature, Feature::End { .. })) {
        features.swap(0, end);
    }
    let (Feature::End { at: origin, radius: base }
    | Feature::Side { through: origin, radius: base, .. }) = features[0];
    // The third unknown is the distance to the first feature's spine, so its radius drops out.
    let plane = |feature: Feature| match feature {
        Feature::End { at, radius } => {
            let (at, extra) = (at - origin, radius - base);
            Plane { normal: [at.x, at.y, extra], level: (at.dot(at) - extra * extra) / 2.0 }
        }
        Feature::Side { through, normal, radius } => Plane {
            normal: [normal.x, normal.y, -1.0],
            level: normal.dot(through - origin) + radius - base,
        },
    };
    let (one, other) = (plane(features[1]), plane(features[2]));
    let along = cross(one.normal, other.normal);
    let (from_one, from_other) = (cross(other.normal, along), cross(along, one.normal));
    let start: Vector = std::array::from_fn(|axis| {
        (one.level * from_one[axis] + other.level * from_other[axis]) / dot(along, along)
    });
    let travels: [f64; 2] = match features[0] {
        Feature::Side { .. } => {
            let last = plane(features[0]);
            [(last.level - dot(last.normal, start)) / dot(last.normal, along), f64::NAN]
        }
        Feature::End { .. } => {
            let cone = |u: Vector, v: Vector| u[0] * v[0] + u[1] * v[1] - u[2] * v[2];
            let (a, half_b, c) = (cone(along, along), cone(start, along), cone(start, start));
            // Clamped, so that rounding cannot lose a double root.
            let q = -(half_b + (half_b * half_b - a * c).max(0.0).sqrt().copysign(half_b));
            [q / a, c / q]
        }
    };
    for travel in travels {
        let offset = Point::new(start[0] + travel * along[0], start[1] + travel * along[1]);
        if offset.dot(offset).is_finite() {
            emit(origin + offset);
        }
    }
}

fn dot(u: Vector, v: Vector) -> f64 {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

fn cross(u: Vector, v: Vector) -> Vector {
    [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}
