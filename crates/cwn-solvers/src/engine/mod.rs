//! The exact engine.
//!
//! A radius is feasible exactly when k points hit all objects grown by it. A [`probe`] asks that of
//! a small working set, as a set-cover problem. A cover is checked against all objects by the
//! [`scanner`], and the objects that it misses join the working set. A proof that there is no cover
//! holds for the whole input. [`smallest_radius`] and [`fewest_centers`] choose what to ask next.

mod batch;
mod farthest_first;
mod fewest_centers;
mod frame;
mod probe;
mod recenter;
mod scanner;
mod smallest_radius;

use cwn_geom::{MAX_MAGNITUDE, Objects, Point};

use crate::budget::Budget;
use crate::{Cover, Decision, Error, Options, Solution};
use frame::Frame;
use scanner::Scanner;

/// What every part of one search reads.
#[derive(Clone, Copy)]
struct Context<'a> {
    scanner: &'a Scanner<'a>,
    budget: &'a Budget,
    options: &'a Options,
}

/// Places `k` centers so that the farthest object is as near as possible to one.
///
/// **Requires** nothing of the objects: they may be concave, touch, overlap, nest and repeat.
///
/// **Guarantees** that the optimum lies between [`Solution::lower_bound`] and
/// [`Solution::radius`], also when a limit cuts the search short.
///
/// **Costs** about linear time in the number of objects, but the proof can take time exponential
/// in `k`, because the problem is NP-hard.
///
/// ```
/// use cwn_solvers::{Objects, Options, Shape, solve};
///
/// let corners = Objects::from_shapes([(0, 0), (6, 0), (0, 8), (6, 8)].map(Shape::point))?;
/// let solution = solve(&corners, 1, &Options::new())?;
/// assert_eq!(solution.radius, 5.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(objects: &Objects, k: usize, options: &Options) -> Result<Solution, Error> {
    if k == 0 {
        return Err(Error::NoCenters);
    }
    run(objects, options, |context, frame, start| {
        let found = smallest_radius::search(context, k.min(objects.len()), start);
        let placed = frame.place(context.scanner, &found.centers);
        Solution {
            lower_bound: found.lower_bound.min(placed.radius),
            centers: placed.centers,
            radius: placed.radius,
            assignment: placed.assignment,
            witness: sorted(&found.witness),
            stop: found.stop,
        }
    })
}

/// Places the fewest centers so that every object is within `radius` of one. At radius zero, every
/// object must hold a center.
///
/// Requirements and costs are those of [`solve`].
///
/// **Guarantees** that no fewer than [`Cover::centers_lower_bound`] centers are enough.
///
/// ```
/// use cwn_solvers::{Objects, Options, Shape, cover};
///
/// let roads = [((0, 0), (4, 4)), ((0, 4), (4, 0)), ((9, 0), (9, 4))];
/// let roads = Objects::from_shapes(roads.map(|(start, end)| Shape::segment(start, end)))?;
/// assert_eq!(cover(&roads, 0.0, &Options::new())?.centers.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cover(objects: &Objects, radius: f64, options: &Options) -> Result<Cover, Error> {
    let radius = checked(radius)?;
    run(objects, options, |context, frame, start| {
        let found = fewest_centers::search(context, radius, start);
        let placed = frame.place(context.scanner, &found.centers);
        Cover {
            centers: placed.centers,
            radius: placed.radius,
            centers_lower_bound: found.lower_bound,
            assignment: placed.assignment,
            witness: sorted(&found.witness),
            stop: found.stop,
        }
    })
}

/// Decides whether `k` centers can reach every object within `radius`.
///
/// On the objects of a witness, this proves the witness's bound again. Requirements and costs are
/// those of [`solve`].
///
/// ```
/// use cwn_solvers::{Decision, Objects, Options, Shape, decide, solve};
///
/// let objects = Objects::from_shapes((0..50).map(|i| Shape::disk((i * i % 31, i), 0.4)))?;
/// let solution = solve(&objects, 4, &Options::new())?;
///
/// let witness: Objects = solution.witness.iter().map(|&i| objects.object(i)).collect();
/// assert_eq!(decide(&witness, 4, solution.lower_bound, &Options::new())?, Decision::Infeasible);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decide(
    objects: &Objects,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Decision, Error> {
    let radius = checked(radius)?;
    run(objects, options, |context, frame, start| match probe::decide(context, k, radius, start) {
        Decision::Feasible(centers) => {
            Decision::Feasible(frame.place(context.scanner, &centers).centers)
        }
        other => other,
    })
}

fn checked(radius: f64) -> Result<f64, Error> {
    if radius >= 0.0 && radius.is_finite() {
        // No two objects are farther apart than this.
        Ok(radius.min(4.0 * MAX_MAGNITUDE))
    } else {
        Err(Error::Radius(radius))
    }
}

fn sorted(witness: &[u32]) -> Vec<usize> {
    let mut indices: Vec<usize> = witness.iter().map(|&index| index as usize).collect();
    indices.sort_unstable();
    indices
}

/// Checks the input, and runs `search` near the origin on the threads asked for.
fn run<T: Send>(
    objects: &Objects,
    options: &Options,
    search: impl FnOnce(Context<'_>, &Frame<'_>, Vec<Point>) -> T + Send,
) -> Result<T, Error> {
    let budget = Budget::start(options);
    let magnitude = objects.bounds().magnitude();
    let is_far = |at: &Point| !(0.0..=MAX_MAGNITUDE).contains(&(at.x.abs() + at.y.abs()));
    if objects.is_empty() {
        return Err(Error::NoObjects);
    } else if magnitude > 0.0 && magnitude < 1.0 / MAX_MAGNITUDE {
        return Err(Error::TooSmall(magnitude));
    } else if !(0.0..1.0).contains(&options.gap) {
        return Err(Error::Gap(options.gap));
    } else if let Some(position) = options.start.iter().position(is_far) {
        return Err(Error::Start(position));
    }
    let task = || {
        let frame = Frame::new(objects);
        let scanner = Scanner::of_all(frame.objects());
        let start: Vec<Point> = options.start.iter().map(|&center| frame.local(center)).collect();
        search(Context { scanner: &scanner, budget: &budget, options }, &frame, start)
    };
    if options.threads == 0 {
        // From inside the pool, a parallel step with one item costs no hand-over between threads.
        return Ok(rayon::scope(|_| task()));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads).build();
    Ok(pool.map_err(|error| Error::Threads(error.to_string()))?.install(task))
}
