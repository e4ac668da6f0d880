//! Row prices for problems too large for the simplex method's dense inverse.
//!
//! This is the primal-dual hybrid gradient method with diagonal step sizes, reflected and anchored
//! in Halpern's way, and restarted at growing intervals. A step costs two passes over the matrix.

use super::family::Matrix;
use crate::budget::Slice;

const FIRST_EPOCH: usize = 24;

#[derive(Clone, Debug)]
struct Iterate {
    amounts: Vec<f32>,
    prices: Vec<f32>,
}

#[derive(Debug)]
pub(crate) struct FirstOrder {
    anchor: Iterate,
    current: Iterate,
    /// The plain step from `current`, which unlike it is never negative.
    stepped: Iterate,
    reflected_amounts: Vec<f32>,
    epoch_steps: usize,
    steps: usize,
}

impl FirstOrder {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        let zero = Iterate {
            amounts: vec![0.0; matrix.columns.len()],
            prices: vec![0.0; matrix.rows.len()],
        };
        Self {
            reflected_amounts: zero.amounts.clone(),
            anchor: zero.clone(),
            current: zero.clone(),
            stepped: zero,
            epoch_steps: 0,
            steps: 0,
        }
    }

    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// Steps to the end of the epoch, and says whether it got there.
    pub(crate) fn finish_epoch(&mut self, matrix: &Matrix, slice: &mut Slice<'_>) -> bool {
        while self.epoch_steps < FIRST_EPOCH.max(self.steps / 4) {
            if slice.is_used_up() {
                return false;
            }
            self.step(matrix);
            slice.spend(matrix.rows.size() + 8 * matrix.columns.len());
        }
        self.anchor.clone_from(&self.stepped);
        self.current.clone_from(&self.stepped);
        self.epoch_steps = 0;
        true
    }

    fn step(&mut self, matrix: &Matrix) {
        let Self { anchor, current, stepped, reflected_amounts, .. } = self;
        let pull = 1.0 / (self.epoch_steps as f32 + 2.0);
        for (at, column) in matrix.columns.iter().enumerate() {
            let margin = 1.0 - sum_at(&current.prices, column);
            stepped.amounts[at] = (current.amounts[at] - margin / column.len() as f32).max(0.0);
            reflected_amounts[at] = 2.0 * stepped.amounts[at] - current.amounts[at];
            current.amounts[at] = (1.0 - pull) * reflected_amounts[at] + pull * anchor.amounts[at];
        }
        for (at, row) in matrix.rows.iter().enumerate() {
            let shortfall = 1.0 - sum_at(reflected_amounts, row);
            stepped.prices[at] = (current.prices[at] + shortfall / row.len() as f32).max(0.0);
            let reflected = 2.0 * stepped.prices[at] - current.prices[at];
            current.prices[at] = (1.0 - pull) * reflected + pull * anchor.prices[at];
        }
        self.epoch_steps += 1;
        self.steps += 1;
    }

    /// The prices, each lowered or raised until the fullest of its columns is just full.
    pub(crate) fn prices(&self, matrix: &Matrix) -> Vec<f64> {
        let mut prices: Vec<f64> = self.stepped.prices.iter().copied().map(f64::from).collect();
        let load = |column: &[u32]| column.iter().map(|&row| prices[row as usize]).sum();
        let mut loads: Vec<f64> = matrix.columns.iter().map(load).collect();
        let lower = |price: f64, fullest: f64| price / fullest.max(1.0);
        let raise = |price: f64, fullest: f64| (price + 1.0 - fullest).max(0.0);
        for adjust in [lower, raise] {
            for (row, price) in matrix.rows.iter().zip(&mut prices) {
                let fullest = row.iter().map(|&column| loads[column as usize]).fold(0.0, f64::max);
                let change = adjust(*price, fullest) - *price;
                row.iter().for_each(|&column| loads[column as usize] += change);
                *price += change;
            }
        }
        prices
    }
}

#[inline]
fn sum_at(values: &[f32], positions: &[u32]) -> f32 {
    let (fours, rest) = positions.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for four in fours {
        sums.iter_mut().zip(four).for_each(|(sum, &at)| *sum += values[at as usize]);
    }
    rest.iter().map(|&at| values[at as usize]).chain(sums).sum()
}
