//! *Simulated annealing* for the columns that leave out the least weight, with *heat-bath* moves.
//!
//! A step lifts one chosen column, and draws the one to take its seat from all that share a row with it,
//! each with a chance that grows exponentially with its gain. Now and then it draws from all columns.
//! The temperature falls in *cycles* of growing length, so that a short search is a good one too.
//!
//! **Invariant:** a column's *gain* is the weight of its rows that no chosen column covers.

use std::collections::BinaryHeap;

use fastrand::Rng;

use super::incidence::Matrix;
use crate::search::Slice;

/// A cycle cools from up to the first to the second, as shares of what the weaker seats add.
const HOT: f64 = 0.05;
const COLD: f64 = 0.001;
/// The first cycle lifts each seat so many times, and each further one this many times as often.
const FIRST_SWEEPS: f64 = 10.0;
const LENGTHENING: f64 = 1.4;
/// A column that is this many temperatures worse than the best is never drawn.
const HOPELESS: f64 = 8.0;

#[derive(Debug)]
pub(super) struct Annealing {
    rng: Rng,
    weights: Vec<i64>,
    seats: Vec<u32>,
    /// For each row, how many seats cover it.
    counts: Vec<u32>,
    gains: Vec<i64>,
    /// For each column, what it would keep of the rows that only the lifted seat covers.
    kept: Vec<i64>,
    /// The columns that would keep any.
    rivals: Vec<u32>,
    left_out: i64,
    /// The best for the present number of seats, and what they leave out.
    best: (Vec<u32>, i64),
    cycle: Cycle,
}

#[derive(Debug)]
struct Cycle {
    sweeps: f64,
    /// How many steps are left.
    steps: usize,
    temperature: f64,
    cooling: f64,
    /// Work that is saved up for a draw from all columns.
    credit: usize,
}

impl Annealing {
    /// No sum of the `weights` may reach 2⁶².
    pub(super) fn new(matrix: &Matrix, weights: &[u64], start: &[u32], seed: u64) -> Self {
        let weights: Vec<i64> = weights.iter().map(|&it| it as i64).collect();
        let gain = |rows: &[u32]| rows.iter().map(|&row| weights[row as usize]).sum();
        let mut search = Self {
            rng: Rng::with_seed(seed),
            seats: Vec::new(),
            counts: vec![0; weights.len()],
            gains: matrix.columns.iter().map(gain).collect(),
            kept: vec![0; matrix.columns.len()],
            rivals: vec![0; matrix.columns.len() + 1],
            left_out: weights.iter().sum(),
            best: (Vec::new(), i64::MAX),
            cycle: Cycle {
                sweeps: FIRST_SWEEPS / LENGTHENING,
                steps: 0,
                temperature: 0.0,
                cooling: 1.0,
                credit: 0,
            },
            weights,
        };
        search.adopt(matrix, start);
        search
    }

    /// The best columns so far, and the weight that they leave out.
    pub(super) fn best(&self) -> (Vec<u32>, u64) {
        let mut columns = self.best.0.clone();
        columns.sort_unstable();
        columns.dedup();
        (columns, self.best.1 as u64)
    }

    /// Goes on from these columns, as the best.
    pub(super) fn adopt(&mut self, matrix: &Matrix, columns: &[u32]) {
        columns.iter().for_each(|&column| self.count(matrix, column, 1));
        for column in std::mem::replace(&mut self.seats, columns.to_vec()) {
            self.count(matrix, column, -1);
        }
        self.best = (self.seats.clone(), self.left_out);
    }

    /// From the best, greedily drops or adds columns. It ends with at most `size`, and with as few as
    /// leave out no more than `enough`, if that is met.
    pub(super) fn resize(
        &mut self,
        matrix: &Matrix,
        size: usize,
        enough: u64,
        slice: &mut Slice<'_>,
    ) {
        let (enough, best) = (enough as i64, std::mem::take(&mut self.best.0));
        self.adopt(matrix, &best);
        // A loss only grows as others are dropped, and a gain only falls as others are added.
        let mut cheapest: BinaryHeap<(i64, u32)> =
            best.iter().map(|&it| (-self.loss(matrix, it), it)).collect();
        while let Some((known, column)) = cheapest.pop() {
            let loss = self.loss(matrix, column);
            slice.spend(50 + 4 * matrix.columns[column].len());
            if loss > -known {
                cheapest.push((-loss, column));
            } else if cheapest.len() >= size || loss == 0 || self.left_out + loss <= enough {
                self.count(matrix, column, -1);
            } else {
                cheapest.push((known, column));
                break;
            }
        }
        self.seats = cheapest.into_iter().map(|it| it.1).collect();
        let is_short = |it: &Self| it.seats.len() < size && it.left_out > enough;
        if is_short(self) {
            let mut offers: BinaryHeap<(i64, u32)> = self.gains.iter().copied().zip(0..).collect();
            while let Some((known, column)) = offers.pop().filter(|it| it.0 > 0 && is_short(self)) {
                slice.spend(50);
                if self.gains[column as usize] < known {
                    offers.push((self.gains[column as usize], column));
                } else {
                    self.count(matrix, column, 1);
                    self.seats.push(column);
                }
            }
            slice.spend(matrix.rows.size());
        }
        self.seats.sort_unstable();
        self.best = (self.seats.clone(), self.left_out);
    }

