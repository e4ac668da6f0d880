//! The shape of the k-d tree in which a scanner keeps its objects.

use std::ops::Range;

use cwn_geom::{Point, Rect};

use super::batch::{Entry, LANES};

/// A subtree with fewer batches is not worth handing to another thread.
pub(super) const PARALLEL_BATCHES: usize = 128;

/// A subtree. Nodes are stored in preorder.
#[derive(Clone, Debug)]
pub(crate) struct Subtree {
    pub(crate) node: usize,
    pub(crate) batches: Range<usize>,
}

impl Subtree {
    pub(super) fn cut_into(self, most_batches: usize, twigs: &mut Vec<Self>) {
        match self.halves().filter(|_| self.batches.len() > most_batches) {
            Some(halves) => halves.into_iter().for_each(|half| half.cut_into(most_batches, twigs)),
            None => twigs.push(self),
        }
    }

    pub(crate) fn halves(&self) -> Option<[Self; 2]> {
        let Range { start, end } = self.batches;
        let left = (end - start) / 2;
        (left > 0).then(|| {
            [
                Self { node: self.node + 1, batches: start..start + left },
                Self { node: self.node + 2 * left, batches: start + left..end },
            ]
        })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    /// Holds the objects.
    pub(crate) bounds: Rect,
    pub(crate) middles: Rect,
    pub(super) least_inner: f64,
}

impl Node {
    /// No object below is farther than this.
    pub(crate) fn farthest_from(&self, point: Point) -> f64 {
        self.middles.farthest_distance_sq(point).sqrt() - self.least_inner
    }
}

/// Orders `entries` as a k-d tree and describes its subtrees in `nodes`.
pub(super) fn arrange(entries: &mut [Entry], nodes: &mut [Node]) {
    let middles = Rect::around(entries.iter().map(|entry| entry.middle));
    let left_batches = entries.len().div_ceil(LANES) / 2;
    let (node, below) = nodes.split_at_mut(1);
    if left_batches == 0 {
        let reach = |entry: &Entry| Rect::around([entry.middle]).grown(entry.outer);
        let bounds = entries.iter().map(reach).fold(Rect::EMPTY, Rect::union);
        let least_inner = entries.iter().map(|entry| entry.inner).fold(f64::INFINITY, f64::min);
        node[0] = Node { bounds, middles, least_inner };
        return;
    }
    let cut = left_batches * LANES;
    if middles.size().x >= middles.size().y {
        entries.select_nth_unstable_by(cut, |a, b| a.middle.x.total_cmp(&b.middle.x));
    } else {
        entries.select_nth_unstable_by(cut, |a, b| a.middle.y.total_cmp(&b.middle.y));
    }
    let (left, right) = entries.split_at_mut(cut);
    let (left_nodes, right_nodes) = below.split_at_mut(2 * left_batches - 1);
    if left_batches >= PARALLEL_BATCHES {
        rayon::join(|| arrange(left, left_nodes), || arrange(right, right_nodes));
    } else {
        arrange(left, left_nodes);
        arrange(right, right_nodes);
    }
    let (left, right) = (left_nodes[0], right_nodes[0]);
    let least_inner = left.least_inner.min(right.least_inner);
    node[0] = Node { bounds: left.bounds.union(right.bounds), middles, least_inner };
}
