//! The objects that are nearest to one center, as bits in the tree's batches.

use super::batch::{Coordinates, Entry, LANES, Lane};
use super::embedded::Embedded;
use super::nearest::{Accuracy, Query};
use super::tree::KdTree;

/// The objects of one batch that are nearest to one center.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    center: u32,
    batch: u32,
    /// A bit for each.
    lanes: u32,
    /// The batch's node.
    leaf: u32,
}

pub(super) fn find<M: Embedded>(
    tree: &KdTree,
    metric: &M,
    centers: &[M::Center],
) -> Vec<Vec<Share>> {
    let query = Query { tree, metric, centers, threshold: -1.0, accuracy: Accuracy::Nearest };
    let shares = query.run(&|leaf, near, shares: &mut Vec<Share>| {
        let (batch, first) = (leaf.batches.start as u32, shares.len());
        let share =
            |center: u32, lanes: u32| Share { center, batch, lanes, leaf: leaf.node as u32 };
        if let &[only] = near {
            return shares.push(share(only, u32::MAX));
        }
        query.hits_in(leaf, near, |hit| {
            let lane = 1 << (hit.slot as usize % LANES);
            match shares[first..].iter_mut().find(|it| it.center == hit.center) {
                Some(share) => share.lanes |= lane,
                None => shares.push(share(hit.center, lane)),
            }
        });
    });
    let mut clusters: Vec<Vec<Share>> = vec![Vec::new(); centers.len()];
    shares.into_iter().for_each(|share| clusters[share.center as usize].push(share));
    clusters
}

impl Share {
    #[inline]
    pub(super) fn members(self, tree: &KdTree) -> impl Iterator<Item = Entry<Lane<'_>>> {
        let entries = tree.batch(self.batch as usize).entries().enumerate();
        entries.filter(move |(lane, _)| self.lanes >> lane & 1 == 1).map(|(_, entry)| entry)
    }

    /// No member is farther than this.
    #[inline]
    pub(super) fn reach<M: Embedded>(self, tree: &KdTree, point: &impl Coordinates) -> f64 {
        let node = tree.node(self.leaf as usize);
        tree.reach::<M>(node, node.farthest_sq(point))
    }
}

/// The bounds of batches and then envelopes settle most objects. The rest are measured.
pub(super) fn farthest<M: Embedded>(
    tree: &KdTree,
    metric: &M,
    shares: &[Share],
    point: &M::Center,
) -> (u32, f64) {
    let mut by_bound: Vec<(f64, Share)> =
        shares.iter().map(|&it| (it.reach::<M>(tree, point), it)).collect();
    let likeliest = (0..shares.len()).max_by(|&a, &b| by_bound[a].0.total_cmp(&by_bound[b].0));
    by_bound.swap(0, likeliest.unwrap_or(0));
    let may_exceed = |apart_sq: f64, inner: f64, distance: f64| {
        if M::IS_FLAT {
            apart_sq > (distance + inner) * (distance + inner).abs()
        } else {
            M::at_most(apart_sq.sqrt()) > distance + inner
        }
    };
    let (mut worst, mut distance) = (tree.objects[0], f64::NEG_INFINITY);
    let mut doubtful: Vec<(u32, f64, f64)> = Vec::new();
    for (bound, share) in by_bound {
        if bound <= distance {
            continue;
        }
        for entry in share.members(tree) {
            let apart_sq = point.apart_sq(&entry.middle);
            if may_exceed(apart_sq, entry.inner, distance) {
                let least = M::at_least(apart_sq.sqrt()) - entry.outer;
                if least > distance {
                    (worst, distance) = (entry.object, least);
                }
                let is_known = M::IS_FLAT && entry.is_exact();
                doubtful.extend((!is_known).then_some((entry.object, apart_sq, entry.inner)));
            }
        }
    }
    distance = distance.max(metric.distance(worst, point));
    let measured = worst;
    for (object, apart_sq, inner) in doubtful.into_iter().rev().filter(|it| it.0 != measured) {
        if may_exceed(apart_sq, inner, distance)
            && let exact = metric.distance(object, point)
            && exact > distance
        {
            (worst, distance) = (object, exact);
        }
    }
    (worst, distance)
}
