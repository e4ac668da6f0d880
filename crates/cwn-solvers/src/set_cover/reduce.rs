//! Shrinks a cover problem without changing its optimum, and splits it into independent blocks.

use super::dominance::{columns_holding, minimal, unabsorbed, undominated};
use super::incidence::{Incidence, Matrix};
use super::partial::Partial;
use crate::search::Slice;

/// Rounds of reduction end when one removes less than this share of the entries.
const WORTHWHILE_SHARE: f64 = 0.04;

/// Some rows and columns of a problem, with their numbers in it.
#[derive(Debug)]
pub(crate) struct Block {
    pub(crate) matrix: Matrix,
    pub(crate) row_ids: Vec<u32>,
    pub(crate) column_ids: Vec<u32>,
}

/// A row that only one column covers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Forced {
    pub(crate) row: u32,
    pub(crate) column: u32,
}

/// The optimum is the number of forced columns plus the optima of the blocks. It stays so when the
/// problem is cut down to the forced rows and those of the blocks, which makes them a witness.
#[derive(Debug)]
pub(crate) struct Reduced {
    pub(crate) forced: Vec<Forced>,
    pub(crate) blocks: Vec<Block>,
}

/// Every row must be covered by some column, and no column should lie within another. There are at
/// most so many `rounds` of removing what is dominated.
pub(crate) fn reduce(
    columns: Incidence,
    row_count: usize,
    rounds: usize,
    slice: &mut Slice<'_>,
) -> Reduced {
    let mut block = Block {
        row_ids: (0..row_count as u32).collect(),
        column_ids: (0..columns.len() as u32).collect(),
        matrix: Matrix::from_columns(columns, row_count),
    };
    let mut forced: Vec<Forced> = Vec::new();
    for _ in 0..rounds {
        let (rows, newly_forced) = needed_rows(&block.matrix, None, slice);
        if rows.len() == block.row_ids.len() || slice.is_halted() {
            break;
        }
        let size = block.matrix.rows.size();
        let smaller = Block::of_rows(&block.matrix, None, rows, slice);
        forced.extend(newly_forced.iter().map(|it| Forced {
            row: block.row_ids[it.row as usize],
            column: block.column_ids[it.column as usize],
        }));
        block = Block {
            matrix: smaller.matrix,
            row_ids: pick(&block.row_ids, &smaller.row_ids),
            column_ids: pick(&block.column_ids, &smaller.column_ids),
        };
        let removed = size - block.matrix.rows.size();
        if (removed as f64) < WORTHWHILE_SHARE * size as f64 && newly_forced.is_empty() {
            break;
        }
    }
    Reduced { forced, blocks: block.split() }
}

pub(crate) fn pick<T: Copy>(values: &[T], positions: &[u32]) -> Vec<T> {
    positions.iter().map(|&position| values[position as usize]).collect()
}

/// Without `costs`, each column costs 1. The sum is exact, as they are whole units.
pub(super) fn cost_of(costs: Option<&[f32]>, columns: &[u32]) -> f64 {
    columns.iter().map(|&column| costs.map_or(1.0, |it| f64::from(it[column as usize]))).sum()
}

/// The rows that no forced column covers and no other row implies, and the forced columns.
///
/// With a partial, only a required row implies or forces anything. Of equal rows one stays, and takes on
/// the weight of the others.
pub(super) fn needed_rows(
    matrix: &Matrix,
    mut partial: Option<&mut Partial>,
    slice: &mut Slice<'_>,
) -> (Vec<u32>, Vec<Forced>) {
    let Matrix { columns, rows } = matrix;
    let absorbs = |partial: &mut Partial, row: u32, other: u32| {
        let is_equal = rows[row].len() == rows[other].len();
        if partial.is_required(row) || !is_equal {
            return partial.is_required(row);
        }
        let more = partial.weights[other as usize];
        partial.weights[row as usize] = partial.weights[row as usize].saturating_add(more);
        true
    };
    let mut needed: Vec<u32> = match &mut partial {
        Some(it) => unabsorbed(rows, columns.len(), |row, other| absorbs(it, row, other), slice),
        None => minimal(rows, columns.len(), slice),
    };
    let (mut covered, mut forced) = (vec![false; rows.len()], Vec::new());
    for &row in needed.iter().filter(|&&row| partial.as_ref().is_none_or(|it| it.is_required(row)))
    {
        if let (&[column], false) = (&rows[row], covered[row as usize]) {
            columns[column].iter().for_each(|&other| covered[other as usize] = true);
            forced.push(Forced { row, column });
        }
    }
    needed.retain(|&row| !covered[row as usize]);
    (needed, forced)
}

