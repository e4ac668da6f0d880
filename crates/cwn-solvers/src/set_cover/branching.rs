//! Chooses how to split a node.
//!
//! Banning one column hardly moves the bound, because a near twin takes its place. So a split is on
//! a *set* of columns: a cover uses one of them, or none. The sets tried are those that cover two
//! given rows, which asks whether one center serves both objects (the rule of Ryan and Foster).

use super::family::Family;
use super::simplex::{Simplex, Status};
use crate::budget::Slice;

const TRIED_PAIRS: usize = 6;
const TRIAL_PIVOTS: usize = 25;
/// Amounts nearer than this to a whole number are not worth a split.
const WHOLE: f64 = 1e-4;

/// The two halves of a node: one of some columns is used, and none of them is.
pub(crate) type Halves = [Simplex; 2];

pub(crate) fn halves(node: &Simplex, columns: &[u32], slice: &mut Slice<'_>) -> Halves {
    let (mut with, mut without) = (node.clone(), node.clone());
    with.require(columns);
    columns.iter().for_each(|&column| without.ban(column));
    slice.spend(node.bytes() / 8);
    [with, without]
}

/// Splits a solved node where a few trial pivots raise both halves most. `None` if its amounts are
/// whole numbers.
pub(crate) fn split(node: &Simplex, limit: usize, slice: &mut Slice<'_>) -> Option<Halves> {
    let mut best: Option<(f64, Halves)> = None;
    let room = limit as f64 - node.objective();
    for columns in fractional_sets(node, slice) {
        let mut halves = halves(node, &columns, slice);
        let gains: [f64; 2] =
            halves.each_mut().map(|half| match half.run(limit, TRIAL_PIVOTS, slice) {
                Status::Exceeded | Status::Stuck => f64::INFINITY,
                Status::Optimal | Status::Paused => half.objective() - node.objective(),
            });
        if gains.contains(&f64::INFINITY) {
            return Some(halves);
        }
        let score = gains.iter().map(|gain| gain + 1e-3 * room.max(1e-3)).product();
        if best.as_ref().is_none_or(|(best_score, _)| score > *best_score) {
            best = Some((score, halves));
        }
    }
    best.map(|(_, halves)| halves)
}

struct Pair {
    rows: [u32; 2],
    promise: f64,
}

/// Sets of columns whose amounts sum to something between 0 and 1, the most promising first.
fn fractional_sets(node: &Simplex, slice: &mut Slice<'_>) -> Vec<Vec<u32>> {
    let matrix = node.matrix();
    let prices: Vec<f64> = node.prices();
    let amounts: Vec<(u32, f64)> = node.amounts().collect();
    let priced = |column: u32| {
        matrix.columns[column].iter().copied().filter(|&row| prices[row as usize] > 0.0)
    };
    let rows_of: Family = amounts.iter().map(|&(column, _)| priced(column)).collect();
    let used_by: Family = rows_of.transposed(prices.len());
    let mut together: Vec<f64> = vec![0.0; prices.len()];
    let mut pairs: Vec<Pair> = Vec::new();
    for (used, row) in used_by.iter().zip(0..) {
        for &at in used {
            rows_of[at]
                .iter()
                .for_each(|&other| together[other as usize] += amounts[at as usize].1);
            slice.spend(3 * rows_of[at].len());
        }
        let partners = used.iter().flat_map(|&at| &rows_of[at]).filter_map(|&other| {
            let share = std::mem::take(&mut together[other as usize]);
            let balance = share * (1.0 - share);
            let promise = balance * (prices[row as usize] * prices[other as usize]).sqrt();
            (balance > WHOLE).then_some(Pair { rows: [row, other], promise })
        });
        pairs.extend(partners.max_by(|a, b| a.promise.total_cmp(&b.promise)));
    }
    pairs.sort_by(|a, b| b.promise.total_cmp(&a.promise));
    let mut taken: Vec<u32> = Vec::new();
    let mut sets: Vec<Vec<u32>> = Vec::new();
    for Pair { rows, .. } in pairs {
        if sets.len() < TRIED_PAIRS && !rows.iter().any(|row| taken.contains(row)) {
            taken.extend(rows);
            let covers_both =
                |&column: &u32| matrix.columns[column].binary_search(&rows[1]).is_ok();
            sets.push(node.allowed(rows[0]).filter(covers_both).collect());
        }
    }
    if sets.is_empty() {
        let fractional = amounts.iter().find(|(_, amount)| amount * (1.0 - amount) > WHOLE);
        sets.extend(fractional.map(|&(column, _)| vec![column]));
    }
    sets
}
