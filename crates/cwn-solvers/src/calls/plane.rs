//! The exact questions, for objects in the plane.

use std::ops::RangeInclusive;

use cwn_geom::Objects;

use super::named;
use crate::model::Question;
use crate::{Cover, Coverage, Decision, Error, Options, Solution, Weights};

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
    Ok(options.about(objects)?.answer(Question::Solve { k }, &options.limits)?.into())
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
    Ok(options.about(objects)?.answer(Question::Cover { radius }, &options.limits)?.into())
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
    options.about(objects)?.decide(k, radius, &options.limits)
}

/// [`solve`] for each k of a range, in order.
///
/// The radius never rises with k, and the limits are [for the whole sweep](crate::model::Instance::sweep).
///
/// ```
/// use cwn_solvers::{Objects, Options, Shape, sweep};
///
/// let row = Objects::from_shapes((0..6).map(|at| Shape::point((2 * at, 0))))?;
/// let radii: Vec<f64> = sweep(&row, 1..=3, &Options::new())?.iter().map(|it| it.radius).collect();
/// assert_eq!(radii, [5.0, 2.0, 1.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sweep(
    objects: &Objects,
    ks: RangeInclusive<usize>,
    options: &Options,
) -> Result<Vec<Solution>, Error> {
    options.about(objects)?.sweep(Question::Solve { k: 0 }, ks, &options.limits).map(named)
}

/// Places `k` centers so that as much weight as possible is within `radius` of one.
///
/// **Guarantees** that no centers reach more than [`Coverage::upper_bound`]. Unless a wider
/// [gap](Options::gap) is asked for, the search goes on until that is reached to the last unit.
///
/// **Costs** more than [`solve`], since no few objects stand for all. Where a center reaches hundreds, the
/// bound stays that of a linear program.
///
/// ```
/// use cwn_solvers::{Objects, Options, Shape, Weights, maxcover};
///
/// let houses = Objects::from_shapes([0, 2, 4, 20].map(|x| Shape::point((x, 0))))?;
/// let most = maxcover(&houses, &Weights::new([5, 1, 3, 4])?, 1, 1.0, &Options::new())?;
/// assert_eq!((most.covered, most.upper_bound, most.outliers), (6.0, 6.0, vec![2, 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn maxcover(
    objects: &Objects,
    weights: &Weights,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Coverage, Error> {
    Ok(sweep_maxcover(objects, weights, k..=k, radius, options)?.remove(0))
}

/// [`maxcover`] for each k of a range, in order. The weight never falls with k, and the limits are shared as
/// in [`sweep`].
pub fn sweep_maxcover(
    objects: &Objects,
    weights: &Weights,
    ks: RangeInclusive<usize>,
    radius: f64,
    options: &Options,
) -> Result<Vec<Coverage>, Error> {
    let instance = options.about(objects)?.weighed(weights);
    instance.sweep(Question::Maxcover { k: 0, radius }, ks, &options.limits).map(named)
}
