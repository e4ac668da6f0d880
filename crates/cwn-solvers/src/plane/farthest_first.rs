//! Adds centers one by one, each as near as is allowed to the object farthest from those before.

use std::collections::HashSet;

use cwn_geom::Point;
use rayon::prelude::*;

use super::Context;
use super::batch::{Batch, Entry, LANES};
use super::scanner::Scanner;
use super::siting::Places;
use super::tree::{PARALLEL_BATCHES, Subtree};

/// A search that is over still needs an answer, so this many centers are placed with care anyway.
const CAREFUL_CENTERS: usize = 4096;

/// Adds to `centers` until there are `k` or no object is beyond `radius`. Returns the objects that
/// received them, followed by the next that would.
///
/// Only the neighbourhood of a new center is visited, so this takes about O(n log k) time.
pub(crate) fn extend(
    context: Context<'_>,
    centers: &mut Vec<Point>,
    k: usize,
    radius: f64,
) -> Vec<u32> {
    extend_within(context, centers, k, radius, 0.05)
}

/// The same, where an object is not measured if its envelope fixes its distance to within the share
/// `leeway`.
pub(crate) fn extend_within(
    context: Context<'_>,
    centers: &mut Vec<Point>,
    k: usize,
    radius: f64,
    leeway: f64,
) -> Vec<u32> {
    let Context { scanner, budget, places, .. } = context;
    let mut gaps = Gaps {
        scanner,
        by_slot: vec![0.0; scanner.batches.len() * LANES],
        by_node: vec![Farthest { distance: 0.0, slot: 0 }; scanner.nodes.len()],
        leeway,
    };
    if centers.is_empty() && scanner.existing.is_empty() {
        gaps.by_slot[..scanner.len()].fill(f64::INFINITY);
    } else {
        for hit in scanner.beyond(centers, radius) {
            gaps.by_slot[hit.slot as usize] = hit.distance;
        }
    }
    gaps.update(None);
    let mut chosen: Vec<u32> = Vec::new();
    let bits = |point: &Point| [point.x, point.y].map(f64::to_bits);
    let mut taken: HashSet<[u64; 2]> = centers.iter().map(bits).collect();
    while gaps.by_node[0].distance > radius {
        let slot = gaps.by_node[0].slot;
        let entry = scanner.entry(slot);
        chosen.push(entry.object);
        if centers.len() >= k {
            break;
        }
        if chosen.len().is_multiple_of(CAREFUL_CENTERS) && budget.is_over() {
            gaps.finish_in_haste(places, centers, k, radius);
            break;
        }
        let center = places.nearest_to(scanner.object(entry), point_on(scanner, entry));
        // An object's nearest allowed place may have a center already.
        if taken.insert(bits(&center)) {
            centers.push(center);
        } else {
            chosen.pop();
        }
        gaps.by_slot[slot as usize] = 0.0;
        budget.spend(6 * LANES * gaps.update(Some(center)));
    }
    chosen
}

/// A point of the object: its middle if that is inside.
pub(crate) fn point_on(scanner: &Scanner<'_>, entry: Entry) -> Point {
    if entry.inner > 0.0 { entry.middle } else { scanner.object(entry).first_vertex() }
}

#[derive(Clone, Copy)]
struct Farthest {
    distance: f64,
    slot: u32,
}

/// Upper bounds on each object's distance to the centers, and the largest in each subtree.
struct Gaps<'a> {
    scanner: &'a Scanner<'a>,
    by_slot: Vec<f64>,
    by_node: Vec<Farthest>,
    leeway: f64,
}

