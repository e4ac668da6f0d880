//! The [relaxations](super::relaxation) of sixteen halves of one node, solved side by side.
//!
//! They share a matrix, so each of its entries costs one vector instruction for all of them. Lane 2i
//! must use a column of the i-th set, and lane 2i + 1 must use none.

use fearless_simd::{Simd, SimdBase, SimdMask, f32x16};

use super::certificate::LaneCertificates;
use super::family::{Family, Matrix};
use super::lanes::{LANES, Lanes, vectorized};
use super::relaxation::{Guess, MEAN_WEIGHT, PACE, SWEEPS_PER_REVIEW};
use crate::budget::Slice;

/// Prices move this many times the way to the bids. Two would be unstable.
const OVERSHOOT: f32 = 1.6;
/// Columns that no lane uses, and that lack more than this of their cost, sit out until the next review.
const NEARLY_USED: f32 = 0.03;
/// The cost of a column that a lane must not use.
const BANNED: f32 = 1e4;
/// Columns move this many at a time, so that none waits for the one before.
const ABREAST: usize = 4;

pub(super) struct Bundle {
    /// The node's rows, and then one for each set.
    pub(super) matrix: Matrix,
    costs: Vec<Lanes>,
    amounts: Vec<Lanes>,
    /// For each row, 1 in the lanes that must cover it.
    needs: Vec<Lanes>,
    prices: Vec<Lanes>,
    means: Vec<Lanes>,
    /// It ends with a row for each place in a group, to pad with.
    bids: Vec<Lanes>,
    stiffness: Vec<f32>,
    /// For each column, how far its amount moves for a unit of surplus.
    steps: Vec<f32>,
    /// The columns by length.
    order: Vec<u32>,
    groups: Vec<Group>,
    /// The rows of the groups' columns, interleaved.
    entries: Vec<[u32; ABREAST]>,
}

struct Group {
    columns: [u32; ABREAST],
    steps: [f32; ABREAST],
    length: usize,
}

/// What the lanes have come to.
pub(super) struct Findings {
    pub(super) certificates: LaneCertificates,
    /// The Lagrangian at each lane's guess, which is no bound.
    pub(super) estimates: [f32; LANES],
}

impl Bundle {
    pub(super) fn new(node: &Matrix, guess: &Guess, sets: &Family) -> Self {
        let (row_count, column_count) = (guess.prices.len(), guess.amounts.len());
        let mut rows = node.rows.clone();
        sets.iter().for_each(|set| rows.push(set.iter().copied()));
        let matrix = Matrix { columns: rows.transposed(column_count), rows };
        let spread =
            |values: &[f32]| values.iter().map(|&it| Lanes::all(it)).collect::<Vec<Lanes>>();
        let (mut amounts, mut prices) = (spread(&guess.amounts), spread(&guess.prices));
        let (mut costs, mut needs) =
            (vec![Lanes::all(1.0); column_count], vec![Lanes::all(1.0); row_count]);
        for (at, set) in sets.iter().enumerate() {
            needs.push(Lanes(std::array::from_fn(|lane| f32::from(lane == 2 * at))));
            prices.push(Lanes::all(0.0));
            for &column in set {
                costs[column as usize].0[2 * at + 1] = BANNED;
                amounts[column as usize].0[2 * at + 1] = 0.0;
            }
        }
        // A column to fill the last group with.
        costs.push(Lanes::all(BANNED));
        amounts.push(Lanes::all(0.0));
        let mut stiffness: Vec<f32> = guess.stiffnesses(node);
        // A set's row is as stiff as the rows of one of its columns. The rows that pad are not at all.
        let like = |set: &[u32]| {
            set.iter().flat_map(|&it| &node.columns[it]).map(|&row| stiffness[row as usize]).next()
        };
        let more: Vec<f32> = sets.iter().map(|set| like(set).unwrap_or(1.0)).collect();
        stiffness.extend(more.into_iter().chain([0.0; ABREAST]));
        let step = |rows: &[u32]| {
            PACE / rows.iter().map(|&row| stiffness[row as usize]).sum::<f32>().max(1e-6)
        };
        let steps: Vec<f32> = matrix.columns.iter().map(step).chain([0.0]).collect();
        let mut order: Vec<u32> = (0..column_count as u32).collect();
        order.sort_by_key(|&column| matrix.columns[column].len());
        let mut bundle = Self {
            bids: Vec::new(),
            means: prices.clone(),
            stiffness,
            groups: Vec::new(),
            entries: Vec::new(),
            matrix,
            costs,
            amounts,
            needs,
            prices,
            order,
            steps,
        };
        vectorized!(simd => bundle.open_bids(simd));
        bundle
    }

