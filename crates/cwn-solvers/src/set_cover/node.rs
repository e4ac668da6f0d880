//! One node of the tree: a smaller cover problem, with a rough solution of its LP.

use super::branching::fractional_sets;
use super::dominance::{column_holding, is_subset};
use super::incidence::{Incidence, Matrix};
use super::lanes::LANES;
use super::leeway::{Leeway, is_enough};
use super::reduce::{Block, needed_rows, pick, reduce_partial};
use super::relaxation::LpSolution;
use super::strong_branching::{Findings, StrongBranching};
use crate::budget::Slice;

pub(super) const SPLITS: usize = LANES / 2;
/// A node is reduced again once it has lost a fifth of its columns.
const REDUCE_AT_SHARE: f64 = 0.8;
/// Pricings of strong branching at first, and in each of the further turns of a node that is about to close.
pub(super) const FIRST_PRICINGS: usize = 4;
const FURTHER_PRICINGS: usize = 2;
const FURTHER_TURNS: usize = 4;
/// An estimate this near the limit may yet pass it.
const NEARLY: f32 = 0.02;
/// So that a half that gains nothing does not hide what the other gains.
const LEAST_GAIN: f32 = 0.005;

#[derive(Clone, Debug)]
pub(super) struct Node {
    matrix: Matrix,
    leeway: Option<Leeway>,
    solution: LpSolution,
    /// For each column, its number in the problem that the search began with.
    column_ids: Vec<u32>,
    /// Columns of that problem that are in the cover already.
    taken: Vec<u32>,
    /// How many columns there were after the last reduction.
    reduced_at: usize,
}

pub(super) enum Outcome {
    Cover(Vec<u32>),
    /// If the node has a cover within the limit, one of these has. The last is the likeliest.
    Children(Vec<Node>),
}

/// Some splits of a node, with the LPs of their halves solved.
struct Trial {
    splits: usize,
    halves: StrongBranching,
    findings: Findings,
}

