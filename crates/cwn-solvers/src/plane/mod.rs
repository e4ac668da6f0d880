//! What every method in the plane shares: a frame near the origin, a scan, and a measured answer.

pub(crate) mod batch;
pub(crate) mod farthest_first;
mod frame;
pub(crate) mod scanner;
pub(crate) mod siting;
pub(crate) mod tree;

use cwn_geom::{Objects, Point};
use cwn_voronoi::Arrangement;

use crate::budget::Budget;
use crate::options::Allowed;
use crate::{Error, Options, Solution, Stop};
use frame::{Frame, Placement};
use scanner::Scanner;
use siting::Places;

/// What every part of one search reads. The scanner's objects are in the frame's coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) scanner: &'a Scanner<'a>,
    pub(crate) budget: &'a Budget,
    pub(crate) options: &'a Options,
    pub(crate) frame: &'a Frame<'a>,
    pub(crate) places: &'a Places,
}

/// The outcome of a search, in the frame's coordinates. `B` is what the bound is on.
pub(crate) struct Found<B> {
    pub(crate) centers: Vec<Point>,
    pub(crate) lower_bound: B,
    pub(crate) witness: Vec<u32>,
    pub(crate) stop: Stop,
}

/// How far beyond `radius` a search may count an object as reached.
///
/// An arrangement overshoots once. A search builds it a little more than one overshoot out, so that
/// whatever it refutes, [`decide`](crate::decide) refutes again despite its own overshoot.
pub(crate) fn rounding(objects: &Objects, radius: f64) -> f64 {
    3.0 * Arrangement::overshoot(objects, radius)
}

/// Checks the input, and runs on the threads asked for a `search` that places centers anywhere.
pub(crate) fn run<T: Send>(
    objects: &Objects,
    options: &Options,
    search: impl FnOnce(Context<'_>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    options.check_unsited()?;
    run_sited(objects, options, search)
}

/// The same for a search that heeds allowed places and existing centers.
pub(crate) fn run_sited<T: Send>(
    objects: &Objects,
    options: &Options,
    search: impl FnOnce(Context<'_>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    crate::error::check_size(objects.len(), objects.bounds().magnitude())?;
    options.check_points()?;
    Budget::run(options, |budget| {
        let frame = Frame::new(objects);
        let existing: Vec<Point> =
            options.existing.iter().map(|&center| frame.local(center)).collect();
        let (scanner, places) =
            (Scanner::of_all(frame.objects(), &existing), Places::new(options, &frame)?);
        search(Context { scanner: &scanner, budget, options, frame: &frame, places: &places })
    })
}

/// Runs `search`, with centers anywhere, as part of a larger one.
pub(crate) fn within<T>(
    objects: &Objects,
    budget: &Budget,
    options: &Options,
    search: impl FnOnce(Context<'_>) -> T,
) -> T {
    let frame = Frame::new(objects);
    let scanner = Scanner::of_all(frame.objects(), &[]);
    search(Context { scanner: &scanner, budget, options, frame: &frame, places: &Places::Anywhere })
}

impl Context<'_> {
    /// The centers to begin from.
    pub(crate) fn start(&self) -> Vec<Point> {
        self.options
            .start
            .iter()
            .map(|&center| self.places.snap(self.frame.local(center)))
            .collect()
    }

    /// The [`rounding`] of the objects and the allowed places together.
    pub(crate) fn rounding(&self, radius: f64) -> f64 {
        let of_region =
            self.places.region().map_or(0.0, |region| rounding(region.as_objects(), 0.0));
        rounding(self.scanner.objects, radius) + of_region
    }

    /// Moves the centers back to the caller's coordinates, and measures them there.
    pub(crate) fn place(&self, centers: &[Point]) -> Placement {
        let zero = self.rounding(0.0);
        let (Places::Sites { index, .. }, Allowed::Sites(points)) =
            (self.places, &self.options.allowed)
        else {
            return self.frame.measure(
                self.scanner,
                centers.iter().map(|&it| self.frame.global(it)).collect(),
                zero,
            );
        };
        let mut sites: Vec<usize> = centers.iter().map(|&center| index.nearest(center)).collect();
        sites.sort_unstable();
        sites.dedup();
        let centers = sites.iter().map(|&site| points[site]).collect();
        Placement { sites: Some(sites), ..self.frame.measure(self.scanner, centers, zero) }
    }

    /// Places any of the `k` centers that are left over, and measures the answer. `factor` is what
    /// a theorem promises of a search that finishes.
    pub(crate) fn conclude(
        &self,
        mut found: Found<f64>,
        k: usize,
        factor: Option<f64>,
    ) -> Solution {
        let objects = self.scanner.objects;
        if found.centers.len() < k {
            farthest_first::extend(*self, &mut found.centers, k, self.rounding(0.0));
        }
        let placed = self.place(&found.centers);
        let lower_bound = found.lower_bound.clamp(0.0, placed.radius);
        let widened = |factor: f64| {
            let is_exact = objects.tolerance() == 0.0 || placed.radius == 0.0;
            Some(if is_exact { factor } else { factor.max(placed.radius / lower_bound) })
        };
        let guarantee = factor.filter(|_| found.stop == Stop::Finished).and_then(widened);
        Solution {
            centers: placed.centers,
            sites: placed.sites,
            radius: placed.radius,
            lower_bound,
            guarantee: guarantee.filter(|factor| factor.is_finite()),
            assignment: placed.assignment,
            witness: sorted(&found.witness),
            stop: found.stop,
        }
    }
}

pub(crate) fn sorted(witness: &[u32]) -> Vec<usize> {
    let mut indices: Vec<usize> = witness.iter().map(|&index| index as usize).collect();
    indices.sort_unstable();
    indices
}
