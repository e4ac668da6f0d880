//! The question at one radius as a caller gets it: decided, or as a set-cover problem.

use cwn_geom::Point;

use super::candidates::Candidates;
use super::context::{Context, Incumbent, farthest_of_each, sorted};
use super::farthest_first;
use super::probe::Effort;
use crate::metric::{Arrange, Scan};
use crate::set_cover::Problem;
use crate::{Decision, Error, Stop};

/// A witness has few objects to a center and needs them all, so finding them again is a waste.
/// [`decide`] begins with all objects if there are at most so many to a center, or so many in all.
const WITNESS_OBJECTS_PER_CENTER: usize = 50;
const WITNESS_OBJECTS: usize = 300;

pub(crate) enum Verdict<C> {
    Feasible(Vec<C>),
    /// With the objects that alone make it so.
    Infeasible(Vec<u32>),
    Unknown(Stop),
}

impl<C> Verdict<C> {
    pub(crate) fn is_refutation(&self) -> Option<bool> {
        (!matches!(self, Self::Unknown(_))).then_some(matches!(self, Self::Infeasible(_)))
    }
}

/// Whether `k` centers reach all objects within `radius`.
pub(crate) fn decide<M: Arrange>(
    context: Context<'_, M>,
    k: usize,
    radius: f64,
    start: Vec<M::Center>,
) -> Verdict<M::Center> {
    if let Some(scan) = context.required() {
        return decide(context.among(&scan), k, radius, start);
    }
    let (k, radius) = (k.min(context.len()), radius + context.metric.input_rounding());
    let mut centers = start;
    centers.truncate(k);
    let mut objects = farthest_first::extend(context, &mut centers, k, radius);
    let missed = context.beyond(&centers, radius);
    if context.radius_of(&missed).is_none() {
        return Verdict::Feasible(centers);
    } else if k == 0 && context.quota.is_some() {
        let missed = context.beyond(&[], radius + context.rounding(radius) / 8.0);
        let objects = missed.iter().map(|hit| hit.object);
        return if context.may_leave_out(objects.clone()) {
            Verdict::Feasible(centers)
        } else {
            Verdict::Infeasible(objects.collect())
        };
    }
    objects.extend(farthest_of_each(&missed).iter().map(|hit| hit.object));
    if context.len() <= k.saturating_mul(WITNESS_OBJECTS_PER_CENTER).max(WITNESS_OBJECTS) {
        objects = context.scan.objects().to_vec();
        objects.sort_unstable();
    }
    let mut probe = context.probe_with_margin(radius, 0.0, &objects.into(), &centers);
    let mut effort = Effort::QUICK;
    loop {
        match probe.find(k, k, effort) {
            Some(trial) if trial.misses == 0 => return Verdict::Feasible(trial.centers),
            Some(_) => effort = Effort::QUICK,
            None => {
                probe.prove(k, effort.times(4));
                effort = effort.times(2);
            }
        }
        if probe.lower() > k {
            return Verdict::Infeasible(probe.witness());
        }
        if probe.is_outgrown() {
            (probe, effort) =
                (context.probe_with_margin(radius, 0.0, &probe.basis(), &centers), Effort::QUICK);
        }
        if let Some(stop) = context.budget.stop() {
            return Verdict::Unknown(stop);
        }
    }
}

impl<M: Arrange> Context<'_, M> {
    /// See [`decide_with_witness`](crate::decide_with_witness).
    pub(crate) fn decision(
        self,
        k: usize,
        radius: f64,
        start: Vec<M::Center>,
        as_point: impl Fn(&M::Center) -> Point,
    ) -> (Decision, Vec<usize>) {
        match decide(self, k, radius, start) {
            Verdict::Feasible(centers) => {
                let found =
                    Incumbent { centers, lower_bound: 0, witness: vec![], stop: Stop::Finished };
                (
                    Decision::Feasible(
                        self.conclude_cover(&found, None).centers.iter().map(as_point).collect(),
                    ),
                    Vec::new(),
                )
            }
            Verdict::Infeasible(witness) => (Decision::Infeasible, sorted(&witness)),
            Verdict::Unknown(stop) => (Decision::Unknown(stop), Vec::new()),
        }
    }

    /// See [`Problem::at_radius`].
    pub(crate) fn cover_problem(self, radius: f64) -> Result<Problem, Error> {
        self.quota.is_none().then_some(()).ok_or(Error::Quota)?;
        let radius = radius + self.metric.input_rounding();
        let unserved = self.beyond(&[], radius + self.rounding(radius) / 8.0);
        let mut rows: Vec<u32> = unserved.iter().map(|hit| hit.object).collect();
        rows.sort_unstable();
        let mut candidates = Candidates::new(self, radius);
        candidates.extend_to(&rows).ok_or(Error::Unfinished)?;
        Problem::new(
            rows.len(),
            candidates.reaches.iter().map(|it| it.iter().map(|&row| row as usize)),
        )
    }
}
