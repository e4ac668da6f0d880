use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cwn_geom::Point;

use crate::OPTIMAL_GAP;

type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// How to search, and for how long. The default runs on all cores for at most 30 seconds.
///
/// With one thread and one seed, a search that ends by proof or by its work limit repeats exactly.
#[derive(Clone)]
pub struct Options {
    pub(crate) time_limit: Option<Duration>,
    pub(crate) work_limit: Option<u64>,
    pub(crate) gap: f64,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) start: Vec<Point>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) listener: Option<Listener>,
}

/// The bracket of a running search.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Progress {
    /// From [`solve`](crate::solve).
    #[non_exhaustive]
    Radius {
        /// The best radius so far.
        radius: f64,
        /// No centers achieve less.
        lower_bound: f64,
    },
    /// From [`cover`](crate::cover).
    #[non_exhaustive]
    Centers {
        /// The fewest centers so far.
        centers: usize,
        /// No fewer are enough.
        lower_bound: usize,
    },
}

impl Default for Options {
    fn default() -> Self {
        Self {
            time_limit: Some(Duration::from_secs(30)),
            work_limit: None,
            gap: OPTIMAL_GAP,
            seed: 0,
            threads: 0,
            start: Vec::new(),
            cancel: None,
            listener: None,
        }
    }
}

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the best bracket so far after this time. `None` waits for the proof.
    #[must_use]
    pub fn time_limit(mut self, limit: impl Into<Option<Duration>>) -> Self {
        self.time_limit = limit.into();
        self
    }

    /// Returns the best bracket so far after this many counted steps, which unlike time do not
    /// depend on the machine. A thread does about 10⁹ a second. Releases may count differently.
    #[must_use]
    pub fn work_limit(mut self, limit: impl Into<Option<u64>>) -> Self {
        self.work_limit = limit.into();
        self
    }

    /// Stops once the bound is within this share of the answer. The default is [`OPTIMAL_GAP`].
    #[must_use]
    pub fn gap(mut self, gap: f64) -> Self {
        self.gap = gap;
        self
    }

    /// Seeds the random choices.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Uses this many threads. Zero, the default, uses the current `rayon` pool: all cores.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Begins from these centers, such as an earlier answer. Missing ones are added, and those
    /// beyond k are dropped. They are free to move.
    #[must_use]
    pub fn start_from(mut self, centers: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        self.start = centers.into_iter().map(Into::into).collect();
        self
    }

    /// Returns the best bracket so far soon after `flag` becomes true.
    #[must_use]
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Calls `listener` whenever the bracket tightens, from a thread of the search.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    pub(crate) fn report(&self, progress: Progress) {
        if let Some(listener) = &self.listener {
            listener(&progress);
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("time_limit", &self.time_limit)
            .field("work_limit", &self.work_limit)
            .field("gap", &self.gap)
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .field("start", &self.start)
            .finish_non_exhaustive()
    }
}
