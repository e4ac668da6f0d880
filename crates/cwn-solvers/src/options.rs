use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cwn_geom::{MAX_MAGNITUDE, Objects, Point};

use crate::{Error, OPTIMAL_GAP, Quota};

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
    pub(crate) allowed: Allowed,
    pub(crate) existing: Arc<[Point]>,
    pub(crate) existing_in_space: Arc<[Vec<f64>]>,
    pub(crate) quota: Option<Quota>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) listener: Option<Listener>,
}

#[derive(Clone, Debug)]
pub(crate) enum Allowed {
    Anywhere,
    Sites(Arc<[Point]>),
    Within(Arc<Objects>),
    SitesInSpace(Arc<[Vec<f64>]>),
}

/// The bracket of a running search.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
    /// From [`maxcover`](crate::maxcover).
    #[non_exhaustive]
    Weight {
        /// The most weight so far.
        covered: f64,
        /// No centers reach more.
        upper_bound: f64,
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
            allowed: Allowed::Anywhere,
            existing: Arc::new([]),
            existing_in_space: Arc::new([]),
            quota: None,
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

    /// Allows centers only at these points, in place of any earlier limit on where they go. Answers
    /// then say which [were chosen](crate::Solution::sites).
    ///
    /// This and the next two are for the engine. Other methods refuse them.
    ///
    /// ```
    /// use cwn_solvers::{Objects, Options, Shape, solve};
    ///
    /// let houses = Objects::from_shapes([0, 10, 30].map(|x| Shape::point((x, 0))))?;
    /// let options = Options::new().sites([(0, 9), (6, 0), (20, 0)]).existing([(31, 0)]);
    /// let solution = solve(&houses, 1, &options)?;
    /// assert_eq!((solution.radius, solution.sites), (6.0, Some(vec![1])));
    /// assert_eq!(solution.assignment, [0, 0, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn sites(mut self, points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        self.allowed = Allowed::Sites(points.into_iter().map(Into::into).collect());
        self
    }

    /// Allows centers only on these lines or in these areas, in place of any earlier limit on where
    /// they go. All of their points are considered, not a sample.
    #[must_use]
    pub fn within(mut self, places: impl Into<Arc<Objects>>) -> Self {
        self.allowed = Allowed::Within(places.into());
        self
    }

    /// Lets these points serve as centers at no cost. Then k counts the new ones and may be zero, and
    /// an assignment numbers these after the new ones.
    #[must_use]
    pub fn existing(mut self, centers: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        self.existing = centers.into_iter().map(Into::into).collect();
        self
    }

    /// [`sites`](Self::sites) for balls, each with as many coordinates as those have.
    #[must_use]
    pub fn sites_in_space(mut self, points: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        self.allowed = Allowed::SitesInSpace(points.into_iter().map(Into::into).collect());
        self
    }

    /// [`existing`](Self::existing) centers for balls.
    #[must_use]
    pub fn existing_in_space(
        mut self,
        centers: impl IntoIterator<Item = impl Into<Vec<f64>>>,
    ) -> Self {
        self.existing_in_space = centers.into_iter().map(Into::into).collect();
        self
    }

    /// Lets the objects that are farthest from the centers be left out, as far as the quota allows. An
    /// answer's radius is then over the others, and it lists the [outliers](crate::Solution::outliers).
    ///
    /// [`maxcover`](crate::maxcover) has no use for it, and methods other than the engine refuse it.
    #[must_use]
    pub fn quota(mut self, quota: impl Into<Option<Quota>>) -> Self {
        self.quota = quota.into();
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

    pub(crate) fn check_count(&self, k: usize) -> Result<(), Error> {
        crate::error::check_count(k.max(self.existing.len() + self.existing_in_space.len()))
    }

    /// For a method that places centers anywhere and reaches every object.
    pub(crate) fn check_unsited(&self) -> Result<(), Error> {
        let is_free = matches!(self.allowed, Allowed::Anywhere)
            && self.existing.is_empty()
            && self.existing_in_space.is_empty();
        is_free.then_some(()).ok_or(Error::Siting)?;
        self.quota.is_none().then_some(()).ok_or(Error::Quota)
    }

    pub(crate) fn check_weights(&self, objects: usize) -> Result<(), Error> {
        self.quota.iter().try_for_each(|it| it.weights.check_count(objects))
    }

    /// For a search with two coordinates.
    pub(crate) fn check_points(&self) -> Result<(), Error> {
        if matches!(self.allowed, Allowed::SitesInSpace(_)) || !self.existing_in_space.is_empty() {
            return Err(Error::Dimension(2));
        }
        let sites: &[Point] = if let Allowed::Sites(sites) = &self.allowed { sites } else { &[] };
        let is_far = |at: &&Point| ![at.x, at.y].iter().all(|it| it.abs() <= MAX_MAGNITUDE);
        let far = self.start.iter().chain(sites).chain(&*self.existing).find(is_far);
        far.map_or(Ok(()), |&point| Err(Error::Point(point)))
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
            .field("allowed", &self.allowed)
            .field("existing", &self.existing)
            .field("quota", &self.quota)
            .finish_non_exhaustive()
    }
}
