//! Good prices for a table, by the *volume algorithm* (Barahona and Anbil).
//!
//! The k columns with the largest gains serve some rows twice and others not at all. The prices move along a running
//! mean of that error, and the same mean of the columns approaches a solution of the LP.
//!
//! **Departs** from it in that each price moves in proportion to its scale, so that towns and the country converge alike.

use fearless_simd::{Select, Simd, SimdBase, f32x16};
use rayon::prelude::*;

use super::table::{Column, Table, zipped};
use crate::search::Budget;
use crate::set_cover::{Lanes, vectorized};

/// With so many blocks in its columns, a table is worth a second thread.
const PARALLEL_BLOCKS: usize = 20_000;
/// The stride grows by this after a step that gains along the mean, and shrinks by this after so many that fail.
const GROWTH: f64 = 1.05;
const SHRINKING: f64 = 0.66;
const PATIENCE: usize = 10;
/// A step counts in the means for at least this share of the most that it may.
const LEAST_SHARE: f32 = 0.1;
/// Calming multiplies the novelty by this, down to this, and gives at least this stride.
const DECAY: f32 = 0.8;
const LEAST_NOVELTY: f32 = 0.04;
const FRESH_STRIDE: f64 = 0.01;

/// What is kept from one table to the next.
#[derive(Clone)]
pub(super) struct Relaxation {
    /// The best so far.
    pub(super) prices: Vec<Lanes>,
    /// For each row, the mean share by which it is not served.
    errors: Vec<Lanes>,
    /// For each column, the mean share by which it is open.
    pub(super) usage: Vec<f32>,
    /// A step aims at this share of the way to the target.
    stride: f64,
    /// The most that one step counts for in the means.
    novelty: f32,
    steps: usize,
}

/// Prices, and what they come to.
struct Trial {
    prices: Vec<Lanes>,
    errors: Vec<Lanes>,
    gains: Vec<f32>,
    /// The k best first.
    order: Vec<(f32, u32)>,
}

impl Relaxation {
    pub(super) fn new(prices: Vec<Lanes>, stride: f64, novelty: f32) -> Self {
        let errors: Vec<Lanes> = vec![Lanes::all(0.0); prices.len()];
        Self { prices, errors, usage: Vec::new(), stride, novelty, steps: 0 }
    }

    /// Once steps gain little, the means get a longer memory, and the stride a new start.
    pub(super) fn calm(&mut self) {
        self.novelty = (self.novelty * DECAY).max(LEAST_NOVELTY);
        self.stride = self.stride.max(FRESH_STRIDE);
    }

    /// Takes up to so many `steps` toward a `target`, and ends once the bound is above the `goal`. Returns about that bound.
    pub(super) fn ascend(
        &mut self,
        table: &Table,
        [goal, target]: [f64; 2],
        steps: usize,
        budget: &Budget,
    ) -> f64 {
        self.prices = zipped(&self.prices, &table.ceilings, f32::min);
        self.usage.resize(table.columns.len(), 0.0);
        vectorized!(simd => self.climb(simd, table, [goal, target], steps, budget))
    }

    #[inline(always)]
    fn climb<S: Simd>(
        &mut self,
        simd: S,
        table: &Table,
        [goal, target]: [f64; 2],
        steps: usize,
        budget: &Budget,
    ) -> f64 {
        let (size, gains) = (table.size(), vec![0.0; table.columns.len()]);
        let mut trial = Trial {
            prices: self.prices.clone(),
            errors: self.errors.clone(),
            gains,
            order: Vec::new(),
        };
        let (mut best, mut failures): (f64, usize) = (f64::NEG_INFINITY, 0);
        for step in 0..steps {
            let value: f64 =
                trial.evaluate(simd, table, size > PARALLEL_BLOCKS && budget.threads() > 1);
            budget.spend(2 * size + 12 * table.columns.len() + 10 * self.prices.len() + 200);
            let [old, both, new] = self.products(simd, table, &trial.errors);
            // The shortest mean is the best direction.
            let shortest: f32 = ((old - both) / (old - 2.0 * both + new)) as f32;
            let share: f32 = if self.steps == 0 {
                1.0
            } else {
                shortest.max(self.novelty * LEAST_SHARE).min(self.novelty)
            };
            self.steps += 1;
            self.usage
                .iter_mut()
                .for_each(|it| *it = if *it > 1e-9 { *it * (1.0 - share) } else { 0.0 });
            trial.order.iter().take(table.k).for_each(|it| self.usage[it.1 as usize] += share);
            if value > best {
                std::mem::swap(&mut self.prices, &mut trial.prices);
                if step > 0 && both >= 0.0 {
                    self.stride = (self.stride * GROWTH).min(2.0);
                }
                (best, failures) = (value, 0);
            } else {
                failures += 1;
                if failures.is_multiple_of(PATIENCE) {
                    self.stride = (self.stride * SHRINKING).max(1e-5);
                }
            }
            let [kept, added] = [1.0 - share, share].map(f64::from);
            let length: f64 = kept * kept * old + 2.0 * kept * added * both + added * added * new;
            let size: f32 = (self.stride * (target - best).max(1e-7 * target) / length.max(1e-30))
                .min(1e6) as f32;
            for (block, mean) in self.errors.iter_mut().enumerate() {
                let error = mean.get(simd) * (1.0 - share) + trial.errors[block].get(simd) * share;
                // Numbers that are too small to be normal are slow.
                mean.set(error.abs().simd_lt(1e-12).select(f32x16::splat(simd, 0.0), error));
                let price =
                    self.prices[block].get(simd) + error * table.scales[block].get(simd) * size;
                trial.prices[block].set(price.max(0.0).min(table.ceilings[block].get(simd)));
            }
            if best > goal || new == 0.0 && value >= best || budget.is_over() {
                break;
            }
        }
        best
    }

