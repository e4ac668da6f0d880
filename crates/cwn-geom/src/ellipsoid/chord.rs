//! Bounds on a geodesic from its chord, which cost far less. They serve the project's other
//! crates, and make no promise.
//!
//! A geodesic bends in space as the surface does, with a radius between the ellipsoid's least and greatest.
//! By Schur's comparison, it is no longer than the circular arc on its chord with the least. The ellipsoid
//! lies within each tangent sphere of the greatest, so no way on it is shorter than the arc with that.

pub const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
pub(super) const FLATTENING: f64 = 1.0 / 298.257_223_563;
/// The square of the polar radius over the equatorial one.
pub const SQUASH: f64 = (1.0 - FLATTENING) * (1.0 - FLATTENING);
pub const LEAST_RADIUS: f64 = EQUATORIAL_RADIUS * SQUASH;
pub const GREATEST_RADIUS: f64 = EQUATORIAL_RADIUS / (1.0 - FLATTENING);
/// No two places are farther apart: half a meridian, rounded up.
pub const LONGEST: f64 = 20_003_931.5;
/// Up to this sine, a series bounds the arcsine.
const SMALL_SINE: f64 = 0.25;

#[inline]
pub fn arc_at_least(chord: f64) -> f64 {
    match chord * (0.5 / GREATEST_RADIUS) {
        sine @ ..SMALL_SINE => chord * series(sine * sine, 15.0 / 336.0),
        sine => 2.0 * GREATEST_RADIUS * sine.min(1.0).asin(),
    }
}

#[inline]
pub fn arc_at_most(chord: f64) -> f64 {
    match chord * (0.5 / LEAST_RADIUS) {
        sine @ ..SMALL_SINE => chord * series(sine * sine, 16.0 / 336.0),
        sine @ ..0.998 => 2.0 * LEAST_RADIUS * sine.asin(),
        _ => LONGEST,
    }
}

/// The longest chord of a geodesic up to this long.
#[inline]
pub fn at_most(arc: f64) -> f64 {
    match arc * (0.5 / GREATEST_RADIUS) {
        ..0.0 => arc,
        angle @ ..SMALL_SINE => arc * (1.0 - angle * angle * (1.0 / 6.0 - angle * angle / 120.0)),
        angle @ ..1.5 => 2.0 * GREATEST_RADIUS * angle.sin(),
        _ => arc,
    }
}

/// The shortest chord of a geodesic this long, up to a quarter of the way around.
#[inline]
pub fn at_least(arc: f64) -> f64 {
    2.0 * LEAST_RADIUS * (arc * (0.5 / LEAST_RADIUS)).sin()
}

/// The arcsine over the sine, from the square of that, with a `last` coefficient for the rest.
#[inline]
pub(super) fn series(square: f64, last: f64) -> f64 {
    1.0 + square * (1.0 / 6.0 + square * (3.0 / 40.0 + square * last))
}