    /// Anneals until the best leaves out at most `enough`, or the slice is used up.
    pub(super) fn search(&mut self, matrix: &Matrix, enough: u64, slice: &mut Slice<'_>) {
        while self.best.1 > enough as i64 && !self.seats.is_empty() && !slice.is_used_up() {
            if self.cycle.steps == 0 {
                self.heat(matrix);
            }
            self.cycle.steps -= 1;
            self.cycle.temperature *= self.cycle.cooling;
            slice.spend(self.step(matrix, self.cycle.steps % self.seats.len()));
            if self.left_out < self.best.1 {
                self.best.0.clone_from(&self.seats);
                self.best.1 = self.left_out;
            }
        }
    }

    fn heat(&mut self, matrix: &Matrix) {
        let mut losses: Vec<i64> = self.seats.iter().map(|&it| self.loss(matrix, it)).collect();
        let typical = *losses.select_nth_unstable(self.seats.len() / 4).1 as f64 + 1.0;
        let (sweeps, hot) = (self.cycle.sweeps * LENGTHENING, HOT * (0.4 + 0.6 * self.rng.f64()));
        let steps = sweeps as usize * self.seats.len();
        let cooling = (COLD / hot).powf(1.0 / steps as f64);
        self.cycle = Cycle { sweeps, steps, temperature: hot * typical, cooling, credit: 0 };
    }

    /// Returns the work.
    fn step(&mut self, matrix: &Matrix, seat: usize) -> usize {
        let (lifted, mut rival_count, mut work) = (self.seats[seat], 0, 100);
        for &row in matrix.columns[lifted].iter().filter(|&&row| self.counts[row as usize] == 1) {
            let weight = self.weights[row as usize];
            for &column in &matrix.rows[row] {
                let kept = &mut self.kept[column as usize];
                self.rivals[rival_count] = column;
                rival_count += usize::from(*kept == 0);
                *kept += weight;
            }
            work += matrix.rows[row].len();
        }
        work += 3 * rival_count;
        self.cycle.credit += work;
        let Self { gains, kept, rivals, rng, cycle, .. } = self;
        let gain = |column: u32| gains[column as usize] + kept[column as usize];
        let drawn = if cycle.credit >= 4 * gains.len() || rival_count == 0 {
            (cycle.credit, work) = (0, work + gains.len());
            draw(0..gains.len() as u32, gain, cycle.temperature, rng)
        } else {
            draw(rivals[..rival_count].iter().copied(), gain, cycle.temperature, rng)
        };
        rivals[..rival_count].iter().for_each(|&column| kept[column as usize] = 0);
        if drawn != lifted {
            self.seats[seat] = drawn;
            work += self.count_moved(matrix, lifted, drawn);
        }
        work
    }

    fn count_moved(&mut self, matrix: &Matrix, from: u32, to: u32) -> usize {
        let changing = |it: &Self, column: u32, count: u32| -> usize {
            let rows =
                matrix.columns[column].iter().filter(|&&row| it.counts[row as usize] == count);
            rows.map(|&row| matrix.rows[row].len()).sum()
        };
        let gained = changing(self, to, 0);
        self.count(matrix, to, 1);
        self.count(matrix, from, -1);
        2 * gained + 6 * matrix.columns[to].len()
    }

    /// The weight that only this chosen column covers.
    fn loss(&self, matrix: &Matrix, column: u32) -> i64 {
        let alone = matrix.columns[column].iter().filter(|&&row| self.counts[row as usize] == 1);
        alone.map(|&row| self.weights[row as usize]).sum()
    }

    /// Counts a column in with 1, or out with −1.
    fn count(&mut self, matrix: &Matrix, column: u32, change: i32) {
        for &row in &matrix.columns[column] {
            let count = &mut self.counts[row as usize];
            let before = std::mem::replace(count, count.wrapping_add_signed(change));
            if before.min(*count) == 0 {
                let weight = i64::from(change) * self.weights[row as usize];
                self.left_out -= weight;
                matrix.rows[row].iter().for_each(|&other| self.gains[other as usize] -= weight);
            }
        }
    }
}

/// One of the `columns`, each with its chance. There must be one.
fn draw(
    columns: impl Iterator<Item = u32> + Clone,
    gain: impl Fn(u32) -> i64,
    temperature: f64,
    rng: &mut Rng,
) -> u32 {
    let most = columns.clone().map(&gain).max().unwrap_or(0);
    let (floor, mut total, mut drawn) = (most - (HOPELESS * temperature) as i64, 0.0, 0);
    for column in columns.filter(|&it| gain(it) >= floor) {
        let chance = (((gain(column) - most) as f64 / temperature) as f32).exp();
        total += chance;
        if rng.f32() * total <= chance {
            drawn = column;
        }
    }
    drawn
}
