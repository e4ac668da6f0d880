//! The LP relaxation of a cover, by the dual simplex method with steepest-edge pricing.
//!
//! Minimize Σ x subject to A x − s = 1, with amounts x ≥ 0 and surpluses s ≥ 0. The dual method
//! keeps the row prices feasible, so it can stop as soon as they prove enough, and it resumes after
//! a column is banned or a row is added. Nothing here is trusted: see [`Certificate`].

use std::sync::Arc;

use multiversion::multiversion;

use super::certificate::Certificate;
use super::family::{Family, Matrix};
use super::inverse::Inverse;
use crate::budget::Slice;

const FEASIBLE: f64 = 1e-7;
const SMALLEST_PIVOT: f64 = 1e-7;
/// How far a margin may go below zero for the sake of a larger pivot.
const MARGIN_SLACK: f64 = 1e-9;
/// Costs are lowered at random by up to this much, as equal costs would tie at every step.
const PERTURBATION: f64 = 1e-5;
/// The margin of a column that cannot enter the basis.
const BARRED: f64 = f64::INFINITY;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Variable {
    Amount(u32),
    Surplus(u32),
}

#[derive(Clone, Copy, Debug)]
enum RowState {
    /// Its place among the tight rows.
    Tight(u32),
    /// The position of its surplus in the basis.
    Loose(u32),
}

/// How a run of pivots ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Status {
    Optimal,
    /// The objective passed the limit.
    Exceeded,
    Paused,
    /// No pivot was found, because a row cannot be covered or accuracy is lost.
    Stuck,
}

#[derive(Clone, Debug)]
pub(crate) struct Simplex {
    matrix: Arc<Matrix>,
    /// For each column, its number in the problem that the search began with.
    column_ids: Arc<[u32]>,
    banned: Vec<bool>,
    margins: Vec<f64>,
    basis: Vec<Variable>,
    values: Vec<f64>,
    norms: Vec<f64>,
    row_states: Vec<RowState>,
    tight_rows: Vec<u32>,
    tight_prices: Vec<f64>,
    inverse: Inverse,
}

impl Simplex {
    pub(crate) fn new(matrix: Matrix) -> Self {
        let column_count = matrix.columns.len();
        Self::cold(Arc::new(matrix), (0..column_count as u32).collect(), vec![false; column_count])
    }

    fn cold(matrix: Arc<Matrix>, column_ids: Arc<[u32]>, banned: Vec<bool>) -> Self {
        let rows = 0..matrix.rows.len() as u32;
        let cost = |(&id, &banned): (&u32, &bool)| {
            let noise = fastrand::Rng::with_seed(id.into()).f64();
            if banned { BARRED } else { 1.0 - PERTURBATION * noise }
        };
        Self {
            margins: column_ids.iter().zip(&banned).map(cost).collect(),
            basis: rows.clone().map(Variable::Surplus).collect(),
            values: vec![-1.0; rows.len()],
            norms: vec![0.0; rows.len()],
            inverse: Inverse::new(rows.len()),
            row_states: rows.map(RowState::Loose).collect(),
            tight_rows: Vec::new(),
            tight_prices: Vec::new(),
            matrix,
            column_ids,
            banned,
        }
    }

    /// The same problem with no basis, and so with little memory and no accumulated error.
    pub(crate) fn restarted(&self) -> Self {
        Self::cold(self.matrix.clone(), self.column_ids.clone(), self.banned.clone())
    }

    pub(crate) fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub(crate) fn column_ids(&self) -> &[u32] {
        &self.column_ids
    }

    /// About how many bytes a copy takes.
    pub(crate) fn bytes(&self) -> usize {
        8 * (self.inverse.size() + self.matrix.rows.size())
    }

    pub(crate) fn objective(&self) -> f64 {
        self.tight_prices.iter().sum()
    }

    pub(crate) fn prices(&self) -> Vec<f64> {
        let price = |state: &RowState| match *state {
            RowState::Tight(tight) => self.tight_prices[tight as usize],
            RowState::Loose(_) => 0.0,
        };
        self.row_states.iter().map(price).collect()
    }

    pub(crate) fn certificate(&self) -> Certificate {
        Certificate::new(&self.matrix, &self.prices(), |column| !self.banned[column])
    }

    /// The columns in use, with their amounts.
    pub(crate) fn amounts(&self) -> impl Iterator<Item = (u32, f64)> {
        self.basis.iter().zip(&self.values).filter_map(|(&variable, &value)| match variable {
            Variable::Amount(column) if value > FEASIBLE => Some((column, value)),
            _ => None,
        })
    }

    /// The columns that may still cover `row`.
    pub(crate) fn allowed(&self, row: u32) -> impl Iterator<Item = u32> {
        self.matrix.rows[row].iter().copied().filter(|&column| !self.banned[column as usize])
    }