/// One round for a partial cover, whose rows need not all have a column. The partial becomes the block's.
/// `None` if the rows that have none weigh more than the allowance.
pub(super) fn reduce_partial(
    matrix: &Matrix,
    partial: &mut Partial,
    slice: &mut Slice<'_>,
) -> Option<(Block, Vec<Forced>)> {
    let stranded = matrix.rows.iter().zip(&partial.weights).filter(|it| it.0.is_empty());
    partial.allowance =
        partial.allowance.checked_sub(stranded.map(|it| *it.1).fold(0, u64::saturating_add))?;
    let (mut rows, forced) = needed_rows(matrix, Some(partial), slice);
    rows.retain(|&row| !matrix.rows[row].is_empty());
    *partial = partial.on_rows(&rows);
    Some((Block::of_rows(matrix, None, rows, slice), forced))
}

impl Block {
    /// These rows, and the columns that on them lie within no other that costs no more.
    pub(super) fn of_rows(
        matrix: &Matrix,
        costs: Option<&[f32]>,
        row_ids: Vec<u32>,
        slice: &mut Slice<'_>,
    ) -> Self {
        let columns =
            matrix.columns.restricted(0..matrix.columns.len() as u32, &row_ids, matrix.rows.len());
        let column_ids: Vec<u32> = undominated(&columns, costs, row_ids.len(), slice);
        slice.spend(6 * matrix.rows.size());
        Self {
            matrix: Matrix {
                columns: columns.select(&column_ids),
                rows: matrix.rows.restricted(row_ids.iter().copied(), &column_ids, columns.len()),
            },
            row_ids,
            column_ids,
        }
    }

    /// Its share of the `primal` values of the `whole`. Those of the columns that are gone pass to ones that stay.
    pub(super) fn inherited(
        &self,
        whole: &Matrix,
        costs: Option<&[f32]>,
        primal: &[f32],
    ) -> Vec<f32> {
        let mut own: Vec<f32> = pick(primal, &self.column_ids);
        let is_gone = |column: &u32| self.column_ids.binary_search(column).is_err();
        let cost = |column: u32| cost_of(costs, &[column]);
        for (column, &value) in (0..).zip(primal).filter(|it| *it.1 > 0.0 && is_gone(&it.0)) {
            let rows: Vec<u32> =
                whole.columns[column].iter().filter_map(|&it| self.row(it)).collect();
            let is_heir = |&heir: &u32| cost(self.column_ids[heir as usize]) <= cost(column);
            if let Some(heir) = columns_holding(&self.matrix, &rows).find(is_heir) {
                own[heir as usize] += value;
            }
        }
        own
    }

    /// The number that a row has here.
    pub(super) fn row(&self, id: u32) -> Option<u32> {
        self.row_ids.binary_search(&id).ok().map(|at| at as u32)
    }

    fn split(self) -> Vec<Self> {
        let Matrix { columns, rows } = &self.matrix;
        let links = columns.iter().flat_map(|column| column.windows(2));
        let groups =
            cwn_graph::components(rows.len(), links.map(|two| (two[0] as usize, two[1] as usize)));
        if groups.len() == 1 {
            return vec![self];
        }
        let mut local_row: Vec<u32> = vec![0; rows.len()];
        let block_of = |group: &Vec<usize>| {
            group.iter().zip(0..).for_each(|(&row, local)| local_row[row] = local);
            let group: Vec<u32> = group.iter().map(|&row| row as u32).collect();
            let leading = |row: u32| rows[row].iter().filter(move |&&at| columns[at][0] == row);
            let own: Vec<u32> = group.iter().flat_map(|&row| leading(row)).copied().collect();
            let renumbered = own.iter().map(|&column| pick(&local_row, &columns[column]));
            Self {
                matrix: Matrix::from_columns(renumbered.collect(), group.len()),
                row_ids: pick(&self.row_ids, &group),
                column_ids: pick(&self.column_ids, &own),
            }
        };
        groups.iter().map(block_of).collect()
    }
}
