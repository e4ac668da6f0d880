//! Keeps track of the farthest object while centers are added, in a tournament tree.
//!
//! **Invariant:** each slot holds its object's *gap*, an upper bound on the distance to the centers, and
//! each node the largest gap below it. A new center changes only nodes that it is nearer to than that.

use super::batch::{Coordinates, LANES};
use super::embedded::Embedded;
use super::tree::{KdTree, PARALLEL_BATCHES, Subtree};
use crate::metric::Hit;
use crate::search::Budget;

#[derive(Clone, Copy)]
struct Farthest {
    distance: f64,
    slot: u32,
}

pub(super) struct Update<'a, M: Embedded> {
    pub(super) tree: &'a KdTree,
    pub(super) metric: &'a M,
    /// Without a center, every node is brought up to date.
    pub(super) added: Option<&'a M::Center>,
    pub(super) slack: f64,
}

impl<M: Embedded> Update<'_, M> {
    /// See [`Scan::farthest_first`](crate::metric::Scan::farthest_first).
    pub(super) fn run(
        &self,
        far: Option<Vec<Hit>>,
        radius: f64,
        budget: &Budget,
        mut place: impl FnMut(u32) -> Option<M::Center>,
    ) {
        let root = self.tree.root();
        let mut by_slot: Vec<f64> = vec![0.0; root.batches.len() * LANES];
        let mut by_node = vec![Farthest { distance: 0.0, slot: 0 }; 2 * root.batches.len() - 1];
        match far {
            Some(far) => far.into_iter().for_each(|hit| by_slot[hit.slot as usize] = hit.distance),
            None => by_slot[..self.tree.objects.len()].fill(f64::INFINITY),
        }
        self.below(root.clone(), &mut by_slot, &mut by_node);
        while by_node[0].distance > radius
            && let slot = by_node[0].slot as usize
            && let Some(center) = place(self.tree.objects[slot])
        {
            by_slot[slot] = 0.0;
            let update = Update { added: Some(&center), ..*self };
            budget.spend(6 * LANES * update.below(root.clone(), &mut by_slot, &mut by_node));
        }
    }

    fn changes(&self, tree: &Subtree, by_slot: &[f64], before: Farthest) -> bool {
        let Some(added) = self.added else { return true };
        by_slot[before.slot as usize - tree.batches.start * LANES] != before.distance
            || self.tree.node(tree.node).nearest_sq(added).sqrt() < before.distance
    }

    /// The slices are those of the subtree. Returns how many batches were visited.
    fn below(&self, tree: Subtree, by_slot: &mut [f64], by_node: &mut [Farthest]) -> usize {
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
        let width = self.tree.node(tree.node).width();
        let is_shared = tree.batches.len() as f64
            * (4.0 * own[0].distance / width).min(1.0).powi(2)
            > PARALLEL_BATCHES as f64;
        let mut one = || self.below(left.clone(), left_slots, left_nodes);
        let mut other = || self.below(right.clone(), right_slots, right_nodes);
        let visited = if is_shared { rayon::join(one, other) } else { (one(), other()) };
        let (left, right) = (left_nodes[0], right_nodes[0]);
        own[0] = if right.distance > left.distance { right } else { left };
        visited.0 + visited.1
    }

    fn in_batch(&self, batch: usize, gaps: &mut [f64]) -> Farthest {
        let mut farthest = Farthest { distance: -1.0, slot: 0 };
        for ((entry, gap), slot) in self.tree.batch(batch).entries().zip(gaps).zip(batch * LANES..)
        {
            let may_gain = |center: &&M::Center| {
                center.apart_sq(&entry.middle) < M::span(*gap + entry.outer).powi(2)
            };
            if let Some(center) = self.added.filter(may_gain) {
                let apart = center.apart_sq(&entry.middle).sqrt();
                let least = M::at_least(apart) - entry.outer;
                let most = (M::at_most(apart) - entry.inner).max(0.0);
                let is_loose = most - least > self.slack * most;
                let distance =
                    if is_loose { self.metric.distance(entry.object, center) } else { most };
                *gap = gap.min(distance);
            }
            if *gap > farthest.distance {
                farthest = Farthest { distance: *gap, slot: slot as u32 };
            }
        }
        farthest
    }
}
