//! The LP relaxation, min Σ x with Ax ≥ 1 and x ≥ 0, by the augmented Lagrangian method (the method
//! of multipliers), with one sweep of coordinate descent for each update of the dual values y.
//!
//! **Invariant:** the *trial* dual value of row i is tᵢ = yᵢ + ρᵢ(1 − Aᵢx), where ρᵢ is its penalty.
//! The gradient of the augmented Lagrangian in xⱼ is then column j's reduced cost at max(t, 0).
//!
//! A sweep moves each xⱼ against that gradient, and then y to max(t, 0). It costs two passes over
//! the matrix, needs no factorization, and starts well from the solution of a similar problem.
//! Nothing here is trusted: see [`certificate`](super::certificate).

use rayon::prelude::*;

use super::incidence::Matrix;
use crate::budget::Slice;

/// The share of a full Newton step that a primal value takes. More oscillates between near twins.
pub(super) const DAMPING: f32 = 0.7;
/// Dual values circle around their limit, so bounds come from a running mean with this weight.
pub(super) const MEAN_WEIGHT: f32 = 0.1;
/// An unused column with a larger reduced cost is left out until the next pricing. Less makes sweeps
/// shorter, but misses columns that are about to enter.
const ACTIVE_REDUCED_COST: f32 = 0.1;
/// A pricing visits every column, and the sweeps between only the active ones.
pub(super) const SWEEPS_PER_PRICING: usize = 10;
/// From a cold start, the penalty is this share of the usual: the duals have far to go.
const COLD_PENALTY: f32 = 0.6;
/// A row whose dual value is 0 may get one, and so counts this much toward the penalties around it.
const ZERO_DUAL_SHARE: f32 = 0.15;
/// After so many sweeps, steps shorten and the mean lengthens, which trades speed for accuracy.
const CALM_SWEEPS: f32 = 200.0;
/// Columns are shuffled in runs of this many, so that a thread's stay in one region.
const SHUFFLED: usize = 2048;
/// With fewer, merging a thread's changes costs more than it saves.
const ENTRIES_PER_THREAD: usize = 25_000;

/// An approximate solution of an LP, feasible on neither side.
#[derive(Clone, Debug)]
pub(super) struct LpSolution {
    /// For each column.
    pub(super) primal: Vec<f32>,
    /// For each row.
    pub(super) duals: Vec<f32>,
}

impl LpSolution {
    /// For each row, about the dual value that is typical around it: one over the number
    /// of rows with a dual value in a column.
    pub(super) fn penalties(&self, matrix: &Matrix) -> Vec<f32> {
        let count = |&dual: &f32| if dual > 0.0 { 1.0 } else { ZERO_DUAL_SHARE };
        let counted: Vec<f32> = self.duals.iter().map(count).collect();
        let support_sizes: Vec<f32> =
            matrix.columns.iter().map(|rows| sum_at(&counted, rows)).collect();
        matrix.rows.iter().map(|row| row.len() as f32 / sum_at(&support_sizes, row)).collect()
    }
}

#[derive(Debug)]
pub(super) struct Relaxation {
    pub(super) solution: LpSolution,
    means: Vec<f32>,
    /// The columns in an order that keeps near twins apart.
    order: Vec<u32>,
    sweeps: usize,
}

