//! Lowers the radius where there are many centers: covers all objects at a smaller one with centers to
//! spare, and gets rid of those by a [walk or by windows](crate::covering::walk) again. How many it comes to tells which radius to try next.

use super::descent::SHORTEST_STRIDE;
use super::state::SmallestRadius;
use crate::covering::walk::WalkOrWindows;
use crate::covering::windows::Windows;
use crate::heuristics::farthest_first;
use crate::metric::Arrange;
use crate::model::farthest_of_each;

/// The first windows, later ones, and the first walk begin this share of the way down to the bound, but no lower than
/// this share of the best radius.
const DEPTHS: [f64; 3] = [0.4, 0.2, 0.6];
const LOWEST: f64 = 0.82;
/// Slow windows go this share of the way back up to where k centers would do.
const RETREAT: f64 = 0.4;
/// Until they have grown, they stay at least this share below the best radius.
const LEAST_GAIN: f64 = 0.012;
/// After so many failures, they rest after each.
const MOST_FAILURES: u32 = 2;
/// The radius falls about as this power of the number of centers that are *taut*: those with an object
/// beyond this share of it.
const ELASTICITY: f64 = 0.55;
const TAUT: f64 = 0.85;
/// A walk that has got to k is expected to save so many more centers, and this share of them.
const HOPE: (f64, f64) = (0.4, 0.002);
/// One that has not is expected to save this many.
const FAINT_HOPE: f64 = 0.3;
/// No walk is nearer to the bound than this share of the gap.
const ABOVE_BOUND: f64 = 0.2;
/// One that fails within this share of the best radius suggests that the best is optimal.
const NEAR_BEST: f64 = 0.004;

pub(super) struct ByCount<'a, M: Arrange> {
    fewer: WalkOrWindows<'a, M>,
    /// They reach all objects within the radius.
    centers: Vec<M::Center>,
    radius: f64,
    is_walking: bool,
    /// How often in a row windows have gone all the way back up to the best radius.
    failures: u32,
}

impl<'a, M: Arrange> ByCount<'a, M> {
    pub(super) fn new(search: &SmallestRadius<'a, M>) -> Self {
        let fewer = WalkOrWindows::new(search.context, false);
        Self { fewer, centers: Vec::new(), radius: f64::INFINITY, is_walking: false, failures: 0 }
    }

    pub(super) fn is_walking(&self) -> bool {
        self.is_walking
    }

    /// Whether it is left with the closing question, and gets nowhere.
    pub(super) fn is_stuck(&self, search: &SmallestRadius<'a, M>) -> bool {
        self.is_walking
            && self.radius >= search.radius() * (1.0 - NEAR_BEST)
            && self.centers.len() > search.k
            && self.fewer.is_slow(search.k + 1, search.k)
    }

    /// Returns whether it has lowered the radius, or `None` if it has no way to save centers for now.
    pub(super) fn advance(&mut self, search: &SmallestRadius<'a, M>) -> Option<bool> {
        let (context, k, closing) = (search.context, search.k, search.closing_radius());
        let [at_first, later, for_walk] = DEPTHS.map(|depth| {
            (LOWEST * closing).max(closing - depth * (closing - search.lower_bound()))
        });
        if !self.is_walking && self.fewer.suits_walk(for_walk) {
            self.is_walking = true;
            self.move_to(search, for_walk);
        } else if !self.is_walking && self.radius > closing {
            let for_windows = if self.centers.is_empty() { at_first } else { later };
            Windows::suit(context, k).then(|| self.move_to(search, for_windows))?;
        }
        let before = self.centers.len();
        match self.is_walking {
            true => self.fewer.walk(&mut self.centers, self.radius, k / 2),
            false => self.fewer.windows.improve(context, &mut self.centers, self.radius),
        }
        let count = self.centers.len();
        let has_gained = count <= k && (count < before || self.radius <= closing) && {
            let mut centers: Vec<M::Center> = self.centers.clone();
            farthest_first::extend(context, &mut centers, k, 0.0);
            search.offer(centers, f64::INFINITY)
        };
        if self.is_walking {
            self.follow_count(search);
        } else if count > k && self.fewer.windows.is_slow(count - k) {
            let fitting = self.radius * (count as f64 / k as f64).powf(ELASTICITY);
            let retreated = self.radius + RETREAT * (fitting - self.radius);
            // Beginning again would undo more than small windows can mend, so they grow first.
            let may_grow: bool = !self.fewer.windows.is_slow(1);
            self.radius = if retreated > closing && may_grow {
                self.radius.midpoint(closing).min(closing * (1.0 - LEAST_GAIN)).max(self.radius)
            } else {
                retreated
            };
            if self.radius > closing {
                self.failures += 1;
                return (self.failures <= MOST_FAILURES).then_some(false);
            }
        }
        self.failures = if has_gained { 0 } else { self.failures };
        Some(has_gained)
    }

