//! Turns dual values into a proven bound, whatever produced them.
//!
//! For dual values y ≥ 0, let a column's *reduced cost* be one minus the dual values of its rows. Every
//! cover has at least Σ y + Σ reduced costs of its columns, and so at least Σ y + Σ negative reduced
//! costs of all columns. A partial cover is *spared* the dual values of the rows that it leaves out,
//! which for any rate come to at most the rate times the allowance, plus what each exceeds the rate
//! times its weight by.
//!
//! Only this module turns numbers into set-cover proofs: an inaccurate LP solution can
//! weaken a bound, but cannot falsify it.

use fearless_simd::{Simd, SimdBase, SimdMask, f32x16};

use super::incidence::{Incidence, Matrix};
use super::lanes::{LANES, Lanes, vectorized};
use super::partial::Partial;

/// The cost of a column. In whole units, no sum is rounded.
pub(crate) const COST: u64 = 1 << 30;

/// Dual values that are not between 0 and 1 are moved there.
pub(super) fn in_units(duals: &[f64]) -> Vec<u64> {
    duals.iter().map(|it| ((it * COST as f64) as u64).min(COST)).collect()
}

#[derive(Clone, Debug)]
pub(crate) struct Certificate {
    /// What every full cover costs.
    least: u64,
    /// For a partial cover, each row's dual value and weight, the most value for its weight first.
    rows: Vec<[u64; 2]>,
}

impl Certificate {
    /// Without `costs`, each column costs 1.
    pub(super) fn new(
        matrix: &Matrix,
        costs: Option<&[f32]>,
        duals: &[f64],
        partial: Option<&Partial>,
    ) -> Self {
        let units: Vec<u64> = in_units(duals);
        let excess = |(column, rows): (usize, &[u32])| {
            let cost = costs.map_or(COST, |it| (f64::from(it[column]) * COST as f64) as u64);
            rows.iter().map(|&row| units[row as usize]).sum::<u64>().saturating_sub(cost)
        };
        let packing = Self::of_packing(&units, partial.map_or(&[], |it| &it.weights));
        let excesses = matrix.columns.iter().enumerate().map(excess);
        Self { least: excesses.fold(packing.least, u64::saturating_sub), ..packing }
    }

    /// The dual values of no column's rows may come to more than its [`COST`].
    pub(crate) fn of_packing(units: &[u64], weights: &[u64]) -> Self {
        let rows = units.iter().zip(weights).map(|(&dual, &weight)| [dual, weight]);
        let mut rows: Vec<[u64; 2]> = rows.filter(|it| it[0] > 0).collect();
        rows.sort_unstable_by(|a, b| ratio(*b).total_cmp(&ratio(*a)));
        Self { least: units.iter().sum(), rows }
    }

    /// The rate at which a cover with this `allowance` is spared least, in columns for a unit of weight.
    pub(super) fn rate(&self, allowance: u64) -> f64 {
        let mut optional = self.rows.iter().filter(|it| it[1] <= allowance);
        let mut weight: u64 = 0;
        let last = optional.find(|it| {
            weight += it[1];
            weight > allowance
        });
        last.map_or(0.0, |&it| ratio(it) / COST as f64)
    }

    /// A number of columns that every cover has which leaves out at most `allowance`.
    pub(crate) fn bound(&self, allowance: u64) -> f64 {
        let spared =
            spared(self.rows.iter().copied(), allowance, self.rate(allowance) * COST as f64);
        // Dropping some digits keeps the conversion exact.
        (self.least.saturating_sub(spared) >> 10) as f64 / (COST >> 10) as f64
    }

    /// A weight that any `count` columns leave out.
    pub(crate) fn left_out(&self, count: f64) -> u64 {
        let (mut least, mut most): (u64, u64) = (0, self.rows.iter().map(|it| it[1]).sum());
        while least < most {
            let allowance = least.midpoint(most);
            let is_refuted = self.bound(allowance) > count;
            (least, most) = if is_refuted { (allowance + 1, most) } else { (least, allowance) };
        }
        least
    }
}

fn ratio([dual, weight]: [u64; 2]) -> f64 {
    dual as f64 / weight as f64
}

/// No rows, each a dual value and a weight, that together weigh at most `allowance` have more dual value.
fn spared(rows: impl Iterator<Item = [u64; 2]>, allowance: u64, rate: f64) -> u64 {
    // These lie on either side of the rate by more than a product is rounded.
    let [low, high] = [1.0 - 1e-15, 1.0 + 1e-15].map(|share| share * rate.max(0.0));
    let excess = |[dual, weight]: [u64; 2]| dual.saturating_sub((low * weight as f64) as u64);
    rows.filter(|it| it[1] <= allowance)
        .map(excess)
        .fold((high * allowance as f64).ceil() as u64, u64::saturating_add)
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
    pub(super) const ONE: f32 = (1 << 20) as f32;

    /// A cost is whole units up to 1, or more where the lane bans the column. A demand is 1, or 0 where the lane lacks the
    /// row. A partial comes with a rate for each lane.
    pub(super) fn new(
        columns: &Incidence,
        costs: &[Lanes],
        demands: &[Lanes],
        mut duals: Vec<Lanes>,
        partial: Option<(&Partial, [f64; LANES])>,
        limit: f64,
    ) -> Self {
        let mut totals: [i64; LANES] = [0; LANES];
        for (dual, demand) in duals.iter_mut().zip(demands) {
            for ((dual, demand), total) in dual.0.iter_mut().zip(demand.0).zip(&mut totals) {
                let units = ((*dual * demand * Self::ONE) as i32).clamp(0, Self::ONE as i32);
                (*dual, *total) = (units as f32, *total + i64::from(units));
            }
        }
        if let Some((Partial { weights, allowance }, rates)) = partial {
            for (lane, total) in totals.iter_mut().enumerate() {
                let rows =
                    duals.iter().zip(weights).map(|(dual, &weight)| [dual.0[lane] as u64, weight]);
                *total -= spared(rows, *allowance, rates[lane] * f64::from(Self::ONE)).min(1 << 60)
                    as i64;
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
        limit: f64,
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
            ((limit * one as f64).floor() as i64 - bound).clamp(-one, 2 * one) as f32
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
