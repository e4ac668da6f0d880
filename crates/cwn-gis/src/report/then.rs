//! Of the answers that are as good as one that was found, one with the least total distance.

use std::sync::Arc;
use std::time::Instant;

use cwn_solvers::Limits;
use cwn_solvers::model::{Outcome, Question};

use crate::dataset::Place;
use crate::space::{Inquiry, Space};

/// The first search may have this share of the limits.
const FIRST_SHARE: f64 = 0.7;

/// The bracket on the total distance.
#[derive(Clone, Debug)]
pub(crate) struct Then {
    pub(crate) value: f64,
    pub(crate) bound: f64,
    pub(crate) is_optimal: bool,
    pub(crate) prices: Arc<[f64]>,
}

pub(super) fn ask(
    space: &dyn Space,
    question: Question,
    limits: &Limits,
) -> Result<(Outcome<Place>, Then), cwn_solvers::Error> {
    let (start, mut own) = (Instant::now(), limits.clone());
    own.time_limit = limits.time_limit.map(|it| it.mul_f64(FIRST_SHARE));
    own.work_limit = limits.work_limit.map(|it| (it as f64 * FIRST_SHARE) as u64);
    let mut best: Outcome<Place> = space.ask(Inquiry::one(question, &own))?.remove(0);
    own.time_limit = limits.time_limit.map(|it| it.saturating_sub(start.elapsed()));
    own.work_limit =
        limits.work_limit.zip(own.work_limit).map(|(all, first)| all.saturating_sub(first));
    let (k, radius) =
        (question.k().unwrap_or(best.centers.len()), question.radius().or(Some(best.radius)));
    let inquiry =
        Inquiry { first: Some(&best), ..Inquiry::one(Question::Median { k, radius }, &own) };
    let second: Option<Outcome<Place>> = match space.ask(inquiry) {
        // The first centers meet the radius only by a tie that the search does not count.
        Err(cwn_solvers::Error::TooFew { .. } | cwn_solvers::Error::OutOfReach { .. }) => None,
        other => other?.pop(),
    };
    let conditions = space.conditions();
    let (bound, prices, optimal_gap): (f64, Arc<[f64]>, f64) =
        second.as_ref().map(|it| (it.bound, it.prices.clone(), it.optimal_gap)).unwrap_or_default();
    if let Some(second) = second {
        let mut other: Outcome<Place> = best.clone();
        (other.centers, other.sites, other.services) =
            (second.centers, second.sites, second.services);
        conditions.judge(&mut other);
        let is_tied: bool = question.seeks_length()
            && other.value <= best.value * (1.0 + 1e-9)
            && other.is_optimal() >= best.is_optimal();
        if (is_tied || !question.is_worse(other.value, best.value))
            && question
                .radius()
                .is_none_or(|it| question.k().is_some() || conditions.is_met(&other, it))
        {
            best = other;
        }
    }
    let value: f64 = conditions.total_distance(&best.services, &best.skipped);
    if bound > value * (1.0 + 1e-8) + conditions.rounding_of_total() {
        return Err(cwn_solvers::Error::contradiction(bound, value));
    }
    let bound: f64 = bound.min(value);
    Ok((best, Then { value, bound, is_optimal: value - bound <= optimal_gap * value, prices }))
}
