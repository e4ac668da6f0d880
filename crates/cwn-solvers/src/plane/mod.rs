//! What every method in the plane shares: a frame near the origin, a scan, and a measured answer.

pub(crate) mod batch;
pub(crate) mod farthest_first;
mod frame;
pub(crate) mod scanner;

use cwn_geom::{MAX_MAGNITUDE, Objects, Point};
use cwn_voronoi::Arrangement;

use crate::budget::Budget;
use crate::{Error, Options, Solution, Stop};
use frame::Frame;
use scanner::Scanner;

/// What every part of one search reads. The scanner's objects are in the frame's coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) scanner: &'a Scanner<'a>,
    pub(crate) budget: &'a Budget,
    pub(crate) options: &'a Options,
    pub(crate) frame: &'a Frame<'a>,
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

/// Checks the input, and runs `search` on the threads asked for.
pub(crate) fn run<T: Send>(
    objects: &Objects,
    options: &Options,
    search: impl FnOnce(Context<'_>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let is_far = |at: &Point| !(0.0..=MAX_MAGNITUDE).contains(&(at.x.abs() + at.y.abs()));
    crate::error::check_size(objects.len(), objects.bounds().magnitude())?;
    if let Some(position) = options.start.iter().position(is_far) {
        return Err(Error::Start(position));
    }
    Budget::run(options, |budget| within(objects, budget, options, search))
}

/// Runs `search` as part of a larger one.
pub(crate) fn within<T>(
    objects: &Objects,
    budget: &Budget,
    options: &Options,
    search: impl FnOnce(Context<'_>) -> T,
) -> T {
    let frame = Frame::new(objects);
    search(Context { scanner: &Scanner::of_all(frame.objects()), budget, options, frame: &frame })
}

impl Context<'_> {
    /// The centers to begin from.
    pub(crate) fn start(&self) -> Vec<Point> {
        self.options.start.iter().map(|&center| self.frame.local(center)).collect()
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
            let zero = rounding(objects, 0.0);
            farthest_first::extend(self.scanner, &mut found.centers, k, zero, self.budget);
        }
        let placed = self.frame.place(self.scanner, &found.centers);
        let lower_bound = found.lower_bound.clamp(0.0, placed.radius);
        let widened = |factor: f64| {
            let is_exact = objects.tolerance() == 0.0 || placed.radius == 0.0;
            Some(if is_exact { factor } else { factor.max(placed.radius / lower_bound) })
        };
        let guarantee = factor.filter(|_| found.stop == Stop::Finished).and_then(widened);
        Solution {
            centers: placed.centers,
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