    fn follow_count(&mut self, search: &SmallestRadius<'a, M>) {
        let (count, k, closing) = (self.centers.len(), search.k, search.closing_radius());
        let is_overtaken = count > k && self.radius > closing;
        if !is_overtaken && !self.fewer.is_slow(count, k) {
            return;
        }
        let taut =
            farthest_of_each(&search.context.beyond(&self.centers, TAUT * self.radius)).len();
        let hope = if count > k { FAINT_HOPE } else { HOPE.0 + HOPE.1 * count as f64 };
        let power = ELASTICITY * count as f64 / taut.max(count.div_ceil(4)) as f64;
        let fitting = self.radius * ((count as f64 - hope) / k as f64).powf(power);
        let radius = match count > k {
            // Rather than the least gain, it seeks half of what it has just failed to get.
            true if !is_overtaken => fitting.min(self.radius.midpoint(closing)),
            _ => fitting.max(search.lower_bound() + ABOVE_BOUND * (closing - search.lower_bound())),
        };
        self.move_to(search, radius);
    }

    fn move_to(&mut self, search: &SmallestRadius<'a, M>, radius: f64) {
        let closing = search.closing_radius();
        let radius = if radius > closing * (1.0 - SHORTEST_STRIDE) { closing } else { radius };
        if radius < self.radius {
            if self.centers.is_empty() || self.centers.len() > search.k || !self.is_walking {
                self.centers = search.centers();
            }
            farthest_first::extend(search.context, &mut self.centers, usize::MAX, radius);
            self.fewer.windows.start_small();
        }
        self.radius = radius;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::metric::Metric;
    use crate::metric::balls::Euclidean;
    use crate::model::Context;
    use crate::search::Budget;
    use crate::{Balls, Limits};

    /// Beside many small groups, windows are slow even while they have fewer than k centers.
    #[test]
    fn its_centers_reach_all_objects_within_its_radius() {
        let (mut rng, mut balls) = (fastrand::Rng::with_seed(1), Balls::new(3));
        for at in 0..6000 {
            let x = if at < 2000 { 100.0 * rng.f64() } else { -100.0 * f64::from(at % 60 + 1) };
            balls.push(&[x, 0.1 * rng.f64(), 0.1 * rng.f64()], 0.0).unwrap();
        }
        let limits = &Limits { threads: 1, ..Limits::default() };
        for k in (85..125).step_by(4) {
            let outcome = Budget::run(limits, |budget| {
                let metric = Euclidean::new(&balls)?;
                let scan = metric.scan();
                let context = Context::free(&metric, &scan, budget, limits);
                let mut centers = Vec::new();
                farthest_first::extend(context, &mut centers, k, 0.0);
                let search =
                    SmallestRadius::new(context, k, centers.clone(), context.radius(&centers, 0.0));
                let mut by_count = ByCount::new(&search);
                for turn in 0..12 {
                    by_count.advance(&search);
                    let needed = context.radius(&by_count.centers, 0.0);
                    assert!(needed <= by_count.radius * (1.0 + 1e-9), "k = {k}, turn {turn}");
                }
                Ok(by_count.is_walking())
            });
            assert_eq!(outcome, Ok(false));
        }
    }
}
