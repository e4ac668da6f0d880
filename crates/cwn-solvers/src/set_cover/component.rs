//! One connected component of a cover problem, with a bracket on its optimum.

use rayon::prelude::*;

use super::certificate::{Certificate, dual_support};
use super::crew::Crew;
use super::greedy;
use super::leeway::Leeway;
use super::local_search::LocalSearch;
use super::node::Node;
use super::reduce::{Block, pick};
use super::relaxation::Relaxation;
use super::tree::{Tree, Verdict};
use crate::budget::{Budget, Slice, Work};

/// An LP is roughly solved once its bound is this near its estimate, or after so many sweeps.
const NEAR: f64 = 0.25;
const NEAR_SHARE: f64 = 0.006;
pub(super) const ROUGH_SWEEPS: usize = 300;
/// An LP whose value seems to lie just above the bound gets this many sweeps to show it.
const MOST_SWEEPS: usize = 2000;
/// A row is tight if the LP covers it less than this many times.
const TIGHT: f32 = 1.1;
/// With more rows, branching gains next to nothing, and the LP gets far longer first.
const BRANCHING_ROWS: usize = 4000;

/// How far the LP has come.
#[derive(Clone, Copy, Debug, Default)]
struct Progress {
    bound: f64,
    estimate: f64,
    /// The latest change of the estimate.
    drift: f64,
    sweeps: usize,
}

#[derive(Debug)]
pub(crate) struct Component {
    block: Block,
    best: Vec<u32>,
    lower: usize,
    /// Rows that alone need `lower` columns.
    witness: Vec<u32>,
    searches: Vec<LocalSearch>,
    /// For a partial cover, which has a search of its own.
    partial: Option<(Leeway, Crew)>,
    seed: u64,
    relaxation: Option<Relaxation>,
    progress: Progress,
    /// The search for a cover of `lower` columns, once the LP has done what it can.
    tree: Option<Tree>,
}

impl Component {
    pub(crate) fn new(block: Block, start: Vec<u32>, seed: u64) -> Self {
        let witness = greedy::packing(&block.matrix);
        Self {
            best: greedy::complete(&block.matrix, start),
            lower: witness.len(),
            witness,
            searches: Vec::new(),
            partial: None,
            seed,
            relaxation: None,
            progress: Progress::default(),
            tree: None,
            block,
        }
    }

    /// Every row must be in some column.
    pub(crate) fn partial(
        block: Block,
        leeway: Leeway,
        start: &[u32],
        seed: u64,
        budget: &Budget,
    ) -> Self {
        let weights = leeway.weights.iter().map(|&it| it.min(2 * leeway.allowance + 1)).collect();
        let crew =
            Crew::new(&block.matrix, weights, start, [u64::MAX, leeway.allowance], seed, budget);
        Self {
            best: crew.best().0,
            lower: usize::from(leeway.total() > leeway.allowance),
            witness: Vec::new(),
            searches: Vec::new(),
            partial: Some((leeway, crew)),
            seed,
            relaxation: None,
            progress: Progress::default(),
            tree: None,
            block,
        }
    }

    fn leeway(&self) -> Option<&Leeway> {
        self.partial.as_ref().map(|it| &it.0)
    }

    pub(crate) fn upper(&self) -> usize {
        self.best.len()
    }

    pub(crate) fn lower(&self) -> usize {
        self.lower
    }

    pub(crate) fn is_open(&self) -> bool {
        self.lower < self.upper()
    }

    pub(crate) fn size(&self) -> usize {
        self.block.matrix.rows.size()
    }

    pub(crate) fn best(&self) -> Vec<u32> {
        pick(&self.block.column_ids, &self.best)
    }

    pub(crate) fn witness(&self) -> Vec<u32> {
        pick(&self.block.row_ids, &self.witness)
    }

    /// Looks for covers with up to `saving` fewer columns, with a local search on each of `threads`.
    pub(crate) fn improve(&mut self, saving: usize, work: Work, threads: usize, budget: &Budget) {
        let matrix = &self.block.matrix;
        let (upper, goal) = (self.upper(), self.upper().saturating_sub(saving).max(self.lower));
        if let Some((Leeway { allowance, .. }, crew)) = &mut self.partial {
            let end = budget.spent().saturating_add(work * threads as Work);
            while self.best.len() > goal {
                crew.search(matrix, self.best.len() - 1, *allowance, work, threads, budget);
                let Some((cover, _)) = Some(crew.best()).filter(|it| it.1 <= *allowance) else {
                    break;
                };
                self.best = cover;
                if budget.spent() >= end {
                    break;
                }
            }
            return;
        }
        while self.searches.len() < threads {
            let seed = self.seed.wrapping_add(self.searches.len() as u64);
            self.searches.push(LocalSearch::new(matrix, &self.best, seed));
        }
        let walk = |search: &mut LocalSearch| {
            let mut slice = budget.slice(work);
            let mut found: Option<Vec<u32>> = None;
            for size in (goal..upper).rev() {
                let Some(cover) = search.search(matrix, size, &mut slice) else { break };
                found = Some(cover);
            }
            found
        };
        let found = self.searches[..threads].par_iter_mut().filter_map(walk).min_by_key(Vec::len);
        if let Some(cover) = found {
            self.best = cover;
        }
    }

