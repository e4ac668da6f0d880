//! How to search, and for how long.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use cwn_solvers::{OPTIMAL_GAP, Options, Progress, Quota};

use crate::method::Method;
use crate::problem::Problem;
use crate::space::Ground;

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
    pub(crate) gap: f64,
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
            gap: OPTIMAL_GAP,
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
        Self { options: self.options.gap(gap), gap, ..self }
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

    pub(crate) fn with_quota(&self, quota: Option<Quota>) -> Self {
        Self { options: self.options.clone().quota(quota), ..self.clone() }
    }

    /// For the solvers, in the problem's plane, space or network.
    pub(crate) fn options(&self, problem: &Problem) -> Options {
        if problem.siting.network.is_some() {
            return self.reporting(|radius, bound| [radius, bound]);
        }
        let (ground, siting) = (problem.dataset.ground().cloned(), &problem.siting);
        let options = self.reporting(move |radius, bound| {
            [radius, ground.as_ref().map_or(bound, |it| it.true_bound(bound))]
        });
        if problem.dataset.plane().is_some() {
            siting.in_plane(options)
        } else {
            siting.in_space(options)
        }
    }

    /// For the solvers, on the ellipsoid.
    pub(crate) fn options_on_globe(&self, problem: &Problem, ground: &Ground) -> Options {
        let (metres, deviation) = (ground.metres, ground.deviation);
        let options = self.reporting(move |radius, bound| {
            [radius / metres, (bound / metres - deviation).max(0.0)]
        });
        problem.siting.on_globe(options, ground)
    }

    /// The rest of a search that began at `start`. It reports nothing, as its bracket begins wider.
    pub(crate) fn resumed(&self, start: Instant) -> Self {
        let time_limit = self.time_limit.map(|limit| limit.saturating_sub(start.elapsed()));
        Self { time_limit, listener: None, ..self.clone() }
    }

    /// `convert` gives a solver's radius and bound as the user is to see them.
    fn reporting(&self, convert: impl Fn(f64, f64) -> [f64; 2] + Send + Sync + 'static) -> Options {
        let options = self.options.clone().time_limit(self.time_limit);
        let Some(listener) = self.listener.clone() else { return options };
        options.on_progress(move |&(mut progress)| {
            if let Progress::Radius { radius, lower_bound, .. } = &mut progress {
                [*radius, *lower_bound] = convert(*radius, *lower_bound);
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
