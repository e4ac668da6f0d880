//! Turns row prices into a proven bound, whatever produced them.
//!
//! For prices y ≥ 0, let a column's *margin* be one minus the prices of its rows. Every cover has
//! at least Σ y + Σ margins of its columns, and so at least Σ y + Σ negative margins of all
//! columns. Only this module turns numbers into set-cover proofs: an inaccurate LP solution can
//! weaken a bound, but cannot falsify it.

use fearless_simd::{Simd, SimdBase, SimdMask, f32x16};

use super::family::{Family, Matrix};
use super::lanes::{LANES, Lanes, vectorized};

/// A number of columns that every cover has. Prices that are not between 0 and 1 are moved there.
pub(super) fn bound(matrix: &Matrix, prices: &[f64]) -> f64 {
    // In whole units, no sum is rounded.
    const ONE: i64 = 1 << 30;
    let units: Vec<i64> =
        prices.iter().map(|it| ((it * ONE as f64) as i64).clamp(0, ONE)).collect();
    let excess =
        |rows: &[u32]| (rows.iter().map(|&row| units[row as usize]).sum::<i64>() - ONE).max(0);
    let left =
        matrix.columns.iter().map(excess).fold(units.iter().sum(), i64::saturating_sub).max(0);
    // Dropping some digits keeps the conversion exact.
    (left >> 10) as f64 / (ONE >> 10) as f64
}

/// The same for sixteen variants of a problem, and for covers of at most some limit.
///
/// Prices are rounded down to whole units. An `f32` adds those exactly up to 2²⁴, and a lane whose
/// sums come near that proves nothing.
pub(super) struct LaneCertificates {
    /// For each lane, by how many units its bound is below the limit.
    spare: [f32; LANES],
    /// For each column, a bit for each lane in which no cover within the limit uses it.
    exclusions: Vec<u16>,
}

impl LaneCertificates {
    const ONE: f32 = (1 << 20) as f32;

    /// A cost is 1, or more where the lane bans the column. A need is 1, or 0 where the lane lacks the
    /// row.
    pub(super) fn new(
        columns: &Family,
        costs: &[Lanes],
        needs: &[Lanes],
        mut prices: Vec<Lanes>,
        limit: usize,
    ) -> Self {
        let mut totals: [i64; LANES] = [0; LANES];
        for (price, need) in prices.iter_mut().zip(needs) {
            for ((price, need), total) in price.0.iter_mut().zip(need.0).zip(&mut totals) {
                let units = ((*price * need * Self::ONE) as i32).clamp(0, Self::ONE as i32);
                (*price, *total) = (units as f32, *total + i64::from(units));
            }
        }
        vectorized!(simd => Self::from_units(simd, columns, costs, &prices, totals, limit))
    }

    #[inline(always)]
    fn from_units<S: Simd>(
        simd: S,
        columns: &Family,
        costs: &[Lanes],
        prices: &[Lanes],
        totals: [i64; LANES],
        limit: usize,
    ) -> Self {
        let zero = f32x16::splat(simd, 0.0);
        let (mut margins, mut excess) = (costs[..columns.len()].to_vec(), zero);
        for (rows, margin) in columns.iter().zip(&mut margins) {
            let mut load = zero;
            for &row in rows {
                load += prices[row as usize].get(simd);
            }
            let left = margin.get(simd) * Self::ONE - load;
            excess -= left.min(zero);
            margin.set(left.max(zero));
        }
        let (excess, one): ([f32; LANES], i64) = (excess.into(), Self::ONE as i64);
        let spare = Lanes(std::array::from_fn(|lane| {
            let bound = if excess[lane] < 8.0 * Self::ONE {
                totals[lane] - excess[lane] as i64
            } else {
                -one
            };
            (limit as i64 * one - bound).clamp(-one, 2 * one) as f32
        }));
        let mut exclusions: Vec<u16> = Vec::with_capacity(margins.len());
        for margin in &margins {
            exclusions.push(margin.get(simd).simd_gt(spare.get(simd)).to_bitmask() as u16);
        }
        Self { spare: spare.0, exclusions }
    }

    /// Whether the lane has no cover within the limit.
    pub(super) fn refutes(&self, lane: usize) -> bool {
        self.spare[lane] < 0.0
    }

    pub(super) fn exclusions(&self) -> &[u16] {
        &self.exclusions
    }
}

/// The rows with a price. The bound holds for them alone.
pub(crate) fn priced_rows(prices: &[f64]) -> Vec<u32> {
    (0..prices.len() as u32).filter(|&row| prices[row as usize] > 0.0).collect()
}
