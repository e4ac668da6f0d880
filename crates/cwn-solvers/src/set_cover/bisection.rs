//! Cuts the rows of a cover problem in two where its LP joins them least, by *spectral bisection*.
//!
//! Two rows are joined by the product of their dual values, times the primal values of their common columns.

use super::certificate::LaneCertificates;
use super::incidence::Matrix;
use super::reduce::pick;
use super::relaxation::{LpSolution, sum_at};
use crate::search::Slice;

/// Neither side has less than this share of the dual values.
const SMALLEST_SIDE: f32 = 0.4;
/// So that a row without a dual value goes with its neighbours.
const LEAST_MASS: f32 = 1e-3;
/// So many cuts are tried, each along an axis that is smoothed so often, and refined so often.
const ATTEMPTS: usize = 3;
const SMOOTHINGS: usize = 20;
const REFINEMENTS: usize = 6;

/// The columns that the LP uses, on some rows.
struct Graph {
    matrix: Matrix,
    primal: Vec<f32>,
    masses: Vec<f32>,
}

pub(super) struct Cut {
    /// The rows of each, in rising order.
    pub(super) sides: [Vec<u32>; 2],
    /// On each side, for each column.
    pub(super) costs: [Vec<f32>; 2],
}

impl Cut {
    pub(super) fn new(
        matrix: &Matrix,
        costs: Option<&[f32]>,
        solution: &LpSolution,
        slice: &mut Slice<'_>,
    ) -> Option<Self> {
        let sides: [Vec<u32>; 2] = bisect(matrix, solution, slice)?;
        slice.spend(4 * matrix.rows.size());
        Some(Self { costs: shared_costs(matrix, costs, &solution.duals, &sides[0]), sides })
    }
}

fn bisect(matrix: &Matrix, solution: &LpSolution, slice: &mut Slice<'_>) -> Option<[Vec<u32>; 2]> {
    let used: Vec<u32> =
        (0..).zip(&solution.primal).filter(|it| *it.1 > 1e-3).map(|it| it.0).collect();
    let graph = Graph {
        matrix: Matrix::from_columns(matrix.columns.select(&used), matrix.rows.len()),
        primal: pick(&solution.primal, &used),
        masses: solution.duals.iter().map(|it| it.max(0.0) + LEAST_MASS).collect(),
    };
    let attempt = |start: usize| {
        let mut sides: Vec<bool> = graph.cut_along(&graph.axis(start as u32, slice));
        (graph.refine(&mut sides, slice), sides)
    };
    let starts = (0..matrix.rows.len()).step_by(matrix.rows.len().div_ceil(ATTEMPTS).max(1));
    let (_, sides) = starts.map(attempt).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let rows_on =
        |side: bool| (0..).zip(&sides).filter(|it| *it.1 == side).map(|it| it.0).collect();
    Some([false, true].map(rows_on))
        .filter(|both: &[Vec<u32>; 2]| both.iter().all(|it| !it.is_empty()))
}

/// What each column costs on the side with these `rows`, and on the other. Each pays the dual values of its
/// own rows and a share of the rest, so that the LP's solution holds on both.
///
/// **Invariant:** the two are whole units, and add up to the column's cost exactly.
fn shared_costs(
    matrix: &Matrix,
    costs: Option<&[f32]>,
    duals: &[f32],
    rows: &[u32],
) -> [Vec<f32>; 2] {
    let mut is_ours: Vec<bool> = vec![false; duals.len()];
    rows.iter().for_each(|&row| is_ours[row as usize] = true);
    let shared = |(column, rows): (usize, &[u32])| {
        let cost = costs.map_or(1.0, |it| it[column]);
        let ours = rows.iter().filter(|&&it| is_ours[it as usize]);
        let share = ours.clone().count() as f32 / rows.len() as f32;
        let paid: f32 = ours.map(|&row| duals[row as usize].max(0.0)).sum();
        let wanted = if share == 1.0 { cost } else { paid + share * (cost - sum_at(duals, rows)) };
        let own =
            ((wanted * LaneCertificates::ONE) as u32 as f32 / LaneCertificates::ONE).min(cost);
        (own, cost - own)
    };
    let both: (Vec<f32>, Vec<f32>) = matrix.columns.iter().enumerate().map(shared).unzip();
    both.into()
}

impl Graph {
    /// For each row, the number of columns on the shortest way from `start`.
    fn hops(&self, start: u32) -> Vec<f32> {
        let Matrix { columns, rows } = &self.matrix;
        let (mut hops, mut is_seen) = (vec![f32::INFINITY; rows.len()], vec![false; columns.len()]);
        let mut queue = std::collections::VecDeque::from([start]);
        hops[start as usize] = 0.0;
        while let Some(row) = queue.pop_front() {
            let fresh =
                rows[row].iter().filter(|&&it| !std::mem::replace(&mut is_seen[it as usize], true));
            for &next in fresh.flat_map(|&column| &columns[column]) {
                if hops[next as usize].is_infinite() {
                    hops[next as usize] = hops[row as usize] + 1.0;
                    queue.push_back(next);
                }
            }
        }
        let beyond = 2.0 + hops.iter().copied().filter(|it| it.is_finite()).fold(0.0, f32::max);
        hops.into_iter().map(|it| it.min(beyond)).collect()
    }

