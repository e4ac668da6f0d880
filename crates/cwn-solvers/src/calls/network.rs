//! The exact questions, where distances run along the edges of a graph or come from a table of costs.
//!
//! ```
//! use cwn_solvers::Options;
//! use cwn_solvers::network::{Network, Place};
//!
//! let streets = [(0, 1, 100.0), (1, 2, 60.0)];
//! let houses = [Place::new(0, 0.0).with_access(20.0), Place::new(1, 1.0)];
//! let solution = Network::new(streets, houses)?.solve(1, &Options::new())?;
//! assert_eq!((solution.radius, solution.centers[0]), (90.0, Place::new(0, 0.7)));
//! # Ok::<(), cwn_solvers::Error>(())
//! ```

use std::ops::RangeInclusive;

use super::named;
pub use crate::metric::network::{Place, Routes, Stretch};
use crate::model::{Instance, Placement, Places, Question};
use crate::{Cover, Coverage, Error, Options, Solution, Weights};

/// [`Routes`], and where centers may stand on them.
///
/// Each question is its namesake in the plane. The [`Options`] give the limits and a quota, but no places.
/// An object with no path to any center is assigned the first. Where that may not be, the error is
/// [`Error::Unconnected`].
#[derive(Clone, Debug)]
pub struct Network {
    routes: Routes,
    placement: Placement<Place, [Stretch]>,
}

impl Network {
    /// See [`Routes::new`]. Centers may stand at any point of any edge.
    pub fn new(
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
        objects: impl IntoIterator<Item = Place>,
    ) -> Result<Self, Error> {
        Ok(Self { routes: Routes::new(edges, objects)?, placement: Placement::default() })
    }

    /// See [`Routes::directed`].
    pub fn directed(
        edges: impl IntoIterator<Item = (usize, usize, [f64; 2])>,
        objects: impl IntoIterator<Item = Place>,
    ) -> Result<Self, Error> {
        Ok(Self { routes: Routes::directed(edges, objects)?, placement: Placement::default() })
    }

    /// See [`Routes::of_costs`]. Answers give the [`sites`](Solution::sites).
    pub fn of_costs(
        site_count: usize,
        object_count: usize,
        costs: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        let routes = Routes::of_costs(site_count, object_count, costs)?;
        Self { routes, placement: Placement::default() }
            .sites((0..site_count).map(|site| Place::new(site, 0.0)))
    }

    /// Allows centers only at these places, in place of any earlier limit.
    pub fn sites(mut self, places: impl IntoIterator<Item = Place>) -> Result<Self, Error> {
        self.placement.places = Places::Sites(self.routes.checked(places)?);
        Ok(self)
    }

    /// Allows centers only on these stretches, in place of any earlier limit.
    pub fn within(mut self, stretches: impl IntoIterator<Item = Stretch>) -> Result<Self, Error> {
        let stretches: Vec<Stretch> = stretches.into_iter().collect();
        self.routes.in_order(&stretches)?;
        self.placement.places = Places::Within(stretches.into());
        Ok(self)
    }

    /// Lets these places serve as centers at no cost.
    pub fn existing(mut self, places: impl IntoIterator<Item = Place>) -> Result<Self, Error> {
        self.placement.existing = self.routes.checked(places)?;
        Ok(self)
    }

    /// See [`Routes::among`].
    #[must_use]
    pub fn among(&self, objects: &[usize]) -> Self {
        Self { routes: self.routes.among(objects), placement: self.placement.clone() }
    }

    /// See [`solve`](crate::solve).
    pub fn solve(&self, k: usize, options: &Options) -> Result<Solution<Place>, Error> {
        Ok(self.instance(options)?.answer(Question::Solve { k }, &options.limits)?.into())
    }

    /// See [`sweep`](crate::sweep).
    pub fn sweep(
        &self,
        ks: RangeInclusive<usize>,
        options: &Options,
    ) -> Result<Vec<Solution<Place>>, Error> {
        self.instance(options)?.sweep(Question::Solve { k: 0 }, ks, &options.limits).map(named)
    }

    /// See [`cover`](crate::cover). The radius of an [`Error::OutOfReach`] is infinite if none works.
    pub fn cover(&self, radius: f64, options: &Options) -> Result<Cover<Place>, Error> {
        Ok(self.instance(options)?.answer(Question::Cover { radius }, &options.limits)?.into())
    }

    /// See [`maxcover`](crate::maxcover).
    pub fn maxcover(
        &self,
        weights: &Weights,
        k: usize,
        radius: f64,
        options: &Options,
    ) -> Result<Coverage<Place>, Error> {
        Ok(self.sweep_maxcover(weights, k..=k, radius, options)?.remove(0))
    }

    /// See [`sweep_maxcover`](crate::sweep_maxcover).
    pub fn sweep_maxcover(
        &self,
        weights: &Weights,
        ks: RangeInclusive<usize>,
        radius: f64,
        options: &Options,
    ) -> Result<Vec<Coverage<Place>>, Error> {
        let instance = self.instance(options)?.weighed(weights);
        instance.sweep(Question::Maxcover { k: 0, radius }, ks, &options.limits).map(named)
    }

    /// Whether it is proven that no `k` centers do within `radius`. `None` if a limit ends the search first.
    pub fn refutes(&self, k: usize, radius: f64, options: &Options) -> Result<Option<bool>, Error> {
        Ok(self.instance(options)?.decide(k, radius, &options.limits)?.is_refutation())
    }

    fn instance(&self, options: &Options) -> Result<Instance<'_, Routes>, Error> {
        options.about_placed(&self.routes, &self.placement)
    }
}
