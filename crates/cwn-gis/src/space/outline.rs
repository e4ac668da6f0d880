//! Areas around centers, as polygons in the file's coordinates.

use std::f64::consts::{PI, TAU};

use cwn_geom::{ChainKind, Point, Shape};

use super::encoding::Encoding;
use super::frame::Space;
use super::projection::SPHERE_RADIUS;
use crate::crs::System;
use crate::rings;

const CIRCLE_CORNERS: u32 = 180;
/// A straight edge of the map is written in pieces of at most this many metres.
const LONGEST_EDGE: f64 = 10_000.0;
/// Web Mercator ends here.
const MERCATOR_LATITUDE: f64 = 85.051_128_78;

impl Space {
    /// A polygon that just holds the circle about a point in the file's coordinates.
    pub(crate) fn circle(&self, center: Point, radius: f64) -> Shape {
        let on_ground =
            self.ground.as_ref().map_or(0.0, |it| TAU * (radius * it.metres).min(SPHERE_RADIUS));
        let corners = CIRCLE_CORNERS.max((on_ground / LONGEST_EDGE) as u32);
        let outer = radius / (PI / f64::from(CIRCLE_CORNERS)).cos();
        let turns = (0..corners).map(|at| f64::from(at) / f64::from(corners));
        let Some(ground) = &self.ground else {
            let corner =
                |turn: f64| center + Point::new((TAU * turn).cos(), (TAU * turn).sin()) * outer;
            return Shape::polygon(turns.map(corner));
        };
        let (from, outer) = (
            ground.station(center).surface,
            (outer * ground.metres).min(0.999 * PI * SPHERE_RADIUS),
        );
        let ring = turns.map(|turn| from.travelled(-360.0 * turn, outer).lonlat());
        on_globe(ring.collect(), &ground.encoding, ground.west)
    }

    /// A counter-clockwise ring of the plane.
    pub(crate) fn polygon_in_file(&self, ring: &[Point]) -> Shape {
        let Some(ground) = &self.ground else { return Shape::polygon(ring.iter().copied()) };
        let pieces = |(from, to): (Point, Point)| {
            let (from, to) = (from * ground.metres, to * ground.metres);
            let count = (from.distance(to) / LONGEST_EDGE).ceil() as u32;
            (0..count).map(move |at| from.lerp(to, f64::from(at) / f64::from(count)))
        };
        // The map ends in a circle, all of which is the antipode.
        let lonlat = |point: Point| {
            let inside = point * (0.999 * PI * SPHERE_RADIUS / point.length()).min(1.0);
            ground.projection.inverse(inside).lonlat()
        };
        on_globe(
            rings::edges(ring).flat_map(pieces).map(lonlat).collect(),
            &ground.encoding,
            ground.west,
        )
    }
}

/// What lies to the left of a ring of longitudes and latitudes, cut at the world's edge `west`.
fn on_globe(mut ring: Vec<Point>, encoding: &Encoding, west: f64) -> Shape {
    let Some(&first) = ring.first() else { return Shape::new() };
    // A regional map has no edge in sight, and perhaps a pole or the date line in its middle.
    let mapped = ring.iter().map(|&at| encoding.encode(at));
    if encoding.degree().is_none() {
        let mapped: Vec<Point> = mapped.collect();
        let is_short = |(from, to): (Point, Point)| {
            from.distance(to) * encoding.metres() < 100.0 * LONGEST_EDGE
        };
        if rings::edges(&mapped).all(is_short) {
            return Shape::polygon(mapped);
        }
    }
    ring.push(first);
    for at in 1..ring.len() {
        ring[at].x -= 360.0 * ((ring[at].x - ring[at - 1].x) / 360.0).round();
    }
    let winding: f64 = ring[ring.len() - 1].x - first.x;
    let is_polar = winding.abs() > 180.0;
    if is_polar {
        // Four laps, closed over the pole, cover the world's width wherever the ring starts.
        let lap = |shift: f64| ring.iter().map(move |&at| at + Point::new(shift * winding, 0.0));
        ring = [-2.0, -1.0, 0.0, 1.0].into_iter().flat_map(lap).collect();
        ring.dedup();
        let pole = 90.0_f64.copysign(winding);
        ring.extend([ring[ring.len() - 1].x, ring[0].x].map(|x| Point::new(x, pole)));
    }
    let limit = if encoding.system == System::WebMercator { MERCATOR_LATITUDE } else { 90.0 };
    let in_file = |at: Point| encoding.encode(Point::new(at.x, at.y.clamp(-limit, limit)));
    // Only an area that holds both poles has a clockwise outline. A sliver's winding is rounding.
    let (shape, kind) = if rings::signed_area(&ring) < -1e-6 {
        let world = [(west, -90.0), (west + 360.0, -90.0), (west + 360.0, 90.0), (west, 90.0)];
        (
            Shape::polygon(
                world
                    .map(|corner| in_file(corner.into()))
                    .into_iter()
                    .filter(|it| it.length().is_finite()),
            ),
            ChainKind::Hole,
        )
    } else {
        (Shape::new(), ChainKind::Shell)
    };
    let shifts: &[f64] = if is_polar { &[0.0] } else { &[0.0, -360.0, 360.0] };
    shifts.iter().fold(shape, |shape, &shift| {
        let moved: Vec<Point> = ring.iter().map(|&at| at + Point::new(shift, 0.0)).collect();
        let part = rings::between(&moved, west, west + 360.0);
        if rings::signed_area(&part) == 0.0 {
            shape
        } else {
            shape.with_chain(
                kind,
                part.into_iter().map(in_file).filter(|it| it.length().is_finite()),
            )
        }
    })
}
