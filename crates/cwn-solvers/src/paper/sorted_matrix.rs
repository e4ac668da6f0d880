//! Frederickson's MSEARCH, the paper's Lemma 15 and Corollary 16: the least feasible entry of a sorted
//! matrix that is never built.

use std::cmp::Ordering;

/// The search range. `low` is infeasible and `high` is feasible.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range<T> {
    pub(super) low: T,
    pub(super) high: T,
}

/// Narrows `range` until no entry lies strictly inside it, and says whether it got there.
///
/// The matrix has `size` rows and columns. Its entries rise along each row and fall down each column.
/// `is_feasible` answers `None` to end the search.
///
/// Each round quarters the live submatrices, and tests medians of their least and greatest entries.
/// A submatrix wholly outside the range is dropped. At most one on each diagonal spans the range, so
/// a few tests a round keep their number in proportion to the diagonals. That makes O(log n) tests
/// and O(n) other work.
pub(super) fn search<T: Copy + PartialOrd>(
    size: usize,
    entry: impl Fn(usize, usize) -> T,
    range: &mut Range<T>,
    mut is_feasible: impl FnMut(T) -> Option<bool>,
) -> bool {
    let mut side = size.next_power_of_two();
    let mut live: Vec<[u32; 2]> = vec![[0, 0]];
    loop {
        let extremes = |[row, column]: [u32; 2], side: usize| {
            let last = |first: u32| (first as usize + side).min(size) - 1;
            [entry(last(row), column as usize), entry(row as usize, last(column))]
        };
        let is_inside = |value: &T, range: &Range<T>| range.low < *value && *value < range.high;
        let corners = live.iter().flat_map(|&cell| extremes(cell, side).into_iter().take(side));
        let mut values: Vec<T> = corners.filter(|value| is_inside(value, range)).collect();
        let spared = if side == 1 { 0 } else { size / side / 4 };
        while values.len() > spared {
            let middle = values.len() / 2;
            let order = |a: &T, b: &T| a.partial_cmp(b).unwrap_or(Ordering::Equal);
            let median = *values.select_nth_unstable_by(middle, order).1;
            match is_feasible(median) {
                Some(true) => range.high = median,
                Some(false) => range.low = median,
                None => return false,
            }
            values.retain(|value| is_inside(value, range));
        }
        if side == 1 {
            return true;
        }
        side /= 2;
        let step = side as u32;
        let quarters = |[row, column]: [u32; 2]| {
            [[row, column], [row, column + step], [row + step, column], [row + step, column + step]]
        };
        let is_live = |&cell: &[u32; 2]| {
            cell.iter().all(|&first| (first as usize) < size)
                && matches!(extremes(cell, side), [least, most] if least < range.high && most > range.low)
        };
        live = live.into_iter().flat_map(quarters).filter(is_live).collect();
    }
}