impl Node {
    pub(super) fn root(matrix: &Matrix, leeway: Option<&Leeway>, solution: &LpSolution) -> Self {
        // Columns that move together should not be near twins.
        let mut column_ids: Vec<u32> = (0..matrix.columns.len() as u32).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut column_ids);
        Self {
            matrix: Matrix::from_columns(matrix.columns.select(&column_ids), matrix.rows.len()),
            leeway: leeway.cloned(),
            solution: LpSolution {
                primal: pick(&solution.primal, &column_ids),
                duals: solution.duals.clone(),
                rate: solution.rate,
            },
            reduced_at: column_ids.len(),
            column_ids,
            taken: Vec::new(),
        }
    }

    pub(super) fn visit(mut self, limit: usize, slice: &mut Slice<'_>) -> Outcome {
        let dead_end = || Outcome::Children(Vec::new());
        loop {
            let leeway: Option<&Leeway> = self.leeway.as_ref();
            let is_settled = |(columns, row): (&[u32], u32)| match columns {
                [_] => leeway.is_none_or(|it| it.is_required(row)),
                _ => columns.is_empty(),
            };
            if self.taken.len() > limit {
                return dead_end();
            } else if leeway.map_or(self.matrix.rows.len() == 0, |it| it.total() <= it.allowance) {
                return Outcome::Cover(self.taken);
            } else if self.taken.len() == limit {
                return dead_end();
            } else if slice.is_halted() {
                return Outcome::Children(vec![self]);
            } else if !self.matrix.rows.iter().zip(0..).any(is_settled)
                && self.column_ids.len() as f64 >= REDUCE_AT_SHARE * self.reduced_at as f64
            {
                break;
            } else if self.reduce(slice).is_none() {
                return dead_end();
            }
        }
        let room = limit - self.taken.len();
        let used: Vec<u32> =
            (0..).zip(&self.solution.primal).filter(|it| *it.1 > 0.5).map(|it| it.0).collect();
        if used.len() <= room && is_enough(&self.matrix, self.leeway.as_ref(), &used) {
            return Outcome::Cover([self.taken, pick(&self.column_ids, &used)].concat());
        }
        let sets: Incidence =
            fractional_sets(&self.matrix, &self.solution, self.leeway.as_ref(), SPLITS, slice);
        Outcome::Children(self.children(&self.try_splits(&sets, room, slice), slice))
    }

    /// Sweeps on while some split is about to close the node.
    fn try_splits(&self, sets: &Incidence, room: usize, slice: &mut Slice<'_>) -> Trial {
        let mut halves =
            StrongBranching::new(&self.matrix, &self.solution, self.leeway.as_ref(), sets);
        halves.advance(FIRST_PRICINGS, slice);
        let mut findings = halves.findings(room, slice);
        for _ in 0..FURTHER_TURNS {
            let in_both = |test: &dyn Fn(usize) -> bool| {
                (0..sets.len()).any(|at| test(2 * at) && test(2 * at + 1))
            };
            if in_both(&|lane| findings.certificates.refutes(lane))
                || !in_both(&|lane| findings.estimates[lane] > room as f32 - NEARLY)
            {
                break;
            }
            halves.advance(FURTHER_PRICINGS, slice);
            findings = halves.findings(room, slice);
        }
        Trial { splits: sets.len(), halves, findings }
    }

    /// The halves of the best split. They also keep what the other splits have shown.
    fn children(
        &self,
        Trial { splits, halves, findings }: &Trial,
        slice: &mut Slice<'_>,
    ) -> Vec<Self> {
        let refutes = |lane: usize| findings.certificates.refutes(lane);
        let value = self.solution.value(self.leeway.as_ref());
        let rank = |at: usize| {
            (u8::from(refutes(2 * at)) + u8::from(refutes(2 * at + 1)), score(value, findings, at))
        };
        let by_rank = |&a: &usize, &b: &usize| {
            rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1))
        };
        let best = (0..*splits).max_by(by_rank).unwrap_or(0);
        let mut lanes: Vec<usize> =
            (2 * best..2 * best + 2).filter(|&lane| !refutes(lane)).collect();
        lanes.sort_by(|&a, &b| findings.estimates[b].total_cmp(&findings.estimates[a]));
        let row_count = self.matrix.rows.len();
        let child = |&lane: &usize| {
            // A column that neither half of some split can use is of no use at all.
            let is_allowed =
                |lanes: u16| lanes >> lane & 1 == 0 && lanes & lanes >> 1 & 0x5555 == 0;
            let exclusions = (0..).zip(findings.certificates.exclusions());
            let columns: Vec<u32> =
                exclusions.filter(|it| is_allowed(*it.1)).map(|it| it.0).collect();
            let required = (0..*splits).filter(|&at| 2 * at == lane || refutes(2 * at + 1));
            let rows: Vec<u32> = (0..row_count)
                .chain(required.map(|at| row_count + at))
                .map(|it| it as u32)
                .collect();
            slice.spend(6 * self.matrix.rows.size());
            Self {
                matrix: halves.matrix.submatrix(&rows, &columns),
                leeway: self.leeway.as_ref().map(|it| it.on_rows(&rows)),
                solution: halves.solution(lane, &rows, &columns),
                column_ids: pick(&self.column_ids, &columns),
                taken: self.taken.clone(),
                reduced_at: self.reduced_at,
            }
        };
        lanes.iter().map(child).collect()
    }

    /// Takes forced columns, and drops what is dominated. Its dual values and primal values pass to
    /// what stays. `None` if it turns out to have no cover.
    fn reduce(&mut self, slice: &mut Slice<'_>) -> Option<()> {
        let (block, forced) = match &mut self.leeway {
            Some(leeway) => reduce_partial(&self.matrix, leeway, slice)?,
            None if self.matrix.rows.iter().any(<[u32]>::is_empty) => return None,
            None => {
                let (rows, forced) = needed_rows(&self.matrix, None, slice);
                (Block::of_rows(&self.matrix, rows, slice), forced)
            }
        };
        self.taken.extend(forced.iter().map(|it| self.column_ids[it.column as usize]));
        let (old, LpSolution { primal, duals, rate }) = (&self.matrix, &self.solution);
        let mut solution = LpSolution {
            primal: pick(primal, &block.column_ids),
            duals: pick(duals, &block.row_ids),
            rate: *rate,
        };
        let new_row = |row: &u32| block.row_ids.binary_search(row).ok().map(|at| at as u32);
        for (row, &dual) in (0..).zip(duals).filter(|it| *it.1 > 0.0 && new_row(&it.0).is_none()) {
            let mut near = old.rows[row].iter().flat_map(|&column| &old.columns[column]);
            let implying = |other: &u32| {
                let heir =
                    is_subset(&old.rows[*other], &old.rows[row]).then(|| new_row(other))??;
                let is_equal = old.rows[*other].len() == old.rows[row].len();
                (is_equal || self.leeway.as_ref().is_none_or(|it| it.is_required(heir)))
                    .then_some(heir)
            };
            near.find_map(implying)
                .into_iter()
                .for_each(|heir| solution.duals[heir as usize] += dual);
        }
        let is_gone = |column: &u32| block.column_ids.binary_search(column).is_err();
        for (column, &value) in (0..).zip(primal).filter(|it| *it.1 > 0.0 && is_gone(&it.0)) {
            let rows: Vec<u32> = old.columns[column].iter().filter_map(new_row).collect();
            if let Some(heir) = column_holding(&block.matrix, &rows) {
                solution.primal[heir as usize] += value;
            }
        }
        self.column_ids = pick(&self.column_ids, &block.column_ids);
        (self.matrix, self.solution, self.reduced_at) =
            (block.matrix, solution, self.column_ids.len());
        Some(())
    }
}

/// The product of what the halves of a split gain over the `value` of their node.
pub(super) fn score(value: f32, findings: &Findings, split: usize) -> f32 {
    let gain = |lane: usize| (findings.estimates[lane] - value).max(0.0) + LEAST_GAIN;
    gain(2 * split) * gain(2 * split + 1)
}
