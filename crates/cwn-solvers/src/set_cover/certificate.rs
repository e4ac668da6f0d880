//! Turns row prices into a proven bound, whatever produced them.
//!
//! For prices y ≥ 0, let a column's *margin* be one minus the prices of its rows. Every cover has
//! at least Σ y + Σ margins of its columns, and so at least Σ y + Σ negative margins of all
//! columns. This is the only place where floating point enters a set-cover proof: an inaccurate LP
//! solution can weaken the bound, but cannot falsify it.

use super::family::Matrix;

#[derive(Debug)]
pub(crate) struct Certificate {
    /// Every cover by the allowed columns has at least this many.
    bound: f64,
    margins: Vec<f64>,
}

impl Certificate {
    /// Prices that are not between 0 and 1 are moved there.
    pub(crate) fn new(matrix: &Matrix, prices: &[f64], is_allowed: impl Fn(usize) -> bool) -> Self {
        let mut margins: Vec<f64> = vec![1.0; matrix.columns.len()];
        let (mut total, mut moved) = (0.0, 0.0);
        for (row, price) in matrix.rows.iter().zip(prices).filter(|&(_, &price)| price > 0.0) {
            let price = price.min(1.0);
            row.iter().for_each(|&column| margins[column as usize] -= price);
            total += price;
            moved += price * row.len() as f64;
        }
        let allowed = margins.iter().enumerate().filter(|&(column, _)| is_allowed(column));
        let excess: f64 = allowed.map(|(_, margin)| margin.min(0.0)).sum();
        // A sum of n terms is off by at most n·ε times the sum of their sizes.
        let longest = matrix.columns.iter().map(<[u32]>::len).max().unwrap_or(0) as f64;
        let (rows, columns) = (prices.len() as f64, margins.len() as f64);
        let sizes = rows * total + longest * (columns + moved) - columns * excess;
        Self { bound: total + excess - 2.0 * f64::EPSILON * (sizes + 1.0), margins }
    }

    /// The fewest columns that a cover can have.
    pub(crate) fn size(&self) -> usize {
        self.bound.ceil().max(0.0) as usize
    }

    /// Whether every cover that uses `column` has more than `limit` columns.
    pub(crate) fn excludes(&self, column: usize, limit: usize) -> bool {
        self.bound + self.margins[column].max(0.0) > limit as f64
    }
}

/// The rows with a price. The bound holds for them alone.
pub(crate) fn priced_rows(prices: &[f64]) -> Vec<u32> {
    (0..prices.len() as u32).filter(|&row| prices[row as usize] > 0.0).collect()
}
