//! Lowers the radius with one working set for all centers, and asks the closing question.

use super::state::{SmallestRadius, Turn};
use crate::covering::probe::{Basis, Effort, Probe};
use crate::metric::Arrange;

/// The descent first asks for this much less than the best radius, as a share of it.
const FIRST_STRIDE: f64 = 0.1;
/// Below this stride, the descent asks the closing question instead.
pub(super) const SHORTEST_STRIDE: f64 = 5e-4;

/// Lowers the radius in strides that lengthen with success and shorten with failure, until only the
/// closing question is left. It stays on that with growing effort.
pub(crate) struct Descent<'a, M: Arrange> {
    probe: Box<dyn Probe<M> + 'a>,
    stride: f64,
    effort: Effort,
    /// As the latest LP showed.
    is_beyond_proof: bool,
}

impl<'a, M: Arrange> Descent<'a, M> {
    pub(crate) fn new(search: &SmallestRadius<'a, M>, basis: &Basis<M::Center>) -> Self {
        let probe = Self::probe(search, FIRST_STRIDE, basis);
        Self { probe, stride: FIRST_STRIDE, effort: Effort::QUICK, is_beyond_proof: false }
    }

    fn probe(
        search: &SmallestRadius<'a, M>,
        stride: f64,
        basis: &Basis<M::Center>,
    ) -> Box<dyn Probe<M> + 'a> {
        let mut radius = search.closing_radius();
        if stride >= 1.0 && !search.bracket.has_witness() {
            // Nothing is refuted and every stride has succeeded: the optimum may well be zero.
            radius = 0.0;
        } else if stride >= SHORTEST_STRIDE {
            let halfway = search.radius().midpoint(search.lower_bound());
            radius = radius.min(halfway.max(search.radius() * (1.0 - stride)));
        }
        search.context.probe(radius, basis, &search.centers())
    }

    pub(super) fn is_beyond_proof(&self) -> bool {
        self.is_beyond_proof
    }

    /// Whether it is on the closing question, and may well decide that.
    pub(super) fn is_closing(&self) -> bool {
        self.stride < SHORTEST_STRIDE && !self.is_beyond_proof
    }

    /// Goes straight to the closing question, since other searches find nothing better.
    pub(super) fn skip_to_closing(&mut self, search: &SmallestRadius<'a, M>) {
        if self.probe.radius() != search.closing_radius() {
            (self.stride, self.effort) = (0.0, Effort::QUICK);
            self.probe = Self::probe(search, 0.0, &self.probe.basis());
        }
    }

    pub(super) fn working_set(&self) -> &[u32] {
        self.probe.working_set()
    }

    /// Returns whether it has found centers for its radius.
    pub(crate) fn advance(&mut self, search: &SmallestRadius<'a, M>) -> bool {
        if self.probe.radius() > search.closing_radius()
            || self.probe.radius() < search.lower_bound()
            || self.probe.is_outgrown()
        {
            self.probe = Self::probe(search, self.stride, &self.probe.basis());
        }
        let was_closing = self.probe.radius() >= search.closing_radius();
        let turn = match self.is_beyond_proof {
            false => search.take_turn(&mut *self.probe, self.effort, Some(self.effort.times(4))),
            // A walk should then be worth what its problem cost to build.
            true => {
                let proving = (self.effort > Effort::QUICK).then_some(Effort::QUICK);
                search.take_turn(&mut *self.probe, self.effort.times(8), proving)
            }
        };
        self.is_beyond_proof = self.probe.is_beyond_proof().unwrap_or(self.is_beyond_proof);
        let stride = 1.0 - self.probe.radius() / search.radius();
        let is_overtaken = self.probe.radius() > search.closing_radius();
        match turn {
            _ if is_overtaken => self.stride = (2.0 * self.stride).max(SHORTEST_STRIDE),
            Turn::Missed => return false,
            Turn::Undecided if was_closing => {
                self.effort = self.effort.times(2);
                return false;
            }
            Turn::Feasible | Turn::Refuted | Turn::Undecided => self.stride = stride / 3.0,
        }
        self.probe = Self::probe(search, self.stride, &self.probe.basis());
        self.effort = Effort::QUICK;
        is_overtaken
    }
}
