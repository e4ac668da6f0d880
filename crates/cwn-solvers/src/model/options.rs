//! The limits of a short call, and all of its instance but the objects.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cwn_geom::{Balls, Objects, Point};

use super::instance::{Geometry, Instance, Placement, Places};
use super::weights::Quota;
use crate::{Error, Limits, Progress};

/// How to search, and for how long. The default runs on all cores for at most 30 seconds.
///
/// With one thread and one seed, a search that ends by proof or by its work limit repeats exactly.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) limits: Limits,
    start: Vec<Point>,
    placement: Placement<Point, Objects>,
    in_space: Placement<Vec<f64>, Infallible>,
    quota: Option<Quota>,
}

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the best bracket so far after this time. `None` waits for the proof.
    #[must_use]
    pub fn time_limit(mut self, limit: impl Into<Option<Duration>>) -> Self {
        self.limits.time_limit = limit.into();
        self
    }

    /// Returns the best bracket so far after this many counted steps, which unlike time do not
    /// depend on the machine. A thread does about 10⁹ a second. Releases may count differently.
    #[must_use]
    pub fn work_limit(mut self, limit: impl Into<Option<u64>>) -> Self {
        self.limits.work_limit = limit.into();
        self
    }

    /// Stops once the bound is within this share of the answer. The default is [`OPTIMAL_GAP`](crate::OPTIMAL_GAP).
    #[must_use]
    pub fn gap(mut self, gap: f64) -> Self {
        self.limits.gap = gap;
        self
    }

    /// Seeds the random choices.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.limits.seed = seed;
        self
    }

    /// Uses this many threads. Zero, the default, uses the current `rayon` pool: all cores.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.limits.threads = threads;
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
        self.in_space.places = Places::Anywhere;
        self.placement.places = Places::Sites(points.into_iter().map(Into::into).collect());
        self
    }

    /// Allows centers only on these lines or in these areas, in place of any earlier limit on where
    /// they go. All of their points are considered, not a sample.
    #[must_use]
    pub fn within(mut self, places: impl Into<Arc<Objects>>) -> Self {
        self.in_space.places = Places::Anywhere;
        self.placement.places = Places::Within(places.into());
        self
    }

    /// Lets these points serve as centers at no cost. Then k counts the new ones and may be zero, and
    /// an assignment numbers these after the new ones.
    #[must_use]
    pub fn existing(mut self, centers: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        self.placement.existing = centers.into_iter().map(Into::into).collect();
        self
    }

    /// [`sites`](Self::sites) for balls, each with as many coordinates as those have.
    #[must_use]
    pub fn sites_in_space(mut self, points: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        self.placement.places = Places::Anywhere;
        self.in_space.places = Places::Sites(points.into_iter().map(Into::into).collect());
        self
    }

    /// [`existing`](Self::existing) centers for balls.
    #[must_use]
    pub fn existing_in_space(
        mut self,
        centers: impl IntoIterator<Item = impl Into<Vec<f64>>>,
    ) -> Self {
        self.in_space.existing = centers.into_iter().map(Into::into).collect();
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
        self.limits.cancel = Some(flag);
        self
    }

    /// Calls `listener` whenever the bracket tightens, from a thread of the search.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.limits.listener = Some(Arc::new(listener));
        self
    }

    /// For objects in the plane or on Earth.
    pub(crate) fn about<'a, G>(&self, objects: &'a G) -> Result<Instance<'a, G>, Error>
    where
        G: Geometry<Place = Point, Region = Objects>,
    {
        self.in_space.is_free().then_some(()).ok_or(Error::Dimension(2))?;
        Ok(Instance { start: self.start.clone(), ..self.placed(objects, &self.placement) })
    }

    pub(crate) fn about_balls<'a>(&self, balls: &'a Balls) -> Result<Instance<'a, Balls>, Error> {
        self.placement.is_free().then(|| self.placed(balls, &self.in_space)).ok_or(Error::Siting)
    }

    /// For objects that bring their own places.
    pub(crate) fn about_placed<'a, G: Geometry>(
        &self,
        objects: &'a G,
        placement: &Placement<G::Place, G::Region>,
    ) -> Result<Instance<'a, G>, Error> {
        let is_free = self.placement.is_free() && self.in_space.is_free();
        is_free.then(|| self.placed(objects, placement)).ok_or(Error::Siting)
    }

    /// For a method that places centers anywhere and reaches every object.
    pub(crate) fn limits_alone(&self) -> Result<&Limits, Error> {
        (self.placement.is_free() && self.in_space.is_free()).then_some(()).ok_or(Error::Siting)?;
        self.quota.is_none().then_some(&self.limits).ok_or(Error::Quota)
    }

    fn placed<'a, G: Geometry>(
        &self,
        objects: &'a G,
        placement: &Placement<G::Place, G::Region>,
    ) -> Instance<'a, G> {
        Instance {
            placement: placement.clone(),
            demand: self.quota.clone().into(),
            ..Instance::new(objects)
        }
    }
}

impl From<Limits> for Options {
    fn from(limits: Limits) -> Self {
        Self { limits, ..Self::default() }
    }
}

impl AsRef<Limits> for Options {
    fn as_ref(&self) -> &Limits {
        &self.limits
    }
}
