//! True brackets for balls in any dimension, where the engine is not exact.

use cwn_geom::Balls;

use crate::balls::{Euclidean, run};
use crate::budget::Budget;
use crate::engine::{Context, Incumbent, farthest_first, recenter};
use crate::error::{check_count, check_radius};
use crate::kd_tree::KdTree;
use crate::paper::{DISK_FACTOR, DiskDecider};
use crate::{Cover, Error, Options, Progress, Solution, Stop};

/// The ε with which [`solve_balls`] runs the paper's method.
const EPSILON: f64 = 0.01;
/// Recentering is all the search there is, so it runs until nothing moves, or for this many rounds.
const ROUNDS: usize = 100;
/// Halvings of the radius in the search for a packing.
const BISECTIONS: usize = 24;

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
    run(balls, options, |context| {
        let budget = context.budget;
        let (mut centers, radius) = polished(context, Vec::new(), k, 0.0);
        let (mut lower_bound, mut witness) = packing_bound(context.scan, k, radius, budget);
        options.report(Progress::Radius { radius, lower_bound });
        let mut guarantee: Option<f64> = None;
        if let Ok(decider) = DiskDecider::new(balls) {
            let found = decider.bisect(k, DISK_FACTOR + EPSILON, f64::INFINITY, budget, options);
            let start = found.coordinates.chunks(balls.dimension()).map(<[f64]>::to_vec);
            let (other, other_radius) = polished(context, start.collect(), k, 0.0);
            centers = if other_radius < radius { other } else { centers };
            if found.lower_bound > lower_bound {
                (lower_bound, witness) = (found.lower_bound, found.witness);
            }
            guarantee = (found.stop == Stop::Finished).then_some(DISK_FACTOR + EPSILON);
        }
        let found = Incumbent { centers, lower_bound, witness, stop: budget.outcome(false) };
        Ok(Solution { guarantee, ..context.conclude(found, 0, None)? })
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
    run(balls, options, |context| {
        let witness: Vec<u32> =
            packing(context.scan, &by_size(context.scan), 2.0 * radius, usize::MAX);
        let (mut centers, mut too_few) =
            (polished(context, Vec::new(), usize::MAX, radius).0, witness.len() - 1);
        while too_few + 1 < centers.len() && !context.budget.is_over() {
            let k = too_few.midpoint(centers.len());
            match polished(context, Vec::new(), k, radius) {
                (fewer, achieved) if achieved <= radius * (1.0 + 1e-9) => centers = fewer,
                _ => too_few = k,
            }
        }
        if witness.len() > centers.len() && context.beyond(&centers, radius).is_empty() {
            return Err(Error::contradiction(witness.len() as f64, centers.len() as f64));
        }
        let (lower_bound, stop) = (witness.len().min(centers.len()), context.budget.outcome(false));
        Ok(context.conclude_cover(&Incumbent { centers, lower_bound, witness, stop }))
    })
}

/// Farthest-first up to `k` centers or down to `radius`, recentered, and the radius that they achieve.
fn polished(
    context: Context<'_, Euclidean<'_>>,
    mut centers: Vec<Vec<f64>>,
    k: usize,
    radius: f64,
) -> (Vec<Vec<f64>>, f64) {
    farthest_first::extend(context, &mut centers, k, radius);
    let estimate = recenter(context, &mut centers, ROUNDS, ROUNDS);
    let achieved = context.radius(&centers, estimate);
    (centers, achieved)
}

/// The slots, small balls first, since those rule out the fewest others.
fn by_size(tree: &KdTree) -> Vec<usize> {
    let mut slots: Vec<usize> = (0..tree.objects.len()).collect();
    slots.sort_by(|&a, &b| tree.entry(a).outer.total_cmp(&tree.entry(b).outer));
    slots
}

/// The indices of up to `limit` balls that are pairwise more than `gap` apart, taken in `order`.
fn packing(tree: &KdTree, order: &[usize], gap: f64, limit: usize) -> Vec<u32> {
    let mut is_near: Vec<bool> = vec![false; order.len()];
    let take = |&slot: &usize| {
        let ball = Some(tree.entry(slot)).filter(|_| !is_near[slot])?;
        let reach = (ball.outer + gap) * (1.0 + 1e-12) + 8.0 * f64::EPSILON * tree.node(0).width();
        tree.within(&ball.middle, reach, 0, |other, _| is_near[other] = true);
        Some(tree.objects[slot])
    };
    order.iter().filter_map(take).take(limit).collect()
}

/// Bisects for the largest radius at which k + 1 balls are found that no center joins, and returns both.
fn packing_bound(tree: &KdTree, k: usize, radius: f64, budget: &Budget) -> (f64, Vec<u32>) {
    let (order, mut bound, mut high) = (by_size(tree), (0.0_f64, Vec::new()), radius);
    for _ in 0..BISECTIONS {
        if k >= order.len() || budget.is_over() {
            break;
        }
        let radius = bound.0.midpoint(high);
        budget.spend(50 * order.len());
        match packing(tree, &order, 2.0 * radius, k + 1) {
            witness if witness.len() > k => bound = (radius, witness),
            _ => high = radius,
        }
    }
    bound
}
