//! Objects on the Earth: their map, and true distances to them.

use std::f64::consts::{FRAC_PI_3, PI};

use cwn_geom::{Chain, Object, Objects, Point, Segment, Shape};
use rayon::prelude::*;

use super::ellipsoid::{EQUATORIAL_RADIUS, Vector};
use super::projection::{Projection, SPHERE_RADIUS, shrink, stretch};
use crate::measure::is_enclosed;

/// A longer edge is cut into pieces along its straight line in the file's coordinates.
const LONGEST_EDGE_DEGREES: f64 = 0.1;
/// The middle of the map is chosen from about this many vertices.
const SAMPLE_SIZE: usize = 4000;
const OBJECTS_PER_TASK: usize = 2048;

/// How a file writes a place on Earth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Degrees,
    WebMercator,
}

impl Encoding {
    /// The file's units in a degree of longitude.
    fn degree(self) -> f64 {
        match self {
            Self::Degrees => 1.0,
            Self::WebMercator => EQUATORIAL_RADIUS.to_radians(),
        }
    }

    fn decode(self, point: Point) -> Point {
        let latitude = match self {
            Self::Degrees => point.y.clamp(-90.0, 90.0),
            Self::WebMercator => (point.y / EQUATORIAL_RADIUS).sinh().atan().to_degrees(),
        };
        Point::new(point.x / self.degree(), latitude)
    }

    fn encode(self, lonlat: Point) -> Point {
        let y = match self {
            Self::Degrees => lonlat.y,
            Self::WebMercator => lonlat.y.to_radians().tan().asinh() * EQUATORIAL_RADIUS,
        };
        Point::new(lonlat.x * self.degree(), y)
    }
}

/// A place, both on the map and on the ellipsoid.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub(super) in_plane: Point,
    surface: Vector,
}

#[derive(Debug)]
pub(crate) struct Ground {
    projection: Projection,
    encoding: Encoding,
    /// The westernmost longitude to write: −180, or 0 if the file's run up to 360.
    west: f64,
    /// How far the vertices lie from the middle of the map.
    reach: f64,
    /// The largest radius by which an object is grown.
    growth: f64,
}

impl Ground {
    pub(super) fn project(
        objects: &Objects,
        encoding: Encoding,
    ) -> Result<(Self, Objects), String> {
        let vertices = || objects.iter().flat_map(Object::chains).flat_map(Chain::vertices);
        let span = cwn_geom::Rect::around(vertices().copied());
        if span.magnitude() > 720.0 * encoding.degree() {
            return Err(
                "the coordinates lie far outside the Web Mercator map; correct the file's \
                coordinate system, or use --planar"
                    .to_owned(),
            );
        }
        let stride = vertices().count().div_ceil(SAMPLE_SIZE);
        let sample = vertices().step_by(stride).map(|&at| Vector::up_at(encoding.decode(at)));
        let middle = middle_of(&sample.collect::<Vec<Vector>>(), objects, encoding)?;
        let runs_to_360 = span.min.x >= 0.0 && span.max.x > 180.001 * encoding.degree();
        let mut ground = Self {
            projection: Projection::about(middle),
            encoding,
            west: if runs_to_360 { 0.0 } else { -180.0 },
            reach: 0.0,
            growth: objects.iter().flat_map(Object::chains).map(Chain::radius).fold(0.0, f64::max),
        };
        let task = |first: usize| {
            let indices = first..objects.len().min(first + OBJECTS_PER_TASK);
            Objects::from_shapes(indices.map(|index| ground.on_map(objects.object(index))))
        };
        let tasks = (0..objects.len()).into_par_iter().step_by(OBJECTS_PER_TASK).map(task);
        let parts: Vec<Objects> = tasks.collect::<Result<_, _>>().map_err(|it| it.to_string())?;
        let mut projected = Objects::new();
        parts.into_iter().for_each(|part| projected.extend(part.iter()));
        let on_map = projected.iter().flat_map(Object::chains).flat_map(Chain::vertices);
        ground.reach = on_map.map(|at| at.dot(*at)).fold(0.0, f64::max).sqrt();
        Ok((ground, projected))
    }

