//! Checks the input of a search in the plane, and sets up its context.

use cwn_geom::{Objects, Point};
use cwn_voronoi::Region;

use super::metric::Plane;
use crate::budget::Budget;
use crate::engine::{Context, Sites};
use crate::kd_tree::KdTree;
use crate::options::Allowed;
use crate::{Error, Options};

/// Runs, on the threads asked for, a `search` that places centers anywhere.
pub(crate) fn run<T: Send>(
    objects: &Objects,
    options: &Options,
    search: impl FnOnce(Context<'_, Plane<'_>>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    options.check_unsited()?;
    run_sited(objects, options, search)
}

/// The same for a search that heeds allowed places and existing centers.
pub(crate) fn run_sited<T: Send>(
    objects: &Objects,
    options: &Options,
    search: impl FnOnce(Context<'_, Plane<'_>>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    crate::error::check_size(objects.len(), objects.bounds().magnitude())?;
    options.check_points()?;
    options.check_weights(objects.len())?;
    Budget::run(options, |budget| {
        let (mut plane, mut sites) = (Plane::centered(objects), None);
        let origin = plane.origin;
        let local =
            |points: &[Point]| -> Vec<Point> { points.iter().map(|&it| it - origin).collect() };
        match &options.allowed {
            Allowed::Anywhere | Allowed::SitesInSpace(_) => {}
            Allowed::Sites(given) if given.is_empty() => return Err(Error::NoPlaces),
            Allowed::Sites(given) => sites = Some(Sites::new(&plane, given.clone(), local(given))),
            Allowed::Within(areas) if areas.tolerance() > 0.0 => return Err(Error::CurvedPlaces),
            Allowed::Within(areas) => {
                plane.region =
                    Some(Region::new(&areas.relative_to(origin)).ok_or(Error::NoPlaces)?.into());
            }
        }
        let (metric, scan, existing) = (&plane, &KdTree::of_all(&plane), &local(&options.existing));
        search(Context::asked(metric, scan, sites.as_ref(), existing, budget, options))
    })
}

/// Runs `search`, with centers anywhere, as part of a larger one.
pub(crate) fn within<T>(
    objects: &Objects,
    budget: &Budget,
    options: &Options,
    search: impl FnOnce(Context<'_, Plane<'_>>) -> T,
) -> T {
    let plane = Plane::centered(objects);
    search(Context::free(&plane, &KdTree::of_all(&plane), budget, options))
}

impl Context<'_, Plane<'_>> {
    /// The centers to begin from.
    pub(crate) fn start(&self) -> Vec<Point> {
        self.options.start.iter().map(|&center| self.snap(center - self.metric.origin)).collect()
    }
}
