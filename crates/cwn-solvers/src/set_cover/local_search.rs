//! Row-weighting local search for small covers.
//!
//! The search holds one column fewer than the best cover. Each step picks an uncovered row and
//! makes the best swap that covers it. Rows that stay uncovered gain weight, which reshapes the
//! landscape until the search leaves its local minimum. A column that just moved is tabu.

use fastrand::Rng;

use super::incidence::Matrix;
use crate::budget::Slice;

/// Positions in the per-seat tables for rows that no column covers, and that several do.
const UNCOVERED: u32 = 0;
const SHARED: u32 = 1;
const FIRST_SEAT: u32 = 2;
/// Of a longer row, a step tries only every second column, or every third.
const TRIED_COLUMNS: usize = 96;

#[derive(Clone, Copy, Debug)]
struct RowState {
    weight: i32,
    /// The seat of the only column that covers the row, or [`UNCOVERED`] or [`SHARED`].
    owner: u32,
}

#[derive(Clone, Copy, Debug)]
struct Swap {
    column: u32,
    seat: u32,
    /// The change in uncovered weight.
    cost: i64,
    /// When the two columns last moved. Ties go to those that have rested longest.
    recency: u64,
}

#[derive(Debug)]
pub(crate) struct LocalSearch {
    rng: Rng,
    /// The chosen columns, by seat. The places before [`FIRST_SEAT`] are unused.
    seats: Vec<u32>,
    /// By seat, the weight of the rows that it alone covers.
    loss: Vec<i64>,
    /// By seat, how much of its loss the column under test would save.
    saved: Vec<i64>,
    rows: Vec<RowState>,
    counts: Vec<u32>,
    /// For each row, the exclusive or of the seats that cover it.
    seat_mix: Vec<u32>,
    uncovered: Vec<u32>,
    place_in_uncovered: Vec<u32>,
    moved_at: Vec<u64>,
    step: u64,
}

impl LocalSearch {
    pub(crate) fn new(matrix: &Matrix, cover: &[u32], seed: u64) -> Self {
        let row_count = matrix.rows.len();
        let seat_count = FIRST_SEAT as usize + cover.len();
        let mut search = Self {
            rng: Rng::with_seed(seed),
            seats: vec![0; seat_count],
            loss: vec![0; seat_count],
            saved: vec![0; seat_count],
            rows: vec![RowState { weight: 1, owner: UNCOVERED }; row_count],
            counts: vec![0; row_count],
            seat_mix: vec![0; row_count],
            uncovered: (0..row_count as u32).collect(),
            place_in_uncovered: (0..row_count as u32).collect(),
            moved_at: vec![0; matrix.columns.len()],
            step: 3,
        };
        for (&column, seat) in cover.iter().zip(FIRST_SEAT..) {
            search.seat(matrix, column, seat);
        }
        search
    }

    /// Goes on until it finds a cover of at most `size` columns, which must be positive.
    pub(crate) fn search(
        &mut self,
        matrix: &Matrix,
        size: usize,
        slice: &mut Slice<'_>,
    ) -> Option<Vec<u32>> {
        while self.seats.len() - FIRST_SEAT as usize > size {
            self.drop_seat(matrix, self.cheapest_seat());
            slice.spend(self.seats.len());
        }
        while !self.uncovered.is_empty() {
            if slice.is_used_up() {
                return None;
            }
            self.step += 1;
            let row = self.uncovered[self.rng.usize(..self.uncovered.len())];
            let swap: Option<Swap> = self.best_swap(matrix, row, slice);
            if let Some(Swap { column, seat, .. }) = swap {
                self.unseat(matrix, seat);
                self.seat(matrix, column, seat);
            }
            if swap.is_none_or(|swap| swap.cost >= 0) {
                for &row in &self.uncovered {
                    let weight = &mut self.rows[row as usize].weight;
                    *weight = weight.saturating_add(1);
                }
            }
        }
        Some(self.seats[FIRST_SEAT as usize..].to_vec())
    }

