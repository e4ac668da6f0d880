//! One connected block of a cover problem, with a bracket on its optimum.

use rayon::prelude::*;

use super::certificate::{self, priced_rows};
use super::greedy;
use super::node::Node;
use super::reduce::{Block, pick};
use super::relaxation::Relaxation;
use super::tree::{Tree, Verdict};
use super::walker::Walker;
use crate::budget::{Budget, Slice, Work};

/// An LP is roughly solved once its bound is this near its estimate, or after so many sweeps.
const NEAR: f64 = 0.25;
const NEAR_SHARE: f64 = 0.006;
const ROUGH_SWEEPS: usize = 300;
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
pub(crate) struct Part {
    block: Block,
    best: Vec<u32>,
    lower: usize,
    /// Rows that alone need `lower` columns.
    witness: Vec<u32>,
    walkers: Vec<Walker>,
    seed: u64,
    relaxation: Option<Relaxation>,
    progress: Progress,
    /// The search for a cover of `lower` columns, once the LP has done what it can.
    tree: Option<Tree>,
}

impl Part {
    pub(crate) fn new(block: Block, start: Vec<u32>, seed: u64) -> Self {
        let witness = greedy::packing(&block.matrix);
        Self {
            best: greedy::complete(&block.matrix, start),
            lower: witness.len(),
            witness,
            walkers: Vec::new(),
            seed,
            relaxation: None,
            progress: Progress::default(),
            tree: None,
            block,
        }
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

    /// Looks for covers with up to `saving` fewer columns, with a walker on each of `threads`.
    pub(crate) fn improve(&mut self, saving: usize, work: Work, threads: usize, budget: &Budget) {
        let matrix = &self.block.matrix;
        while self.walkers.len() < threads {
            let seed = self.seed.wrapping_add(self.walkers.len() as u64);
            self.walkers.push(Walker::new(matrix, &self.best, seed));
        }
        let (upper, goal) = (self.upper(), self.upper().saturating_sub(saving).max(self.lower));
        let walk = |walker: &mut Walker| {
            let mut slice = budget.slice(work);
            let mut found: Option<Vec<u32>> = None;
            for size in (goal..upper).rev() {
                let Some(cover) = walker.search(matrix, size, &mut slice) else { break };
                found = Some(cover);
            }
            found
        };
        let found = self.walkers[..threads].par_iter_mut().filter_map(walk).min_by_key(Vec::len);
        if let Some(cover) = found {
            self.best = cover;
        }
    }

    /// Works on raising the bound by up to `rise`.
    pub(crate) fn prove(&mut self, rise: usize, work: Work, threads: usize, budget: &Budget) {
        let Some(tree) = &mut self.tree else {
            let goal = self.lower + rise;
            let is_done = |part: &Self| part.lower >= goal || !part.is_open() || part.is_ripe();
            self.relax(is_done, threads, &mut budget.slice(work * threads as Work));
            if self.is_ripe() {
                self.plant();
            }
            return;
        };
        match tree.advance(work, threads, budget) {
            Verdict::Open => {}
            Verdict::Cover(cover) => self.best = cover,
            Verdict::NoCover => {
                self.lower += 1;
                self.witness = (0..self.block.row_ids.len() as u32).collect();
                self.plant();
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
            let relaxation = self.relaxation.get_or_insert_with(|| Relaxation::new(matrix));
            for _ in 0..(relaxation.sweeps() / 30).clamp(1, 4) {
                relaxation.advance(matrix, threads, slice);
            }
            let prices: Vec<f64> = relaxation.feasible_prices(matrix, slice);
            let (bound, estimate) =
                (certificate::bound(matrix, &prices), relaxation.estimate(matrix));
            let drift = (estimate - self.progress.estimate).abs();
            self.progress = Progress {
                bound: bound.max(self.progress.bound),
                estimate,
                drift,
                sweeps: relaxation.sweeps(),
            };
            if bound.ceil() as usize > self.lower {
                (self.lower, self.witness) = (bound.ceil() as usize, priced_rows(&prices));
            }
        }
    }

    /// Whether the LP is solved well enough to see what it neglects.
    pub(crate) fn is_relaxed(&self) -> bool {
        let Progress { bound, estimate, drift, sweeps } = self.progress;
        let is_near = (estimate - bound).max(3.0 * drift) < NEAR.max(NEAR_SHARE * estimate);
        !self.is_open() || sweeps > 0 && is_near || sweeps >= ROUGH_SWEEPS
    }

    /// Whether the LP will not raise the bound, so that it is time to branch.
    fn is_ripe(&self) -> bool {
        let Progress { estimate, drift, sweeps, .. } = self.progress;
        let is_spent = estimate + drift < self.lower as f64 + 0.01 || sweeps >= MOST_SWEEPS;
        let is_large = self.block.row_ids.len() > BRANCHING_ROWS;
        self.is_open() && self.is_relaxed() && is_spent && (!is_large || sweeps >= 10 * MOST_SWEEPS)
    }

    /// How much of the bound comes from rounding the LP's up, or from branching.
    pub(crate) fn rounding_gain(&self) -> f64 {
        if self.is_open() { (self.lower as f64 - self.progress.bound).min(1.0) } else { 0.0 }
    }

    /// The LP's cover, or the best whole one where the LP is not needed.
    pub(crate) fn amounts(&self) -> Vec<(u32, f32)> {
        match self.relaxation.as_ref().filter(|_| self.is_open()) {
            None => self.best().into_iter().map(|column| (column, 1.0)).collect(),
            Some(it) => {
                let all =
                    self.block.column_ids.iter().copied().zip(it.guess.amounts.iter().copied());
                all.filter(|&(_, amount)| amount > 1e-3).collect()
            }
        }
    }

    pub(crate) fn tight_rows(&self) -> Vec<u32> {
        let Some(relaxation) = self.relaxation.as_ref().filter(|_| self.is_open()) else {
            return self.block.row_ids.clone();
        };
        let covered = |row: &[u32]| pick(&relaxation.guess.amounts, row).into_iter().sum::<f32>();
        let rows = self.block.matrix.rows.iter().zip(&self.block.row_ids);
        rows.filter(|(row, _)| covered(row) < TIGHT).map(|(_, &id)| id).collect()
    }

    fn plant(&mut self) {
        let root = |it: &Relaxation| Node::root(&self.block.matrix, &it.guess);
        self.tree = self.relaxation.as_ref().map(|it| Tree::new(root(it), self.lower));
    }
}
