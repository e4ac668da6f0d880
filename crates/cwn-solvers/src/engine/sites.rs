//! A finite list of allowed places, in any metric.

use std::sync::Arc;

use crate::core_set;
use crate::metric::{CenterIndex, Metric};

pub(crate) struct Sites<M: Metric> {
    /// As the caller gave them.
    pub(super) given: Arc<[M::Center]>,
    pub(super) places: Vec<M::Center>,
    pub(super) index: M::Index,
}

impl<M: Metric> Sites<M> {
    /// The `places` are the `given` ones in the metric's coordinates. There must be one.
    pub(crate) fn new(metric: &M, given: Arc<[M::Center]>, places: Vec<M::Center>) -> Self {
        Self { given, index: M::Index::of(metric, &places), places }
    }

    pub(super) fn snap(&self, metric: &M, center: &M::Center) -> M::Center {
        self.places[self.index.nearest(metric, center) as usize].clone()
    }

    /// The site with the least distance to the farthest of some objects, if that is below `radius`.
    pub(super) fn best_for(&self, metric: &M, objects: &[u32], radius: f64) -> Option<M::Center> {
        let near = self.index.reaching(metric, objects, radius).into_iter();
        let near = near.map(|at| &self.places[at as usize]);
        let costs = near.map(|site| (core_set::radius(metric, objects, site), site));
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|it| it.0 < radius).map(|it| it.1.clone())
    }
}
