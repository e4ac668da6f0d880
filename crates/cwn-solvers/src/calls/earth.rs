//! The exact questions, for objects on the WGS84 ellipsoid at any extent.
//!
//! Each is its namesake in the plane. Every point, also of the [`Options`], is a longitude and a latitude in
//! degrees, and every length is in metres along the surface.
//!
//! ```
//! use cwn_solvers::earth::{GroundObjects, solve};
//! use cwn_solvers::{Objects, Options, Shape};
//!
//! let ring = Objects::from_shapes([0, 120, -120].map(|longitude| Shape::point((longitude, 10))))?;
//! let solution = solve(&GroundObjects::new(&ring)?, 1, &Options::new())?;
//! assert!(solution.is_optimal() && solution.centers[0].y > 89.999);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::ops::RangeInclusive;

pub use cwn_geom::ellipsoid::GroundObjects;

use super::named;
use crate::model::Question;
use crate::{Cover, Coverage, Decision, Error, Options, Solution, Weights};

/// See [`solve`](crate::solve).
pub fn solve(objects: &GroundObjects, k: usize, options: &Options) -> Result<Solution, Error> {
    Ok(options.about(objects)?.answer(Question::Solve { k }, &options.limits)?.into())
}

/// See [`cover`](crate::cover).
pub fn cover(objects: &GroundObjects, radius: f64, options: &Options) -> Result<Cover, Error> {
    Ok(options.about(objects)?.answer(Question::Cover { radius }, &options.limits)?.into())
}

/// See [`decide`](crate::decide).
pub fn decide(
    objects: &GroundObjects,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Decision, Error> {
    options.about(objects)?.decide(k, radius, &options.limits)
}

/// See [`sweep`](crate::sweep).
pub fn sweep(
    objects: &GroundObjects,
    ks: RangeInclusive<usize>,
    options: &Options,
) -> Result<Vec<Solution>, Error> {
    options.about(objects)?.sweep(Question::Solve { k: 0 }, ks, &options.limits).map(named)
}

/// See [`maxcover`](crate::maxcover).
pub fn maxcover(
    objects: &GroundObjects,
    weights: &Weights,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Coverage, Error> {
    Ok(sweep_maxcover(objects, weights, k..=k, radius, options)?.remove(0))
}

/// See [`sweep_maxcover`](crate::sweep_maxcover).
pub fn sweep_maxcover(
    objects: &GroundObjects,
    weights: &Weights,
    ks: RangeInclusive<usize>,
    radius: f64,
    options: &Options,
) -> Result<Vec<Coverage>, Error> {
    let instance = options.about(objects)?.weighed(weights);
    instance.sweep(Question::Maxcover { k: 0, radius }, ks, &options.limits).map(named)
}