    /// Makes [`SWEEPS_PER_REVIEW`] sweeps so many times.
    pub(super) fn advance(&mut self, reviews: usize, slice: &mut Slice<'_>) {
        for _ in 0..reviews {
            vectorized!(simd => self.review(simd));
            for _ in 0..SWEEPS_PER_REVIEW {
                vectorized!(simd => self.sweep(simd));
            }
            let sweep =
                ABREAST * (self.entries.len() + 4 * self.groups.len()) + 2 * self.prices.len();
            slice.spend(3 * SWEEPS_PER_REVIEW * sweep / 2 + 3 * self.matrix.rows.size());
            if slice.is_halted() {
                break;
            }
        }
    }

    /// Whether covers of at most `limit` columns are possible in each lane.
    pub(super) fn findings(&self, limit: usize, slice: &mut Slice<'_>) -> Findings {
        slice.spend(8 * self.matrix.rows.size());
        let (prices, estimates) = vectorized!(simd => self.feasible_prices(simd));
        let certificates =
            LaneCertificates::new(&self.matrix.columns, &self.costs, &self.needs, prices, limit);
        Findings { certificates, estimates }
    }

    pub(super) fn guess(&self, lane: usize, rows: &[u32], columns: &[u32]) -> Guess {
        let of_lane = |all: &[Lanes], kept: &[u32]| {
            // Tiny leftovers would count as prices, and a lane that has diverged starts afresh.
            let sound = |value: f32| if (1e-6..10.0).contains(&value) { value } else { 0.0 };
            kept.iter().map(|&at| sound(all[at as usize].0[lane])).collect()
        };
        Guess { amounts: of_lane(&self.amounts, columns), prices: of_lane(&self.prices, rows) }
    }

    #[inline(always)]
    fn open_bids<S: Simd>(&mut self, simd: S) {
        self.bids.clone_from(&self.prices);
        for (at, (row, bid)) in self.matrix.rows.iter().zip(&mut self.bids).enumerate() {
            let mut lack = self.needs[at].get(simd);
            for &column in row {
                lack -= self.amounts[column as usize].get(simd);
            }
            bid.set(bid.get(simd) + lack * self.stiffness[at]);
        }
        self.bids.extend([Lanes::all(f32::MIN); ABREAST]);
    }

    /// Groups the columns that some lane uses or nearly would.
    #[inline(always)]
    fn review<S: Simd>(&mut self, simd: S) {
        let zero = f32x16::splat(simd, 0.0);
        let mut active: Vec<(u32, &[u32])> = Vec::with_capacity(self.order.len());
        for &column in &self.order {
            let (rows, at) = (&self.matrix.columns[column], column as usize);
            let mut surplus = zero + NEARLY_USED - self.costs[at].get(simd);
            if !self.amounts[at].get(simd).simd_gt(zero).any_true() {
                for &row in rows {
                    surplus += self.bids[row as usize].get(simd).max(zero);
                }
                if !surplus.simd_gt(zero).any_true() {
                    continue;
                }
            }
            active.push((column, rows));
        }
        let (spare_column, spare_row) = (self.order.len() as u32, self.prices.len() as u32);
        active.resize(active.len().next_multiple_of(ABREAST), (spare_column, &[]));
        self.groups.clear();
        self.entries.clear();

        for group in active.as_chunks::<ABREAST>().0 {
            let length = group.iter().map(|it| it.1.len()).max().unwrap_or(0);
            let steps = group.map(|it| self.steps[it.0 as usize]);
            self.groups.push(Group { columns: group.map(|it| it.0), steps, length });
            let row = |place: usize, at: usize| {
                *group[place].1.get(at).unwrap_or(&(spare_row + place as u32))
            };
            self.entries.extend((0..length).map(|at| std::array::from_fn(|place| row(place, at))));
        }
    }

