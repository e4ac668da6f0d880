//! Dominance: the maximal and the minimal sets of a list, by inverted lists and bit signatures.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::incidence::{Incidence, Matrix};
use crate::budget::Slice;

const ITEMS_PER_THREAD: usize = 1500;

/// A bit for each item, folded. A subset has a subset of the bits.
#[derive(Clone, Copy)]
struct Signature([u64; 4]);

impl Signature {
    fn of(set: &[u32]) -> Self {
        let mut words = [0; 4];
        set.iter().for_each(|&item| words[(item as usize >> 6) & 3] |= 1 << (item & 63));
        Self(words)
    }

    #[inline]
    fn fits_in(self, other: Self) -> bool {
        self.0.iter().zip(other.0).fold(0, |extra, (ours, theirs)| extra | (ours & !theirs)) == 0
    }
}

pub(super) fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut rest = large.iter();
    small.iter().all(|item| rest.find(|&other| other >= item) == Some(item))
}

/// The first column that covers all these rows, if there are any.
pub(super) fn column_holding(matrix: &Matrix, rows: &[u32]) -> Option<u32> {
    let mut near = matrix.rows[*rows.first()?].iter().copied();
    near.find(|&column| is_subset(rows, &matrix.columns[column]))
}

/// The numbers of the sets that are not empty and lie in no other, in rising order. Of equal sets
/// the first stays. If the search halts, some that lie in others stay too.
pub(crate) fn maximal(sets: &Incidence, item_count: usize, slice: &mut Slice<'_>) -> Vec<u32> {
    maximal_after(0, sets, item_count, slice)
}

/// The same, where none of the first `old` sets lies in another of them.
pub(crate) fn maximal_after(
    old: usize,
    sets: &Incidence,
    item_count: usize,
    slice: &mut Slice<'_>,
) -> Vec<u32> {
    let all: Vec<u32> = (0..sets.len() as u32).collect();
    let threads = rayon::current_num_threads().min(item_count / ITEMS_PER_THREAD);
    if threads < 2 || old > 0 || all.is_empty() {
        return maximal_among(all, old, sets, item_count, slice);
    }
    // Runs of the list are mostly regions, so few sets have an item in common with another run.
    let sift = |run: &[u32]| maximal_among(run.to_vec(), 0, sets, item_count, &mut slice.fork());
    let runs: Vec<Vec<u32>> = all.par_chunks(all.len().div_ceil(threads)).map(sift).collect();
    let (mut last_run, mut is_shared) = (vec![None; item_count], vec![false; item_count]);
    for (run, numbers) in runs.iter().enumerate() {
        for &item in numbers.iter().flat_map(|&number| &sets[number]) {
            is_shared[item as usize] |=
                last_run[item as usize].replace(run).is_some_and(|it| it != run);
        }
    }
    let is_inland = |&number: &u32| sets[number].iter().all(|&item| !is_shared[item as usize]);
    let (mut kept, border): (Vec<u32>, Vec<u32>) = runs.into_iter().flatten().partition(is_inland);
    kept.extend(maximal_among(border, 0, sets, item_count, slice));
    kept.sort_unstable();
    kept
}

fn maximal_among(
    mut by_size: Vec<u32>,
    old: usize,
    sets: &Incidence,
    item_count: usize,
    slice: &mut Slice<'_>,
) -> Vec<u32> {
    by_size.sort_by_key(|&number| Reverse(sets[number].len()));
    let mut kept: Vec<u32> = Vec::new();
    let mut signatures: Vec<Signature> = Vec::new();
    // For each item, the kept sets that hold it: the new ones, and the old.
    let mut holders: Vec<[Vec<u32>; 2]> = vec![Default::default(); item_count];
    for number in by_size {
        let (set, is_old) = (&sets[number], (number as usize) < old);
        if slice.is_halted() {
            kept.push(number);
            continue;
        }
        let lists = set.iter().map(|&item| &holders[item as usize][..if is_old { 1 } else { 2 }]);
        let count = |lists: &&[Vec<u32>]| lists.iter().map(Vec::len).sum::<usize>();
        let Some(rivals) = lists.min_by_key(count) else { continue };
        let signature = Signature::of(set);
        slice.spend(count(&rivals) + 6 * set.len());
        let holds = |&rival: &u32| {
            signature.fits_in(signatures[rival as usize])
                && is_subset(set, &sets[kept[rival as usize]])
        };
        if !rivals.iter().any(|list| list.iter().any(holds)) {
            set.iter().for_each(|&item| {
                holders[item as usize][usize::from(is_old)].push(kept.len() as u32)
            });
            kept.push(number);
            signatures.push(signature);
        }
    }
    kept.sort_unstable();
    kept
}

/// The numbers of the sets that hold no other, in rising order. Of equal sets the first stays.
/// `holders` is their transpose. A set also stays unless the smaller one `absorbs` it, or if the search
/// halts.
pub(super) fn minimal(
    sets: &Incidence,
    holders: &Incidence,
    mut absorbs: impl FnMut(u32, u32) -> bool,
    slice: &mut Slice<'_>,
) -> Vec<u32> {
    let signatures: Vec<Signature> = sets.iter().map(Signature::of).collect();
    let mut alive: Vec<bool> = vec![true; sets.len()];
    for (number, set) in sets.iter().enumerate() {
        if !alive[number] || slice.is_halted() {
            continue;
        }
        let (Some(&first), Some(&last)) = (set.first(), set.last()) else { continue };
        slice.spend(4 * holders[first].len() + set.len());
        for &other in &holders[first] {
            let at = other as usize;
            if at != number
                && alive[at]
                && sets[other].len() >= set.len()
                && signatures[number].fits_in(signatures[at])
                && holders[last].binary_search(&other).is_ok()
                && is_subset(set, &sets[other])
                && absorbs(number as u32, other)
            {
                alive[at] = false;
            }
        }
    }
    (0..sets.len() as u32).filter(|&number| alive[number as usize]).collect()
}
