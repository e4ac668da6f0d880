//! Turns what a search has found into an answer: in the caller's coordinates, and measured there.

use super::context::{Context, Incumbent, sorted};
use super::farthest_first;
use crate::metric::{CenterIndex, Hit, Metric};
use crate::{Cover, Error, Solution, Stop};

/// A distance within this share of a radius ties with it.
const TIE: f64 = 1e-9;
/// The most rounding that a cluster is allowed, as a share of its own largest coordinate.
const LOCAL_ROUNDING: f64 = 1e-10;

impl<M: Metric> Context<'_, M> {
    /// Measures the centers against every object. Exporting one rounds it, so that comes first.
    /// With a quota, the outliers are beyond the `asked` radius too.
    pub(crate) fn conclude_cover(
        &self,
        found: &Incumbent<M::Center, usize>,
        asked: Option<f64>,
    ) -> Cover<M::Center> {
        let metric = self.metric;
        let mut chosen: Option<Vec<usize>> = None;
        let (centers, measured): (Vec<M::Center>, Vec<M::Center>) = match self.sites {
            None => found
                .centers
                .iter()
                .map(|it| <(M::Center, M::Center)>::from(metric.exported(it)))
                .unzip(),
            Some(sites) => {
                let nearest =
                    found.centers.iter().map(|it| sites.index.nearest(metric, it) as usize);
                let chosen = chosen.insert(nearest.collect());
                chosen.sort_unstable();
                chosen.dedup();
                chosen.iter().map(|&at| (sites.given[at].clone(), sites.places[at].clone())).unzip()
            }
        };
        let all = self.with_existing(&measured);
        let has_stand_ins = metric.has_stand_ins() && !all.is_empty();
        let (mut assignment, mut hits) =
            (vec![0; metric.object_count()], self.beyond(&measured, -1.0));
        for hit in &mut hits {
            assignment[hit.object as usize] = hit.center as usize;
            let at_most = has_stand_ins
                .then(|| metric.distance_at_most(hit.object, &all[hit.center as usize]));
            hit.distance = at_most.flatten().unwrap_or(hit.distance);
        }
        let needed = self.radius_of(&hits).unwrap_or(0.0);
        let asked = asked.unwrap_or(0.0);
        let limit = needed.max(asked + self.rounding(asked));
        let outliers: Vec<u32> =
            hits.iter().filter(|hit| hit.distance > limit).map(|hit| hit.object).collect();
        let radius =
            hits.iter().map(|hit| hit.distance).filter(|&it| it <= limit).fold(0.0, f64::max);
        Cover {
            centers,
            sites: chosen,
            radius: if radius <= self.rounding(0.0) && self.is_rounding(&measured, 0.0) {
                0.0
            } else {
                radius
            },
            centers_lower_bound: found.lower_bound,
            assignment,
            outliers: sorted(&outliers),
            witness: sorted(&found.witness),
            stop: found.stop,
        }
    }

    /// Places any of the `k` centers that are left over, and measures the answer. `factor` is what
    /// a theorem promises of a search that finishes.
    pub(crate) fn conclude(
        &self,
        found: Incumbent<M::Center>,
        k: usize,
        factor: Option<f64>,
    ) -> Result<Solution<M::Center>, Error> {
        let Incumbent { mut centers, lower_bound, witness, stop } = found;
        if centers.len() < k {
            farthest_first::extend(*self, &mut centers, k, self.rounding(0.0));
        }
        let Cover { centers, sites, radius, assignment, outliers, witness, .. } =
            self.conclude_cover(&Incumbent { centers, lower_bound: 0, witness, stop }, None);
        // More centers than k may do better than any k. A sweep has placed all that it wants.
        if lower_bound > radius + 2.0 * self.rounding(radius) && (k == 0 || centers.len() <= k) {
            return Err(Error::contradiction(lower_bound, radius));
        }
        let lower_bound = lower_bound.clamp(0.0, radius);
        let is_exact = !self.metric.has_stand_ins() || radius == 0.0;
        let widened =
            |factor: f64| if is_exact { factor } else { factor.max(radius / lower_bound) };
        let guarantee = factor.map(widened).filter(|it| stop == Stop::Finished && it.is_finite());
        Ok(Solution {
            centers,
            sites,
            radius,
            lower_bound,
            guarantee,
            assignment,
            outliers,
            witness,
            stop,
        })
    }

    /// Whether each object that may not be beyond `radius` is so only by the rounding of its own cluster. The
    /// metric's is that of the largest coordinate of all, which one wild object can set.
    pub(super) fn is_rounding(&self, centers: &[M::Center], radius: f64) -> bool {
        let beyond = self.beyond(centers, radius * (1.0 + TIE));
        let is_small = |hit: &Hit, magnitude: f64| {
            hit.distance <= radius * (1.0 + TIE) + LOCAL_ROUNDING * magnitude
        };
        let large = beyond.iter().filter(|hit| !is_small(hit, self.metric.magnitude(hit.object)));
        if self.may_leave_out(large.map(|hit| hit.object)) {
            return true;
        }
        let mut magnitudes: Vec<f64> = vec![0.0; centers.len() + self.existing.len()];
        for Hit { object, center, .. } in self.beyond(centers, -1.0) {
            magnitudes[center as usize] =
                magnitudes[center as usize].max(self.metric.magnitude(object));
        }
        let large = beyond.iter().filter(|hit| !is_small(hit, magnitudes[hit.center as usize]));
        self.may_leave_out(large.map(|hit| hit.object))
    }
}
