//! The exact questions, for balls in any dimension.

use cwn_geom::Balls;

use crate::balls::{Euclidean, one_center, run};
use crate::budget::Budget;
use crate::engine::decision::decide;
use crate::engine::{
    Context, Incumbent, farthest_first, fewest_centers, most_weight, recenter, smallest_radius,
};
use crate::error::check_radius;
use crate::kd_tree::KdTree;
use crate::metric::{Metric, Scan};
use crate::paper::{DISK_FACTOR, DiskDecider};
use crate::{Cover, Coverage, Error, OPTIMAL_GAP, Options, Progress, Solution, Stop, Weights};

/// The ε with which [`solve_balls`] runs the paper's method.
const EPSILON: f64 = 0.01;
/// Above this dimension the engine may have to give up, so a first bracket is made without it.
const EXACT_DIMENSION: usize = 3;
/// Recentering may then be all the search there is, so it runs until nothing moves, or for this many rounds.
const ROUNDS: usize = 100;
/// Halvings of the radius in the search for a packing.
const BISECTIONS: usize = 24;

/// [`solve`](crate::solve) for balls in any dimension, which may overlap.
///
/// It is exact up to three dimensions, for one center in any, and on [sites](Options::sites_in_space).
/// Otherwise the candidates multiply with the dimension, and once they are too many to list the search
/// ends with a true but open bracket.
///
/// **Guarantees** the factor 5 + 2√3 + 0.01 of [`paper::balls`](crate::paper::balls), from which it
/// starts, if no two balls overlap and centers are free.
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
    options.check_count(k)?;
    run(balls, options, |context| {
        let (mut first, guarantee) = match options.check_unsited() {
            Ok(()) => first_bracket(context, balls, k),
            Err(_) => (
                Incumbent {
                    centers: vec![],
                    lower_bound: 0.0,
                    witness: vec![],
                    stop: Stop::Finished,
                },
                None,
            ),
        };
        let is_closed = k == 1
            && !first.centers.is_empty()
            && first.lower_bound
                >= (1.0 - options.gap.max(OPTIMAL_GAP)) * context.radius(&first.centers, 0.0);
        if !is_closed {
            let found = smallest_radius::search(context, k, first.centers);
            first = if found.lower_bound >= first.lower_bound {
                found
            } else {
                Incumbent { centers: found.centers, stop: found.stop, ..first }
            };
        }
        Ok(Solution { guarantee, ..context.conclude(first, k, None)? })
    })
}

/// What needs no candidates, and the factor that it guarantees.
fn first_bracket(
    context: Context<'_, Euclidean<'_>>,
    balls: &Balls,
    k: usize,
) -> (Incumbent<Vec<f64>>, Option<f64>) {
    let Context { budget, options, .. } = context;
    let mut first = if k == 1 {
        single(context, balls)
    } else if balls.dimension() > EXACT_DIMENSION {
        let (centers, radius) = polished(context, Vec::new(), k, 0.0);
        let (lower_bound, witness) = packing_bound(context.scan, k, radius, budget);
        options.report(Progress::Radius { radius, lower_bound });
        Incumbent { centers, lower_bound, witness, stop: Stop::Finished }
    } else {
        Incumbent {
            centers: polished(context, Vec::new(), k, 0.0).0,
            lower_bound: 0.0,
            witness: vec![],
            stop: Stop::Finished,
        }
    };
    let Ok(decider) = DiskDecider::new(balls) else { return (first, None) };
    let found = decider.bisect(k, DISK_FACTOR + EPSILON, f64::INFINITY, budget, options);
    let start = found.coordinates.chunks(balls.dimension()).map(<[f64]>::to_vec);
    let (other, radius) = polished(context, start.collect(), k, 0.0);
    if radius < context.radius(&first.centers, radius) {
        first.centers = other;
    }
    if found.lower_bound > first.lower_bound {
        (first.lower_bound, first.witness) = (found.lower_bound, found.witness);
    }
    (first, (found.stop == Stop::Finished).then_some(DISK_FACTOR + EPSILON))
}

