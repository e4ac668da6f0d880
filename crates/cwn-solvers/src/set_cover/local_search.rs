//! Row-weighting local search for small covers.
//!
//! The search holds one column fewer than the best cover. Each step picks an uncovered row and
//! makes the best swap that covers it. Rows that stay uncovered gain weight, which reshapes the
//! landscape until the search leaves its local minimum. A column that just moved is tabu.
//!
//! Weights fade toward a base. In a long search that is the LP's dual value, which makes a column worth as
//! much as the LP thinks.

use fastrand::Rng;
use fearless_simd::{Select, Simd, SimdBase, SimdMask, i16x32, mask16x32};

use super::incidence::Matrix;
use super::lanes::vectorized;
use super::tiles::{Entry, Tiles, WIDTH};
use crate::search::Slice;

/// Positions in the per-seat tables for rows that no column covers, and that several do.
const UNCOVERED: u32 = 0;
const SHARED: u32 = 1;
const FIRST_SEAT: u32 = 2;
/// A step tries at most so many tiles, and looks for the cheapest among so many seats.
const TRIED_TILES: usize = 24;
const TRIED_SEATS: usize = 1024;
/// It covers the heaviest of so many uncovered rows.
const DRAWN_ROWS: usize = 3;
/// The base weight of a dual value of 1.
const DUAL_WEIGHT: f32 = 400.0;
/// Weights fade once they are this far above their bases in the mean, without the LP and with it.
const FADE_AT: [usize; 2] = [60, 12];
/// This share of the excess is left then.
const FADING: f32 = 0.8;
/// They also fade once a row or a seat has this much, as sums are kept in 16 bits.
const HEAVIEST: i32 = 8000;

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
    cost: i16,
    /// When the two columns last moved. Ties go to those that have rested longest.
    recency: u64,
}

/// A weight for each column of a tile.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Sums([i16; WIDTH]);

#[derive(Debug)]
pub(super) struct LocalSearch {
    rng: Rng,
    /// The chosen columns, by seat. The places before [`FIRST_SEAT`] are unused.
    seats: Vec<u32>,
    /// By seat, the weight of the rows that it alone covers.
    loss: Vec<i32>,
    /// By seat, how much of its loss the tile under test would save, and whether it is among those `met`.
    saved: Vec<Sums>,
    is_met: Vec<bool>,
    met: Vec<u32>,
    rows: Vec<RowState>,
    bases: Vec<i32>,
    /// The sum of what weights are above their bases, and how much that may be.
    excess: usize,
    most_excess: usize,
    counts: Vec<u32>,
    /// For each row, the exclusive or of the seats that cover it.
    seat_mix: Vec<u32>,
    uncovered: Vec<u32>,
    place_in_uncovered: Vec<u32>,
    moved_at: Vec<u64>,
    step: u64,
}

