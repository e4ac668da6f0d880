//! Turns dual values into a proven bound, whatever produced them.
//!
//! For dual values y ≥ 0, let a column's *reduced cost* be one minus the dual values of its rows. Every cover has
//! at least Σ y + Σ reduced costs of its columns, and so at least Σ y + Σ negative reduced costs of all
//! columns. Only this module turns numbers into set-cover proofs: an inaccurate LP solution can
//! weaken a bound, but cannot falsify it.

use fearless_simd::{Simd, SimdBase, SimdMask, f32x16};

use super::incidence::{Incidence, Matrix};
use super::lanes::{LANES, Lanes, vectorized};

/// A number of columns that every cover has. Dual values that are not between 0 and 1 are moved there.
pub(super) fn bound(matrix: &Matrix, duals: &[f64]) -> f64 {
    // In whole units, no sum is rounded.
    const ONE: i64 = 1 << 30;
    let units: Vec<i64> = duals.iter().map(|it| ((it * ONE as f64) as i64).clamp(0, ONE)).collect();
    let excess =
        |rows: &[u32]| (rows.iter().map(|&row| units[row as usize]).sum::<i64>() - ONE).max(0);
    let left =
        matrix.columns.iter().map(excess).fold(units.iter().sum(), i64::saturating_sub).max(0);
    // Dropping some digits keeps the conversion exact.
    (left >> 10) as f64 / (ONE >> 10) as f64
}

/// The same for sixteen variants of a problem, and for covers of at most some limit.
///
/// Dual values are rounded down to whole units. An `f32` adds those exactly up to 2²⁴, and a lane whose
/// sums come near that proves nothing.
pub(super) struct LaneCertificates {
    /// For each lane, by how many units its bound is below the limit.
    spare: [f32; LANES],
    /// For each column, a bit for each lane in which no cover within the limit uses it.
    exclusions: Vec<u16>,
}

impl LaneCertificates {
    const ONE: f32 = (1 << 20) as f32;

    /// A cost is 1, or more where the lane bans the column. A demand is 1, or 0 where the lane lacks the
    /// row.
    pub(super) fn new(
        columns: &Incidence,
        costs: &[Lanes],
        demands: &[Lanes],
        mut duals: Vec<Lanes>,
        limit: usize,
    ) -> Self {
        let mut totals: [i64; LANES] = [0; LANES];
        for (dual, demand) in duals.iter_mut().zip(demands) {
            for ((dual, demand), total) in dual.0.iter_mut().zip(demand.0).zip(&mut totals) {
                let units = ((*dual * demand * Self::ONE) as i32).clamp(0, Self::ONE as i32);
                (*dual, *total) = (units as f32, *total + i64::from(units));
            }
        }
        vectorized!(simd => Self::from_units(simd, columns, costs, &duals, totals, limit))
    }

    #[inline(always)]
    fn from_units<S: Simd>(
        simd: S,
        columns: &Incidence,
        costs: &[Lanes],
        duals: &[Lanes],
        totals: [i64; LANES],
        limit: usize,
    ) -> Self {
        let zero = f32x16::splat(simd, 0.0);
        let (mut reduced_costs, mut excess) = (costs[..columns.len()].to_vec(), zero);
        for (rows, reduced_cost) in columns.iter().zip(&mut reduced_costs) {
            let mut load = zero;
            for &row in rows {
                load += duals[row as usize].get(simd);
            }
            let left = reduced_cost.get(simd) * Self::ONE - load;
            excess -= left.min(zero);
            reduced_cost.set(left.max(zero));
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
        let mut exclusions: Vec<u16> = Vec::with_capacity(reduced_costs.len());
        for reduced_cost in &reduced_costs {
            exclusions.push(reduced_cost.get(simd).simd_gt(spare.get(simd)).to_bitmask() as u16);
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

/// The rows with a dual value. The bound holds for them alone.
pub(crate) fn dual_support(duals: &[f64]) -> Vec<u32> {
    (0..duals.len() as u32).filter(|&row| duals[row as usize] > 0.0).collect()
}
