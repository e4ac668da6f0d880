//! The exact engine.
//!
//! A radius is feasible exactly when k points hit all objects grown by it. A [`probe`] asks that of
//! a small working set, as a set-cover problem. A cover is checked against all objects by the
//! scanner, and the objects that it misses join the working set. A proof that there is no cover
//! holds for the whole input. [`smallest_radius`] and [`fewest_centers`] choose what to ask next.

mod ascent;
mod bracket;
mod candidates;
mod descent;
pub(crate) mod fewest_centers;
mod lattice;
mod neglected;
mod probe;
mod recenter;
pub(crate) mod smallest_radius;
mod sweep;
mod windows;

use cwn_geom::Objects;

use crate::error::check_radius;
use crate::plane::run_sited;
use crate::set_cover::Family;
use crate::{Cover, Decision, Error, Options, Solution, stand_in};
pub use sweep::sweep;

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
    options.check_count(k)?;
    run_sited(objects, options, |context| {
        let found = smallest_radius::search(context, k, context.start());
        Ok(context.conclude(found, k, None))
    })
}

/// Places the fewest centers so that every object is within `radius` of one. At radius zero, every
/// object must hold a center.
///
/// Requirements and costs are those of [`solve`].
///
/// Where the allowed places cannot meet the radius, the error is [`Error::OutOfReach`].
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
    let (radius, tolerance) = (check_radius(radius)?, objects.tolerance());
    if radius < tolerance {
        return Err(Error::BelowTolerance(tolerance));
    }
    // The bound is proven for polygons around curved shapes, but the shapes must be reached.
    let accept = |cover: &Cover| (cover.radius <= radius).then_some(());
    Ok(stand_in::cover(objects, radius - tolerance..=radius, options, accept)?.0)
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
    let radius = check_radius(radius)?;
    run_sited(objects, options, |context| {
        Ok(match probe::decide(context, k, radius, context.start()) {
            Decision::Feasible(centers) => Decision::Feasible(context.place(&centers).centers),
            other => other,
        })
    })
}

/// For each candidate place at `radius`, the objects that it reaches, and how many objects need a center.
pub(crate) fn cover_problem(
    objects: &Objects,
    radius: f64,
    options: &Options,
) -> Result<(Family, usize), Error> {
    let radius = check_radius(radius)?;
    run_sited(objects, options, |context| {
        let unserved = context.scanner.beyond(&[], radius + context.rounding(radius) / 8.0);
        let mut rows: Vec<u32> = unserved.iter().map(|hit| hit.object).collect();
        rows.sort_unstable();
        let mut candidates = candidates::Candidates::new(context, radius);
        candidates.extend_to(&rows).ok_or(Error::Unfinished)?;
        Ok((candidates.reaches, rows.len()))
    })
}
