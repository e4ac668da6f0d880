//! An azimuthal equidistant projection of the ellipsoid, in closed form and with known distortion.
//!
//! The ellipsoid is first projected, toward that sphere's center, onto a sphere that touches it
//! from inside at the middle of the map. The sphere has the ellipsoid's least radius of curvature,
//! so it lies wholly inside, and this step lengthens nothing. The sphere is then unrolled about the
//! middle, which shortens nothing and lengthens by at most θ / sin θ within the angle θ.

use std::f64::consts::PI;

use cwn_geom::Point;
use cwn_geom::ellipsoid::Vector;
use cwn_geom::ellipsoid::chord::{EQUATORIAL_RADIUS, SQUASH};

pub(super) const SPHERE_RADIUS: f64 = EQUATORIAL_RADIUS * SQUASH;

#[derive(Clone, Debug)]
pub(super) struct Projection {
    sphere_center: Vector,
    east: Vector,
    north: Vector,
    up: Vector,
}

impl Projection {
    pub(super) fn about(middle: Point) -> Self {
        let up = Vector::up_at(middle);
        Self {
            sphere_center: Vector::surface_at(middle) - up * SPHERE_RADIUS,
            east: Vector::up_at(Point::new(middle.x + 90.0, 0.0)),
            north: Vector::up_at(Point::new(middle.x, middle.y + 90.0)),
            up,
        }
    }

    pub(super) fn forward(&self, surface: Vector) -> Point {
        let ray = surface - self.sphere_center;
        let level = Point::new(ray.dot(self.east), ray.dot(self.north));
        let angle = level.length().atan2(ray.dot(self.up));
        level.direction().unwrap_or(Point::new(1.0, 0.0)) * (SPHERE_RADIUS * angle)
    }

    pub(super) fn inverse(&self, point: Point) -> Vector {
        let (sine, cosine) = (point.length() / SPHERE_RADIUS).sin_cos();
        let level = point.direction().unwrap_or_default() * sine;
        let ray = self.east * level.x + self.north * level.y + self.up * cosine;
        let form = |u: Vector, v: Vector| u.x * v.x + u.y * v.y + u.z * v.z / SQUASH;
        let (a, half_b) = (form(ray, ray), form(ray, self.sphere_center));
        let c = form(self.sphere_center, self.sphere_center) - EQUATORIAL_RADIUS.powi(2);
        self.sphere_center + ray * (((half_b * half_b - a * c).sqrt() - half_b) / a)
    }
}

/// The most by which a length within `reach` of the map's middle is longer on the map.
pub(super) fn stretch(reach: f64) -> f64 {
    match reach / SPHERE_RADIUS {
        0.0 => 1.0,
        angle if angle < PI => angle / angle.sin(),
        _ => f64::INFINITY,
    }
}

/// The most by which such a length is longer on the ground.
///
/// The ellipsoid lies within the tangent sphere of its greatest radius of curvature, which is
/// 1.0101 times the least. So it stands at most 0.0101 (1 − cos θ) radii above the inner sphere.
/// The rest of the allowance is for its tilt.
pub(super) fn shrink(reach: f64) -> f64 {
    1.0 + 0.006 * (reach / SPHERE_RADIUS).min(PI).powi(2)
}

#[cfg(test)]
mod tests {
    use geographiclib_rs::{Geodesic, InverseGeodesic};

    use super::*;

    #[test]
    fn lengths_stay_within_the_stated_distortion() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..20_000 {
            let middle = Point::new(rng.f64() * 360.0 - 180.0, rng.f64() * 180.0 - 90.0);
            let projection = Projection::about(middle);
            let reach = 2e7 * 0.001_f64.powf(rng.f64()) * 0.9;
            let mut heading = || Point::new(rng.f64() - 0.5, rng.f64() - 0.5).direction().unwrap();
            let one = heading() * reach;
            let other = one + heading() * (reach / 100.0);
            let [from, to] = [one, other].map(|point| projection.inverse(point).lonlat());
            assert!(projection.forward(Vector::surface_at(from)).distance(one) < 1e-7);

            let ground: f64 = Geodesic::wgs84().inverse(from.y, from.x, to.y, to.x);
            let quick = Vector::surface_at(from).geodesic_to(Vector::surface_at(to));
            assert!((quick / ground - 1.0).abs() < 2e-9);
            let ratio = one.distance(other) / ground;
            assert!(ratio <= stretch(1.01 * reach) + 1e-10, "{ratio} at {reach}");
            assert!(1.0 / ratio <= shrink(1.01 * reach) + 1e-10, "{ratio} at {reach}");
        }
    }
}
