//! Quick starts: the greedy cover, the columns most like some hints, and a packing of rows that no
//! column joins.

use super::incidence::{Incidence, Matrix};

/// Completes `chosen` to a cover, then drops the columns that it does not need.
pub(crate) fn complete(matrix: &Matrix, mut chosen: Vec<u32>) -> Vec<u32> {
    let Matrix { columns, rows } = matrix;
    let mut counts: Vec<u32> = vec![0; rows.len()];
    for &row in chosen.iter().flat_map(|&column| &columns[column]) {
        counts[row as usize] += 1;
    }
    let gain = |counts: &[u32], column: u32| {
        columns[column].iter().filter(|&&row| counts[row as usize] == 0).count()
    };
    let mut gains: Vec<usize> = vec![0; columns.len()];
    for (row, _) in rows.iter().zip(&counts).filter(|&(_, &count)| count == 0) {
        row.iter().for_each(|&column| gains[column as usize] += 1);
    }
    // Columns by the gain that they last had, which can only have fallen since.
    let mut offers: Vec<Vec<u32>> = vec![Vec::new(); gains.iter().max().map_or(0, |most| most + 1)];
    gains.into_iter().zip(0..).for_each(|(gain, column)| offers[gain].push(column));
    for promised in (1..offers.len()).rev() {
        for column in std::mem::take(&mut offers[promised]).into_iter().rev() {
            match gain(&counts, column) {
                gain if gain < promised => offers[gain].push(column),
                _ => {
                    columns[column].iter().for_each(|&row| counts[row as usize] += 1);
                    chosen.push(column);
                }
            }
        }
    }
    chosen.retain(|&column| {
        let needed = columns[column].iter().any(|&row| counts[row as usize] == 1);
        if !needed {
            columns[column].iter().for_each(|&row| counts[row as usize] -= 1);
        }
        needed
    });
    chosen
}

/// Rows of which no column covers two, so that each needs a column of its own.
pub(crate) fn packing(matrix: &Matrix) -> Vec<u32> {
    let mut rows: Vec<u32> = (0..matrix.rows.len() as u32).collect();
    rows.sort_by_key(|&row| matrix.rows[row].len());
    let mut taken: Vec<bool> = vec![false; matrix.columns.len()];
    rows.retain(|&row| {
        let free = matrix.rows[row].iter().all(|&column| !taken[column as usize]);
        if free {
            matrix.rows[row].iter().for_each(|&column| taken[column as usize] = true);
        }
        free
    });
    rows
}

/// For each hint that meets the rows, the column that shares most rows with it.
pub(super) fn columns_like(matrix: &Matrix, row_ids: &[u32], hints_by_row: &Incidence) -> Vec<u32> {
    let meetings = row_ids.iter().zip(0..);
    let mut meetings: Vec<(u32, u32)> = meetings
        .flat_map(|(&id, row)| hints_by_row[id].iter().map(move |&hint| (hint, row)))
        .collect();
    meetings.sort_unstable();
    let mut shared: Vec<u32> = vec![0; matrix.columns.len()];
    let likest = |hint: &[(u32, u32)]| {
        let columns = || hint.iter().flat_map(|&(_, row)| &matrix.rows[row]).copied();
        columns().for_each(|column| shared[column as usize] += 1);
        columns().max_by_key(|&column| std::mem::take(&mut shared[column as usize]))
    };
    meetings.chunk_by(|a, b| a.0 == b.0).filter_map(likest).collect()
}
