//! One step of branch and bound, for a caller that keeps the tree itself.

use super::branching::fractional_sets;
use super::certificate::Certificate;
use super::component::ROUGH_SWEEPS;
use super::dominance::column_holding;
use super::incidence::Matrix;
use super::node::{FIRST_PRICINGS, SPLITS, score};
use super::reduce::pick;
use super::relaxation::{LpSolution, Relaxation};
use super::strong_branching::StrongBranching;
use crate::budget::Slice;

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
            if let Some(heir) = column_holding(matrix, rows) {
                primal[heir as usize] += value;
            }
        }
        LpSolution { primal, duals: self.duals, rate: 0.0 }
    }
}

/// Works toward a proof that no cover has at most `limit` columns. Every row must be in some column.
pub(crate) fn split(
    matrix: &Matrix,
    start: Option<Start>,
    limit: usize,
    slice: &mut Slice<'_>,
) -> Split {
    let mut relaxation = Relaxation::new(matrix);
    start.into_iter().for_each(|start| relaxation.restart(start.solution(matrix)));
    let mut before = f64::INFINITY;
    let duals: Vec<f64> = loop {
        (0..2).for_each(|_| relaxation.advance(matrix, 1, slice));
        let (duals, estimate) =
            (relaxation.feasible_duals(matrix, slice), relaxation.estimate(matrix));
        if Certificate::new(matrix, &duals, None).bound(0) > limit as f64 {
            return Split { duals, columns: Vec::new(), starts: [None, None] };
        }
        let is_short = estimate < limit as f64 + SETTLED && (estimate - before).abs() < SETTLED;
        if is_short || relaxation.sweeps() >= ROUGH_SWEEPS || slice.is_halted() {
            break duals;
        }
        before = estimate;
    };
    let sets = fractional_sets(matrix, &relaxation.solution, None, SPLITS, slice);
    let mut halves = StrongBranching::new(matrix, &relaxation.solution, None, &sets);
    halves.advance(FIRST_PRICINGS, slice);
    let findings = halves.findings(limit, slice);
    let score = |split: usize| score(relaxation.solution.value(None), &findings, split);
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