    /// A coordinate for each row that runs from one end to the other, and changes slowly where rows are joined.
    fn axis(&self, start: u32, slice: &mut Slice<'_>) -> Vec<f32> {
        let farthest =
            |hops: &[f32]| (0..).zip(hops).max_by(|a, b| a.1.total_cmp(b.1)).map_or(0, |it| it.0);
        let from: Vec<f32> = self.hops(farthest(&self.hops(start)));
        let mut axis: Vec<f32> =
            self.hops(farthest(&from)).iter().zip(&from).map(|(a, b)| a - b).collect();
        let mean = |values: &[f32], weights: &[f32], at: &[u32]| {
            let sums = at.iter().map(|&it| (values[it as usize], weights[it as usize]));
            let (sum, weight) =
                sums.fold((0.0, 0.0), |sum, it| (sum.0 + it.0 * it.1, sum.1 + it.1));
            (weight > 0.0).then(|| sum / weight)
        };
        for _ in 0..SMOOTHINGS {
            let mean_of = |rows| mean(&axis, &self.masses, rows).unwrap_or(0.0);
            let columns = self.matrix.columns.iter().map(mean_of);
            let columns: Vec<f32> = columns.collect();
            for (value, row) in axis.iter_mut().zip(self.matrix.rows.iter()) {
                *value = mean(&columns, &self.primal, row).unwrap_or(*value);
            }
            slice.spend(4 * self.matrix.rows.size());
        }
        axis
    }

    fn loads(&self, is_counted: impl Fn(u32) -> bool) -> Vec<f32> {
        let load = |rows: &[u32]| {
            rows.iter().filter(|&&it| is_counted(it)).map(|&it| self.masses[it as usize]).sum()
        };
        self.matrix.columns.iter().map(load).collect()
    }

    /// How much more is cut when a row moves to the side that has these `loads` from the one that has `others`.
    fn change(&self, row: u32, loads: &[f32], others: &[f32]) -> f32 {
        let mass = self.masses[row as usize];
        let change = |&it: &u32| {
            self.primal[it as usize] * (others[it as usize] - mass - loads[it as usize])
        };
        mass * self.matrix.rows[row].iter().map(change).sum::<f32>()
    }

    fn shift(&self, row: u32, loads: &mut [f32], others: &mut [f32]) {
        for &column in &self.matrix.rows[row] {
            loads[column as usize] += self.masses[row as usize];
            others[column as usize] -= self.masses[row as usize];
        }
    }

    /// The sides of the lightest cut for their sizes, at some value of the `axis`.
    fn cut_along(&self, axis: &[f32]) -> Vec<bool> {
        let mut order: Vec<u32> = (0..axis.len() as u32).collect();
        order.sort_by(|&a, &b| axis[a as usize].total_cmp(&axis[b as usize]));
        let (mut behind, mut ahead) = (self.loads(|_| false), self.loads(|_| true));
        let (total, mut mass, mut cut): (f32, f32, f32) = (self.masses.iter().sum(), 0.0, 0.0);
        let mut best: (f32, usize) = (f32::INFINITY, order.len() / 2);
        for (&row, count) in order.iter().zip(1..) {
            cut += self.change(row, &behind, &ahead);
            self.shift(row, &mut behind, &mut ahead);
            mass += self.masses[row as usize];
            let ratio = cut / (mass * (total - mass));
            if mass.min(total - mass) >= SMALLEST_SIDE * total && ratio < best.0 {
                best = (ratio, count);
            }
        }
        let mut sides: Vec<bool> = vec![false; order.len()];
        order[best.1..].iter().for_each(|&row| sides[row as usize] = true);
        sides
    }

    /// Moves single rows while that cuts less. Returns the cut for the sizes of its sides.
    fn refine(&self, sides: &mut [bool], slice: &mut Slice<'_>) -> f32 {
        let [mut low, mut high] =
            [false, true].map(|side| self.loads(|row| sides[row as usize] == side));
        for _ in 0..REFINEMENTS {
            for (side, row) in sides.iter_mut().zip(0..) {
                let (there, here) =
                    if *side { (&mut low, &mut high) } else { (&mut high, &mut low) };
                if self.change(row, there, here) < 0.0 {
                    self.shift(row, there, here);
                    *side = !*side;
                }
            }
        }
        slice.spend((10 + 2 * REFINEMENTS) * self.matrix.rows.size());
        let cut: f32 =
            low.iter().zip(&high).zip(&self.primal).map(|((a, b), value)| a * b * value).sum();
        let mass = |side: bool| {
            self.masses.iter().zip(&*sides).filter(|it| *it.1 == side).map(|it| it.0).sum::<f32>()
        };
        (cut + f32::MIN_POSITIVE) / (mass(false) * mass(true))
    }
}
