//! A bound beyond the LP's for many columns, by *Lagrangian decomposition*.
//!
//! The rows are halved again and again into *regions*, and the cost of a column is shared out among those
//! that it meets. Then the bounds of two halves add up. What branching *gains* over the LP takes exponential
//! work, so it is far cheaper to gain a little in each region than the sum in one tree. But each cut loses
//! some of what there is to gain, so regions should be no smaller than the work demands.
//!
//! The *plan* finds the least work for a region at which the gains are expected to be enough. It only
//! chooses what to try: a bound is a certificate's or a finished tree's.

use rayon::prelude::*;

use super::incidence::Incidence;
use super::node::Node;
use super::reduce::pick;
use super::split::Start;
use super::tree::{Tree, Verdict};
use crate::search::{Budget, Slice, Work};

/// A region that needs fewer columns than this is not halved, and one that needs more gets no tree.
const SMALLEST: f64 = 26.0;
pub(super) const LARGEST_TREE: f64 = 70.0;
/// A tree is first expected to take this much work for each entry, times e to the growth times its gain.
const WORK_PER_ENTRY: f64 = 100.0;
const GROWTH: f64 = 6.0;
/// A tree asks for at least this much more than is proven, and at most this much more than the last did.
const SHORTEST_STEP: f64 = 0.1;
const LONGEST_STEP: f64 = 0.35;
/// It stays this far below a known cover, or more while that is far above the bound.
const BELOW_COVER: f64 = 0.02;
const BELOW_COVER_SHARE: f64 = 0.25;

#[derive(Debug)]
pub(super) struct Region {
    /// As numbered in the whole.
    rows: Vec<u32>,
    halves: Vec<Region>,
    root: Option<Node>,
    /// That of its LP.
    value: f64,
    /// No cover costs less than the first, and one costs the second.
    proven: f64,
    cheapest: f64,
    /// A limit, and the work that its tree takes.
    pace: (f64, f64),
    tree: Option<Tree>,
}

/// A region as a problem of its own, with a bound on what a cover costs.
pub(crate) struct Share {
    pub(crate) rows: Vec<u32>,
    pub(crate) columns: Incidence,
    pub(crate) costs: Vec<f32>,
    pub(crate) bound: f64,
    pub(crate) start: Start,
}

/// The work that a tree is expected to take.
pub(super) fn expected_work(size: usize, gain: f64) -> f64 {
    WORK_PER_ENTRY * size as f64 * (GROWTH * gain).exp()
}

impl Region {
    /// Only its parts get trees.
    pub(super) fn of_all(node: Node, slice: &mut Slice<'_>) -> Self {
        let rows = (0..node.contents().2.duals.len() as u32).collect();
        Self { root: None, proven: 0.0, ..Self::new(node, rows, slice) }
    }

    fn new(node: Node, rows: Vec<u32>, slice: &mut Slice<'_>) -> Self {
        let (value, work) = (node.value(), expected_work(node.size() + 100, 0.0));
        let cut = (value >= SMALLEST && !slice.is_halted()).then(|| node.cut(slice)).flatten();
        let mut halves: Vec<(Node, Vec<u32>)> = Vec::new();
        if let Some(cut) = cut {
            halves.extend(
                node.halves(&cut, slice).into_iter().zip(cut.sides.map(|it| pick(&rows, &it))),
            );
        }
        let root = Some(node).filter(|_| value <= LARGEST_TREE || halves.is_empty());
        let proven = root.as_ref().map_or(0.0, Node::bound);
        let halves =
            halves.into_par_iter().map(|(node, rows)| Self::new(node, rows, &mut slice.fork()));
        let (halves, pace) = (halves.collect(), (value, work));
        Self { rows, halves, root, value, proven, cheapest: f64::INFINITY, pace, tree: None }
    }

