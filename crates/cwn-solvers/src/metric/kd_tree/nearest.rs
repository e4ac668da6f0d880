//! Finds the nearest center of many objects at once, by the *filtering algorithm* of k-means.
//!
//! The centers go down the tree together. **Invariant:** those still in question at a node include the
//! nearest of every object below it. No object there is farther than the node's *reach* from the center
//! that suits the node best, so a center that is farther than that from the node's box is dropped. So is
//! the whole node, if its reach is within the threshold.
//!
//! **Departs** from the textbook in its leaves, which are compared with each center in vector lanes, and
//! in objects that have a size: one is measured only where its envelope leaves the answer open.

use rayon::prelude::*;

use super::batch::{Coordinates, LANES, nearest_two};
use super::embedded::Embedded;
use super::tree::{KdTree, Node, PARALLEL_BATCHES, Subtree};
use crate::metric::Hit;

/// From this many centers on, looking them up is quicker than filtering them from the root down.
const INDEXED_CENTERS: usize = 2000;
/// They are then looked up once for each subtree that holds about this many.
const CENTERS_PER_TWIG: usize = 8;

/// One pass over the tree.
pub(super) struct Query<'a, M: Embedded> {
    pub(super) tree: &'a KdTree,
    pub(super) metric: &'a M,
    pub(super) centers: &'a [M::Center],
    /// Objects within this of a center are left out.
    pub(super) threshold: f64,
    pub(super) accuracy: Accuracy,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Accuracy {
    Exact,
    /// The center is the nearest, but its distance may be an upper bound.
    Nearest,
    /// Points and balls go by their chords alone.
    Chords,
}

type AtLeaf<'a, T> = dyn Fn(&Subtree, &[u32], &mut Vec<T>) + Sync + 'a;

impl KdTree {
    /// See [`Scan::beyond`](crate::metric::Scan::beyond). On a curved surface its distances are a little too long, so only
    /// heuristics use it.
    pub(crate) fn about_beyond<M: Embedded>(
        &self,
        metric: &M,
        centers: &[M::Center],
        threshold: f64,
    ) -> Vec<Hit> {
        Query { tree: self, metric, centers, threshold, accuracy: Accuracy::Chords }.hits()
    }

    /// No object of the node is farther than this from a center with that distance to its middles.
    pub(super) fn reach<M: Embedded>(&self, node: Node<'_>, farthest_sq: f64) -> f64 {
        let noise = 1e-14 * (farthest_sq.sqrt() + self.magnitude);
        (M::at_most(farthest_sq.sqrt()) - node.least_inner).max(0.0) + noise
    }
}