    fn on_map(&self, object: Object<'_>) -> Shape {
        let forward =
            |at: Point| self.projection.forward(Vector::surface_at(self.encoding.decode(at)));
        let mut shape = Shape::new();
        for chain in object.chains() {
            let edges = chain.edges().take(chain.vertices().len() - 1);
            let onward = edges.flat_map(|edge| densified(edge, self.encoding.degree()));
            let vertices = std::iter::once(chain.vertices()[0]).chain(onward);
            shape = shape.with_chain(chain.kind(), vertices.map(forward));
        }
        // Files grow all parts of an object alike.
        shape.grown(object.chains().map(Chain::radius).fold(0.0, f64::max))
    }

    pub(super) fn in_file(&self, point: Point) -> Point {
        let mut lonlat = self.projection.inverse(point).lonlat();
        if lonlat.x < self.west {
            lonlat.x += 360.0;
        }
        self.encoding.encode(lonlat)
    }

    pub(super) fn station(&self, point: Point) -> Station {
        let surface = Vector::surface_at(self.encoding.decode(point));
        Station { in_plane: self.projection.forward(surface), surface }
    }

    /// The circle on the ground about a point of the map, as a ring on the map.
    pub(crate) fn circle(&self, center: Point, radius: f64) -> impl Iterator<Item = Point> {
        let center = self.projection.inverse(center);
        (0..360)
            .map(move |azimuth| self.projection.forward(center.travelled(azimuth.into(), radius)))
    }

    /// How much longer than on the ground a distance among the objects can be on the map.
    pub(crate) fn stretch(&self) -> f64 {
        stretch(self.reach)
    }

    /// The stretch that applies to good centers at `distance` from the objects.
    ///
    /// Within a cap of up to 60°, a center outside can step to the rim and come no farther from any
    /// point of the cap, so only the cap matters. Otherwise the ways to the centers count too.
    fn stretch_for_centers(&self, distance: f64) -> f64 {
        let is_small = self.reach <= FRAC_PI_3 * SPHERE_RADIUS;
        stretch(if is_small { self.reach } else { self.reach + distance + self.growth })
    }

    fn stretched(&self, distance: f64, stretch: f64) -> f64 {
        if distance + self.growth == 0.0 {
            return 0.0;
        }
        ((distance + self.growth) * stretch - self.growth).min(2.0 * PI * SPHERE_RADIUS)
    }

    pub(super) fn at_most_in_plane(&self, distance: f64) -> f64 {
        self.stretched(distance, stretch(self.reach + distance + self.growth))
    }

    /// If no centers achieve the result on the map, none achieve `radius` on the ground.
    pub(crate) fn radius_to_refute(&self, radius: f64) -> f64 {
        self.stretched(radius, self.stretch_for_centers(radius))
    }

    /// A radius on the ground whose [`radius_to_refute`](Self::radius_to_refute) is at most `bound`.
    pub(crate) fn true_bound(&self, bound: f64) -> f64 {
        let shrunk = |by: f64| ((bound + self.growth) / by - self.growth).max(0.0);
        let (mut low, mut high) = (0.0, shrunk(self.stretch()));
        if self.stretch_for_centers(high) == self.stretch() {
            return high;
        }
        for _ in 0..40 {
            let middle = f64::midpoint(low, high);
            *(if self.radius_to_refute(middle) <= bound { &mut low } else { &mut high }) = middle;
        }
        low
    }

    /// Centers that achieve the result on the map achieve `radius` on the ground.
    pub(crate) fn radius_to_achieve(&self, radius: f64) -> f64 {
        let outer = radius + self.growth;
        (outer / shrink(self.reach + outer) - self.growth).max(0.0)
    }

    /// Degrees are rounded to nanometres, and a grown object's rim is only as true as the map.
    pub(super) fn resolution(&self) -> f64 {
        1e-7 + self.growth * (shrink(self.reach + self.growth) - 1.0)
    }

    /// The distance on the ellipsoid to an object of the map.
    pub(super) fn distance(&self, object: Object<'_>, from: &Station) -> f64 {
        if is_enclosed(object, from.in_plane) {
            return 0.0;
        }
        let reach = self.reach.max(from.in_plane.length());
        let mut best = f64::INFINITY;
        for chain in object.chains() {
            let on_map = |edge: Segment| edge.distance_sq(from.in_plane);
            let nearest_sq = chain.edges().map(on_map).fold(f64::INFINITY, f64::min);
            // An edge that is farther than this on the map is farther on the ground too.
            let most = nearest_sq.sqrt() * shrink(reach);
            let limit_sq = (most * stretch(reach + most)).powi(2).max(nearest_sq);
            // How much nearer than `best` the walk along the chain cannot have come yet.
            let mut lead = 0.0;
            for edge in chain.edges() {
                lead -= edge.start.distance(edge.end) * shrink(self.reach);
                if lead <= 0.0 && on_map(edge) <= limit_sq {
                    let distance = self.distance_to_edge(edge, from) - chain.radius();
                    best = best.min(distance);
                    lead = distance - best;
                }
            }
        }
        best.max(0.0)
    }

