//! Separation for the cover LP: finds the objects whose rows a fractional cover violates most.
//!
//! Taking those in raises the LP's bound toward that of all objects, with few rows.

use std::collections::HashSet;

use super::batch::{Coordinates, Entry, LANES, Lane};
use super::embedded::Embedded;
use super::groups::cell_of;
use super::tree::{KdTree, Subtree};
use crate::metric::UNDERCOVERED;
use crate::search::Budget;

/// Of those in a cell this many radii wide, only the worst is taken, as its row nearly implies the rest.
const CELL: f64 = 0.7;
/// A center within this many radii nearly reaches an object, and counts this share of its weight. That
/// ranks the objects that nothing reaches.
const NEARLY: (f64, f32) = (1.3, 0.1);
/// A subtree with fewer batches is not worth handing to another thread.
const PARALLEL_BATCHES: usize = 64;

struct Violation {
    slot: usize,
    /// The weight that reaches the object, and a little for a center that nearly does.
    coverage: f32,
}

pub(super) struct Undercovered<'a, M> {
    pub(super) tree: &'a KdTree,
    pub(super) metric: &'a M,
    pub(super) radius: f64,
    pub(super) budget: &'a Budget,
}

impl<M: Embedded> Undercovered<'_, M> {
    pub(super) fn run(&self, cover: &[(M::Center, f32)]) -> Vec<u32> {
        let found = self.worst_of_each_cell(self.below(self.tree.root(), cover, 0.0));
        found.into_iter().map(|it| self.tree.objects[it.slot]).collect()
    }

    /// Centers that weigh `sure` reach all of the subtree, and the `doubtful` ones may reach some.
    fn below(&self, tree: Subtree, doubtful: &[(M::Center, f32)], mut sure: f32) -> Vec<Violation> {
        let (node, mut near) = (self.tree.node(tree.node), Vec::new());
        for (center, weight) in doubtful {
            if M::at_most(node.farthest_sq(center).sqrt()) - node.least_inner <= self.radius {
                sure += weight;
            } else if node.nearest_sq(center) <= (NEARLY.0 * self.radius).powi(2) {
                near.push((center.clone(), *weight));
            }
        }
        let is_large = tree.batches.len() >= PARALLEL_BATCHES;
        match tree.halves() {
            _ if sure >= UNDERCOVERED || is_large && self.budget.is_over() => Vec::new(),
            None => self.in_batch(tree.batches.start, &near, sure),
            Some([left, right]) => {
                let left = || self.below(left, &near, sure);
                let right = || self.below(right, &near, sure);
                let (mut found, more) =
                    if is_large { rayon::join(left, right) } else { (left(), right()) };
                found.extend(more);
                found
            }
        }
    }

    fn in_batch(&self, batch: usize, near: &[(M::Center, f32)], sure: f32) -> Vec<Violation> {
        let violation = |(entry, slot): (Entry<Lane<'_>>, usize)| {
            let (mut weight, mut nearness, middle) = (sure, 0.0, M::point(&entry.middle));
            let (surely, maybe) = (self.radius + entry.inner, M::span(self.radius + entry.outer));
            for (center, own) in near {
                let apart_sq = center.apart_sq(&middle);
                if M::IS_FLAT && apart_sq <= surely * surely.abs()
                    || apart_sq <= maybe * maybe
                        && (!M::IS_FLAT && M::at_most(apart_sq.sqrt()) <= surely
                            || self.metric.is_within(entry.object, center, self.radius))
                {
                    weight += own;
                    if weight >= UNDERCOVERED {
                        return None;
                    }
                } else {
                    nearness = (own * (maybe * maybe / apart_sq).min(1.0) as f32).max(nearness);
                }
            }
            Some(Violation { slot, coverage: weight + NEARLY.1 * nearness })
        };
        self.budget.spend(100 * (near.len() + 4));
        let entries = self.tree.batch(batch).entries().zip(batch * LANES..);
        self.worst_of_each_cell(entries.filter_map(violation).collect())
    }

    fn worst_of_each_cell(&self, mut found: Vec<Violation>) -> Vec<Violation> {
        found.sort_by(|a, b| a.coverage.total_cmp(&b.coverage));
        let mut taken: HashSet<i64> = HashSet::new();
        found.retain(|it| {
            taken.insert(cell_of(&self.tree.entry(it.slot).middle, CELL * self.radius))
        });
        found
    }
}