/// The 1-center of all, with its support as the witness.
fn single(context: Context<'_, Euclidean<'_>>, balls: &Balls) -> Incumbent<Vec<f64>> {
    let (Context { metric, scan, .. }, start) = (context, context.metric.nearest_place(0));
    let all = scan.clusters(metric, std::slice::from_ref(&start)).remove(0);
    let found = one_center(balls, &start, |at| scan.farthest(metric, &all, at));
    let lower_bound = (found.lower_bound - context.rounding(found.radius)).max(0.0);
    Incumbent {
        centers: vec![found.center],
        lower_bound,
        witness: found.support,
        stop: Stop::Finished,
    }
}

/// [`cover`](crate::cover) for balls in any dimension. It is exact where [`solve_balls`] is.
pub fn cover_balls(
    balls: &Balls,
    radius: f64,
    options: &Options,
) -> Result<Cover<Vec<f64>>, Error> {
    let radius = check_radius(radius)?;
    run(balls, options, |context| {
        let is_high = balls.dimension() > EXACT_DIMENSION && options.check_unsited().is_ok();
        let found = match is_high.then(|| first_cover(context, balls, radius)) {
            None => fewest_centers::search(context, radius, Vec::new())?,
            Some(first) if first.lower_bound == first.centers.len() => first,
            Some(first) => match fewest_centers::search(context, radius, first.centers)? {
                found if found.lower_bound >= first.lower_bound => found,
                Incumbent { centers, stop, .. } => Incumbent { centers, stop, ..first },
            },
        };
        if found.lower_bound > found.centers.len() {
            return Err(Error::contradiction(found.lower_bound as f64, found.centers.len() as f64));
        }
        Ok(context.conclude_cover(&found, Some(radius)))
    })
}

/// [`maxcover`](crate::maxcover) for balls in any dimension. It is exact where [`solve_balls`] is, but for
/// one center above three dimensions.
pub fn maxcover_balls(
    balls: &Balls,
    weights: &Weights,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Coverage<Vec<f64>>, Error> {
    let radius = check_radius(radius)?;
    run(balls, options, |context| {
        Ok(most_weight::sweep(context, weights, k..=k, radius, Vec::new())?.remove(0))
    })
}

/// Farthest-first, recentered. The bound is a number of balls of which no center reaches two, or 2 if
/// the 1-center does not reach all.
fn first_cover(
    context: Context<'_, Euclidean<'_>>,
    balls: &Balls,
    radius: f64,
) -> Incumbent<Vec<f64>, usize> {
    let reached = radius + context.rounding(radius);
    let mut witness: Vec<u32> =
        packing(context.scan, &by_size(context.scan), 2.0 * reached, usize::MAX);
    let mut lower_bound = witness.len();
    if lower_bound == 1
        && let one = single(context, balls)
        && one.lower_bound > radius
    {
        (lower_bound, witness) = (2, one.witness);
    }
    let (mut centers, mut too_few) =
        (polished(context, Vec::new(), usize::MAX, radius).0, lower_bound - 1);
    while too_few + 1 < centers.len() && !context.budget.is_over() {
        let k = too_few.midpoint(centers.len());
        match polished(context, Vec::new(), k, radius) {
            (fewer, achieved) if achieved <= reached => centers = fewer,
            _ => too_few = k,
        }
    }
    Incumbent { centers, lower_bound, witness, stop: Stop::Finished }
}

/// Whether it is proven that no `k` centers reach the balls within `radius`. `None` if the search
/// ends first. It serves `cwn-gis`, and makes no promise.
#[doc(hidden)]
pub fn refute_balls(
    balls: &Balls,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Option<bool>, Error> {
    let radius = check_radius(radius)?;
    run(balls, options, |context| {
        if k == 1 && options.check_unsited().is_ok() {
            let one = single(context, balls);
            let is_refuted =
                one.lower_bound + context.rounding(radius) / 2.0 > radius && one.lower_bound > 0.0;
            if is_refuted || context.beyond(&one.centers, radius).is_empty() {
                return Ok(Some(is_refuted));
            }
        }
        Ok(decide(context, k, radius, Vec::new()).is_refutation())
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
