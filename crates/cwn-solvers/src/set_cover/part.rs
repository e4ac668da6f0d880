//! One connected block of a cover problem, with a bracket on its optimum.

use rayon::prelude::*;

use super::certificate::{Certificate, priced_rows};
use super::first_order::FirstOrder;
use super::greedy;
use super::reduce::{Block, pick};
use super::simplex::{Simplex, Status};
use super::tree::{Tree, Verdict};
use super::walker::Walker;
use crate::budget::{Budget, Work};

/// Above this many rows, the first-order method gives a useful bound sooner than the simplex.
const FIRST_ORDER_ROWS: usize = 700;
/// After this many of its steps, the simplex takes over.
const FIRST_ORDER_STEPS: usize = 1000;
/// Above this many rows, the dense inverse is too large, and there is no branching.
const SIMPLEX_ROWS: usize = 4000;

/// The tools for raising the bound, from cheap to exact.
#[derive(Debug)]
enum Stage {
    Unstarted,
    FirstOrder(Box<FirstOrder>),
    Relaxation { root: Box<Simplex>, pivots: usize },
    Branching { root: Box<Simplex>, tree: Tree },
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
    stage: Stage,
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
            stage: Stage::Unstarted,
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
        let limit = (self.lower + rise).min(self.upper()) - 1;
        let matrix = &self.block.matrix;
        let row_count = matrix.rows.len();
        let relaxation =
            || Stage::Relaxation { root: Box::new(Simplex::new(matrix.clone())), pivots: 0 };
        let mut slice = budget.slice(work);
        while self.lower <= limit && !slice.is_used_up() {
            let prices: Vec<f64> = match &mut self.stage {
                Stage::Unstarted => {
                    self.stage = if row_count > FIRST_ORDER_ROWS {
                        Stage::FirstOrder(Box::new(FirstOrder::new(matrix)))
                    } else {
                        relaxation()
                    };
                    continue;
                }
                Stage::FirstOrder(method) => {
                    if !method.finish_epoch(matrix, &mut slice) {
                        continue;
                    }
                    let prices = method.prices(matrix);
                    if method.steps() >= FIRST_ORDER_STEPS && row_count <= SIMPLEX_ROWS {
                        self.stage = relaxation();
                    }
                    prices
                }
                Stage::Relaxation { root, pivots } => {
                    let status = root.run(limit, 16, &mut slice);
                    *pivots += 16;
                    let overdue = *pivots > 100 * (row_count + 16);
                    if status == Status::Paused && !overdue {
                        continue;
                    }
                    let (prices, proven) = (root.prices(), root.certificate().size());
                    if status != Status::Exceeded || proven <= limit {
                        let tree = Tree::new(Simplex::clone(root), proven.max(self.lower));
                        self.stage = Stage::Branching { root: root.clone(), tree };
                        slice = budget.slice(0);
                    }
                    prices
                }
                Stage::Branching { root, tree } => {
                    match tree.advance(work, threads, budget) {
                        Verdict::Open => {}
                        Verdict::Cover(cover) => self.best = cover,
                        Verdict::NoCover => {
                            self.lower += 1;
                            self.witness = (0..row_count as u32).collect();
                            *tree = Tree::new(Simplex::clone(root), self.lower);
                        }
                    }
                    return;
                }
            };
            let proven = Certificate::new(matrix, &prices, |_| true).size();
            if proven > self.lower {
                (self.lower, self.witness) = (proven, priced_rows(&prices));
            }
        }
    }
}
