//! One step of branch and bound, for a caller that keeps the tree itself.

use super::branching::fractional_sets;
use super::certificate::Certificate;
use super::dominance::columns_holding;
use super::incidence::{Incidence, Matrix};
use super::node::{FIRST_PRICINGS, SPLITS, score};
use super::reduce::pick;
use super::relaxation::{LpSolution, ROUGH_SWEEPS, Relaxation};
use super::strong_branching::StrongBranching;
use crate::search::Slice;

/// An LP is left once its estimate moves by less than this from one pricing to the next.
const SETTLED: f64 = 0.01;

/// An LP solution that names columns by their rows, so that it outlasts their numbering.
pub(crate) struct Start {
    duals: Vec<f32>,
    used: Vec<(Vec<u32>, f32)>,
}

pub(crate) struct Split {
    pub(crate) duals: Vec<f64>,
    /// There are none if the dual values refute the limit.
    pub(crate) columns: Vec<u32>,
    /// For the half with one more row, which those columns cover, and for the half without them.
    pub(crate) starts: [Option<Start>; 2],
}

impl Start {
    pub(super) fn of(columns: &Incidence, solution: &LpSolution) -> Self {
        let used = columns.iter().zip(&solution.primal).filter(|it| *it.1 > 0.0);
        let used = used.map(|it| (it.0.to_vec(), *it.1)).collect();
        Self { duals: solution.duals.clone(), used }
    }

    /// For the problem of these rows alone, in rising order.
    pub(crate) fn on_rows(self, kept: &[u32]) -> Self {
        let number = |row: &u32| kept.binary_search(row).ok().map(|at| at as u32);
        let cut =
            |(rows, value): (Vec<u32>, f32)| (rows.iter().filter_map(number).collect(), value);
        Self { duals: pick(&self.duals, kept), used: self.used.into_iter().map(cut).collect() }
    }

    fn solution(self, matrix: &Matrix) -> LpSolution {
        let mut primal: Vec<f32> = vec![0.0; matrix.columns.len()];
        for (rows, value) in &self.used {
            if let Some(heir) =
                columns_holding(matrix, rows).min_by_key(|&it| matrix.columns[it].len())
            {
                primal[heir as usize] += value;
            }
        }
        LpSolution { primal, duals: self.duals, rate: 0.0 }
    }
}

/// A rough solution of the LP, and its best dual values, where each column costs 1.
fn relaxed(
    matrix: &Matrix,
    start: Option<Start>,
    limit: f64,
    slice: &mut Slice<'_>,
) -> (LpSolution, Vec<f64>) {
    let mut relaxation = Relaxation::new(matrix);
    start.into_iter().for_each(|start| relaxation.restart(start.solution(matrix)));
    let mut before = f64::INFINITY;
    loop {
        (0..2).for_each(|_| relaxation.advance(matrix, 1, slice));
        let duals = relaxation.feasible_duals(matrix, slice);
        let estimate = relaxation.estimate(matrix);
        let is_short = estimate < limit + SETTLED && (estimate - before).abs() < SETTLED;
        let is_refuted = Certificate::new(matrix, None, &duals, None).bound(0) > limit;
        if is_refuted || is_short || relaxation.sweeps() >= ROUGH_SWEEPS || slice.is_halted() {
            return (relaxation.solution, duals);
        }
        before = estimate;
    }
}

/// The same with `costs`, which only the lanes of strong branching know.
fn relaxed_at(
    matrix: &Matrix,
    costs: &[f32],
    start: Option<Start>,
    limit: f64,
    slice: &mut Slice<'_>,
) -> (LpSolution, Vec<f64>) {
    let solution = start.map_or_else(|| Relaxation::new(matrix).solution, |it| it.solution(matrix));
    let mut duals: Vec<f64> = solution.duals.iter().map(|&it| it.into()).collect();
    let mut lanes =
        StrongBranching::new(matrix, Some(costs), &solution, None, &Incidence::default());
    for _ in 0..FIRST_PRICINGS {
        if Certificate::new(matrix, Some(costs), &duals, None).bound(0) > limit {
            break;
        }
        lanes.advance(2, slice);
        let estimate: f64;
        (duals, estimate) = lanes.first_duals();
        if estimate < limit - SETTLED {
            break;
        }
    }
    let [rows, columns] =
        [&matrix.rows, &matrix.columns].map(|it| (0..it.len() as u32).collect::<Vec<u32>>());
    (lanes.solution(0, &rows, &columns), duals)
}

/// Works toward a proof that no cover costs at most `limit`. Every row must be in some column.
pub(crate) fn split(
    matrix: &Matrix,
    costs: Option<&[f32]>,
    start: Option<Start>,
    limit: f64,
    slice: &mut Slice<'_>,
) -> Split {
    let (solution, duals) = match costs {
        None => relaxed(matrix, start, limit, slice),
        Some(costs) => relaxed_at(matrix, costs, start, limit, slice),
    };
    if Certificate::new(matrix, costs, &duals, None).bound(0) > limit {
        return Split { duals, columns: Vec::new(), starts: [None, None] };
    }
    let focus: Option<Vec<f32>> = costs.map(|costs| solution.mean_by_row(matrix, costs));
    let sets = fractional_sets(matrix, focus.as_deref(), &solution, None, SPLITS, slice);
    let mut halves = StrongBranching::new(matrix, costs, &solution, None, &sets);
    halves.advance(FIRST_PRICINGS, slice);
    let findings = halves.findings(limit, slice);
    let score = |split: usize| score(solution.value(None), &findings, split);
    let best = (0..sets.len()).max_by(|&a, &b| score(a).total_cmp(&score(b))).unwrap_or(0);
    let (columns, row_count) = (sets[best as u32].to_vec(), matrix.rows.len() as u32);
    let start = |lane: usize| {
        let added = (lane == 2 * best).then_some(row_count);
        let rows: Vec<u32> = (0..row_count).chain(added.map(|it| it + best as u32)).collect();
        let all: Vec<u32> = (0..matrix.columns.len() as u32).collect();
        let LpSolution { primal, duals, .. } = halves.solution(lane, &rows, &all);
        let named = |(column, value): (u32, f32)| {
            let more = added.filter(|_| columns.contains(&column));
            (matrix.columns[column].iter().copied().chain(more).collect(), value)
        };
        Some(Start { duals, used: (0..).zip(primal).filter(|it| it.1 > 0.0).map(named).collect() })
    };
    Split { duals, starts: [2 * best, 2 * best + 1].map(start), columns }
}
