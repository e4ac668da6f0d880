//! Moves each center to the best allowed place for its cluster, again and again. The radius never rises.

use cwn_geom::{Object, Point};
use cwn_voronoi::Circle;
use rayon::prelude::*;

use crate::plane::Context;
use crate::plane::batch::Entry;
use crate::plane::scanner::{Scanner, Share};
use crate::plane::siting::Places;

/// Fewer objects than this are not worth a second thread.
const PARALLEL_OBJECTS: usize = 1000;

/// Makes at most `rounds` rounds, and stops when `patience` in a row have gained little. Returns an
/// upper bound on the radius, which is infinite if the search ended before the first round did.
pub(super) fn recenter(
    context: Context<'_>,
    centers: &mut [Point],
    rounds: usize,
    patience: usize,
) -> f64 {
    let Context { scanner, budget, places, .. } = context;
    let new = centers.iter().map(|&center| Cluster::at(center, false));
    let mut clusters: Vec<Cluster> =
        new.chain(scanner.existing.iter().map(|&it| Cluster::at(it, true))).collect();
    let (mut radius, mut idle) = (f64::INFINITY, 0);
    let grain = (PARALLEL_OBJECTS * clusters.len()).div_ceil(scanner.len());
    for _ in 0..rounds {
        if budget.is_over() {
            break;
        }
        for (cluster, shares) in clusters.iter_mut().zip(scanner.clusters(centers)) {
            cluster.changed = cluster.shares != shares;
            cluster.shares = shares;
        }
        let changed = clusters.iter().filter(|cluster| cluster.changed);
        let work: usize = changed.map(|cluster| 3000 + 200 * cluster.shares.len()).sum();
        budget.spend(work + 12 * scanner.len());
        clusters
            .par_iter_mut()
            .with_min_len(grain)
            .for_each(|cluster| cluster.settle(scanner, places));
        for (center, cluster) in centers.iter_mut().zip(&clusters) {
            *center = cluster.circle.center;
        }
        let largest = clusters.iter().map(|cluster| cluster.circle.radius).fold(0.0, f64::max);
        idle = if largest < 0.999 * radius { 0 } else { idle + 1 };
        radius = largest;
        if work == 0 || idle >= patience {
            break;
        }
    }
    radius
}

struct Cluster {
    shares: Vec<Share>,
    circle: Circle,
    changed: bool,
    is_fixed: bool,
}

impl Cluster {
    fn at(center: Point, is_fixed: bool) -> Self {
        Self {
            shares: Vec::new(),
            circle: Circle { center, radius: 0.0 },
            changed: false,
            is_fixed,
        }
    }

    fn settle(&mut self, scanner: &Scanner<'_>, places: &Places) {
        if self.shares.is_empty() {
            self.circle.radius = 0.0;
        } else if self.changed {
            let (center, farthest) = (self.circle.center, |at| farthest(scanner, &self.shares, at));
            self.circle = match self.is_fixed {
                true => Circle { center, radius: farthest(center).distance(center) },
                false => places.settle(center, farthest),
            };
        }
        self.changed = false;
    }
}

/// The bounds of batches and then envelopes settle most objects. The rest are measured.
fn farthest<'a>(scanner: &Scanner<'a>, shares: &[Share], point: Point) -> Object<'a> {
    let mut by_bound: Vec<(f64, Share)> =
        shares.iter().map(|&it| (scanner.farthest_of(it, point), it)).collect();
    let likeliest = (0..shares.len()).max_by(|&a, &b| by_bound[a].0.total_cmp(&by_bound[b].0));
    by_bound.swap(0, likeliest.unwrap_or(0));
    let may_exceed = |entry: &Entry, distance: f64| {
        let reach = distance + entry.inner;
        entry.middle.distance_sq(point) > reach * reach.abs()
    };
    let (mut worst, mut distance) = (scanner.entry(0), f64::NEG_INFINITY);
    let mut doubtful: Vec<Entry> = Vec::new();
    for (bound, share) in by_bound {
        if bound <= distance {
            continue;
        }
        for entry in scanner.members(share) {
            if may_exceed(&entry, distance) {
                let least = entry.middle.distance(point) - entry.outer;
                if least > distance {
                    (worst, distance) = (entry, least);
                }
                doubtful.extend((!entry.is_exact()).then_some(entry));
            }
        }
    }
    distance = distance.max(scanner.object(worst).distance(point));
    let measured = worst.object;
    for entry in doubtful.iter().rev().filter(|entry| entry.object != measured) {
        if may_exceed(entry, distance)
            && let exact = scanner.object(*entry).distance(point)
            && exact > distance
        {
            (worst, distance) = (*entry, exact);
        }
    }
    scanner.object(worst)
}
