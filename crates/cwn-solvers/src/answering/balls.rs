//! Among balls, a search begins with a bracket that needs no candidates, since those multiply with the dimension.

use super::objectives::Objectives;
use crate::covering::count::Count;
use crate::covering::radius::Radius;
use crate::covering::{Concluded, Objective};
use crate::heuristics::farthest_first;
use crate::heuristics::recenter::recenter;
use crate::metric::balls::{Euclidean, one_center};
use crate::metric::kd_tree::KdTree;
use crate::metric::{Metric, Scan};
use crate::model::{Context, Decision, Incumbent, Outcome};
use crate::paper::{DISK_FACTOR, DiskDecider};
use crate::search::Budget;
use crate::{Error, OPTIMAL_GAP, Progress, Stop};

/// The ε with which the paper's method is run.
const EPSILON: f64 = 0.01;
/// Above this dimension the engine may have to give up, so a first bracket is made without it.
const EXACT_DIMENSION: usize = 3;
/// Recentering may then be all the search there is, so it runs until nothing moves, or for this many rounds.
const ROUNDS: usize = 100;
/// Halvings of the radius in the search for a packing.
const BISECTIONS: usize = 24;

type Found = Incumbent<Vec<f64>>;
type Among<'a, 'm> = Context<'a, Euclidean<'m>>;

impl Objectives for Euclidean<'_> {
    fn radius(is_sweep: bool) -> impl Objective<Self> {
        BallRadius { then: Radius { places_all: !is_sweep }, guaranteed: Vec::new() }
    }

    fn count(radius: f64) -> impl Objective<Self> {
        BallCount(Count { radius })
    }

    fn at_once(context: Context<'_, Self>, k: usize, radius: f64) -> Option<Decision<Vec<f64>>> {
        let one = (k == 1 && context.is_plain()).then(|| single(context))?;
        if one.lower_bound + context.rounding(radius) / 2.0 > radius && one.lower_bound > 0.0 {
            return Some(Decision::Infeasible);
        }
        context.beyond(&one.centers, radius).is_empty().then_some(Decision::Feasible(one.centers))
    }
}

struct BallRadius {
    then: Radius,
    /// Each k for which the paper's method has finished.
    guaranteed: Vec<usize>,
}

impl<'m> Objective<Euclidean<'m>> for BallRadius {
    fn search(&mut self, context: Among<'_, 'm>, k: usize, from: &Found) -> Result<Found, Error> {
        if !context.is_plain() {
            return self.then.search(context, k, from);
        }
        let (first, is_guaranteed) = first_bracket(context, k, from.centers.clone());
        self.guaranteed.extend(is_guaranteed.then_some(k));
        let needed =
            (1.0 - context.limits.gap.max(OPTIMAL_GAP)) * context.radius(&first.centers, 0.0);
        if k == 1 && first.lower_bound >= needed {
            return Ok(first);
        }
        let from =
            Incumbent { witness: from.witness.clone(), ..Incumbent::at(first.centers.clone()) };
        Ok(first.continued(self.then.search(context, k, &from)?))
    }

    fn conclude(&self, context: Among<'_, 'm>, k: usize, found: Found) -> Concluded<Euclidean<'m>> {
        let guarantee = self.guaranteed.contains(&k).then_some(DISK_FACTOR + EPSILON);
        Ok(Outcome { guarantee, ..self.then.conclude(context, k, found)? })
    }
}

struct BallCount(Count);

impl<'m> Objective<Euclidean<'m>> for BallCount {
    fn search(&mut self, context: Among<'_, 'm>, k: usize, from: &Found) -> Result<Found, Error> {
        if context.metric.balls.dimension() <= EXACT_DIMENSION || !context.is_plain() {
            return self.0.search(context, k, from);
        }
        let first = first_cover(context, self.0.radius);
        let later = (first.lower_bound != first.centers.len() as f64)
            .then(|| self.0.search(context, k, &first));
        let found = later.transpose()?.into_iter().fold(first, Incumbent::continued);
        match found.centers.len() as f64 {
            count if found.lower_bound > count => {
                Err(Error::contradiction(found.lower_bound, count))
            }
            _ => Ok(found),
        }
    }

    fn conclude(&self, context: Among<'_, 'm>, k: usize, found: Found) -> Concluded<Euclidean<'m>> {
        self.0.conclude(context, k, found)
    }
}

/// Also says whether the paper's factor holds for it.
fn first_bracket(context: Among<'_, '_>, k: usize, mut start: Vec<Vec<f64>>) -> (Found, bool) {
    let Context { metric: Euclidean { balls, .. }, budget, limits, .. } = context;
    start.truncate(k);
    let mut first = if k == 1 {
        single(context)
    } else if balls.dimension() > EXACT_DIMENSION {
        let (centers, radius) = polished(context, start, k, 0.0);
        let (lower_bound, witness) = packing_bound(context.scan, k, radius, budget);
        limits.report(Progress::Radius { radius, lower_bound });
        Incumbent { centers, lower_bound, witness, stop: Stop::Finished }
    } else {
        Incumbent::at(polished(context, start, k, 0.0).0)
    };
    let Ok(decider) = DiskDecider::new(balls) else { return (first, false) };
    let found = decider.bisect(k, DISK_FACTOR + EPSILON, f64::INFINITY, budget, limits);
    let start = found.coordinates.chunks(balls.dimension()).map(<[f64]>::to_vec);
    let (other, radius) = polished(context, start.collect(), k, 0.0);
    if radius < context.radius(&first.centers, radius) {
        first.centers = other;
    }
    if found.lower_bound > first.lower_bound {
        (first.lower_bound, first.witness) = (found.lower_bound, found.witness);
    }
    (first, found.stop == Stop::Finished)
}

/// The 1-center of all, with its support as the witness.
fn single(context: Among<'_, '_>) -> Found {
    let (Context { metric, scan, .. }, start) = (context, context.metric.nearest_place(0));
    let all = scan.clusters(metric, std::slice::from_ref(&start)).remove(0);
    let found =
        one_center(metric.balls, &start, |at| scan.farthest(metric, &all, at, f64::INFINITY).0);
    let lower_bound = (found.lower_bound - context.rounding(found.radius)).max(0.0);
    Incumbent { lower_bound, witness: found.support, ..Incumbent::at(vec![found.center]) }
}

/// Farthest-first, recentered. The bound is a number of balls of which no center reaches two, or 2 if
/// the 1-center does not reach all.
fn first_cover(context: Among<'_, '_>, radius: f64) -> Found {
    let reached = radius + context.rounding(radius);
    let mut witness: Vec<u32> =
        packing(context.scan, &by_size(context.scan), 2.0 * reached, usize::MAX);
    let mut lower_bound = witness.len();
    if lower_bound == 1
        && let one = single(context)
        && one.lower_bound > radius
    {
        (lower_bound, witness) = (2, one.witness);
    }
    let mut centers = polished(context, Vec::new(), usize::MAX, radius).0;
    let mut too_few = lower_bound - 1;
    while too_few + 1 < centers.len() && !context.budget.is_over() {
        let k = too_few.midpoint(centers.len());
        match polished(context, Vec::new(), k, radius) {
            (fewer, achieved) if achieved <= reached => centers = fewer,
            _ => too_few = k,
        }
    }
    Incumbent { centers, lower_bound: lower_bound as f64, witness, stop: Stop::Finished }
}

/// Farthest-first up to `k` centers or down to `radius`, recentered, and the radius that they achieve.
fn polished(
    context: Among<'_, '_>,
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
