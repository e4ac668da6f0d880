//! The LP relaxation of a cover, solved roughly by the method of multipliers.
//!
//! Each row *bids* its price, plus the stiffness times what it lacks of being covered once. A sweep
//! visits the columns in turn, and raises the amount of one whose rows bid more than its cost, or
//! lowers it. Then the prices move to the bids. A sweep costs two passes over the matrix, needs no
//! factorization, and starts well from the solution of a similar problem. Nothing here is trusted:
//! see [`certificate`](super::certificate).

use rayon::prelude::*;

use super::family::Matrix;
use crate::budget::Slice;

/// An amount moves this share of the way to where its rows would bid its cost.
pub(super) const PACE: f32 = 0.7;
/// Prices circle around their limit, so bounds come from a running mean with this weight.
pub(super) const MEAN_WEIGHT: f32 = 0.1;
/// Columns that are not in use and lack more than this of their cost sit out until the next review.
const NEARLY_USED: f32 = 0.1;
pub(super) const SWEEPS_PER_REVIEW: usize = 10;
/// From a cold start, the stiffness is this share of the usual.
const COLD_STIFFNESS: f32 = 0.6;
/// A row with no price may get one, and so counts this much toward the stiffness.
const UNPRICED_SHARE: f32 = 0.15;
const CALM_SWEEPS: f32 = 200.0;
/// Columns are shuffled in runs of this many, so that a thread's stay in one region.
const SHUFFLED: usize = 2048;
const ENTRIES_PER_THREAD: usize = 25_000;

/// An approximate solution of an LP.
#[derive(Clone, Debug)]
pub(super) struct Guess {
    /// For each column.
    pub(super) amounts: Vec<f32>,
    /// For each row.
    pub(super) prices: Vec<f32>,
}

impl Guess {
    /// For each row, about the price that is typical around it: one over the priced rows of a column.
    pub(super) fn stiffnesses(&self, matrix: &Matrix) -> Vec<f32> {
        let count = |&price: &f32| if price > 0.0 { 1.0 } else { UNPRICED_SHARE };
        let counted: Vec<f32> = self.prices.iter().map(count).collect();
        let crowds: Vec<f32> = matrix.columns.iter().map(|rows| sum_at(&counted, rows)).collect();
        matrix.rows.iter().map(|row| row.len() as f32 / sum_at(&crowds, row)).collect()
    }
}

#[derive(Debug)]
pub(super) struct Relaxation {
    pub(super) guess: Guess,
    means: Vec<f32>,
    /// The columns in an order that keeps near twins apart.
    order: Vec<u32>,
    sweeps: usize,
}