    /// The regions that the bound rests on.
    pub(super) fn shares(&self) -> Vec<Share> {
        let Some(root) = self.root.as_ref().filter(|_| self.proven >= self.bound()) else {
            return self.halves.iter().flat_map(Self::shares).collect();
        };
        let (columns, costs, solution) = root.contents();
        let (rows, costs) = (self.rows.clone(), costs.unwrap_or_default().to_vec());
        let start = Start::of(columns, solution);
        vec![Share { rows, columns: columns.clone(), costs, bound: self.proven, start }]
    }

    /// No cover costs less. All terms are whole units, so the sum is exact.
    pub(super) fn bound(&self) -> f64 {
        self.proven.max(self.halves.iter().map(Self::bound).sum())
    }

    /// Works toward a bound above `limit`, for about `work` on each of `threads`. Returns `false` instead if
    /// some region would need more than `most`.
    pub(super) fn advance(
        &mut self,
        limit: f64,
        most: f64,
        work: Work,
        threads: usize,
        budget: &Budget,
    ) -> bool {
        let levels = std::iter::successors(Some(1e4), |it| Some(1.25 * it));
        let mut levels = levels.take_while(|&it| it < most.min(1e15));
        let Some(level) = levels.find(|&it| self.expected(it) > limit) else { return false };
        let mut chosen: Vec<&mut Self> = Vec::new();
        self.choose(level, &mut chosen);
        let (count, is_any) = (chosen.len().max(1), !chosen.is_empty());
        let share = work * threads as Work / count.max(threads) as Work + 1;
        let annealers = threads.div_ceil(count);
        chosen
            .into_par_iter()
            .with_max_len(1)
            .for_each(|it| it.search(level, share, annealers, budget));
        is_any
    }

    /// The limit that a tree is expected to refute with this much `work`, if that is worth a tree.
    fn offer(&self, work: f64) -> Option<f64> {
        self.root.as_ref()?;
        let reach = self.pace.0 + (work / self.pace.1).ln() / GROWTH;
        let (bound, room) = (self.bound(), self.cheapest - self.bound());
        let ceiling = bound + (room * (1.0 - BELOW_COVER_SHARE)).min(room - BELOW_COVER);
        let least = match &self.tree {
            Some(tree) => tree.limit(),
            None => (bound + SHORTEST_STEP).min(ceiling),
        };
        (reach >= least && room > 2.5 * BELOW_COVER).then(|| reach.min(ceiling).max(least))
    }

    fn expected(&self, work: f64) -> f64 {
        self.by_halves(work).max(self.offer(work).unwrap_or(0.0))
    }

    fn by_halves(&self, work: f64) -> f64 {
        self.proven.max(self.halves.iter().map(|it| it.expected(work)).sum())
    }

    fn choose<'a>(&'a mut self, work: f64, chosen: &mut Vec<&'a mut Self>) {
        let by_halves = self.by_halves(work);
        if self.offer(work).is_some_and(|it| it > by_halves) {
            chosen.push(self);
        } else if by_halves > self.proven {
            self.halves.iter_mut().for_each(|it| it.choose(work, chosen));
        }
    }

    fn search(&mut self, level: f64, work: Work, threads: usize, budget: &Budget) {
        let (Some(root), Some(offer)) = (&self.root, self.offer(level)) else { return };
        let tree = self.tree.get_or_insert_with(|| {
            let limit = offer.min(self.pace.0.max(self.value) + LONGEST_STEP);
            Tree::new(root.clone(), (limit * 1024.0).ceil() / 1024.0)
        });
        let verdict = tree.advance(work, threads, budget);
        let (limit, spent) = (tree.limit(), tree.spent().max(1) as f64);
        match verdict {
            Verdict::Open => {
                let expected = self.pace.1 * (GROWTH * (limit - self.pace.0)).exp();
                self.pace = (limit, expected.max(spent));
            }
            Verdict::NoCover => {
                (self.proven, self.pace, self.tree) =
                    (self.proven.max(limit), (limit, spent), None);
            }
            Verdict::Cover(_, cost) => (self.cheapest, self.tree) = (cost, None),
        }
    }
}