impl<M: Embedded> Query<'_, M> {
    pub(super) fn hits(&self) -> Vec<Hit> {
        self.run(&|leaf, near, hits| self.hits_in(leaf, near, |hit| hits.push(hit)))
    }

    /// Shows `at_leaf` each leaf that may hold a hit, with the centers that may be nearest there.
    pub(super) fn run<T: Send>(&self, at_leaf: &AtLeaf<'_, T>) -> Vec<T> {
        let Self { tree, centers, .. } = self;
        let run_below = |subtree: Subtree, mut near: Vec<u32>| {
            let mut found: Vec<T> = Vec::new();
            self.descend(at_leaf, subtree, &mut near, 0, &mut found);
            found
        };
        if centers.len() < INDEXED_CENTERS {
            return run_below(tree.root(), (0..centers.len() as u32).collect());
        }
        let (index, mut twigs) = (KdTree::of_points(centers), Vec::new());
        let batches = CENTERS_PER_TWIG * tree.root().batches.len() / centers.len();
        tree.root().cut_into(batches.max(1), &mut twigs);
        let run_twig = |twig: Subtree| {
            let (node, mut near) = (tree.node(twig.node), Vec::new());
            let middle = M::point(&node);
            let guess = &centers[index.nearest_to(&middle) as usize];
            let reach = tree.reach::<M>(node, node.farthest_sq(guess)) + node.radius();
            index.within(&middle, reach, 0, |slot, _| near.push(index.objects[slot]));
            near.sort_unstable();
            run_below(twig, near)
        };
        twigs.into_par_iter().flat_map_iter(run_twig).collect()
    }

    /// The centers still in question are `near[from..]`.
    fn descend<T: Send>(
        &self,
        at_leaf: &AtLeaf<'_, T>,
        subtree: Subtree,
        near: &mut Vec<u32>,
        from: usize,
        found: &mut Vec<T>,
    ) {
        let node = self.tree.node(subtree.node);
        let farthest = near[from..].iter().map(|&at| node.farthest_sq(&self.centers[at as usize]));
        let reach = self.tree.reach::<M>(node, farthest.fold(f64::INFINITY, f64::min));
        if reach <= self.threshold {
            return;
        }
        let (end, reach) = (near.len(), M::span(reach));
        for at in from..end {
            if node.nearest_sq(&self.centers[near[at] as usize]) <= reach * reach {
                near.push(near[at]);
            }
        }
        match subtree.halves() {
            None => at_leaf(&subtree, &near[end..], found),
            Some([left, right]) if self.is_worth_sharing(&subtree) => {
                let (mut other_near, mut other_found) = (near[end..].to_vec(), Vec::new());
                rayon::join(
                    || self.descend(at_leaf, left, near, end, found),
                    || self.descend(at_leaf, right, &mut other_near, 0, &mut other_found),
                );
                found.append(&mut other_found);
            }
            Some(halves) => {
                halves.into_iter().for_each(|it| self.descend(at_leaf, it, near, end, found))
            }
        }
        near.truncate(end);
    }

    fn is_worth_sharing(&self, subtree: &Subtree) -> bool {
        let (threads, all) = (rayon::current_num_threads(), self.tree.root().batches.len());
        threads > 1 && subtree.batches.len() > PARALLEL_BATCHES.max(all / (2 * threads))
    }

    /// Visits the objects of a leaf that are beyond the threshold from all centers `near` it.
    ///
    /// The center nearest to an object's middle is the nearest to the object too, unless a rival is
    /// within that distance of its outer ball. Only then are rivals measured.
    pub(super) fn hits_in(&self, leaf: &Subtree, near: &[u32], mut visit: impl FnMut(Hit)) {
        let &Self { metric, centers, threshold, .. } = self;
        let batch = self.tree.batch(leaf.batches.start);
        let found = nearest_two(batch, centers, near);
        for (lane, entry) in batch.entries().enumerate() {
            let mut center = found.center[lane] as u32;
            let mut distance = (M::at_most(found.first_sq[lane].sqrt()) - entry.inner).max(0.0);
            let is_known = entry.is_exact() && (M::IS_FLAT || self.accuracy == Accuracy::Chords);
            if distance > threshold && !is_known && !near.is_empty() {
                let rivals_sq = |distance: f64| M::span(distance + entry.outer).powi(2);
                if self.accuracy != Accuracy::Nearest || found.second_sq[lane] < rivals_sq(distance)
                {
                    distance = metric.distance(entry.object, &centers[center as usize]);
                }
                if found.second_sq[lane] < rivals_sq(distance) {
                    for &rival in near.iter().filter(|&&at| u64::from(at) != found.center[lane]) {
                        let point = &centers[rival as usize];
                        if distance <= threshold.max(0.0) {
                            break;
                        } else if point.apart_sq(&entry.middle) < rivals_sq(distance)
                            && let rival_distance = metric.distance(entry.object, point)
                            && rival_distance < distance
                        {
                            (center, distance) = (rival, rival_distance);
                        }
                    }
                }
            }
            if distance > threshold {
                let slot = (leaf.batches.start * LANES + lane) as u32;
                visit(Hit { object: entry.object, center, distance, slot });
            }
        }
    }
}