    /// Of the mean errors and some new ones: with themselves and with each other.
    #[inline(always)]
    fn products<S: Simd>(&self, simd: S, table: &Table, errors: &[Lanes]) -> [f64; 3] {
        let mut sums = [f32x16::splat(simd, 0.0); 3];
        for ((old, new), scale) in self.errors.iter().zip(errors).zip(&table.scales) {
            let (old, new, scale) = (old.get(simd), new.get(simd), scale.get(simd));
            sums = [
                sums[0] + old * old * scale,
                sums[1] + old * new * scale,
                sums[2] + new * new * scale,
            ];
        }
        [sums[0].reduce_sum().into(), sums[1].reduce_sum().into(), sums[2].reduce_sum().into()]
    }
}

impl Trial {
    /// Returns about the bound of its prices. It is summed row by row, where little cancels.
    #[inline(always)]
    fn evaluate<S: Simd>(&mut self, simd: S, table: &Table, is_parallel: bool) -> f64 {
        let prices: &[Lanes] = &self.prices;
        if is_parallel {
            let some: usize = self.gains.len().div_ceil(8 * rayon::current_num_threads());
            let tasks = self.gains.par_chunks_mut(some).zip(table.columns.par_chunks(some));
            tasks.for_each(
                |(gains, columns)| vectorized!(simd => fill(simd, gains, columns, prices)),
            );
        } else {
            fill(simd, &mut self.gains, &table.columns, prices);
        }
        self.order.clear();
        self.order.extend(self.gains.iter().copied().zip(0..));
        if table.k < self.order.len() {
            self.order.select_nth_unstable_by_key(table.k, |it| std::cmp::Reverse(it.0.to_bits()));
        }
        let (zero, one) = (f32x16::splat(simd, 0.0), f32x16::splat(simd, 1.0));
        self.errors.fill(Lanes::all(1.0));
        let mut value: f64 = 0.0;
        for &(_, column) in self.order.iter().take(table.k) {
            let mut paid = zero;
            for (block, costs) in table.columns[column as usize].entries() {
                let (serves, error) =
                    (costs.get(simd).simd_lt(prices[block].get(simd)), &mut self.errors[block]);
                paid += serves.select(costs.get(simd), zero);
                error.set(error.get(simd) - serves.select(one, zero));
            }
            value += f64::from(paid.reduce_sum());
        }
        for ((error, price), ceiling) in self.errors.iter_mut().zip(prices).zip(&table.ceilings) {
            let (own, price) = (error.get(simd), price.get(simd));
            value += f64::from((own * price).reduce_sum());
            error.set(price.simd_ge(ceiling.get(simd)).select(own.min(zero), own));
        }
        value
    }
}

#[inline(always)]
fn fill<S: Simd>(simd: S, gains: &mut [f32], columns: &[Column], prices: &[Lanes]) {
    for (gain, column) in gains.iter_mut().zip(columns) {
        *gain = column.rough_gain(simd, prices);
    }
}

/// The positions of up to so many of the largest gains.
pub(super) fn leading(gains: &[f64], count: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..gains.len()).collect();
    if count < order.len() {
        order.select_nth_unstable_by(count, |&a, &b| gains[b].total_cmp(&gains[a]));
        order.truncate(count);
    }
    order
}

/// The sum of the `k` largest gains, and the least of those. That is 0 if there are fewer.
pub(super) fn largest(gains: &[f64], k: usize) -> (f64, f64) {
    let best: Vec<f64> = leading(gains, k).into_iter().map(|it| gains[it]).collect();
    (
        best.iter().sum(),
        best.iter().copied().reduce(f64::min).filter(|_| k <= gains.len()).unwrap_or(0.0),
    )
}
