//! When [regions](super::regions) are the quicker way to a bound than one tree.

use super::incidence::Matrix;
use super::node::Node;
use super::regions::{LARGEST_TREE, Region, Share, expected_work};
use super::relaxation::{LpSolution, Relaxation};
use crate::search::{Budget, Work};

/// A tree with fewer nodes than this is not worth regions. Otherwise they go first while each is expected to
/// take this many times less work.
const AHEAD: f64 = 30.0;
/// Regions hold the rows that the LP covers less than this many times.
const TIGHT: f32 = 1.01;

#[derive(Debug)]
pub(super) struct Decomposition {
    /// The rows that the regions hold.
    pub(super) rows: Vec<u32>,
    whole: Region,
    /// Those of the problem and its LP.
    size: usize,
    value: f64,
}

/// What one tree has to gain over an LP of this `value`. In a large problem its LPs are too rough to gain much.
fn effective_gain(value: f64, limit: usize) -> f64 {
    limit as f64 - value + if value > LARGEST_TREE { value / LARGEST_TREE } else { 0.0 }
}

impl Decomposition {
    pub(super) fn is_worth(value: f64, limit: usize) -> bool {
        expected_work(1, effective_gain(value, limit)) >= AHEAD * expected_work(1, 0.0)
    }

    /// For a problem that is not partial.
    pub(super) fn new(matrix: &Matrix, relaxation: &Relaxation, budget: &Budget) -> Self {
        let mut slice = budget.slice(Work::MAX);
        let duals = relaxation.feasible_duals(matrix, &mut slice).into_iter().map(|it| it as f32);
        let solution = LpSolution { duals: duals.collect(), ..relaxation.solution.clone() };
        // The other rows seldom matter to a bound, and with them go about half the columns.
        let rows: Vec<u32> = solution.tight_rows(matrix, TIGHT);
        let root =
            Node::on_rows(matrix, &solution, &rows, &vec![1.0; matrix.columns.len()], &mut slice);
        let (size, value) = (matrix.rows.size(), relaxation.estimate(matrix));
        Self { rows, whole: Region::of_all(root, &mut slice), size, value }
    }

    /// No cover has fewer columns.
    pub(super) fn lower(&self) -> usize {
        self.whole.bound().ceil() as usize
    }

    /// Works toward a bound above `limit`, or says that one tree is the quicker way, or the only one.
    pub(super) fn advance(
        &mut self,
        limit: usize,
        work: Work,
        threads: usize,
        budget: &Budget,
    ) -> bool {
        let most = expected_work(self.size, effective_gain(self.value, limit)) / AHEAD;
        self.lower() > limit || self.whole.advance(limit as f64, most, work, threads, budget)
    }

    pub(super) fn shares(&self) -> Vec<Share> {
        self.whole.shares()
    }
}
