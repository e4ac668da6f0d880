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

use cwn_geom::Point;
pub use cwn_geom::ellipsoid::GroundObjects;
use cwn_geom::ellipsoid::{Vector, chord};

use crate::budget::Budget;
use crate::ellipsoid::{Ellipsoid, Region};
use crate::engine::{self, Context, Sites, most_weight, smallest_radius, two_phase};
use crate::error::{check_radius, check_size};
use crate::kd_tree::KdTree;
use crate::options::Allowed;
use crate::set_cover::Problem;
use crate::{Cover, Coverage, Decision, Error, Options, Solution, Weights};

/// See [`solve`](crate::solve).
pub fn solve(objects: &GroundObjects, k: usize, options: &Options) -> Result<Solution, Error> {
    resume(objects, k, &[], options)
}

/// [`solve`], with the objects of a `witness` in the working set from the start.
#[doc(hidden)]
pub fn resume(
    objects: &GroundObjects,
    k: usize,
    witness: &[usize],
    options: &Options,
) -> Result<Solution, Error> {
    options.check_count(k)?;
    let witness: Vec<u32> =
        witness.iter().filter(|&&it| it < objects.len()).map(|&it| it as u32).collect();
    run(objects, options, |context, start| {
        let found = smallest_radius::search_from(context, k, start, &witness);
        Ok(context.conclude(found, k, None)?.with_centers(in_degrees(options)))
    })
}

/// See [`cover`](crate::cover).
pub fn cover(objects: &GroundObjects, radius: f64, options: &Options) -> Result<Cover, Error> {
    cover_stand_ins(objects, radius..=radius, options, |_| Some(())).map(|it| it.0)
}

/// As `stand_in::cover`.
#[doc(hidden)]
pub fn cover_stand_ins<T: Send>(
    objects: &GroundObjects,
    radii: RangeInclusive<f64>,
    options: &Options,
    accept: impl Fn(&Cover) -> Option<T> + Send,
) -> Result<(Cover, Option<T>), Error> {
    let radii = [checked(*radii.start())?, checked(*radii.end())?];
    let converted = |cover: Cover<Vector>| cover.with_centers(in_degrees(options));
    run(objects, options, move |context, start| {
        let (cover, accepted) =
            two_phase::cover(context, radii, start, |it| accept(&converted(it.clone())))?;
        Ok((converted(cover), accepted))
    })
}

/// See [`decide`](crate::decide).
pub fn decide(
    objects: &GroundObjects,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Decision, Error> {
    let radius = checked(radius)?;
    run(objects, options, |context, start| {
        Ok(context.decision(k, radius, start, |it| it.lonlat()).0)
    })
}

/// See [`sweep`](crate::sweep).
pub fn sweep(
    objects: &GroundObjects,
    ks: RangeInclusive<usize>,
    options: &Options,
) -> Result<Vec<Solution>, Error> {
    options.check_count(*ks.start())?;
    let ks: Vec<usize> = ks.collect();
    let all = run(objects, options, |context, start| engine::sweep::search(context, &ks, start))?;
    Ok(all.into_iter().map(|it| it.with_centers(in_degrees(options))).collect())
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
    let radius = checked(radius)?;
    let all = run(objects, options, |context, start| {
        most_weight::sweep(context, weights, ks, radius, start)
    })?;
    Ok(all.into_iter().map(|it| it.with_centers(in_degrees(options))).collect())
}

/// See [`Problem::at_radius`].
pub fn problem_at_radius(
    objects: &GroundObjects,
    radius: f64,
    options: &Options,
) -> Result<Problem, Error> {
    let radius = checked(radius)?;
    run(objects, options, |context, _| context.cover_problem(radius))
}

fn checked(radius: f64) -> Result<f64, Error> {
    Ok(check_radius(radius)?.min(2.0 * chord::LONGEST))
}

/// Checks the input, and runs a `search`, which is also given the centers to begin from.
pub(crate) fn run<T: Send>(
    objects: &GroundObjects,
    options: &Options,
    search: impl FnOnce(Context<'_, Ellipsoid<'_>>, Vec<Vector>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    check_size(objects.len(), 0.0)?;
    options.check_points()?;
    options.check_weights(objects.len())?;
    let places = |points: &[Point]| -> Result<Vec<Vector>, Error> {
        let place = |&Point { x, y }: &Point| match y.abs() {
            ..=90.000_001 => Ok(Vector::surface_at(Point::new(x, y))),
            _ => Err(Error::OffEarth(format!("it has the latitude {y}"))),
        };
        points.iter().map(place).collect()
    };
    Budget::run(options, |budget| {
        let (mut region, mut given) = (None, None);
        match &options.allowed {
            Allowed::Anywhere | Allowed::SitesInSpace(_) => {}
            Allowed::Sites(points) if points.is_empty() => return Err(Error::NoPlaces),
            Allowed::Sites(points) => given = Some(places(points)?),
            Allowed::Within(areas) => {
                let areas =
                    GroundObjects::new(areas).map_err(|it| Error::OffEarth(it.to_string()))?;
                region = Some(Region::new(areas).ok_or(Error::NoPlaces)?);
            }
        }
        let (metric, existing) = (&Ellipsoid::new(objects, region), &places(&options.existing)?);
        let (scan, sites) =
            (&KdTree::of_all(metric), given.map(|it| Sites::new(metric, it[..].into(), it)));
        let context = Context::asked(metric, scan, sites.as_ref(), existing, budget, options);
        search(context, places(&options.start)?.into_iter().map(|it| context.snap(it)).collect())
    })
}

/// A site keeps the numbers that it was given with.
pub(crate) fn in_degrees(options: &Options) -> impl Fn(Vector, Option<usize>) -> Point {
    |center, site| match (&options.allowed, site) {
        (Allowed::Sites(given), Some(site)) => given[site],
        _ => center.lonlat(),
    }
}
