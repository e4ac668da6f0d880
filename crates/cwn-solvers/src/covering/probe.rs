//! The question at one radius, as the searches put it: how many centers does it take?
//!
//! **Invariant:** [`Probe::lower`] holds for all objects, and a [`Trial`] is measured against all.

use std::sync::Arc;

use crate::metric::Metric;
use crate::search::Work;

/// These caps let the other tasks of the search have their turns. Branching finds covers too.
pub(super) const LONGEST_LOCAL_SEARCH: Work = 100_000_000;
pub(super) const LONGEST_PROOF: Work = 400_000_000;

/// Work in proportion to the size of the cover problem.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Effort(Work);

impl Effort {
    /// Enough for most covers. It doubles where it is not, so more here only delays other questions.
    pub(super) const QUICK: Self = Self(40);

    pub(super) fn times(self, factor: Work) -> Self {
        Self(self.0.saturating_mul(factor))
    }

    /// For a problem with so many entries.
    pub(super) fn on(self, size: usize, most: Work) -> Work {
        self.0.saturating_mul(size as Work + 1000).min(most)
    }
}

/// Centers that do for what the probe has looked at.
pub(crate) struct Trial<C> {
    pub(super) centers: Vec<C>,
    /// An upper bound on their radius.
    pub(super) radius: f64,
    /// How many objects that they miss have joined the working set.
    pub(super) misses: usize,
}

/// What a probe has learnt that is of use at another radius.
#[derive(Clone)]
pub(crate) struct Basis<C> {
    pub(super) working_set: Vec<u32>,
    pub(super) prices: Option<Arc<Prices<C>>>,
}

/// Where column generation has got to.
pub(crate) struct Prices<C> {
    pub(super) level: i32,
    /// The places of its columns, with their primal values.
    pub(super) places: Vec<(C, f32)>,
    /// For each of the metric's objects.
    pub(super) duals: Vec<f32>,
    pub(super) rate: f64,
}

impl<C> From<Vec<u32>> for Basis<C> {
    fn from(working_set: Vec<u32>) -> Self {
        Self { working_set, prices: None }
    }
}

/// What the LP shows of a radius.
pub(crate) struct Relaxed<C> {
    /// The centers that it needs, as a share of those at which a climb should aim.
    pub(super) need: f64,
    /// For a stronger LP.
    pub(super) basis: Basis<C>,
    /// Whether that is sure to be stronger.
    pub(super) is_finer: bool,
}

pub(crate) trait Probe<M: Metric>: Send {
    fn radius(&self) -> f64;

    fn working_set(&self) -> &[u32];

    fn basis(&self) -> Basis<M::Center>;

    /// No fewer centers do for the [`witness`](Self::witness).
    fn lower(&self) -> usize;

    fn witness(&self) -> Vec<u32>;

    /// Searches for `aim` centers, and settles for `at_most`.
    fn find(&mut self, aim: usize, at_most: usize, effort: Effort) -> Option<Trial<M::Center>>;

    /// Works toward a proof that `count` centers are too few. It may find them for
    /// [`find`](Self::find) instead, or enlarge the working set.
    fn prove(&mut self, count: usize, effort: Effort);

    /// Solves the LP roughly, for a search with `k` centers. `None` if the search is over.
    fn relax(&mut self, k: usize) -> Option<Relaxed<M::Center>>;

    /// Whether [`find`](Self::find) would give so few at once.
    fn has_cover(&self, _count: usize) -> bool {
        false
    }

    /// Whether the LP leaves more open than branching could close in hours. `None` until it is solved.
    fn is_beyond_proof(&self) -> Option<bool>;

    /// Whether it cannot branch, and the search has gone on long enough to pay for one that can.
    fn is_outgrown(&self) -> bool {
        false
    }
}
