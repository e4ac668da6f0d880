//! The objects of a tree, each with a range of its own: their distances from a place, and what that gains.

use fearless_simd::{Select, Simd, SimdBase, SimdFloat, f64x8};
use rayon::prelude::*;

use super::batch::LANES;
use super::cells::Divisible;
use super::tree::{KdTree, Node, Subtree};
use crate::metric::Bids;
use crate::search::Budget;
use crate::set_cover::{ones, vectorized};

/// The work for a batch, and for an object that is measured alone.
const BATCH_WORK: usize = 50;
const OBJECT_WORK: usize = 50;

pub(crate) struct TreeRanges<'a, M> {
    pub(super) metric: &'a M,
    pub(super) tree: &'a KdTree,
    pub(super) ranges: Vec<f64>,
    /// For each node, the longest of its objects.
    pub(super) longest: Vec<f64>,
    /// For each batch, a bit for each object whose envelope tells too little of its distance.
    loose: Vec<u32>,
}

/// What a corner tells of the cells that it belongs to, if those have at most some radius.
#[derive(Clone, Copy, Default)]
pub(super) struct Corner {
    /// Its own gain.
    pub(super) gain: f64,
    /// The gain without bonuses if the squared radius is taken off each squared distance, and if the radius is taken
    /// off each distance.
    pub(super) by_squares: f64,
    pub(super) by_lengths: f64,
    /// The bonuses within the latter.
    pub(super) bonus: f64,
}

impl<'a, M: Divisible> TreeRanges<'a, M> {
    pub(super) fn new(metric: &'a M, tree: &'a KdTree, ranges: Vec<f64>, accuracy: f64) -> Self {
        let loose_of = |(number, ranges): (usize, &[f64])| {
            let lanes = tree.batch(number).entries().zip(ranges).enumerate();
            lanes.fold(0_u32, |bits, (lane, (it, &range))| {
                let chord: f64 = M::span(range.max(0.0) + it.outer);
                let doubt: f64 = M::at_most(chord) - M::at_least(chord) + (it.outer - it.inner);
                // Round the Earth, chords tell nothing, and their bounds cross.
                bits | u32::from(doubt < 0.0 || doubt > (accuracy * range).max(0.0)) << lane
            })
        };
        let loose: Vec<u32> =
            ranges.par_chunks(LANES).enumerate().with_min_len(256).map(loose_of).collect();
        let mut longest: Vec<f64> = vec![0.0; 2 * loose.len() - 1];
        fill_longest(tree.root(), &ranges, &mut longest);
        Self { metric, tree, ranges, longest, loose }
    }

    /// Gives `visit` the distances of each batch that may have the place within `more` than a range. None is
    /// overstated.
    #[inline(always)]
    pub(super) fn around(
        &self,
        place: &M::Center,
        more: f64,
        budget: &Budget,
        mut visit: impl FnMut(usize, &[f64; LANES]),
    ) {
        // The boxes are rounded, and must not hide an object that is just within range.
        let rounding: f64 = 4.0 * f64::EPSILON * self.tree.magnitude;
        let enters = |tree: &Subtree, node: Node<'_>| {
            let reach: f64 = self.longest[tree.node] + more;
            reach >= 0.0 && node.nearest_sq(place) <= (reach * (1.0 + 1e-14) + rounding).powi(2)
        };
        let (mut numbers, mut measured): (Vec<usize>, usize) = (Vec::with_capacity(64), 0);
        self.tree.leaves(self.tree.root(), &enters, &mut |number| numbers.push(number));
        for &number in &numbers {
            let batch = self.tree.batch(number);
            let mut distances: [f64; LANES] = batch.distances_sq(place);
            for (distance, outer) in distances.iter_mut().zip(batch.outer) {
                let least: f64 = M::at_least(distance.sqrt()) - outer;
                *distance = if least > 0.0 { least } else { 0.0 };
            }
            for lane in ones(self.loose[number].into()).map(|it| it as usize) {
                if distances[lane] <= self.ranges[number * LANES + lane] + more {
                    distances[lane] = self.metric.distance(batch.objects[lane], place);
                    measured += 1;
                }
            }
            visit(number, &distances);
        }
        budget.spend(200 + BATCH_WORK * numbers.len() + OBJECT_WORK * measured);
    }

    pub(super) fn gain(&self, bids: Bids<'_>, place: &M::Center, budget: &Budget) -> f64 {
        vectorized!(simd => self.sums::<_, false>(simd, bids, place, 0.0, budget)).gain
    }

    /// The `radius` is above 0.
    pub(super) fn corner(
        &self,
        bids: Bids<'_>,
        place: &M::Center,
        radius: f64,
        budget: &Budget,
    ) -> Corner {
        vectorized!(simd => self.sums::<_, true>(simd, bids, place, radius, budget))
    }

    #[inline(always)]
    fn sums<S: Simd, const IS_CORNER: bool>(
        &self,
        simd: S,
        Bids { weights, prices }: Bids<'_>,
        place: &M::Center,
        radius: f64,
        budget: &Budget,
    ) -> Corner {
        let zero = f64x8::splat(simd, 0.0);
        let [mut gain, mut by_squares, mut by_lengths, mut bonus] = [zero; 4];
        self.around(
            place,
            radius,
            budget,
            #[inline(always)]
            |number, distances| {
                for first in (0..LANES).step_by(8) {
                    let at: usize = number * LANES + first;
                    let distance = f64x8::from_slice(simd, &distances[first..first + 8]);
                    let range = f64x8::from_slice(simd, &self.ranges[at..at + 8]);
                    let weight = f64x8::from_slice(simd, &weights[at..at + 8]);
                    let price = f64x8::from_slice(simd, &prices[at..at + 8]);
                    gain += distance.simd_le(range).select(price - weight * distance, zero);
                    if IS_CORNER {
                        let square = distance * distance - radius * radius;
                        let is_far = square.simd_ge(radius * radius);
                        let shorter = is_far.select(square.abs().sqrt(), square * radius.recip());
                        by_squares += weight * (range - shorter).max(zero);
                        let left = range - (distance - radius).max(zero);
                        by_lengths += weight * left.max(zero);
                        bonus += left.simd_ge(zero).select(price - weight * range, zero);
                    }
                }
            },
        );
        Corner {
            gain: gain.reduce_sum(),
            by_squares: by_squares.reduce_sum(),
            by_lengths: by_lengths.reduce_sum(),
            bonus: bonus.reduce_sum(),
        }
    }
}

fn fill_longest(tree: Subtree, ranges: &[f64], longest: &mut [f64]) -> f64 {
    longest[tree.node] = match tree.halves() {
        Some([one, other]) => {
            fill_longest(one, ranges, longest).max(fill_longest(other, ranges, longest))
        }
        None => {
            let own: &[f64] = &ranges[tree.batches.start * LANES..][..LANES];
            own.iter().copied().fold(f64::NEG_INFINITY, f64::max)
        }
    };
    longest[tree.node]
}
