//! Adds centers one by one, each on the object that is farthest from those before.

use cwn_geom::Point;

use super::batch::LANES;
use super::scanner::{Scanner, Subtree};
use crate::budget::Budget;

/// An object whose envelope fixes its distance to within this share is not measured.
const GOOD_ENOUGH: f64 = 0.05;

/// Adds to `centers` until there are `k` or no object is beyond `radius`. Returns the objects that
/// received them, followed by the next that would.
///
/// Only the neighbourhood of a new center is visited, so this takes about O(n log k) time.
pub(super) fn extend(
    scanner: &Scanner<'_>,
    centers: &mut Vec<Point>,
    k: usize,
    radius: f64,
    budget: &Budget,
) -> Vec<u32> {
    let mut gaps = Gaps {
        scanner,
        by_slot: vec![0.0; scanner.batches.len() * LANES],
        by_node: vec![Farthest { distance: 0.0, slot: 0 }; scanner.nodes.len()],
        measured: 0,
    };
    if centers.is_empty() {
        gaps.by_slot[..scanner.len()].fill(f64::INFINITY);
    } else {
        for hit in scanner.beyond(centers, radius) {
            gaps.by_slot[hit.slot as usize] = hit.distance;
        }
    }
    gaps.update(scanner.root(), None);
    let mut chosen: Vec<u32> = Vec::new();
    while gaps.by_node[0].distance > radius {
        let slot = gaps.by_node[0].slot;
        let entry = scanner.entry(slot);
        chosen.push(entry.object);
        if centers.len() >= k {
            break;
        }
        let inside = entry.inner > 0.0;
        let center = if inside { entry.middle } else { scanner.object(entry).first_vertex() };
        centers.push(center);
        gaps.by_slot[slot as usize] = 0.0;
        gaps.update(scanner.root(), Some(center));
    }
    budget.spend(8 * gaps.measured);
    chosen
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
    measured: usize,
}

impl Gaps<'_> {
    fn update(&mut self, tree: Subtree, added: Option<Point>) -> Farthest {
        let before = self.by_node[tree.node];
        let bounds = self.scanner.nodes[tree.node].bounds;
        let is_current = self.by_slot[before.slot as usize] == before.distance;
        if is_current && added.is_some_and(|at| bounds.distance_sq(at).sqrt() >= before.distance) {
            return before;
        }
        self.by_node[tree.node] = match tree.halves() {
            Some(halves) => {
                let [left, right] = halves.map(|half| self.update(half, added));
                if right.distance > left.distance { right } else { left }
            }
            None => self.update_batch(tree.batches.start, added),
        };
        self.by_node[tree.node]
    }

    fn update_batch(&mut self, batch: usize, added: Option<Point>) -> Farthest {
        let mut farthest = Farthest { distance: -1.0, slot: 0 };
        for (entry, slot) in self.scanner.batches[batch].entries().zip(batch * LANES..) {
            let gap = &mut self.by_slot[slot];
            if let Some(center) = added {
                let apart = entry.middle.distance(center);
                let (least, most) = (apart - entry.outer, (apart - entry.inner).max(0.0));
                if least < *gap && most - least > GOOD_ENOUGH * most {
                    *gap = gap.min(self.scanner.object(entry).distance(center));
                } else {
                    *gap = gap.min(most);
                }
            }
            if *gap > farthest.distance {
                farthest = Farthest { distance: *gap, slot: slot as u32 };
            }
        }
        self.measured += LANES;
        farthest
    }
}
