//! How to search, and for how long.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cwn_solvers::{Options, Progress};

use crate::method::Method;
use crate::problem::Problem;

type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// The method and the limits of a search. The default runs the exact engine for at most 30 seconds.
///
/// With one thread and one seed, a search that ends by proof or by its work limit repeats exactly.
#[derive(Clone)]
#[must_use]
pub struct Search {
    options: Options,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) method: Method,
    pub(crate) epsilon: f64,
    listener: Option<Listener>,
}

impl Default for Search {
    fn default() -> Self {
        let time_limit = Some(Duration::from_secs(30));
        Self {
            options: Options::new(),
            time_limit,
            method: Method::Auto,
            epsilon: 0.1,
            listener: None,
        }
    }
}

impl Search {
    /// The default search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses one of the paper's algorithms for [`Problem::solve`].
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The accuracy of a method that has one: 0.1 unless given.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Returns the best bracket so far after this time. `None` waits for the proof.
    pub fn time_limit(self, limit: impl Into<Option<Duration>>) -> Self {
        Self { time_limit: limit.into(), ..self }
    }

    /// Returns it after this many counted steps, about 10⁹ a second, the same on any machine.
    pub fn work_limit(self, limit: impl Into<Option<u64>>) -> Self {
        Self { options: self.options.work_limit(limit), ..self }
    }

    /// Stops once the bound is within this share of the answer: 10⁻⁶ unless given.
    pub fn gap(self, gap: f64) -> Self {
        Self { options: self.options.gap(gap), ..self }
    }

    /// Seeds the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { options: self.options.seed(seed), ..self }
    }

    /// Searches on this many threads. Reading, measuring and the default use the current `rayon` pool.
    pub fn threads(self, threads: usize) -> Self {
        Self { options: self.options.threads(threads), ..self }
    }

    /// Returns the best bracket so far soon after `flag` becomes true.
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { options: self.options.cancel_on(flag), ..self }
    }

    /// Calls `listener` whenever the bracket tightens, from a thread of the search.
    pub fn on_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// For the solvers, in the problem's plane.
    pub(crate) fn options(&self, problem: &Problem) -> Options {
        let options = problem.siting.applied_to(self.options.clone().time_limit(self.time_limit));
        let Some(listener) = self.listener.clone() else { return options };
        let ground = problem.dataset.ground().cloned();
        options.on_progress(move |&(mut progress)| {
            if let (Progress::Radius { lower_bound, .. }, Some(ground)) = (&mut progress, &ground) {
                *lower_bound = ground.true_bound(*lower_bound);
            }
            listener(&progress);
        })
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = self.options.clone().time_limit(self.time_limit);
        formatter
            .debug_tuple("Search")
            .field(&self.method)
            .field(&self.epsilon)
            .field(&options)
            .finish()
    }
}
