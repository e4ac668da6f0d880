//! The best centers and the best bound so far, which any thread may improve.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::context::{Context, Incumbent};
use super::probe::{Effort, Probe};
use super::recenter::recenter;
use crate::metric::Arrange;
use crate::{OPTIMAL_GAP, Progress};

/// More rounds of recentering gain little, and each scans all objects.
const POLISHING_ROUNDS: usize = 30;

pub(super) struct Bracket<'a, M: Arrange> {
    pub(super) context: Context<'a, M>,
    pub(super) k: usize,
    best: Mutex<Best<M::Center>>,
}

struct Best<C> {
    centers: Vec<C>,
    radius: f64,
    lower_bound: f64,
    witness: Vec<u32>,
}

/// What one turn of a probe showed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Turn {
    Feasible,
    Refuted,
    /// The working set grew.
    Missed,
    Undecided,
}

impl<'a, M: Arrange> Bracket<'a, M> {
    pub(super) fn new(
        context: Context<'a, M>,
        k: usize,
        centers: Vec<M::Center>,
        radius: f64,
    ) -> Self {
        Self {
            context,
            k,
            best: Mutex::new(Best { centers, radius, lower_bound: 0.0, witness: vec![] }),
        }
    }

    fn best(&self) -> MutexGuard<'_, Best<M::Center>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn centers(&self) -> Vec<M::Center> {
        self.best().centers.clone()
    }

    pub(super) fn radius(&self) -> f64 {
        self.best().radius
    }

    pub(super) fn lower_bound(&self) -> f64 {
        self.best().lower_bound
    }

    pub(super) fn has_witness(&self) -> bool {
        !self.best().witness.is_empty()
    }

    /// The radius whose refutation brings the gap within `gap`, with some left for rounding.
    fn radius_for_gap(&self, gap: f64) -> f64 {
        let radius = self.radius();
        let by_gap = radius * (1.0 - gap + gap.min(OPTIMAL_GAP) / 2.0);
        by_gap.min(radius - 2.0 * self.context.rounding(radius)).max(0.0)
    }

    /// The radius whose refutation proves the best one optimal. A wider gap does not lower it: the
    /// question at the edge of that gap could be the hardest of all, and moving both ends is easier.
    pub(super) fn closing_radius(&self) -> f64 {
        self.radius_for_gap(self.context.options.gap.min(OPTIMAL_GAP))
    }

    pub(super) fn is_closed(&self) -> bool {
        let is_zero = self.radius() <= self.context.rounding(0.0);
        let needed = self.radius_for_gap(self.context.options.gap);
        is_zero || (self.lower_bound() >= needed && self.has_witness())
    }

    pub(super) fn is_open(&self) -> bool {
        !self.is_closed() && !self.context.budget.is_over()
    }

    pub(super) fn report(&self) {
        // Reports keep their order, as the lock is held meanwhile.
        let best = self.best();
        self.context
            .options
            .report(Progress::Radius { radius: best.radius, lower_bound: best.lower_bound });
    }

    /// Polishes centers whose radius is at most `radius`, and keeps them if they are the best.
    pub(super) fn offer(&self, mut centers: Vec<M::Center>, radius: f64) {
        let estimate = recenter(self.context, &mut centers, POLISHING_ROUNDS, 3).min(radius);
        if estimate >= self.radius() && self.context.budget.is_over() {
            return;
        }
        let radius = self.context.radius(&centers, estimate);
        let mut best = self.best();
        if radius < best.radius {
            (best.centers, best.radius) = (centers, radius);
            drop(best);
            self.report();
        }
    }

    /// The objects of the `witness` must force the bound.
    pub(super) fn raise_to(&self, lower_bound: f64, witness: Vec<u32>) {
        let mut best = self.best();
        if lower_bound >= best.lower_bound {
            (best.lower_bound, best.witness) = (lower_bound, witness);
            drop(best);
            self.report();
        }
    }

    /// Takes the probe's radius as the bound if it is refuted, and says whether it is.
    pub(super) fn raise(&self, probe: &dyn Probe<M>) -> bool {
        let refuted = probe.lower() > self.k;
        if refuted {
            self.raise_to(probe.radius(), probe.witness());
        }
        refuted
    }

    pub(super) fn take_turn(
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
        if trial.misses == 0 || self.radius() <= probe.radius() {
            Turn::Feasible
        } else {
            Turn::Missed
        }
    }

    pub(super) fn into_incumbent(self) -> Incumbent<M::Center> {
        let stop = self.context.budget.outcome(self.is_closed());
        let Best { centers, lower_bound, witness, .. } =
            self.best.into_inner().unwrap_or_else(PoisonError::into_inner);
        Incumbent { centers, lower_bound, witness, stop }
    }
}
