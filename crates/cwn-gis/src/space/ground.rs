//! Objects on the Earth: their map, and true distances to them.

use std::f64::consts::{FRAC_PI_3, PI};

use cwn_geom::{Chain, Object, Objects, Point, Segment, Shape, ShapeError};
use rayon::prelude::*;

use super::ellipsoid::Vector;
use super::encoding::Encoding;
use super::middle;
use super::projection::{Projection, SPHERE_RADIUS, shrink, stretch};
use crate::plain::is_enclosed;

/// Degrees are rounded to some nanometres, so places nearer than this many metres are one.
pub(super) const RESOLUTION: f64 = 1e-7;
const OBJECTS_PER_TASK: usize = 2048;

/// A place, both on the map and on the ellipsoid.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub(super) in_plane: Point,
    pub(super) surface: Vector,
}

#[derive(Clone, Debug)]
pub(crate) struct Ground {
    pub(super) projection: Projection,
    pub(super) encoding: Encoding,
    /// The westernmost longitude to write: −180, or 0 if the file's run up to 360.
    pub(super) west: f64,
    /// How far the vertices lie from the middle of the map.
    reach: f64,
    /// The largest radius by which an object is grown.
    growth: f64,
    /// Whether centers are kept from moving freely.
    are_centers_pinned: bool,
}

impl Ground {
    pub(super) fn project(
        objects: &Objects,
        encoding: Encoding,
    ) -> Result<(Self, Objects), String> {
        let vertices = || objects.iter().flat_map(Object::chains).flat_map(Chain::vertices);
        let span = cwn_geom::Rect::around(vertices().copied());
        let runs_to_360 = span.min.x >= 0.0 && span.max.x > 180.001 * encoding.degree();
        let about = |middle: Point| {
            let projection = Projection::about(middle);
            let projected = on_map(objects, encoding, &projection).map_err(|it| it.to_string())?;
            let vertices = projected.iter().flat_map(Object::chains).flat_map(Chain::vertices);
            let ground = Self {
                projection,
                are_centers_pinned: false,
                encoding,
                west: if runs_to_360 { 0.0 } else { -180.0 },
                reach: vertices.map(|at| at.dot(*at)).fold(0.0, f64::max).sqrt(),
                growth: objects
                    .iter()
                    .flat_map(Object::chains)
                    .map(Chain::radius)
                    .fold(0.0, f64::max),
            };
            Ok::<(Self, Objects), String>((ground, projected))
        };
        let (ground, projected) = about(middle::of_box(objects, encoding))?;
        if ground.reach <= FRAC_PI_3 * SPHERE_RADIUS {
            return Ok((ground, projected));
        }
        about(middle::of_world(objects, encoding)?)
    }

    /// Further objects on this map. It is torn open on the far side of the Earth, so none may be there.
    pub(super) fn brought_in(
        &self,
        objects: &Objects,
        encoding: Encoding,
    ) -> Result<Objects, String> {
        let projected = on_map(objects, encoding, &self.projection).map_err(|it| it.to_string())?;
        let is_long = |edge: Segment| edge.start.distance(edge.end) > SPHERE_RADIUS;
        let is_torn = projected.iter().flat_map(Object::chains).flat_map(Chain::edges).any(is_long);
        if middle::tears(&self.projection, objects, encoding) || is_torn {
            return Err(
                "it reaches the far side of the Earth from the objects; clip it to their region"
                    .to_owned(),
            );
        }
        Ok(projected)
    }

    /// Notes that centers are confined to some places, or that some exist already.
    pub(crate) fn pin_centers(&mut self) {
        self.are_centers_pinned = true;
    }

    /// A radius on the ground at which a cover search is sure to reach what is within `distance` on
    /// the map.
    pub(crate) fn radius_that_reaches(&self, distance: f64) -> f64 {
        let outer = distance + self.growth;
        outer * shrink(self.reach + 1.1 * outer) - self.growth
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
    /// Within a cap of up to 60°, a free center outside can step to the rim and come no farther from any
    /// point of the cap, so only the cap matters. Otherwise the ways to the centers count too.
    fn stretch_for_centers(&self, distance: f64) -> f64 {
        let is_small = self.reach <= FRAC_PI_3 * SPHERE_RADIUS && !self.are_centers_pinned;
        stretch(if is_small { self.reach } else { self.reach + distance + self.growth })
    }

    fn stretched(&self, distance: f64, stretch: f64) -> f64 {
        ((distance + RESOLUTION / 2.0 + self.growth) * stretch - self.growth)
            .min(2.0 * PI * SPHERE_RADIUS)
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
        let shrunk =
            |by: f64| ((bound + self.growth) / by - self.growth - RESOLUTION / 2.0).max(0.0);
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

fn on_map(
    objects: &Objects,
    encoding: Encoding,
    projection: &Projection,
) -> Result<Objects, ShapeError> {
    let shape = |index: usize| {
        let chains = objects.object(index).chains();
        let forward = |lonlat: Point| projection.forward(Vector::surface_at(lonlat));
        let add = |shape: Shape, chain: Chain<'_>| {
            shape.with_chain(chain.kind(), encoding.densified(chain).map(forward))
        };
        // Files grow all parts of an object alike.
        chains.clone().fold(Shape::new(), add).grown(chains.map(Chain::radius).fold(0.0, f64::max))
    };
    let task = |first: usize| {
        Objects::from_shapes((first..objects.len().min(first + OBJECTS_PER_TASK)).map(shape))
    };
    let tasks = (0..objects.len()).into_par_iter().step_by(OBJECTS_PER_TASK).map(task);
    let mut projected = Objects::new();
    for part in tasks.collect::<Result<Vec<Objects>, ShapeError>>()? {
        projected.extend(part.iter());
    }
    Ok(projected)
}
