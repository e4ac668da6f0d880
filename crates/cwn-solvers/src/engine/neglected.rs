//! Finds the objects that a fractional cover of the working set neglects.
//!
//! Taking those in raises the LP's bound toward that of all objects, with few rows.

use std::collections::HashSet;

use cwn_geom::Point;

use crate::plane::Context;
use crate::plane::batch::Entry;
use crate::plane::tree::Subtree;

/// An object is neglected if the centers that reach it weigh less than this together.
const ENOUGH: f32 = 0.88;
/// Of the neglected objects in a square this many radii wide, only the worst is taken.
const SQUARE: f64 = 0.7;
/// A subtree with fewer batches is not worth handing to another thread.
const PARALLEL_BATCHES: usize = 64;

/// A center of a fractional cover.
pub(super) type Weighted = (Point, f32);

/// Up to `most` of them, the worst first.
pub(super) fn find(
    context: Context<'_>,
    centers: &[Weighted],
    radius: f64,
    most: usize,
) -> Vec<u32> {
    let existing = context.scanner.existing.iter().map(|&center| (center, 1.0));
    let all: Vec<Weighted> = centers.iter().copied().chain(existing).collect();
    let search = Search { context, radius };
    let found: Vec<Neglect> = search.below(context.scanner.root(), &all, 0.0);
    search.worst_of_each_square(found).into_iter().take(most).map(|it| it.entry.object).collect()
}

struct Neglect {
    entry: Entry,
    /// The weight that reaches the object, and a little for each center that nearly does.
    care: f32,
}

#[derive(Clone, Copy)]
struct Search<'a> {
    context: Context<'a>,
    radius: f64,
}

impl Search<'_> {
    /// Centers that weigh `sure` reach all of the subtree, and the `doubtful` ones may reach some.
    fn below(self, tree: Subtree, doubtful: &[Weighted], mut sure: f32) -> Vec<Neglect> {
        let Context { scanner, budget, .. } = self.context;
        let (node, mut near) = (&scanner.nodes[tree.node], Vec::new());
        for &(center, weight) in doubtful {
            if node.farthest_from(center) <= self.radius {
                sure += weight;
            } else if node.bounds.distance_sq(center) <= (1.3 * self.radius).powi(2) {
                near.push((center, weight));
            }
        }
        match tree.halves() {
            _ if sure >= ENOUGH => Vec::new(),
            None => self.in_batch(tree.batches.start, &near, sure),
            Some(_) if tree.batches.len() >= PARALLEL_BATCHES && budget.is_over() => Vec::new(),
            Some([left, right]) => {
                let (left, right) =
                    (|| self.below(left, &near, sure), || self.below(right, &near, sure));
                let (mut found, more) = if tree.batches.len() < PARALLEL_BATCHES {
                    (left(), right())
                } else {
                    rayon::join(left, right)
                };
                found.extend(more);
                found
            }
        }
    }

    fn in_batch(self, batch: usize, near: &[Weighted], sure: f32) -> Vec<Neglect> {
        let Context { scanner, budget, .. } = self.context;
        let neglect = |entry: Entry| {
            let (mut weight, mut nearness) = (sure, 0.0);
            let [surely, maybe] = [entry.inner, entry.outer].map(|it| self.radius + it);
            for &(center, own) in near {
                let apart_sq = center.distance_sq(entry.middle);
                if apart_sq <= surely * surely.abs()
                    || apart_sq <= maybe * maybe
                        && scanner.object(entry).is_within(center, self.radius)
                {
                    weight += own;
                    if weight >= ENOUGH {
                        return None;
                    }
                } else {
                    nearness = (own * (maybe * maybe / apart_sq).min(1.0) as f32).max(nearness);
                }
            }
            Some(Neglect { entry, care: weight + 0.1 * nearness })
        };
        budget.spend(100 * (near.len() + 4));
        self.worst_of_each_square(scanner.batches[batch].entries().filter_map(neglect).collect())
    }

    fn worst_of_each_square(self, mut found: Vec<Neglect>) -> Vec<Neglect> {
        found.sort_by(|a, b| a.care.total_cmp(&b.care));
        let square =
            |at: Point| [at.x, at.y].map(|it| (it / (SQUARE * self.radius)).floor() as i64);
        let mut taken: HashSet<[i64; 2]> = HashSet::new();
        found.retain(|it| taken.insert(square(it.entry.middle)));
        found
    }
}