    /// Works on raising the bound by up to `rise`.
    pub(crate) fn prove(&mut self, rise: usize, work: Work, threads: usize, budget: &Budget) {
        let Some(tree) = &mut self.tree else {
            let goal = self.lower + rise;
            let is_done = |component: &Self| {
                component.lower >= goal || !component.is_open() || component.is_ready_to_branch()
            };
            self.relax(is_done, threads, &mut budget.slice(work * threads as Work));
            if self.is_ready_to_branch() {
                self.start_tree();
            }
            return;
        };
        match tree.advance(work, threads, budget) {
            Verdict::Open => {}
            Verdict::Cover(cover) => self.best = cover,
            Verdict::NoCover => {
                self.lower += 1;
                self.witness = (0..self.block.row_ids.len() as u32).collect();
                self.start_tree();
            }
        }
    }

    /// Solves the LP further.
    pub(crate) fn relax(
        &mut self,
        is_done: impl Fn(&Self) -> bool,
        threads: usize,
        slice: &mut Slice<'_>,
    ) {
        while !is_done(self) && !slice.is_used_up() {
            let matrix = &self.block.matrix;
            let leeway: Option<&Leeway> = self.partial.as_ref().map(|it| &it.0);
            let relaxation = self.relaxation.get_or_insert_with(|| {
                leeway.map_or_else(
                    || Relaxation::new(matrix),
                    |it| Relaxation::partial(matrix, it.clone()),
                )
            });
            for _ in 0..(relaxation.sweeps() / 30).clamp(1, 4) {
                relaxation.advance(matrix, threads, slice);
            }
            let duals: Vec<f64> = relaxation.feasible_duals(matrix, slice);
            let (bound, estimate) = (
                Certificate::new(matrix, &duals, leeway).bound(leeway.map_or(0, |it| it.allowance)),
                relaxation.estimate(matrix),
            );
            let drift = (estimate - self.progress.estimate).abs();
            self.progress = Progress {
                bound: bound.max(self.progress.bound),
                estimate,
                drift,
                sweeps: relaxation.sweeps(),
            };
            if bound.ceil() as usize > self.lower {
                (self.lower, self.witness) = (bound.ceil() as usize, dual_support(&duals));
            }
        }
    }

    /// Whether the LP is solved well enough to see which other rows it violates.
    pub(crate) fn is_relaxed(&self) -> bool {
        let Progress { bound, estimate, drift, sweeps } = self.progress;
        let is_near = (estimate - bound).max(3.0 * drift) < NEAR.max(NEAR_SHARE * estimate);
        !self.is_open() || sweeps > 0 && is_near || sweeps >= ROUGH_SWEEPS
    }

    /// Whether the LP will not raise the bound, so that it is time to branch.
    fn is_ready_to_branch(&self) -> bool {
        let Progress { estimate, drift, sweeps, .. } = self.progress;
        let has_converged = estimate + drift < self.lower as f64 + 0.01 || sweeps >= MOST_SWEEPS;
        let is_large = self.block.row_ids.len() > BRANCHING_ROWS;
        self.is_open()
            && self.is_relaxed()
            && has_converged
            && (!is_large || sweeps >= 10 * MOST_SWEEPS)
    }

    /// How much of the bound comes from rounding the LP's up, or from branching.
    pub(crate) fn rounding_gain(&self) -> f64 {
        if self.is_open() { (self.lower as f64 - self.progress.bound).min(1.0) } else { 0.0 }
    }

    /// The LP's cover, or the best whole one where the LP is not needed.
    pub(crate) fn primal(&self) -> Vec<(u32, f32)> {
        match self.relaxation.as_ref().filter(|_| self.is_open()) {
            None => self.best().into_iter().map(|column| (column, 1.0)).collect(),
            Some(it) => {
                let all =
                    self.block.column_ids.iter().copied().zip(it.solution.primal.iter().copied());
                all.filter(|&(_, value)| value > 1e-3).collect()
            }
        }
    }

    pub(crate) fn tight_rows(&self) -> Vec<u32> {
        let Some(relaxation) = self.relaxation.as_ref().filter(|_| self.is_open()) else {
            return self.block.row_ids.clone();
        };
        let covered = |row: &[u32]| pick(&relaxation.solution.primal, row).into_iter().sum::<f32>();
        let rows = self.block.matrix.rows.iter().zip(&self.block.row_ids);
        rows.filter(|(row, _)| covered(row) < TIGHT).map(|(_, &id)| id).collect()
    }

    fn start_tree(&mut self) {
        let root = |it: &Relaxation| Node::root(&self.block.matrix, self.leeway(), &it.solution);
        self.tree = self.relaxation.as_ref().map(|it| Tree::new(root(it), self.lower));
    }
}
