//! One node of the tree: a smaller cover problem, with a rough solution of its LP.

use super::branching::fractional_sets;
use super::dominance::{column_holding, is_subset};
use super::incidence::{Incidence, Matrix};
use super::lanes::LANES;
use super::reduce::{Block, needed_rows, pick};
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
    pub(super) fn root(matrix: &Matrix, solution: &LpSolution) -> Self {
        // Columns that move together should not be near twins.
        let mut column_ids: Vec<u32> = (0..matrix.columns.len() as u32).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut column_ids);
        Self {
            matrix: Matrix::from_columns(matrix.columns.select(&column_ids), matrix.rows.len()),
            solution: LpSolution {
                primal: pick(&solution.primal, &column_ids),
                duals: solution.duals.clone(),
            },
            reduced_at: column_ids.len(),
            column_ids,
            taken: Vec::new(),
        }
    }

    pub(super) fn visit(mut self, limit: usize, slice: &mut Slice<'_>) -> Outcome {
        loop {
            match self.matrix.rows.iter().map(<[u32]>::len).min() {
                _ if self.taken.len() > limit => return Outcome::Children(Vec::new()),
                None => return Outcome::Cover(self.taken),
                Some(0) => return Outcome::Children(Vec::new()),
                _ if self.taken.len() == limit => return Outcome::Children(Vec::new()),
                _ if slice.is_halted() => return Outcome::Children(vec![self]),
                Some(1) => self.reduce(slice),
                _ if (self.column_ids.len() as f64) < REDUCE_AT_SHARE * self.reduced_at as f64 => {
                    self.reduce(slice)
                }
                _ => break,
            }
        }
        let room = limit - self.taken.len();
        let used: Vec<u32> =
            (0..).zip(&self.solution.primal).filter(|it| *it.1 > 0.5).map(|it| it.0).collect();
        if used.len() <= room && self.matrix.is_covered_by(&used) {
            return Outcome::Cover([self.taken, pick(&self.column_ids, &used)].concat());
        }
        let sets: Incidence = fractional_sets(&self.matrix, &self.solution, SPLITS, slice);
        Outcome::Children(self.children(&self.try_splits(&sets, room, slice), slice))
    }

    /// Sweeps on while some split is about to close the node.
    fn try_splits(&self, sets: &Incidence, room: usize, slice: &mut Slice<'_>) -> Trial {
        let mut halves = StrongBranching::new(&self.matrix, &self.solution, sets);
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
        let rank = |at: usize| {
            (
                u8::from(refutes(2 * at)) + u8::from(refutes(2 * at + 1)),
                score(&self.solution, findings, at),
            )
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
                solution: halves.solution(lane, &rows, &columns),
                column_ids: pick(&self.column_ids, &columns),
                taken: self.taken.clone(),
                reduced_at: self.reduced_at,
            }
        };
        lanes.iter().map(child).collect()
    }

    /// Takes forced columns, and drops what is dominated. Its dual values and primal values pass to
    /// what stays.
    fn reduce(&mut self, slice: &mut Slice<'_>) {
        let (rows, forced) = needed_rows(&self.matrix, slice);
        self.taken.extend(forced.iter().map(|it| self.column_ids[it.column as usize]));
        let block = Block::of_rows(&self.matrix, rows, slice);
        let (old, LpSolution { primal, duals }) = (&self.matrix, &self.solution);
        let mut solution = LpSolution {
            primal: pick(primal, &block.column_ids),
            duals: pick(duals, &block.row_ids),
        };
        let new_row = |row: &u32| block.row_ids.binary_search(row).ok().map(|at| at as u32);
        for (row, &dual) in (0..).zip(duals).filter(|it| *it.1 > 0.0 && new_row(&it.0).is_none()) {
            let mut near = old.rows[row].iter().flat_map(|&column| &old.columns[column]);
            let implying = |other: &u32| {
                is_subset(&old.rows[*other], &old.rows[row]).then(|| new_row(other))?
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
    }
}

/// The product of what the halves of a split gain over the `solution`.
pub(super) fn score(solution: &LpSolution, findings: &Findings, split: usize) -> f32 {
    let value: f32 = solution.duals.iter().sum();
    let gain = |lane: usize| (findings.estimates[lane] - value).max(0.0) + LEAST_GAIN;
    gain(2 * split) * gain(2 * split + 1)
}
