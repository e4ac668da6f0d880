//! Proposes ways to split a node.
//!
//! Banning one column hardly moves the bound, because a near twin takes its place. So a split is on
//! a *set* of columns: a cover uses one of them, or none. The sets proposed are those that cover two
//! given rows, which asks whether one center serves both objects (the rule of Ryan and Foster).

use super::dominance::is_subset;
use super::incidence::{Incidence, Matrix};
use super::partial::Partial;
use super::relaxation::LpSolution;
use crate::search::Slice;

/// Primal values nearer than this to a whole number are not worth a split.
const WHOLE: f32 = 0.02;

struct Pair {
    rows: [u32; 2],
    score: f32,
}

/// Up to `count` sets of columns whose primal values sum to something between 0 and 1, the most promising
/// first. None holds a whole row that must be covered, so both halves of its split are smaller problems.
/// Failing those, it gives single columns. A `focus` weighs the rows.
pub(super) fn fractional_sets(
    matrix: &Matrix,
    focus: Option<&[f32]>,
    solution: &LpSolution,
    partial: Option<&Partial>,
    count: usize,
    slice: &mut Slice<'_>,
) -> Incidence {
    let mut pairs: Vec<Pair> = best_partners(matrix, solution, slice);
    if let Some(focus) = focus {
        pairs
            .iter_mut()
            .for_each(|it| it.score *= it.rows.iter().map(|&row| focus[row as usize]).sum::<f32>());
    }
    pairs.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
    let (mut is_taken, mut sets) = (vec![false; matrix.rows.len()], Incidence::default());
    for Pair { rows, .. } in pairs {
        if sets.len() == count {
            break;
        } else if rows.iter().any(|&row| is_taken[row as usize]) {
            continue;
        }
        let covers_both = |&column: &u32| matrix.columns[column].binary_search(&rows[1]).is_ok();
        let set: Vec<u32> = matrix.rows[rows[0]].iter().copied().filter(covers_both).collect();
        let is_within = |&row: &u32| {
            matrix.rows[row].len() <= set.len()
                && partial.is_none_or(|it| it.is_required(row))
                && is_subset(&matrix.rows[row], &set)
        };
        if !set.iter().any(|&column| matrix.columns[column].iter().any(is_within)) {
            rows.iter().for_each(|&row| is_taken[row as usize] = true);
            sets.push(set);
        }
    }
    if partial.is_some() {
        // The LP can be all but whole, and still leave out a unit less than any cover.
        let used = (0..).zip(&solution.primal).filter(|it| *it.1 > 0.5).map(|it| [it.0]);
        sets.extend(used.take(count - sets.len()));
    }
    if sets.len() == 0 {
        // Plain enumeration keeps the search exact whatever the LP does.
        sets.extend(matrix.rows.iter().min_by_key(|row| row.len()).map(|row| [row[0]]));
    }
    sets
}

/// For each row with a high dual value, the other such row that the LP serves together with it
/// nearest to two fifths of the time.
fn best_partners(
    matrix: &Matrix,
    LpSolution { primal, duals, .. }: &LpSolution,
    slice: &mut Slice<'_>,
) -> Vec<Pair> {
    // The rows with the lower half of the dual values seldom give a good split.
    let floor = *duals.clone().select_nth_unstable_by((duals.len() - 1) / 2, f32::total_cmp).1;
    let used: Vec<(&[u32], f32)> =
        matrix.columns.iter().zip(primal.iter().copied()).filter(|it| it.1 > WHOLE / 2.0).collect();
    let rows_of: Incidence = used
        .iter()
        .map(|it| {
            it.0.iter().copied().filter(|&row| duals[row as usize] >= floor.max(f32::MIN_POSITIVE))
        })
        .collect();
    let mut together: Vec<f32> = vec![0.0; duals.len()];
    let mut pairs: Vec<Pair> = Vec::new();
    for (serving, row) in rows_of.transposed(duals.len()).iter().zip(0..) {
        for &at in serving {
            rows_of[at].iter().for_each(|&other| together[other as usize] += used[at as usize].1);
            slice.spend(4 * rows_of[at].len());
        }
        let mut best = Pair { rows: [row, row], score: 0.0 };
        for &other in serving.iter().flat_map(|&at| &rows_of[at]) {
            let share = std::mem::take(&mut together[other as usize]);
            let score = (share - WHOLE) * (1.0 - share) * (1.5 - share) * duals[other as usize];
            if score > best.score && share < 1.0 - WHOLE {
                best = Pair { rows: [row, other], score };
            }
        }
        best.score *= duals[row as usize];
        pairs.extend((best.score > 0.0).then_some(best));
    }
    pairs
}
