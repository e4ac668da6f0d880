//! Two ways to lower the radius: one working set for all centers, and windows.

use super::bracket::{Bracket, Turn};
use super::farthest_first;
use super::probe::{Basis, Effort, Probe};
use super::windows::Windows;
use crate::metric::Arrange;

/// The descent first asks for this much less than the best radius, as a share of it.
const FIRST_STRIDE: f64 = 0.1;
/// Below this stride, the descent asks the closing question instead.
const SHORTEST_STRIDE: f64 = 5e-4;
/// Branching seldom closes a problem in which more centers than this depend on one another.
const LARGEST_PROVABLE: usize = 40;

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
    pub(crate) fn new(bracket: &Bracket<'a, M>, basis: &Basis<M::Center>) -> Self {
        let probe = Self::probe(bracket, FIRST_STRIDE, basis);
        Self { probe, stride: FIRST_STRIDE, effort: Effort::QUICK, is_beyond_proof: false }
    }

    fn probe(
        bracket: &Bracket<'a, M>,
        stride: f64,
        basis: &Basis<M::Center>,
    ) -> Box<dyn Probe<M> + 'a> {
        let mut radius = bracket.closing_radius();
        if stride >= 1.0 && !bracket.has_witness() {
            // Nothing is refuted and every stride has succeeded: the optimum may well be zero.
            radius = 0.0;
        } else if stride >= SHORTEST_STRIDE {
            let halfway = bracket.radius().midpoint(bracket.lower_bound());
            radius = radius.min(halfway.max(bracket.radius() * (1.0 - stride)));
        }
        bracket.context.probe(radius, basis, &bracket.centers())
    }

    /// Whether the centers hang together in groups too large to be proven one by one.
    pub(super) fn is_entangled(&self) -> bool {
        self.probe.largest_group() > LARGEST_PROVABLE
    }

    pub(super) fn is_beyond_proof(&self) -> bool {
        self.is_beyond_proof
    }

    pub(super) fn working_set(&self) -> &[u32] {
        self.probe.working_set()
    }

    pub(crate) fn advance(&mut self, bracket: &Bracket<'a, M>) {
        if self.probe.radius() > bracket.closing_radius()
            || self.probe.radius() < bracket.lower_bound()
            || self.probe.is_outgrown()
        {
            self.probe = Self::probe(bracket, self.stride, &self.probe.basis());
        }
        let was_closing = self.probe.radius() >= bracket.closing_radius();
        let turn = match self.is_beyond_proof {
            false => bracket.take_turn(&mut *self.probe, self.effort, Some(self.effort.times(4))),
            // A walk should then be worth what its problem cost to build.
            true => {
                let proving = (self.effort > Effort::QUICK).then_some(Effort::QUICK);
                bracket.take_turn(&mut *self.probe, self.effort.times(8), proving)
            }
        };
        self.is_beyond_proof = self.probe.is_beyond_proof().unwrap_or(self.is_beyond_proof);
        let stride = 1.0 - self.probe.radius() / bracket.radius();
        let is_overtaken = self.probe.radius() > bracket.closing_radius();
        match turn {
            _ if is_overtaken => self.stride = (2.0 * self.stride).max(SHORTEST_STRIDE),
            Turn::Missed => return,
            Turn::Undecided if was_closing => return self.effort = self.effort.times(2),
            Turn::Feasible | Turn::Refuted | Turn::Undecided => self.stride = stride / 3.0,
        }
        self.probe = Self::probe(bracket, self.stride, &self.probe.basis());
        self.effort = Effort::QUICK;
    }
}

/// Covers all objects at a smaller radius with centers to spare, and has windows save those again.
pub(super) struct Thinning<M: Arrange> {
    windows: Windows,
    /// They reach all objects within the radius.
    centers: Vec<M::Center>,
    radius: f64,
    /// Whether a stride has ended with no gain since the last that had one.
    is_spent: bool,
}

impl<M: Arrange> Thinning<M> {
    /// The radius goes this share of the way down to the bound, or back up to where k centers would do.
    const STEP: f64 = 0.4;

    pub(super) fn new(bracket: &Bracket<'_, M>) -> Self {
        Self {
            windows: Windows::new(bracket.context),
            centers: Vec::new(),
            radius: f64::INFINITY,
            is_spent: false,
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.is_spent
    }

    pub(super) fn advance(&mut self, bracket: &Bracket<'_, M>) {
        let (context, best) = (bracket.context, bracket.radius());
        if self.radius >= best {
            let stride = Self::STEP * (1.0 - bracket.lower_bound() / best).min(0.5);
            (self.radius, self.centers) = (best * (1.0 - stride), bracket.centers());
            farthest_first::extend(context, &mut self.centers, usize::MAX, self.radius);
            self.windows.start_small();
        }
        self.windows.improve(context, &mut self.centers, self.radius);
        if self.centers.len() <= bracket.k {
            farthest_first::extend(context, &mut self.centers, bracket.k, 0.0);
            bracket.offer(std::mem::take(&mut self.centers), f64::INFINITY);
            (self.radius, self.is_spent) = (f64::INFINITY, false);
        } else if self.windows.is_slow() {
            // The centers needed fall about as the square of the radius.
            let fitting = self.radius * (self.centers.len() as f64 / bracket.k as f64).sqrt();
            self.radius += Self::STEP * (fitting - self.radius);
            self.is_spent |= self.radius >= best;
        }
    }
}
