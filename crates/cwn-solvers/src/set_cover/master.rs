//! The *restricted master problem* of column generation: the LP of a partial cover over the columns that
//! are known so far.

use super::certificate::in_units;
use super::incidence::{Incidence, Matrix};
use super::partial::Partial;
use super::relaxation::{LpSolution, Relaxation, sum_at};
use crate::search::Slice;

/// An unused column is dropped once its reduced cost is above this.
const STALE: f32 = 0.1;

/// Each column comes with a `T`.
pub(crate) struct Master<T> {
    tags: Vec<T>,
    matrix: Matrix,
    relaxation: Relaxation,
}

/// A column, and its primal value.
pub(crate) struct Column<T> {
    pub(crate) tag: T,
    pub(crate) rows: Vec<u32>,
    pub(crate) value: f32,
}

impl<T> Master<T> {
    /// It may `start` from dual values and a rate.
    pub(crate) fn new(
        mut columns: Vec<Column<T>>,
        partial: Partial,
        start: Option<(Vec<f32>, f64)>,
    ) -> Self {
        // Threads take stretches of the columns, which should be regions.
        columns.retain(|it| !it.rows.is_empty());
        columns.sort_by_key(|it| it.rows[it.rows.len() / 2]);
        let rows: Incidence = columns.iter().map(|it| it.rows.iter().copied()).collect();
        let matrix = Matrix::from_columns(rows, partial.weights.len());
        let mut relaxation = Relaxation::partial(&matrix, partial);
        if let Some((duals, rate)) = start {
            let primal = columns.iter().map(|it| it.value).collect();
            relaxation.restart(LpSolution { primal, duals, rate });
        }
        Self { tags: columns.into_iter().map(|it| it.tag).collect(), matrix, relaxation }
    }

    /// With more columns, and without the stale ones.
    pub(crate) fn with(self, mut columns: Vec<Column<T>>, slice: &mut Slice<'_>) -> Self {
        let LpSolution { primal, duals, rate } = self.relaxation.mean_solution();
        let old = self.tags.into_iter().zip(self.matrix.columns.iter()).zip(primal);
        let kept =
            old.filter(|((_, rows), value)| *value > 0.0 || sum_at(&duals, rows) > 1.0 - STALE);
        columns.extend(kept.map(|((tag, rows), value)| Column { tag, rows: rows.to_vec(), value }));
        slice.spend(15 * self.matrix.rows.size());
        let partial =
            self.relaxation.partial.unwrap_or(Partial { weights: Vec::new(), allowance: 0 });
        Self::new(columns, partial, Some((duals, rate)))
    }

    /// Makes so many more `sweeps`. Given a `count` of columns, the allowance moves to suit it.
    pub(crate) fn solve(&mut self, sweeps: usize, count: Option<usize>, slice: &mut Slice<'_>) {
        let end = self.relaxation.sweeps() + sweeps;
        while self.relaxation.sweeps() < end && !slice.is_halted() {
            self.relaxation.advance(&self.matrix, slice.budget().threads(), slice);
        }
        count.into_iter().for_each(|count| self.relaxation.aim_at(&self.matrix, count));
    }

    pub(crate) fn allowance(&self) -> u64 {
        self.relaxation.partial.as_ref().map_or(0, |it| it.allowance)
    }

    /// About how many of the known columns are needed.
    pub(crate) fn estimate(&self) -> f64 {
        self.relaxation.estimate(&self.matrix)
    }

    /// The dual values, with which no known column has a negative reduced cost, and the rate.
    pub(crate) fn prices(&self, slice: &mut Slice<'_>) -> (Vec<u64>, f64) {
        let duals = self.relaxation.feasible_duals(&self.matrix, slice);
        (in_units(&duals), self.relaxation.solution.rate)
    }

    /// The tags of the columns, with their primal values.
    pub(crate) fn columns(&self) -> impl Iterator<Item = (&T, f32)> {
        self.tags.iter().zip(self.relaxation.solution.primal.iter().copied())
    }
}