impl Relaxation {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let longest =
            |row: &[u32]| row.iter().map(|&it| matrix.columns[it].len()).max().unwrap_or(1);
        let duals: Vec<f32> = matrix.rows.iter().map(|row| 1.0 / longest(row) as f32).collect();
        let mut order: Vec<u32> = (0..matrix.columns.len() as u32).collect();
        let mut rng = fastrand::Rng::with_seed(0);
        order.chunks_mut(SHUFFLED).for_each(|near| rng.shuffle(near));
        let solution = LpSolution { primal: vec![0.0; order.len()], duals: duals.clone() };
        Self { solution, means: duals, order, sweeps: 0 }
    }

    /// Goes on from the solution of a similar problem.
    pub(super) fn restart(&mut self, solution: LpSolution) {
        (self.means, self.solution) = (solution.duals.clone(), solution);
    }

    pub(super) fn sweeps(&self) -> usize {
        self.sweeps
    }

    /// Makes [`SWEEPS_PER_PRICING`] sweeps. On several `threads`, each takes a stretch of the columns, and
    /// sees the others' changes only after the sweep.
    pub(super) fn advance(&mut self, matrix: &Matrix, threads: usize, slice: &mut Slice<'_>) {
        let penalty: Vec<f32> =
            self.solution.penalties(matrix).into_iter().map(|it| it * COLD_PENALTY).collect();
        let LpSolution { primal, duals } = &mut self.solution;
        let threads = threads.min(matrix.rows.size() / ENTRIES_PER_THREAD).max(1);
        let rows =
            (0..duals.len() as u32).into_par_iter().with_min_len(duals.len().div_ceil(threads));
        let trial = |row: u32| {
            duals[row as usize] + penalty[row as usize] * (1.0 - sum_at(primal, &matrix.rows[row]))
        };
        let mut trials: Vec<f32> = rows.map(trial).collect();
        let length = primal.len().div_ceil(threads).next_multiple_of(SHUFFLED);
        // Where n stretches meet, each must use n times the penalty, or together they overshoot.
        let stretches_in =
            |row: &[u32]| 1 + row[row.len() - 1] as usize / length - row[0] as usize / length;
        let sharers: Vec<f32> = matrix
            .rows
            .iter()
            .map(|row| if threads > 1 { stretches_in(row) as f32 } else { 1.0 })
            .collect();
        let penalty: Vec<f32> =
            penalty.iter().zip(&sharers).map(|(own, count)| own * count).collect();
        let stretches =
            primal.chunks_mut(length).zip(self.order.chunks(length)).zip((0..).step_by(length));
        let stretch = |((primal, order), first): ((_, &[u32]), usize)| Stretch {
            first,
            primal,
            active: order.to_vec(),
            trials: Vec::new(),
        };
        let mut stretches: Vec<Stretch<'_>> = stretches.map(stretch).collect();
        for sweep in 0..SWEEPS_PER_PRICING {
            let visit = |it: &mut Stretch<'_>| it.sweep(matrix, &trials, &penalty, sweep == 0);
            slice.spend(stretches.par_iter_mut().map(visit).sum::<usize>() + 3 * trials.len());
            // A long run gains from more caution and a longer memory.
            let calm = (CALM_SWEEPS / self.sweeps as f32).clamp(0.1, 1.0);
            for (row, (dual, mean)) in duals.iter_mut().zip(&mut self.means).enumerate() {
                let trial = trials[row]
                    + stretches.iter().map(|it| it.trials[row] - trials[row]).sum::<f32>()
                        / sharers[row];
                let change = (1.0 + 0.3 * calm) * (trial.max(0.0) - *dual);
                (*dual, trials[row]) = (*dual + change, trial + change);
                *mean += calm * MEAN_WEIGHT * (*dual - *mean);
            }
            self.sweeps += 1;
            if slice.is_halted() {
                break;
            }
        }
        duals.iter_mut().filter(|dual| **dual < 1e-6).for_each(|dual| *dual = 0.0);
        slice.spend(2 * matrix.rows.size());
    }

    /// The mean dual values, each moved until the least reduced cost of its columns is 0.
    pub(super) fn feasible_duals(&self, matrix: &Matrix, slice: &mut Slice<'_>) -> Vec<f64> {
        let dual = |&mean: &f32| if mean > 1e-5 { f64::from(mean) } else { 0.0 };
        let mut duals: Vec<f64> = self.means.iter().map(dual).collect();
        let load = |column: &[u32]| column.iter().map(|&row| duals[row as usize]).sum();
        let mut loads: Vec<f64> = matrix.columns.iter().map(load).collect();
        let lower = |dual: f64, fullest: f64| dual / fullest.max(1.0);
        let raise = |dual: f64, fullest: f64| (dual + 1.0 - fullest).max(0.0);
        for adjust in [lower, raise] {
            for (row, dual) in matrix.rows.iter().zip(&mut duals).filter(|it| *it.1 > 0.0) {
                let fullest = row.iter().map(|&column| loads[column as usize]).fold(0.0, f64::max);
                let change = adjust(*dual, fullest) - *dual;
                row.iter().for_each(|&column| loads[column as usize] += change);
                *dual += change;
            }
        }
        slice.spend(6 * matrix.rows.size());
        duals
    }

    /// The Lagrangian at the LP solution. It is no bound, but it nears the LP's value long before one does.
    pub(super) fn estimate(&self, matrix: &Matrix) -> f64 {
        let used = matrix.columns.iter().zip(&self.solution.primal).filter(|it| *it.1 > 0.0);
        let reduced_costs = used.map(|(rows, value)| value * (1.0 - sum_at(&self.means, rows)));
        self.means.iter().map(|mean| mean.max(0.0)).chain(reduced_costs).map(f64::from).sum()
    }
}

/// The columns of one thread.
struct Stretch<'a> {
    first: usize,
    primal: &'a mut [f32],
    active: Vec<u32>,
    trials: Vec<f32>,
}

impl Stretch<'_> {
    /// Returns the work. A pricing drops the columns that are far from being used.
    fn sweep(
        &mut self,
        matrix: &Matrix,
        trials: &[f32],
        penalty: &[f32],
        is_pricing: bool,
    ) -> usize {
        trials.clone_into(&mut self.trials);
        let mut work = 0;
        self.active.retain(|&column| {
            let (rows, value) =
                (&matrix.columns[column], &mut self.primal[column as usize - self.first]);
            let violation = sum_at(&self.trials, rows) - 1.0;
            let change = (DAMPING * violation / sum_at(penalty, rows)).max(-*value);
            if change != 0.0 {
                *value += change;
                rows.iter()
                    .for_each(|&row| self.trials[row as usize] -= penalty[row as usize] * change);
            }
            work += rows.len() + 15;
            !is_pricing || *value > 0.0 || violation > -ACTIVE_REDUCED_COST
        });
        work
    }
}

/// The sum of the positive values at `positions`.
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
