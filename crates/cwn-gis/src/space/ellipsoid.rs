//! Points on the WGS84 ellipsoid, as vectors from its middle in metres.

use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

use cwn_geom::Point;
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

pub(super) const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
/// The square of the polar radius over the equatorial one.
pub(super) const SQUASH: f64 = (1.0 - FLATTENING) * (1.0 - FLATTENING);

/// Up to this many metres, a circular arc on the chord gives the geodesic to 10⁻⁹.
const SHORT_CHORD: f64 = 10_000.0;
const MEAN_RADIUS: f64 = 6_371_000.0;

static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Vector {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) z: f64,
}

impl Vector {
    /// The upward unit vector at a longitude and latitude in degrees.
    pub(super) fn up_at(lonlat: Point) -> Self {
        let (sin_lon, cos_lon) = lonlat.x.to_radians().sin_cos();
        let (sin_lat, cos_lat) = lonlat.y.to_radians().sin_cos();
        Self { x: cos_lat * cos_lon, y: cos_lat * sin_lon, z: sin_lat }
    }

    /// The inverse of [`up_at`](Self::up_at), for a vector of any length.
    pub(super) fn bearing(self) -> Point {
        let latitude = self.z.atan2(self.x.hypot(self.y));
        Point::new(self.y.atan2(self.x).to_degrees(), latitude.to_degrees())
    }

    /// The point of the surface at a longitude and latitude.
    pub(super) fn surface_at(lonlat: Point) -> Self {
        let up = Self::up_at(lonlat);
        let normal_radius = EQUATORIAL_RADIUS / (1.0 - (1.0 - SQUASH) * up.z * up.z).sqrt();
        Self { z: up.z * SQUASH, ..up } * normal_radius
    }

    /// The longitude and latitude of a point of the surface.
    pub(super) fn lonlat(self) -> Point {
        Self { z: self.z / SQUASH, ..self }.bearing()
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub(super) fn cross(self, other: Self) -> Self {
        let Self { x, y, z } = self;
        Self {
            x: y * other.z - z * other.y,
            y: z * other.x - x * other.z,
            z: x * other.y - y * other.x,
        }
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The azimuth and the length of the shortest way on the surface to another of its points.
    pub(super) fn geodesic(self, other: Self) -> (f64, f64) {
        let (from, to) = (self.lonlat(), other.lonlat());
        let (length, azimuth, ..): (f64, f64, f64, f64) = WGS84.inverse(from.y, from.x, to.y, to.x);
        (azimuth, length)
    }

    /// The length of the shortest way on the surface between two of its points.
    pub(super) fn geodesic_to(self, other: Self) -> f64 {
        let chord = (self - other).dot(self - other).sqrt();
        if chord <= SHORT_CHORD {
            return chord * (1.0 + (chord / MEAN_RADIUS).powi(2) / 24.0);
        }
        let (from, to) = (self.lonlat(), other.lonlat());
        WGS84.inverse(from.y, from.x, to.y, to.x)
    }

    /// The point of the surface `distance` away, in the direction `azimuth` degrees from north.
    pub(super) fn travelled(self, azimuth: f64, distance: f64) -> Self {
        let from = self.lonlat();
        let (latitude, longitude): (f64, f64) = WGS84.direct(from.y, from.x, azimuth, distance);
        Self::surface_at(Point::new(longitude, latitude))
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y, z: self.z + other.z }
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor, z: self.z * factor }
    }
}
