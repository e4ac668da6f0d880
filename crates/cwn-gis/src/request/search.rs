//! How to search, and for how long.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cwn_solvers::{Limits, Progress};

use super::method::Method;

/// The method and the limits of a search. The default runs the exact engine for at most 30 seconds.
///
/// With one thread and one seed, a search that ends by proof or by its work limit repeats exactly.
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    pub(crate) limits: Limits,
    pub(crate) method: Method,
    pub(crate) epsilon: f64,
    pub(crate) then_mean: bool,
}

impl Default for Search {
    fn default() -> Self {
        Self { limits: Limits::default(), method: Method::Auto, epsilon: 0.1, then_mean: false }
    }
}

impl Search {
    /// The default search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses one of the paper's algorithms for [`Problem::solve`](crate::Problem::solve).
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The accuracy of a method that has one: 0.1 unless given.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Of the answers to [`solve`](crate::Problem::solve), [`cover`](crate::Problem::cover) or
    /// [`maxcover`](crate::Problem::maxcover) that are as good, finds one with the least weighted mean distance, with a
    /// bound. Without this, only a short search lowers the mean.
    pub fn then_mean(self) -> Self {
        Self { then_mean: true, ..self }
    }

    /// Returns the best bracket so far after this time. `None` waits for the proof.
    pub fn time_limit(mut self, limit: impl Into<Option<Duration>>) -> Self {
        self.limits.time_limit = limit.into();
        self
    }

    /// Returns it after this many counted steps, about 10⁹ a second, the same on any machine.
    pub fn work_limit(mut self, limit: impl Into<Option<u64>>) -> Self {
        self.limits.work_limit = limit.into();
        self
    }

    /// Stops once the bound is within this share of the answer: 10⁻⁶ unless given.
    pub fn gap(mut self, gap: f64) -> Self {
        self.limits.gap = gap;
        self
    }

    /// Seeds the random choices.
    pub fn seed(mut self, seed: u64) -> Self {
        self.limits.seed = seed;
        self
    }

    /// Searches on this many threads. Reading and the default use the current `rayon` pool.
    pub fn threads(mut self, threads: usize) -> Self {
        self.limits.threads = threads;
        self
    }

    /// Returns the best bracket so far soon after `flag` becomes true.
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.limits.cancel = Some(flag);
        self
    }

    /// Calls `listener` whenever the bracket tightens, from a thread of the search.
    pub fn on_progress(mut self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.limits.listener = Some(Arc::new(listener));
        self
    }
}
