//! Cooper's *alternating location and allocation*: each object goes to its nearest center, and each center
//! to the best allowed place for its cluster, again and again. The radius never rises.

use rayon::prelude::*;

use super::context::Context;
use crate::metric::{Metric, Scan};

/// Fewer objects than this are not worth a second thread.
const PARALLEL_OBJECTS: usize = 1000;
/// A round that leaves more than this share of the radius has gained little.
const IDLE_SHARE: f64 = 0.999;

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
        idle = if largest < IDLE_SHARE * radius { 0 } else { idle + 1 };
        radius = largest;
        if work == 0 || idle >= patience {
            break;
        }
    }
    radius
}

impl<M: Metric> Cluster<M> {
    fn settle(&mut self, context: Context<'_, M>) {
        let farthest = |at: &M::Center| context.scan.farthest(context.metric, &self.shares, at);
        if self.shares.is_empty() {
            self.radius = 0.0;
        } else if self.has_changed && self.is_fixed {
            self.radius = context.metric.distance(farthest(&self.center), &self.center);
        } else if self.has_changed {
            (self.center, self.radius) = context.one_center(&self.center, farthest);
        }
    }
}
