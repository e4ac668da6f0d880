//! Balls in any dimension, where there is no exact engine.

pub(crate) mod centers;
pub(crate) mod tree;

use cwn_geom::Balls;

use crate::budget::Budget;
use crate::error::{check_count, check_radius, check_size};
use crate::paper::{DISK_FACTOR, DiskDecider};
use crate::plane::sorted;
use crate::{Cover, Error, Options, Progress, Solution, Stop};
use centers::Centers;
use tree::BallTree;

/// The ε with which [`solve_balls`] runs the paper's method.
const EPSILON: f64 = 0.01;

/// A lower bound, and the indices of the balls that force it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bound {
    pub(crate) radius: f64,
    pub(crate) witness: Vec<u32>,
}

/// Places `k` centers for balls in any dimension. The answer is a true bracket, but seldom closed.
///
/// **Method.** It starts from [`paper::balls`](crate::paper::balls) and from farthest-first centers,
/// and moves each center to the 1-center of its cluster. The bound is the better of that method's
/// and of k + 1 balls that are pairwise far apart.
///
/// **Guarantees** the factor 5 + 2√3 + 0.01 if no two balls overlap, and otherwise none.
///
/// ```
/// use cwn_solvers::{Balls, Options, solve_balls};
///
/// let mut balls = Balls::new(3);
/// balls.push(&[0, 0, 0], 1)?;
/// balls.push(&[2, 3, 6], 2)?;
/// let solution = solve_balls(&balls, 1, &Options::new())?;
/// assert!(solution.is_optimal() && (solution.radius - 2.0).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_balls(
    balls: &Balls,
    k: usize,
    options: &Options,
) -> Result<Solution<Vec<f64>>, Error> {
    check_count(k)?;
    check_size(balls.len(), balls.magnitude())?;
    options.check_unsited()?;
    Budget::run(options, |budget| {
        let tree = BallTree::new(balls);
        let polished = |coordinates: Vec<f64>| {
            let mut centers = Centers::new(&tree, coordinates);
            centers.extend(&tree, k, 0.0);
            centers.recenter(&tree, budget)
        };
        let mut centers = polished(Vec::new());
        let mut bound = packing_bound(&tree, k, centers.radius(), budget);
        options.report(Progress::Radius { radius: centers.radius(), lower_bound: bound.radius });
        let mut guarantee: Option<f64> = None;
        if let Ok(decider) = DiskDecider::new(balls) {
            let outcome = decider.bisect(k, DISK_FACTOR + EPSILON, f64::INFINITY, budget, options);
            let by_radius = |a: &Centers, b: &Centers| a.radius().total_cmp(&b.radius());
            centers = std::cmp::min_by(centers, polished(outcome.coordinates), by_radius);
            bound = std::cmp::max_by(outcome.bound, bound, |a, b| a.radius.total_cmp(&b.radius));
            guarantee = (outcome.stop == Stop::Finished).then_some(DISK_FACTOR + EPSILON);
        }
        Ok(conclude(&tree, &centers, &bound, guarantee, budget.outcome(false)))
    })
}

/// Places centers so that every ball, in any dimension, is within `radius` of one.
///
/// The centers are those of farthest-first, recentered. The bound is a number of balls that are
/// pairwise more than twice the radius apart. The bracket is true, but seldom closed.
pub fn cover_balls(
    balls: &Balls,
    radius: f64,
    options: &Options,
) -> Result<Cover<Vec<f64>>, Error> {
    let radius = check_radius(radius)?;
    check_size(balls.len(), balls.magnitude())?;
    options.check_unsited()?;
    Budget::run(options, |budget| {
        let tree = BallTree::new(balls);
        let witness: Vec<u32> = packing(&tree, &by_size(&tree), 2.0 * radius, usize::MAX);
        let spread = |k: usize| {
            let mut centers = Centers::new(&tree, Vec::new());
            centers.extend(&tree, k, radius);
            centers.recenter(&tree, budget)
        };
        let count = |centers: &Centers| centers.coordinates.len() / balls.dimension();
        let (mut best, mut too_few) = (spread(usize::MAX), witness.len() - 1);
        while too_few + 1 < count(&best) && !budget.is_over() {
            let k = too_few.midpoint(count(&best));
            match spread(k) {
                centers if centers.radius() <= radius * (1.0 + 1e-9) => best = centers,
                _ => too_few = k,
            }
        }
        let Solution { centers, radius, assignment, stop, .. } =
            conclude(&tree, &best, &Bound::default(), None, budget.outcome(false));
        let centers_lower_bound = witness.len().min(centers.len());
        Ok(Cover {
            centers,
            sites: None,
            radius,
            centers_lower_bound,
            assignment,
            witness: sorted(&witness),
            stop,
        })
    })
}

pub(crate) fn conclude(
    tree: &BallTree,
    centers: &Centers,
    bound: &Bound,
    guarantee: Option<f64>,
    stop: Stop,
) -> Solution<Vec<f64>> {
    let is_zero = centers.radius() <= 64.0 * f64::EPSILON * tree.balls.magnitude();
    let radius = if is_zero { 0.0 } else { centers.radius() };
    Solution {
        centers: centers.coordinates.chunks(tree.balls.dimension()).map(<[f64]>::to_vec).collect(),
        radius,
        sites: None,
        lower_bound: bound.radius.min(radius),
        guarantee,
        assignment: centers.assignment(tree),
        witness: sorted(&bound.witness),
        stop,
    }
}

/// The slots, small balls first, since those rule out the fewest others.
fn by_size(tree: &BallTree) -> Vec<usize> {
    let mut slots: Vec<usize> = (0..tree.balls.len()).collect();
    slots.sort_by(|&a, &b| tree.balls.ball(a).radius.total_cmp(&tree.balls.ball(b).radius));
    slots
}

/// The indices of up to `limit` balls that are pairwise more than `gap` apart, taken in `order`.
fn packing(tree: &BallTree, order: &[usize], gap: f64, limit: usize) -> Vec<u32> {
    let mut is_near: Vec<bool> = vec![false; order.len()];
    let take = |&slot: &usize| {
        let ball = Some(tree.balls.ball(slot)).filter(|_| !is_near[slot])?;
        let reach = (ball.radius + gap) * (1.0 + 1e-12) + 8.0 * f64::EPSILON * tree.extent();
        tree.within(ball.center, reach, &mut |other, _| is_near[other] = true);
        Some(tree.indices[slot])
    };
    order.iter().filter_map(take).take(limit).collect()
}

/// Bisects for the largest radius at which k + 1 balls are found that no center joins.
fn packing_bound(tree: &BallTree, k: usize, radius: f64, budget: &Budget) -> Bound {
    let (order, mut bound, mut high) = (by_size(tree), Bound::default(), radius);
    for _ in 0..24 {
        if k >= order.len() || budget.is_over() {
            break;
        }
        let radius = bound.radius.midpoint(high);
        budget.spend(50 * order.len());
        match packing(tree, &order, 2.0 * radius, k + 1) {
            witness if witness.len() > k => bound = Bound { radius, witness },
            _ => high = radius,
        }
    }
    bound
}
