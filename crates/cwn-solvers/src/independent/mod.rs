//! A second proof of a bound, which trusts neither the engine's candidates nor its search. It serves
//! `cwn-gis`, and makes no promise.
//!
//! Three short files are all that must be believed, beside the caller's distances: `places` lists what
//! one center can reach, `family` keeps the largest of those sets, and `checker` adds up a proof that
//! k of them are too few. `advice` asks the engine for the steps of that proof.
//!
//! For a total distance, `totals` and `gains` sum its prices again.

mod advice;
mod checker;
mod family;
mod gains;
mod places;
#[cfg(test)]
mod tests;
mod totals;

use checker::Goal;
pub use places::{ACCURACY, Allowed, RESOLUTIONS, Setting};
pub use totals::{Near, Totals};

use crate::search::Budget;
use crate::{Error, Limits};

/// Whether it is proven that no `k` centers reach all objects within `radius`, less the share
/// [`ACCURACY`] or five resolutions. `None` if a limit is reached first.
pub fn refute(
    setting: &Setting<'_>,
    k: usize,
    radius: f64,
    limits: &Limits,
) -> Result<Option<bool>, Error> {
    Budget::run(limits, |budget| {
        let Some((row_count, columns)) = setting.reaches(radius, budget) else { return Ok(None) };
        let goal = Goal::of_centers(row_count, columns, k.saturating_add(1));
        let is_proven = checker::holds(goal, |goal, hint| advice::step(goal, hint, budget));
        Ok((is_proven || !budget.is_over()).then_some(is_proven))
    })
}