impl LocalSearch {
    pub(super) fn new(matrix: &Matrix, cover: &[u32], duals: Option<&[f32]>, seed: u64) -> Self {
        let row_count = matrix.rows.len();
        let seat_count = FIRST_SEAT as usize + cover.len();
        let base =
            |row: usize| 1 + duals.map_or(0, |it| (it[row].clamp(0.0, 1.0) * DUAL_WEIGHT) as i32);
        let bases: Vec<i32> = (0..row_count).map(base).collect();
        let mut search = Self {
            rng: Rng::with_seed(seed),
            seats: vec![0; seat_count],
            loss: vec![0; seat_count],
            saved: vec![Sums::default(); seat_count],
            is_met: vec![false; seat_count],
            met: vec![0; seat_count + 1],
            rows: bases.iter().map(|&weight| RowState { weight, owner: UNCOVERED }).collect(),
            bases,
            excess: 0,
            most_excess: row_count * if duals.is_some() { FADE_AT[1] } else { FADE_AT[0] },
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
    pub(super) fn search(
        &mut self,
        matrix: &Matrix,
        tiles: &Tiles,
        size: usize,
        slice: &mut Slice<'_>,
    ) -> Option<Vec<u32>> {
        while self.seats.len() - FIRST_SEAT as usize > size {
            let seat = self.cheapest_seat();
            self.drop_seat(matrix, seat);
            slice.spend(self.seats.len().min(TRIED_SEATS));
        }
        vectorized!(simd => self.walk(simd, matrix, tiles, slice));
        self.uncovered.is_empty().then(|| self.seats[FIRST_SEAT as usize..].to_vec())
    }

    #[inline(always)]
    fn walk<S: Simd>(&mut self, simd: S, matrix: &Matrix, tiles: &Tiles, slice: &mut Slice<'_>) {
        while !self.uncovered.is_empty() && !slice.is_used_up() {
            self.step += 1;
            let drawn =
                (0..DRAWN_ROWS).map(|_| self.uncovered[self.rng.usize(..self.uncovered.len())]);
            let row = drawn.max_by_key(|&row| self.rows[row as usize].weight).unwrap_or(0);
            let swap: Option<Swap> = self.best_swap(simd, tiles, row, slice);
            let mut heaviest: i32 = self.rows[row as usize].weight;
            if let Some(Swap { column, seat, .. }) = swap {
                self.unseat(matrix, seat);
                self.seat(matrix, column, seat);
                heaviest = heaviest.max(self.loss[seat as usize]);
                slice.spend(16 * matrix.columns[column].len());
            }
            if swap.is_none_or(|swap| swap.cost >= 0) {
                self.uncovered.iter().for_each(|&row| self.rows[row as usize].weight += 1);
                self.excess += self.uncovered.len();
            }
            if self.excess > self.most_excess || heaviest > HEAVIEST {
                self.fade();
                slice.spend(4 * self.rows.len());
            }
        }
    }

    fn fade(&mut self) {
        self.loss.fill(0);
        self.excess = 0;
        for (row, base) in self.rows.iter_mut().zip(&self.bases) {
            let excess = ((row.weight - base) as f32 * FADING + self.rng.f32()) as i32;
            (row.weight, self.excess) = (base + excess, self.excess + excess as usize);
            self.loss[row.owner as usize] = self.loss[row.owner as usize].wrapping_add(row.weight);
        }
    }

    #[inline(always)]
    fn is_tabu(&self, column: u32) -> bool {
        self.moved_at[column as usize] + 1 >= self.step
    }

    #[inline(always)]
    fn cheapest_seat(&mut self) -> u32 {
        let spare = (self.seats.len() - FIRST_SEAT as usize).saturating_sub(TRIED_SEATS);
        let first = FIRST_SEAT as usize + self.rng.usize(..=spare);
        // The least of one packed number is found with vector instructions.
        let losses = self.loss[first..self.seats.len().min(first + TRIED_SEATS)].iter().zip(0..);
        let least =
            losses.map(|(&loss, at): (_, u32)| ((loss.min(1 << 15) as u32) << 16) | at).min();
        first as u32 + (least.unwrap_or(0) & 0xffff)
    }

    /// Adds up by owner what the columns of a tile cover, and returns how many owners it has met.
    #[inline(always)]
    fn weigh<S: Simd>(&mut self, simd: S, tile: &[Entry]) -> usize {
        let (rows, saved, met) = (&self.rows[..], &mut self.saved[..], &mut self.met[..]);
        let (is_met, mut count) = (&mut self.is_met[..saved.len()], 0);
        for entry in tile {
            let RowState { weight, owner } = rows[entry.at as usize];
            let sums = &mut saved[owner as usize].0;
            let lanes = mask16x32::from_bitmask(simd, entry.lanes.into());
            let more = lanes.select(i16x32::splat(simd, weight as i16), i16x32::splat(simd, 0));
            (i16x32::load_array_ref(simd, sums) + more).store_array(sums);
            met[count] = owner;
            count += usize::from(!std::mem::replace(&mut is_met[owner as usize], true));
        }
        count
    }

    #[inline(always)]
    fn best_swap<S: Simd>(
        &mut self,
        simd: S,
        tiles: &Tiles,
        row: u32,
        slice: &mut Slice<'_>,
    ) -> Option<Swap> {
        let (cheapest, zero) = (self.cheapest_seat(), i16x32::splat(simd, 0));
        let mut best = Swap { column: 0, seat: UNCOVERED, cost: i16::MAX, recency: 0 };
        let mut work = self.seats.len().min(TRIED_SEATS) / 4 + 2 * self.uncovered.len() + 100;
        let near: &[Entry] = tiles.of_row(row);
        let stride = near.len().div_ceil(TRIED_TILES);
        for &Entry { at: tile, lanes } in near.iter().skip(self.rng.usize(..stride)).step_by(stride)
        {
            let mut count = self.weigh(simd, tiles.rows_of(tile));
            self.met[count] = cheapest;
            count += usize::from(!self.is_met[cheapest as usize]);
            let gain = i16x32::load_array_ref(simd, &self.saved[UNCOVERED as usize].0);
            for &seat in &self.met[..count] {
                self.is_met[seat as usize] = false;
                let Sums(saved) = std::mem::take(&mut self.saved[seat as usize]);
                let loss = self.loss[seat as usize].min(i16::MAX.into()) as i16;
                let costs = zero + loss - i16x32::load_array_ref(simd, &saved) - gain;
                let mut rivals = costs.simd_le(zero + best.cost).to_bitmask() as u32 & lanes;
                let leaving = self.seats[seat as usize];
                if rivals == 0 || seat < FIRST_SEAT || self.is_tabu(leaving) {
                    continue;
                }
                let all: [i16; WIDTH] = costs.into();
                while rivals != 0 {
                    let lane = rivals.trailing_zeros();
                    let (column, cost) = (tiles.column(tile, lane), all[lane as usize]);
                    let recency = self.moved_at[column as usize] + self.moved_at[leaving as usize];
                    if !self.is_tabu(column) && (cost, recency) < (best.cost, best.recency) {
                        best = Swap { column, seat, cost, recency };
                    }
                    rivals &= (rivals - 1) & costs.simd_le(zero + best.cost).to_bitmask() as u32;
                }
            }
            work += 2 * tiles.rows_of(tile).len() + 10 * count + 40;
        }
        slice.spend(work);
        Some(best).filter(|it| it.seat != UNCOVERED)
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
        // The sums of the two places before the seats mean nothing, and may wrap.
        self.loss[before as usize] = self.loss[before as usize].wrapping_sub(weight);
        self.loss[owner as usize] = self.loss[owner as usize].wrapping_add(weight);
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