    pub(crate) fn ban(&mut self, column: u32) {
        self.banned[column as usize] = true;
        self.margins[column as usize] = BARRED;
    }

    /// Adds the row that exactly these `columns`, in rising order, cover.
    pub(crate) fn require(&mut self, columns: &[u32]) {
        let row = self.basis.len();
        let mut rows = self.matrix.rows.clone();
        rows.push(columns.iter().copied());
        let with_row = self.matrix.columns.iter().zip(0..).map(|(covered, column)| {
            let extra = columns.binary_search(&column).ok().map(|_| row as u32);
            covered.iter().copied().chain(extra)
        });
        self.matrix = Arc::new(Matrix { columns: with_row.collect(), rows });
        let is_term = |&position: &usize| match self.basis[position] {
            Variable::Amount(column) => columns.binary_search(&column).is_ok(),
            Variable::Surplus(_) => false,
        };
        let terms: Vec<usize> = (0..row).filter(is_term).collect();
        self.inverse.add_position(row, &terms);
        self.values.push(terms.iter().map(|&position| self.values[position]).sum::<f64>() - 1.0);
        self.norms.push(self.inverse.columns().map(|column| column[row].powi(2)).sum());
        self.basis.push(Variable::Surplus(row as u32));
        self.row_states.push(RowState::Loose(row as u32));
    }

    /// Removes the banned columns that are not basic, if they are many. Columns are renumbered.
    pub(crate) fn compact(&mut self) {
        let mut keep: Vec<bool> = self.banned.iter().map(|banned| !banned).collect();
        for variable in &self.basis {
            if let Variable::Amount(column) = *variable {
                keep[column as usize] = true;
            }
        }
        let kept: Vec<u32> = (0..keep.len() as u32).filter(|&at| keep[at as usize]).collect();
        if 10 * kept.len() > 9 * keep.len() {
            return;
        }
        let columns: Family = self.matrix.columns.select(&kept);
        self.matrix = Arc::new(Matrix::from_columns(columns, self.basis.len()));
        self.column_ids = kept.iter().map(|&at| self.column_ids[at as usize]).collect();
        self.banned = kept.iter().map(|&at| self.banned[at as usize]).collect();
        self.margins = kept.iter().map(|&at| self.margins[at as usize]).collect();
        for variable in &mut self.basis {
            if let Variable::Amount(column) = variable {
                *column = kept.partition_point(|at| at < column) as u32;
            }
        }
    }

    /// Pivots at most `pivots` times, and not beyond an objective clearly above `limit`.
    pub(crate) fn run(&mut self, limit: usize, pivots: usize, slice: &mut Slice<'_>) -> Status {
        let mut slopes: Vec<f64> = vec![0.0; self.margins.len()];
        for _ in 0..pivots {
            if self.objective() > limit as f64 + 1e-5 {
                return Status::Exceeded;
            }
            let Some(position) = self.leaving() else { return Status::Optimal };
            if slice.is_halted() {
                break;
            }
            if !self.pivot(position, &mut slopes, slice) {
                return Status::Stuck;
            }
        }
        Status::Paused
    }

    /// The position whose violation is steepest.
    fn leaving(&self) -> Option<usize> {
        let mut best: (f64, Option<usize>) = (0.0, None);
        for (position, (&variable, &value)) in self.basis.iter().zip(&self.values).enumerate() {
            let (violation, unit) = match variable {
                Variable::Amount(column) if self.banned[column as usize] => (value.abs(), 1e-9),
                Variable::Amount(_) => (-value, 1e-9),
                Variable::Surplus(_) => (-value, 1.0),
            };
            let norm = self.norms[position] + unit;
            if violation > FEASIBLE && violation * violation > best.0 * norm {
                best = (violation * violation / norm, Some(position));
            }
        }
        best.1
    }