impl Gaps<'_> {
    /// Gives each batch its share of the centers, blind to those that the others add.
    fn finish_in_haste(&self, places: &Places, centers: &mut Vec<Point>, k: usize, radius: f64) {
        let waiting = |gaps: &[f64]| gaps.iter().filter(|&&gap| gap > radius).count();
        let total: usize = waiting(&self.by_slot);
        let (wanted, mut seen) = (total.min(k - centers.len()), 0);
        let quota = |gaps: &[f64]| {
            let before = seen * wanted / total;
            seen += waiting(gaps);
            seen * wanted / total - before
        };
        let quotas: Vec<usize> = self.by_slot.chunks(LANES).map(quota).collect();
        let place = |((batch, gaps), quota): ((&Batch, &[f64]), usize)| {
            let mut open: Vec<(Entry, f64)> = batch.entries().zip(gaps.iter().copied()).collect();
            let next = move || {
                let (at, _) = open.iter().enumerate().max_by(|a, b| a.1.1.total_cmp(&b.1.1))?;
                let (entry, _) = Some(open.swap_remove(at)).filter(|&(_, gap)| gap > radius)?;
                let center =
                    places.nearest_to(self.scanner.object(entry), point_on(self.scanner, entry));
                for (entry, gap) in &mut open {
                    *gap = gap.min(entry.middle.distance(center) - entry.inner);
                }
                Some(center)
            };
            std::iter::from_fn(next).take(quota)
        };
        let batches = self.scanner.batches.par_iter().zip(self.by_slot.par_chunks(LANES));
        centers.par_extend(batches.zip(quotas).flat_map_iter(place));
    }

    /// Returns how many batches were visited.
    fn update(&mut self, added: Option<Point>) -> usize {
        let update = Update { scanner: self.scanner, added, leeway: self.leeway };
        update.below(self.scanner.root(), &mut self.by_slot, &mut self.by_node)
    }
}

#[derive(Clone, Copy)]
struct Update<'a> {
    scanner: &'a Scanner<'a>,
    added: Option<Point>,
    leeway: f64,
}

impl Update<'_> {
    fn changes(self, tree: &Subtree, by_slot: &[f64], before: Farthest) -> bool {
        let Some(added) = self.added else { return true };
        by_slot[before.slot as usize - tree.batches.start * LANES] != before.distance
            || self.scanner.nodes[tree.node].bounds.distance_sq(added).sqrt() < before.distance
    }

    /// The slices are those of the subtree.
    fn below(self, tree: Subtree, by_slot: &mut [f64], by_node: &mut [Farthest]) -> usize {
        if !self.changes(&tree, by_slot, by_node[0]) {
            return 0;
        }
        let Some([left, right]) = tree.halves() else {
            by_node[0] = self.in_batch(tree.batches.start, by_slot);
            return 1;
        };
        let (own, nodes) = by_node.split_at_mut(1);
        let (left_nodes, right_nodes) = nodes.split_at_mut(right.node - left.node);
        let (left_slots, right_slots) = by_slot.split_at_mut(left.batches.len() * LANES);
        // A center changes about as much of the subtree as its gap is wide.
        let width = self.scanner.nodes[tree.node].bounds.size().length();
        let is_shared = tree.batches.len() as f64
            * (4.0 * own[0].distance / width).min(1.0).powi(2)
            > PARALLEL_BATCHES as f64;
        let (mut one, mut other) = (
            || self.below(left.clone(), left_slots, left_nodes),
            || self.below(right.clone(), right_slots, right_nodes),
        );
        let visited = if is_shared { rayon::join(one, other) } else { (one(), other()) };
        own[0] = if right_nodes[0].distance > left_nodes[0].distance {
            right_nodes[0]
        } else {
            left_nodes[0]
        };
        visited.0 + visited.1
    }

    fn in_batch(self, batch: usize, gaps: &mut [f64]) -> Farthest {
        let mut farthest = Farthest { distance: -1.0, slot: 0 };
        for ((entry, gap), slot) in
            self.scanner.batches[batch].entries().zip(gaps).zip(batch * LANES..)
        {
            let may_gain =
                |center: &Point| entry.middle.distance_sq(*center) < (*gap + entry.outer).powi(2);
            if let Some(center) = self.added.filter(may_gain) {
                let apart = entry.middle.distance(center);
                let (least, most) = (apart - entry.outer, (apart - entry.inner).max(0.0));
                let is_loose = most - least > self.leeway * most;
                *gap = gap.min(if is_loose {
                    self.scanner.object(entry).distance(center)
                } else {
                    most
                });
            }
            if *gap > farthest.distance {
                farthest = Farthest { distance: *gap, slot: slot as u32 };
            }
        }
        farthest
    }
}
