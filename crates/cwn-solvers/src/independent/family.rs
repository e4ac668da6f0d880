//! Sets of rows, of which none lies within another.

use std::rc::Rc;

#[derive(Clone)]
struct Member {
    rows: Rc<[u32]>,
    /// A bit for each row, folded, which settles most comparisons.
    bits: u128,
}

impl Member {
    fn new(rows: &[u32]) -> Self {
        Self { rows: rows.into(), bits: rows.iter().fold(0, |bits, row| bits | 1 << (row % 128)) }
    }

    fn is_within(&self, other: &Self) -> bool {
        let mut theirs = other.rows.iter();
        self.bits & !other.bits == 0 && self.rows.iter().all(|row| theirs.any(|it| it == row))
    }
}

/// Every set is a rising list.
pub(super) struct Family {
    /// For each row, the sets that hold it.
    holders: Vec<Vec<Member>>,
}

impl Family {
    pub(super) fn new(row_count: usize) -> Self {
        Self { holders: vec![Vec::new(); row_count] }
    }

    /// Whether some set holds all these rows. That is so if there are none.
    pub(super) fn holds(&self, rows: &[u32]) -> bool {
        let rivals = rows.iter().map(|&row| &self.holders[row as usize]).min_by_key(|it| it.len());
        let set = Member::new(rows);
        rivals.is_none_or(|rivals| rivals.iter().rev().any(|rival| set.is_within(rival)))
    }

    /// Afterwards it [`holds`](Self::holds) these rows, and all that it held before.
    pub(super) fn insert(&mut self, rows: &[u32]) {
        if !self.holds(rows) {
            let set = Member::new(rows);
            for &row in rows {
                self.holders[row as usize].retain(|other| !other.is_within(&set));
                self.holders[row as usize].push(set.clone());
            }
        }
    }

    pub(super) fn sets(&self) -> Vec<Vec<u32>> {
        let lists = self.holders.iter().zip(0..);
        let firsts = lists.flat_map(|(sets, row)| sets.iter().filter(move |it| it.rows[0] == row));
        firsts.map(|it| it.rows.to_vec()).collect()
    }
}
