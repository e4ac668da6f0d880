//! The plane that touches the ellipsoid at a place.

use cwn_geom::Point;
use cwn_geom::ellipsoid::Vector;
use cwn_geom::ellipsoid::chord::SQUASH;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) origin: Vector,
    pub(super) up: Vector,
    pub(super) east: Vector,
    north: Vector,
}

/// Of the ellipsoid's equation, over 2.
fn gradient(at: Vector) -> Vector {
    Vector { z: at.z * SQUASH.recip(), ..at }
}

impl Frame {
    /// At a pole, its axes are those of longitude 0.
    pub(super) fn at(origin: Vector) -> Self {
        let up: Vector = gradient(origin) * gradient(origin).length().recip();
        let Point { x, y } =
            Point::new(-origin.y, origin.x).direction().unwrap_or(Point::new(0.0, 1.0));
        let east = Vector { x, y, z: 0.0 };
        Self { origin, up, east, north: up.cross(east) }
    }

    /// East and north, as seen from straight above the origin.
    #[inline]
    pub(super) fn level(&self, place: Vector) -> Point {
        Point::new((place - self.origin).dot(self.east), (place - self.origin).dot(self.north))
    }

    /// The inverse, for a point well within the horizon.
    #[inline]
    pub(super) fn landed(&self, point: Point) -> Vector {
        let (level, steep) = (self.east * point.x + self.north * point.y, gradient(self.up));
        let (half, constant) = ((self.origin + level).dot(steep), level.dot(gradient(level)));
        let depth = constant / (half + (half * half - self.up.dot(steep) * constant).sqrt());
        self.origin + (level - self.up * depth)
    }
}