impl Relaxation {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let longest =
            |row: &[u32]| row.iter().map(|&it| matrix.columns[it].len()).max().unwrap_or(1);
        let prices: Vec<f32> = matrix.rows.iter().map(|row| 1.0 / longest(row) as f32).collect();
        let mut order: Vec<u32> = (0..matrix.columns.len() as u32).collect();
        let mut rng = fastrand::Rng::with_seed(0);
        order.chunks_mut(SHUFFLED).for_each(|near| rng.shuffle(near));
        let guess = Guess { amounts: vec![0.0; order.len()], prices: prices.clone() };
        Self { guess, means: prices, order, sweeps: 0 }
    }

    pub(super) fn sweeps(&self) -> usize {
        self.sweeps
    }

    /// Makes [`SWEEPS_PER_REVIEW`] sweeps. On several `threads`, each takes a stretch of the columns, and
    /// sees the others' changes only after the sweep.
    pub(super) fn advance(&mut self, matrix: &Matrix, threads: usize, slice: &mut Slice<'_>) {
        let stiffness: Vec<f32> =
            self.guess.stiffnesses(matrix).into_iter().map(|it| it * COLD_STIFFNESS).collect();
        let Guess { amounts, prices } = &mut self.guess;
        let threads = threads.min(matrix.rows.size() / ENTRIES_PER_THREAD).max(1);
        let rows =
            (0..prices.len() as u32).into_par_iter().with_min_len(prices.len().div_ceil(threads));
        let bid = |row: u32| {
            prices[row as usize]
                + stiffness[row as usize] * (1.0 - sum_at(amounts, &matrix.rows[row]))
        };
        let mut bids: Vec<f32> = rows.map(bid).collect();
        let length = amounts.len().div_ceil(threads).next_multiple_of(SHUFFLED);
        // Where n stretches meet, each must take a row to be n times as stiff, or together they overshoot.
        let stretches_in =
            |row: &[u32]| 1 + row[row.len() - 1] as usize / length - row[0] as usize / length;
        let sharers: Vec<f32> = matrix
            .rows
            .iter()
            .map(|row| if threads > 1 { stretches_in(row) as f32 } else { 1.0 })
            .collect();
        let stiffness: Vec<f32> =
            stiffness.iter().zip(&sharers).map(|(own, count)| own * count).collect();
        let stretches =
            amounts.chunks_mut(length).zip(self.order.chunks(length)).zip((0..).step_by(length));
        let stretch = |((amounts, order), first): ((_, &[u32]), usize)| Stretch {
            first,
            amounts,
            active: order.to_vec(),
            bids: Vec::new(),
        };
        let mut stretches: Vec<Stretch<'_>> = stretches.map(stretch).collect();
        for sweep in 0..SWEEPS_PER_REVIEW {
            let visit = |it: &mut Stretch<'_>| it.sweep(matrix, &bids, &stiffness, sweep == 0);
            slice.spend(stretches.par_iter_mut().map(visit).sum::<usize>() + 3 * bids.len());
            // A long run gains from more caution and a longer memory.
            let calm = (CALM_SWEEPS / self.sweeps as f32).clamp(0.1, 1.0);
            for (row, (price, mean)) in prices.iter_mut().zip(&mut self.means).enumerate() {
                let bid = bids[row]
                    + stretches.iter().map(|it| it.bids[row] - bids[row]).sum::<f32>()
                        / sharers[row];
                let change = (1.0 + 0.3 * calm) * (bid.max(0.0) - *price);
                (*price, bids[row]) = (*price + change, bid + change);
                *mean += calm * MEAN_WEIGHT * (*price - *mean);
            }
            self.sweeps += 1;
            if slice.is_halted() {
                break;
            }
        }
        prices.iter_mut().filter(|price| **price < 1e-6).for_each(|price| *price = 0.0);
        slice.spend(2 * matrix.rows.size());
    }

    /// The mean prices, each lowered or raised until the fullest of its columns is just full.
    pub(super) fn feasible_prices(&self, matrix: &Matrix, slice: &mut Slice<'_>) -> Vec<f64> {
        let price = |&mean: &f32| if mean > 1e-5 { f64::from(mean) } else { 0.0 };
        let mut prices: Vec<f64> = self.means.iter().map(price).collect();
        let load = |column: &[u32]| column.iter().map(|&row| prices[row as usize]).sum();
        let mut loads: Vec<f64> = matrix.columns.iter().map(load).collect();
        let lower = |price: f64, fullest: f64| price / fullest.max(1.0);
        let raise = |price: f64, fullest: f64| (price + 1.0 - fullest).max(0.0);
        for adjust in [lower, raise] {
            for (row, price) in matrix.rows.iter().zip(&mut prices).filter(|it| *it.1 > 0.0) {
                let fullest = row.iter().map(|&column| loads[column as usize]).fold(0.0, f64::max);
                let change = adjust(*price, fullest) - *price;
                row.iter().for_each(|&column| loads[column as usize] += change);
                *price += change;
            }
        }
        slice.spend(6 * matrix.rows.size());
        prices
    }

    /// The Lagrangian at the guess. It is no bound, but it nears the LP's value long before one does.
    pub(super) fn estimate(&self, matrix: &Matrix) -> f64 {
        let used = matrix.columns.iter().zip(&self.guess.amounts).filter(|it| *it.1 > 0.0);
        let margins = used.map(|(rows, amount)| amount * (1.0 - sum_at(&self.means, rows)));
        self.means.iter().map(|mean| mean.max(0.0)).chain(margins).map(f64::from).sum()
    }
}

/// The columns of one thread.
struct Stretch<'a> {
    first: usize,
    amounts: &'a mut [f32],
    active: Vec<u32>,
    bids: Vec<f32>,
}

impl Stretch<'_> {
    /// Returns the work. A review drops the columns that are far from being used.
    fn sweep(
        &mut self,
        matrix: &Matrix,
        bids: &[f32],
        stiffness: &[f32],
        is_review: bool,
    ) -> usize {
        bids.clone_into(&mut self.bids);
        let mut work = 0;
        self.active.retain(|&column| {
            let (rows, amount) =
                (&matrix.columns[column], &mut self.amounts[column as usize - self.first]);
            let surplus = sum_at(&self.bids, rows) - 1.0;
            let change = (PACE * surplus / sum_at(stiffness, rows)).max(-*amount);
            if change != 0.0 {
                *amount += change;
                rows.iter()
                    .for_each(|&row| self.bids[row as usize] -= stiffness[row as usize] * change);
            }
            work += rows.len() + 15;
            !is_review || *amount > 0.0 || surplus > -NEARLY_USED
        });
        work
    }
}

/// Of the positive values.
#[inline]
fn sum_at(values: &[f32], positions: &[u32]) -> f32 {
    let positive = |&at: &u32| if values[at as usize] > 0.0 { values[at as usize] } else { 0.0 };
    let (fours, rest) = positions.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for four in fours {
        sums.iter_mut().zip(four).for_each(|(sum, at)| *sum += positive(at));
    }
    rest.iter().map(positive).chain(sums).sum()
}
