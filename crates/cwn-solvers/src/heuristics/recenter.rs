//! Cooper's *alternating location and allocation*: each object goes to its nearest center, and each center
//! to the best allowed place for its cluster, again and again. The radius never rises.

use rayon::prelude::*;

use crate::metric::{Metric, Scan};
use crate::model::Context;
use crate::search::Budget;

/// Fewer objects than this are not worth a second thread.
const PARALLEL_OBJECTS: usize = 1000;
/// A round that leaves more than this share of the radius has gained little.
const IDLE_SHARE: f64 = 0.999;
/// So has one that gains less than its work over this.
const WORTH: f64 = 5e10;
const ROUNDS_PER_TRIM: usize = 4;

struct Cluster<M: Metric> {
    shares: Vec<<M::Scan as Scan<M>>::Share>,
    center: M::Center,
    radius: f64,
    has_changed: bool,
    is_fixed: bool,
}

/// Makes at most `rounds` rounds, and stops when `patience` in a row have gained little. Returns an
/// upper bound on the radius, which is infinite if the search ended before the first round did.
pub(crate) fn recenter<M: Metric>(
    context: Context<'_, M>,
    centers: &mut [M::Center],
    rounds: usize,
    patience: usize,
) -> f64 {
    if context.quota.is_some() {
        return trimmed(context, centers, rounds, patience);
    }
    let Context { metric, scan, budget, .. } = context;
    let cluster = |(at, center): (usize, M::Center)| Cluster {
        shares: Vec::new(),
        center,
        radius: 0.0,
        has_changed: false,
        is_fixed: at >= centers.len(),
    };
    let mut clusters: Vec<Cluster<M>> =
        context.with_existing(centers).into_iter().enumerate().map(cluster).collect();
    let (mut radius, mut idle) = (f64::INFINITY, 0);
    let grain = (PARALLEL_OBJECTS * clusters.len()).div_ceil(context.len());
    for _ in (0..rounds).take_while(|_| !budget.is_over()) {
        let before = budget.spent();
        let nearest = scan.clusters(metric, &context.with_existing(centers));
        for (cluster, shares) in clusters.iter_mut().zip(nearest) {
            cluster.has_changed = cluster.shares != shares;
            cluster.shares = shares;
        }
        let changed = clusters.iter().filter(|cluster| cluster.has_changed);
        let work: usize = changed.map(|cluster| 3000 + 200 * cluster.shares.len()).sum();
        budget.spend(work + 12 * context.len());
        clusters.par_iter_mut().with_min_len(grain).for_each(|cluster| cluster.settle(context));
        centers.iter_mut().zip(&clusters).for_each(|(center, it)| center.clone_from(&it.center));
        let largest = clusters.iter().map(|cluster| cluster.radius).fold(0.0, f64::max);
        let enough = (IDLE_SHARE - (budget.spent() - before) as f64 / WORTH) * radius;
        idle = if largest < enough { 0 } else { idle + 1 };
        radius = largest;
        if work == 0 || idle >= patience {
            break;
        }
    }
    radius
}

/// The same for the objects that meet a quota, which are chosen anew every few rounds.
fn trimmed<M: Metric>(
    context: Context<'_, M>,
    centers: &mut [M::Center],
    rounds: usize,
    patience: usize,
) -> f64 {
    let mut radius = context.radius(centers, 0.0);
    for _ in (0..rounds.div_ceil(ROUNDS_PER_TRIM)).take_while(|_| !context.budget.is_over()) {
        let Some(kept) = context.reached(centers, radius).filter(|_| radius.is_finite()) else {
            break;
        };
        recenter(context.among(&kept), centers, ROUNDS_PER_TRIM, patience);
        let before = std::mem::replace(&mut radius, context.radius(centers, 0.0));
        if radius >= IDLE_SHARE * before {
            break;
        }
    }
    radius
}

impl<M: Metric> Cluster<M> {
    fn settle(&mut self, context: Context<'_, M>) {
        // No place is of use that is worse than one before.
        let mut least: f64 = f64::INFINITY;
        let mut farthest = |at: &M::Center| {
            let (object, distance) = context.scan.farthest(context.metric, &self.shares, at, least);
            least = least.min(distance);
            object
        };
        if self.shares.is_empty() {
            self.radius = 0.0;
        } else if self.has_changed && self.is_fixed {
            self.radius = context.metric.distance(farthest(&self.center), &self.center);
        } else if self.has_changed {
            (self.center, self.radius) = context.one_center(&self.center, farthest);
        }
    }
}

/// Moves the centers into the middle of the objects that they reach within `radius`, so that rounding
/// loses none. It does so once even if the search is over.
pub(crate) fn center_on_reached<M: Metric>(
    context: Context<'_, M>,
    centers: &mut [M::Center],
    radius: f64,
) {
    if let Some(scan) = context.reached(centers, radius) {
        let rounds = if context.budget.is_over() { 1 } else { ROUNDS_PER_TRIM };
        let budget = &Budget::default();
        recenter(Context { budget, ..context.among(&scan) }, centers, rounds, 1);
    }
}
