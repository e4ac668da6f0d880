//! Saves centers at a fixed radius: by one local search among a [pool](super::pool) where there are hubs, or else among the
//! candidates of all objects where those can be listed, and otherwise by [windows](super::windows).

use super::listing::Listing;
use super::pool::Pool;
use super::probe::{Effort, Probe};
use super::row_generation::RowGeneration;
use super::windows::Windows;
use crate::metric::{Arrange, Scan};
use crate::model::Context;
use crate::search::Work;

/// With fewer centers, a working set does better.
const FEWEST_CENTERS: usize = 12;
/// A walk is slow once it has saved nothing with the work of its listing, but at most this much, and this
/// share of all that the task has had.
const LONGEST_IDLE: Work = 500_000_000;
const IDLE_SHARE: f64 = 0.1;
/// A pool is slow after so many such rounds, or at once if it has more than one center in so many to save.
const IDLE_ROUNDS: u32 = 3;
const NEAR_COUNT: usize = 30;

pub(super) struct WalkOrWindows<'a, M: Arrange> {
    context: Context<'a, M>,
    pub(super) windows: Windows,
    walk: Option<Walk<'a, M>>,
    pool: Option<Pool<M>>,
    /// If the radius stays, a walk's problem is worth reducing.
    has_one_radius: bool,
}

struct Walk<'a, M: Arrange> {
    probe: RowGeneration<'a, M>,
    /// The work of its first turn, and what was spent when it last saved a center.
    listing: Option<Work>,
    saved_at: Work,
}

impl<'a, M: Arrange> WalkOrWindows<'a, M> {
    pub(super) fn suits(context: Context<'_, M>, centers: usize) -> bool {
        context.quota.is_none() && centers >= FEWEST_CENTERS
    }

    pub(super) fn new(context: Context<'a, M>, has_one_radius: bool) -> Self {
        Self { context, windows: Windows::new(context), walk: None, pool: None, has_one_radius }
    }

    pub(super) fn suits_walk(&self, radius: f64) -> bool {
        M::HAS_HUBS
            || self.walk.is_some()
            || Listing::of(self.context, radius).suits_walk(self.context.budget)
    }

    /// Those of all objects that a walk has found to imply the rest.
    pub(super) fn needed_objects(&self) -> Option<Vec<u32>> {
        self.walk.as_ref()?.probe.needed_objects()
    }

    /// Whether it is time for another radius, with `count` centers where `k` are wanted. It has less patience where those
    /// differ by more. A pool loses nothing by the change.
    pub(super) fn is_slow(&self, count: usize, k: usize) -> bool {
        if let Some(pool) = &self.pool {
            return count <= k || count > k + 1 + k / NEAR_COUNT || pool.idle_rounds >= IDLE_ROUNDS;
        }
        let off: usize = if count == k { 2 } else { count.abs_diff(k) };
        let Some(Walk { listing, saved_at, probe }) = &self.walk else { return false };
        let spent = self.context.budget.spent();
        let least = listing.unwrap_or(0).min(LONGEST_IDLE) as f64 + IDLE_SHARE * spent as f64;
        (spent - saved_at) as f64 * (1 + off * off) as f64 / 2.0 > least
            || probe.has_cover(probe.lower())
    }

    /// One turn, toward `aim` centers. They must reach all objects within `radius`, and still do afterwards.
    pub(super) fn walk(&mut self, centers: &mut Vec<M::Center>, radius: f64, aim: usize) {
        let context @ Context { budget, scan, .. } = self.context;
        if M::HAS_HUBS {
            let pool = self.pool.get_or_insert_with(|| Pool::new(context, centers.len(), radius));
            return pool.improve(context, centers, radius, aim);
        }
        self.walk.take_if(|it| it.probe.radius() != radius);
        let walk = self.walk.get_or_insert_with(|| {
            let margin = context.margin(radius);
            let probe = RowGeneration::new(context, radius, margin, scan.objects(), centers);
            let probe = if self.has_one_radius { probe } else { probe.for_search() };
            Walk { probe, listing: None, saved_at: budget.spent() }
        });
        let trial = walk.probe.find(aim, centers.len().saturating_sub(1), Effort::QUICK.times(2));
        walk.listing.get_or_insert(budget.spent() - walk.saved_at);
        if let Some(trial) = trial.filter(|it| it.radius <= radius + context.rounding(radius)) {
            (*centers, walk.saved_at) = (trial.centers, budget.spent());
        }
    }
}