    /// A *slope* is the rate at which a margin or price falls as the leaving variable's rises.
    fn pivot(&mut self, position: usize, slopes: &mut [f64], slice: &mut Slice<'_>) -> bool {
        let leaving = self.basis[position];
        let sign = self.values[position].signum();
        let price_slopes: Vec<f64> =
            self.inverse.columns().map(|column| -sign * column[position]).collect();
        let own_row: Option<(u32, f64)> = match leaving {
            Variable::Surplus(row) => Some((row, sign)),
            Variable::Amount(_) => None,
        };
        slopes.fill(0.0);
        let mut work = 2 * slopes.len() + 8 * self.basis.len();
        let moving = self.tight_rows.iter().copied().zip(price_slopes.iter().copied());
        for (row, slope) in moving.chain(own_row).filter(|(_, slope)| slope.abs() > 1e-11) {
            self.matrix.rows[row].iter().for_each(|&column| slopes[column as usize] -= slope);
            work += self.matrix.rows[row].len() / 2;
        }

        let reach = longest_step(&self.margins, slopes)
            .min(longest_step(&self.tight_prices, &price_slopes));
        let by_column = steepest_within(&self.margins, slopes, reach)
            .map(|at| (Variable::Amount(at as u32), self.margins[at], slopes[at]));
        let by_row = steepest_within(&self.tight_prices, &price_slopes, reach).map(|at| {
            (Variable::Surplus(self.tight_rows[at]), self.tight_prices[at], price_slopes[at])
        });
        let steepest = by_column.into_iter().chain(by_row).max_by(|a, b| a.2.total_cmp(&b.2));
        let Some((entering, margin, slope)) = steepest else { return false };
        let step = margin / slope;
        descend(&mut self.margins, slopes, step);
        descend(&mut self.tight_prices, &price_slopes, step);

        let transformed: Vec<f64> = self.transformed(entering);
        if let Variable::Surplus(_) = entering {
            // That row's column of the inverse is dropped, and `transformed` is its negative.
            self.norms.iter_mut().zip(&transformed).for_each(|(norm, rate)| *norm -= rate * rate);
        }
        self.leave_basis(position, step);
        self.enter_basis(entering, position);
        work += self.inverse.pivot(position, &transformed, &mut self.norms) / 6;
        let amount = self.values[position] / transformed[position];
        self.values.iter_mut().zip(&transformed).for_each(|(value, rate)| *value -= amount * rate);
        self.values[position] = amount;
        slice.spend(work);
        amount.is_finite()
    }

    /// The inverse times the column of a variable that is not basic.
    fn transformed(&self, variable: Variable) -> Vec<f64> {
        let (rows, sign): (&[u32], f64) = match &variable {
            Variable::Amount(column) => (&self.matrix.columns[*column], 1.0),
            Variable::Surplus(row) => (std::slice::from_ref(row), -1.0),
        };
        let mut result: Vec<f64> = vec![0.0; self.inverse.stride()];
        for &row in rows {
            match self.row_states[row as usize] {
                RowState::Loose(position) => result[position as usize] -= sign,
                RowState::Tight(tight) => {
                    let column = self.inverse.column(tight as usize);
                    result.iter_mut().zip(column).for_each(|(sum, entry)| *sum += sign * entry);
                }
            }
        }
        result
    }

    fn leave_basis(&mut self, position: usize, margin: f64) {
        match self.basis[position] {
            Variable::Amount(column) if self.banned[column as usize] => {}
            Variable::Amount(column) => self.margins[column as usize] = margin,
            Variable::Surplus(row) => {
                self.row_states[row as usize] = RowState::Tight(self.tight_rows.len() as u32);
                self.tight_rows.push(row);
                self.tight_prices.push(margin);
                self.inverse.push_unit(position);
            }
        }
    }

    fn enter_basis(&mut self, variable: Variable, position: usize) {
        self.basis[position] = variable;
        match variable {
            Variable::Amount(column) => self.margins[column as usize] = BARRED,
            Variable::Surplus(row) => {
                let state = &mut self.row_states[row as usize];
                let before = std::mem::replace(state, RowState::Loose(position as u32));
                if let RowState::Tight(tight) = before {
                    self.inverse.swap_remove(tight as usize);
                    self.tight_prices.swap_remove(tight as usize);
                    self.tight_rows.swap_remove(tight as usize);
                    if let Some(&moved) = self.tight_rows.get(tight as usize) {
                        self.row_states[moved as usize] = before;
                    }
                }
            }
        }
    }
}

/// The first pass of Harris's ratio test: the longest step that keeps all margins nearly positive.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+avx512bw", "x86_64+avx2"))]
fn longest_step(margins: &[f64], slopes: &[f64]) -> f64 {
    // Positive floats order as their bits do, and a minimum of integers is vectorized.
    let steps = margins.iter().zip(slopes).map(|(margin, &slope)| {
        if slope > SMALLEST_PIVOT { (margin + MARGIN_SLACK) / slope } else { f64::INFINITY }
    });
    f64::from_bits(steps.map(f64::to_bits).fold(f64::INFINITY.to_bits(), u64::min))
}

/// The second pass: of the margins that reach zero within that step, the one that falls fastest.
fn steepest_within(margins: &[f64], slopes: &[f64], step: f64) -> Option<usize> {
    let mut best: (f64, Option<usize>) = (SMALLEST_PIVOT, None);
    for (at, (&margin, &slope)) in margins.iter().zip(slopes).enumerate() {
        if margin <= step * slope && slope > best.0 && margin != BARRED {
            best = (slope, Some(at));
        }
    }
    best.1
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+avx512bw", "x86_64+avx2"))]
fn descend(margins: &mut [f64], slopes: &[f64], step: f64) {
    for (margin, slope) in margins.iter_mut().zip(slopes) {
        *margin = (*margin - step * slope).max(0.0);
    }
}