    /// Starts at the foot on the map, and slides to the foot in space.
    fn distance_to_edge(&self, edge: Segment, from: &Station) -> f64 {
        let at = |fraction: f64| self.projection.inverse(edge.start.lerp(edge.end, fraction));
        let Some(direction) = (edge.end - edge.start).direction() else {
            return at(0.0).geodesic_to(from.surface);
        };
        let (start, end) = (at(0.0), at(1.0));
        let along = end - start;
        let travel = (from.in_plane - edge.start).dot(direction);
        let mut fraction = (travel / edge.start.distance(edge.end)).clamp(0.0, 1.0);
        let point = |fraction: f64| match fraction {
            0.0 => start,
            1.0 => end,
            _ => at(fraction),
        };
        for _ in 0..2 {
            let slide = (from.surface - point(fraction)).dot(along) / along.dot(along).max(1e-18);
            fraction = (fraction + slide).clamp(0.0, 1.0);
        }
        point(fraction).geodesic_to(from.surface)
    }
}

/// The points after the start of an edge. One that spans over half the globe goes the short way,
/// across the date line, unless it runs from edge to edge of the world.
fn densified(edge: Segment, degree: f64) -> impl Iterator<Item = Point> {
    let mut along = edge.end - edge.start;
    if (180.0 * degree..359.999 * degree).contains(&along.x.abs().next_down()) {
        along.x -= (360.0 * degree).copysign(along.x);
    }
    let pieces = (along.x.abs().max(along.y.abs()) / (LONGEST_EDGE_DEGREES * degree)).ceil() as u32;
    let between =
        (1..pieces).map(move |at| edge.start + along * (f64::from(at) / f64::from(pieces)));
    between.chain([edge.end])
}

/// A longitude and latitude near the middle of the smallest cap around the `sample`.
fn middle_of(sample: &[Vector], objects: &Objects, encoding: Encoding) -> Result<Point, String> {
    let halfway = |axis: fn(&Vector) -> f64| {
        let values = || sample.iter().map(axis);
        values().fold(1.0, f64::min).midpoint(values().fold(-1.0, f64::max))
    };
    let boxed = Vector { x: halfway(|it| it.x), y: halfway(|it| it.y), z: halfway(|it| it.z) };
    let least_cosine = |middle: Point| {
        let up = Vector::up_at(middle);
        sample.iter().map(|vertex| vertex.dot(up)).fold(1.0, f64::min)
    };
    let spans_the_world = objects.bounds().size().x >= 359.0 * encoding.degree();
    if least_cosine(boxed.bearing()) > 0.5 && !spans_the_world {
        return Ok(boxed.bearing());
    }
    // The far pole of the map is torn open, so it must not fall inside an object.
    let is_clear = |middle: &Point| {
        let far = Projection::about(*middle).inverse(Point::new(PI * SPHERE_RADIUS, 0.0)).lonlat();
        let copies = [-360.0, 0.0, 360.0].map(|turn| encoding.encode(far + Point::new(turn, 0.0)));
        !objects.iter().any(|object| copies.iter().any(|&copy| is_enclosed(object, copy)))
    };
    let lattice = (0..1000).map(f64::from).map(|step| {
        let latitude = ((step + 0.5) / 500.0 - 1.0).asin().to_degrees();
        Point::new(step * 137.507_764 % 360.0 - 180.0, latitude)
    });
    let mut middles: Vec<(f64, Point)> =
        lattice.chain([boxed.bearing()]).map(|middle| (least_cosine(middle), middle)).collect();
    middles.sort_by(|a, b| b.0.total_cmp(&a.0));
    middles.into_iter().map(|(_, middle)| middle).find(is_clear).ok_or_else(|| {
        "the polygons cover the whole Earth, which no flat map can show; remove those that span it"
            .to_owned()
    })
}
