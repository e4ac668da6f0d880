//! What the least total distance asks of a metric.
//!
//! Each object of a scan has a weight, a price and a *range*. The *gain* of a place is the sum, over the objects that
//! have it within their range, of the price less the weighted distance. No range is so long that this is negative.

use fastrand::Rng;

use super::traits::{Arrange, Metric, Snap};
use crate::search::Budget;

/// Objects are taken so many slots at a time.
pub(crate) const BLOCK: usize = 32;

/// The range of an object that is to be passed over.
pub(crate) const NO_RANGE: f64 = f64::NEG_INFINITY;

/// A metric that can find where the gain is high.
pub(crate) trait Gainful: Arrange {
    type Ranges<'a>: Ranges<Self>
    where
        Self: 'a;

    /// There is a range for each slot of whole blocks. A distance may be understated by the share `accuracy` of it.
    fn ranges<'a>(
        &'a self,
        scan: &'a Self::Scan,
        ranges: Vec<f64>,
        accuracy: f64,
    ) -> Self::Ranges<'a>;

    /// From 0 to 1, and mostly near for near places. Only heuristics use it.
    fn position(&self, scan: &Self::Scan, place: &Self::Center) -> f64;

    /// A place with a lower total for a cluster that keeps it within its limits, or else the `center` itself.
    fn improved(&self, center: &Self::Center, cluster: &mut Cluster<'_, Self>) -> Self::Center;
}

/// The objects of a scan with their ranges.
pub(crate) trait Ranges<M: Metric>: Sync {
    /// Visits, in rising order, each block with an object that has the place within its range. The other objects'
    /// distances are beyond their ranges.
    fn near(&self, place: &M::Center, budget: &Budget, visit: impl FnMut(usize, &[f64; BLOCK]));

    /// No site gains more than its number here. `None` if the search ends first.
    fn of_sites(&self, bids: Bids<'_>, sites: &[M::Center], budget: &Budget) -> Option<Vec<f64>>;

    /// Among all allowed places. `None` if the search ends first, or they are too many to search.
    fn peaks(
        &self,
        bids: Bids<'_>,
        aim: Aim,
        snap: Option<&Snap<'_, M>>,
        budget: &Budget,
    ) -> Option<Peaks<M::Center>>;
}

/// For each slot of whole blocks.
#[derive(Clone, Copy)]
pub(crate) struct Bids<'a> {
    pub(crate) weights: &'a [f64],
    pub(crate) prices: &'a [f64],
}

#[derive(Clone, Copy)]
pub(crate) struct Aim {
    /// Gains up to this are of no interest.
    pub(crate) floor: f64,
    /// Gains that differ by less need not be told apart.
    pub(crate) tolerance: f64,
}

pub(crate) struct Peaks<C> {
    /// Allowed places, each with about its gain.
    pub(crate) places: Vec<(C, f64)>,
    /// Bounds rest on this: no allowed place gains more.
    pub(crate) highest: f64,
}

/// The objects of one center, and how it may move.
pub(crate) struct Cluster<'a, M: Metric> {
    pub(crate) members: &'a [Member],
    /// If centers are confined, the nearest allowed place.
    pub(crate) snap: Option<&'a Snap<'a, M>>,
    /// Moving ends once it saves less than this share.
    pub(crate) precision: f64,
    pub(crate) rng: Rng,
    pub(crate) budget: &'a Budget,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) object: u32,
    pub(crate) weight: f64,
    /// From the center as it stands, and the most that it may become.
    pub(crate) distance: f64,
    pub(crate) limit: f64,
}

impl Bids<'_> {
    /// What an object gives a place at the very end of its range, which it does only if a radius cuts that short.
    pub(super) fn bonus(self, slot: usize, range: f64) -> f64 {
        let bonus: f64 = self.prices[slot] - self.weights[slot] * range;
        if range >= 0.0 && bonus > 1e-14 * self.prices[slot] { bonus } else { 0.0 }
    }
}

impl Aim {
    /// Whether a set of places needs no closer look, if it gains at `most` so much, one of them gains `own`, and one
    /// anywhere gains `best`. The higher they rise above the floor, the less their digits matter.
    pub(super) fn is_settled(self, most: f64, own: f64, best: f64) -> bool {
        let tolerance: f64 = self.tolerance.max(0.15 * (best - self.floor));
        most <= self.floor + tolerance + 1.5 * (own - self.floor).max(0.0)
    }
}

impl<M: Metric> Cluster<'_, M> {
    pub(super) fn total(&self) -> f64 {
        self.members.iter().map(|it| it.weight * it.distance).sum()
    }

    pub(super) fn snapped(&self, place: M::Center) -> M::Center {
        match self.snap {
            Some(snap) => snap(place),
            None => place,
        }
    }
}
