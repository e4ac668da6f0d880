//! The bracket on the radius: when it is closed, and how probes move its ends.

use std::sync::Arc;

use crate::covering::probe::{Effort, Probe};
use crate::heuristics::recenter::recenter;
use crate::metric::Arrange;
use crate::model::{Context, Incumbent};
use crate::search::{Bracket, Budget};
use crate::{OPTIMAL_GAP, Progress};

/// More rounds of recentering gain little, and each scans all objects.
const POLISHING_ROUNDS: usize = 30;

/// Objects that farthest-first chose are pairwise a radius apart if they are small, so a little under
/// half of it is refuted at once.
const FIRST_BOUND: f64 = 0.45;

pub(crate) struct SmallestRadius<'a, M: Arrange> {
    pub(crate) context: Context<'a, M>,
    pub(crate) k: usize,
    pub(crate) bracket: Arc<Bracket<'a, M::Center, f64>>,
}

/// What one turn of a probe showed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Turn {
    Feasible,
    Refuted,
    /// The working set grew.
    Missed,
    Undecided,
}

impl<'a, M: Arrange> SmallestRadius<'a, M> {
    pub(crate) fn new(
        context: Context<'a, M>,
        k: usize,
        centers: Vec<M::Center>,
        radius: f64,
    ) -> Self {
        let report =
            |radius, lower_bound| context.limits.report(Progress::Radius { radius, lower_bound });
        Self { context, k, bracket: Arc::new(Bracket::new(centers, radius, report)) }
    }

    /// The same bracket, for a task with a budget of its own.
    pub(crate) fn under<'b>(&'b self, budget: &'b Budget) -> SmallestRadius<'b, M> {
        let context = self.context.under(budget);
        SmallestRadius { context, k: self.k, bracket: self.bracket.clone() }
    }

    pub(crate) fn centers(&self) -> Vec<M::Center> {
        self.bracket.centers()
    }

    pub(crate) fn radius(&self) -> f64 {
        self.bracket.value()
    }

    pub(crate) fn lower_bound(&self) -> f64 {
        self.bracket.bound()
    }

    /// The radius whose refutation brings the gap within `gap`, with some left for rounding.
    fn radius_for_gap(&self, gap: f64) -> f64 {
        let radius = self.radius();
        let by_gap = radius * (1.0 - gap + gap.min(OPTIMAL_GAP) / 2.0);
        by_gap.min(radius - 2.0 * self.context.rounding(radius)).max(0.0)
    }

    /// The radius whose refutation proves the best one optimal. A wider gap does not lower it: the
    /// question at the edge of that gap could be the hardest of all, and moving both ends is easier.
    pub(crate) fn closing_radius(&self) -> f64 {
        self.radius_for_gap(self.context.limits.gap.min(OPTIMAL_GAP))
    }

    pub(crate) fn is_closed(&self) -> bool {
        let is_zero = self.radius() <= self.context.rounding(0.0);
        let needed = self.radius_for_gap(self.context.limits.gap);
        is_zero || (self.lower_bound() >= needed && self.bracket.has_witness())
    }

    pub(crate) fn is_open(&self) -> bool {
        !self.is_closed() && !self.context.budget.is_over()
    }

    /// Polishes centers whose radius is at most `radius`, keeps them if they are the best, and says so.
    pub(crate) fn offer(&self, mut centers: Vec<M::Center>, radius: f64) -> bool {
        let estimate = recenter(self.context, &mut centers, POLISHING_ROUNDS, 3).min(radius);
        if estimate >= self.radius() && self.context.budget.is_over() {
            return false;
        }
        let radius = self.context.radius(&centers, estimate);
        radius < self.radius() && self.bracket.offer(centers, radius)
    }

    /// Takes as the bound how near centers can come at all, and returns an object that is so far.
    pub(crate) fn raise_to_floor(&self) -> Option<u32> {
        let context = self.context;
        let floor: Vec<(u32, f64)> = match self.k {
            0 => {
                context.beyond(&[], 0.0).into_iter().map(|hit| (hit.object, hit.distance)).collect()
            }
            _ => context.out_of_reach(0.0, context.quota.is_none()),
        };
        let distance = context.radius_for(floor.iter().copied())?;
        let farthest = floor.iter().rev().filter(|it| it.1 >= distance).map(|it| it.0);
        let witness: Vec<u32> =
            farthest.take(if context.quota.is_some() { usize::MAX } else { 1 }).collect();
        let first = witness.first().copied();
        self.bracket.raise((distance - context.rounding(distance)).max(0.0), || witness);
        first
    }

    /// A first bound from the objects that farthest-first chose.
    pub(crate) fn raise_by_spread(&self, spread: &[u32]) {
        let mut first =
            self.context.probe(FIRST_BOUND * self.radius(), &spread.to_vec().into(), &[]);
        first.prove(self.k, Effort::QUICK);
        self.raise(&*first);
    }

    /// Takes the probe's radius as the bound if it is refuted, and says whether it is.
    pub(crate) fn raise(&self, probe: &dyn Probe<M>) -> bool {
        let refuted = probe.lower() > self.k;
        if refuted {
            let witness: Vec<u32> = probe.witness();
            let bound = self.context.same_up_to(&witness, probe.radius(), self.radius());
            self.bracket.raise(bound, || witness);
        }
        refuted
    }

    pub(crate) fn take_turn(
        &self,
        probe: &mut dyn Probe<M>,
        finding: Effort,
        proving: Option<Effort>,
    ) -> Turn {
        let Some(trial) = probe.find(self.k, self.k, finding) else {
            let size = probe.working_set().len();
            proving.into_iter().for_each(|effort| probe.prove(self.k, effort));
            return match self.raise(probe) {
                true => Turn::Refuted,
                false if probe.working_set().len() > size || probe.has_cover(self.k) => {
                    Turn::Missed
                }
                false => Turn::Undecided,
            };
        };
        if trial.radius < self.radius() {
            self.offer(trial.centers, trial.radius);
        }
        let is_feasible = trial.misses == 0 || self.radius() <= probe.radius();
        if is_feasible { Turn::Feasible } else { Turn::Missed }
    }

    pub(crate) fn incumbent(&self) -> Incumbent<M::Center> {
        let stop = self.context.budget.outcome(self.is_closed());
        Incumbent::of(self.bracket.best(), |bound| bound, stop)
    }
}