    fn is_tabu(&self, column: u32) -> bool {
        self.moved_at[column as usize] + 1 >= self.step
    }

    fn cheapest_seat(&self) -> u32 {
        let rank = |&seat: &u32| {
            let column = self.seats[seat as usize];
            (self.is_tabu(column), self.loss[seat as usize], self.moved_at[column as usize])
        };
        (FIRST_SEAT..self.seats.len() as u32).min_by_key(rank).unwrap_or(FIRST_SEAT)
    }

    fn best_swap(&mut self, matrix: &Matrix, row: u32, slice: &mut Slice<'_>) -> Option<Swap> {
        let cheapest = self.cheapest_seat();
        let mut best: Option<Swap> = None;
        let mut work = self.seats.len() + self.uncovered.len() + 100;
        let stride = matrix.rows[row].len().div_ceil(TRIED_COLUMNS);
        for &column in matrix.rows[row].iter().skip(self.rng.usize(..stride)).step_by(stride) {
            if self.is_tabu(column) {
                continue;
            }
            let covered = &matrix.columns[column];
            for &row in covered {
                let RowState { weight, owner } = self.rows[row as usize];
                self.saved[owner as usize] += i64::from(weight);
            }
            let gain = std::mem::take(&mut self.saved[UNCOVERED as usize]);
            let owners = covered.iter().map(|&row| self.rows[row as usize].owner);
            for seat in owners.chain([cheapest]) {
                let saved = std::mem::take(&mut self.saved[seat as usize]);
                let cost = self.loss[seat as usize] - saved - gain;
                if best.is_some_and(|best| cost > best.cost) || seat < FIRST_SEAT {
                    continue;
                }
                let leaving = self.seats[seat as usize];
                let recency = self.moved_at[column as usize] + self.moved_at[leaving as usize];
                if !self.is_tabu(leaving)
                    && best.is_none_or(|best| (cost, recency) < (best.cost, best.recency))
                {
                    best = Some(Swap { column, seat, cost, recency });
                }
            }
            work += 2 * covered.len() + 10;
        }
        slice.spend(work);
        best
    }

    fn seat(&mut self, matrix: &Matrix, column: u32, seat: u32) {
        self.seats[seat as usize] = column;
        self.moved_at[column as usize] = self.step;
        for &row in &matrix.columns[column] {
            self.counts[row as usize] += 1;
            self.toggle(row, seat);
        }
    }

    fn unseat(&mut self, matrix: &Matrix, seat: u32) {
        let column = self.seats[seat as usize];
        self.moved_at[column as usize] = self.step;
        for &row in &matrix.columns[column] {
            self.counts[row as usize] -= 1;
            self.toggle(row, seat);
        }
    }

    fn drop_seat(&mut self, matrix: &Matrix, seat: u32) {
        let last = self.seats.len() as u32 - 1;
        self.unseat(matrix, seat);
        if seat != last {
            self.unseat(matrix, last);
            self.seat(matrix, self.seats[last as usize], seat);
        }
        self.seats.pop();
    }

    /// Brings the owner of `row` up to date after `seat` began or ceased to cover it.
    fn toggle(&mut self, row: u32, seat: u32) {
        let at = row as usize;
        self.seat_mix[at] ^= seat;
        let RowState { weight, owner: before } = self.rows[at];
        let owner = match self.counts[at] {
            0 => UNCOVERED,
            1 => self.seat_mix[at],
            _ => SHARED,
        };
        self.rows[at].owner = owner;
        self.loss[before as usize] -= i64::from(weight);
        self.loss[owner as usize] += i64::from(weight);
        if owner == UNCOVERED {
            self.place_in_uncovered[at] = self.uncovered.len() as u32;
            self.uncovered.push(row);
        } else if before == UNCOVERED {
            let place = self.place_in_uncovered[at];
            self.uncovered.swap_remove(place as usize);
            if let Some(&moved) = self.uncovered.get(place as usize) {
                self.place_in_uncovered[moved as usize] = place;
            }
        }
    }
}
