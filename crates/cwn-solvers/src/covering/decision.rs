//! The question at one radius as a caller gets it: decided, or as a set-cover problem.

use super::candidates::Candidates;
use super::probe::Effort;
use crate::Error;
use crate::heuristics::farthest_first;
use crate::metric::{Arrange, Scan};
use crate::model::{Context, Decision, farthest_of_each};
use crate::search::Work;
use crate::set_cover::Problem;

/// A witness has few objects to a center and needs them all, so finding them again is a waste.
/// [`decide`] begins with all objects if there are at most so many to a center, or so many in all.
const WITNESS_OBJECTS_PER_CENTER: usize = 50;
const WITNESS_OBJECTS: usize = 300;
/// Where a proof is a long column generation, the search for centers gets one part in this many of the work.
const FINDING_SHARE: Work = 8;

/// Whether `k` centers reach all objects within `radius`.
pub(crate) fn decide<M: Arrange>(
    context: Context<'_, M>,
    k: usize,
    radius: f64,
    start: Vec<M::Center>,
) -> Decision<M::Center> {
    if let Some(scan) = context.required() {
        return decide(context.among(&scan), k, radius, start);
    }
    let (k, radius) = (k.min(context.len()), radius + context.metric.input_rounding());
    let mut centers = start;
    centers.truncate(k);
    let mut objects = farthest_first::extend(context, &mut centers, k, radius);
    let missed = context.beyond(&centers, radius);
    if context.radius_of(&missed).is_none() {
        return Decision::Feasible(centers);
    } else if k == 0 && context.quota.is_some() {
        let missed = context.beyond(&[], radius + context.rounding(radius) / 8.0);
        let is_met = context.may_leave_out(missed.iter().map(|hit| hit.object));
        return if is_met { Decision::Feasible(centers) } else { Decision::Infeasible };
    }
    objects.extend(farthest_of_each(&missed).iter().map(|hit| hit.object));
    if context.len() <= k.saturating_mul(WITNESS_OBJECTS_PER_CENTER).max(WITNESS_OBJECTS) {
        objects = context.scan.objects().to_vec();
        objects.sort_unstable();
    }
    let mut probe = context.probe_with_margin(radius, 0.0, &objects.into(), &centers);
    let (mut effort, mut finding, budget) = (Effort::QUICK, 0, context.budget);
    loop {
        let is_priced = context.quota.is_some() && probe.is_beyond_proof() == Some(true);
        let before: Work = budget.spent();
        let trial =
            (!is_priced || finding * FINDING_SHARE <= before).then(|| probe.find(k, k, effort));
        finding += budget.spent() - before;
        match trial.flatten() {
            Some(trial) if trial.misses == 0 => return Decision::Feasible(trial.centers),
            Some(_) => effort = Effort::QUICK,
            None => {
                probe.prove(k, effort.times(4));
                effort = effort.times(2);
            }
        }
        if probe.lower() > k {
            return Decision::Infeasible;
        }
        if probe.is_outgrown() {
            (probe, effort) =
                (context.probe_with_margin(radius, 0.0, &probe.basis(), &centers), Effort::QUICK);
        }
        if let Some(stop) = context.budget.stop() {
            return Decision::Unknown(stop);
        }
    }
}

/// The problem that [`decide`] solves. Its rows are the objects that no existing center serves, in order.
pub(crate) fn cover_problem<M: Arrange>(
    context: Context<'_, M>,
    radius: f64,
) -> Result<Problem, Error> {
    context.quota.is_none().then_some(()).ok_or(Error::Quota)?;
    let radius = radius + context.metric.input_rounding();
    let unserved = context.beyond(&[], radius + context.rounding(radius) / 8.0);
    let mut rows: Vec<u32> = unserved.iter().map(|hit| hit.object).collect();
    rows.sort_unstable();
    let mut candidates = Candidates::new(context, radius);
    candidates.extend_to(&rows).ok_or(Error::Unfinished)?;
    Problem::new(rows.len(), candidates.reaches.iter().map(|it| it.iter().map(|&row| row as usize)))
}