    #[inline(always)]
    fn sweep<S: Simd>(&mut self, simd: S) {
        let (zero, stiffness) = (f32x16::splat(simd, 0.0), &self.stiffness[..self.bids.len()]);
        let (bids, amounts, costs) = (&mut self.bids[..], &mut self.amounts[..], &self.costs[..]);
        let mut onward: &[[u32; ABREAST]] = &self.entries;
        for group in &self.groups {
            let entries: &[[u32; ABREAST]];
            (entries, onward) = onward.split_at(group.length);
            let mut loads = [zero; ABREAST];
            for rows in entries {
                for (load, &row) in loads.iter_mut().zip(rows) {
                    *load += bids[row as usize].get(simd).max(zero);
                }
            }
            let mut changes = [zero; ABREAST];
            for place in 0..ABREAST {
                let column = group.columns[place] as usize;
                let (before, surplus) =
                    (amounts[column].get(simd), loads[place] - costs[column].get(simd));
                let after = (before + surplus * group.steps[place]).max(zero);
                amounts[column].set(after);
                changes[place] = after - before;
            }
            for rows in entries {
                for (&change, &row) in changes.iter().zip(rows) {
                    let bid = &mut bids[row as usize];
                    bid.set(bid.get(simd) - change * stiffness[row as usize]);
                }
            }
        }

        for ((price, bid), mean) in self.prices.iter_mut().zip(bids).zip(&mut self.means) {
            let change = (bid.get(simd).max(zero) - price.get(simd)) * OVERSHOOT;
            price.set(price.get(simd) + change);
            bid.set(bid.get(simd) + change);
            mean.set(mean.get(simd) + (price.get(simd) - mean.get(simd)) * MEAN_WEIGHT);
        }
    }

    /// The mean prices, each lowered or raised until the fullest of its columns is just full, and the
    /// Lagrangian.
    #[inline(always)]
    fn feasible_prices<S: Simd>(&self, simd: S) -> (Vec<Lanes>, [f32; LANES]) {
        let zero = f32x16::splat(simd, 0.0);
        let (mut prices, mut margins, mut estimate) =
            (self.means.clone(), self.costs.clone(), zero);
        for (price, need) in prices.iter_mut().zip(&self.needs) {
            price.set(price.get(simd).max(zero).min(need.get(simd)));
            estimate += price.get(simd);
        }
        for ((rows, margin), amount) in
            self.matrix.columns.iter().zip(&mut margins).zip(&self.amounts)
        {
            let mut left = margin.get(simd);
            for &row in rows {
                left -= prices[row as usize].get(simd);
            }
            margin.set(left);
            estimate += left * amount.get(simd);
        }
        for is_lowering in [true, false] {
            for ((columns, price), need) in
                self.matrix.rows.iter().zip(&mut prices).zip(&self.needs)
            {
                let (before, mut least) = (price.get(simd), zero + 1.0);
                for &column in columns {
                    least = margins[column as usize].get(simd).min(least);
                }
                let wanted = if is_lowering { least.min(zero) * before } else { least };
                price.set((before + wanted).max(zero).min(need.get(simd)));
                let change = price.get(simd) - before;
                for &column in columns {
                    let margin = &mut margins[column as usize];
                    margin.set(margin.get(simd) - change);
                }
            }
        }
        (prices, estimate.into())
    }
}
