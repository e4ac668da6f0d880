//! *Large neighbourhood search*: saves centers at a fixed radius by solving small windows again, side by
//! side. **Invariant:** the centers reach all objects before and after each round.
//!
//! With hundreds of centers, some cluster nearly always misses an object, so one working set for all
//! takes very many rounds to settle. A window settles alone, in milliseconds.

use std::collections::HashSet;

use rayon::prelude::*;

use super::probe::{Effort, Probe};
use super::row_generation::RowGeneration;
use crate::heuristics::farthest_first;
use crate::heuristics::recenter::recenter;
use crate::metric::{Arrange, CenterIndex, Scan};
use crate::model::Context;
use crate::search::Work;

/// With fewer centers, one working set does better.
const FEWEST_CENTERS: usize = 80;
const FEWEST_OBJECTS_PER_CENTER: usize = 8;
/// On sites, so does one for all of so few objects.
const FEWEST_ON_SITES: usize = 1500;
/// Windows grow from the smallest to the largest as they cease to save centers.
const SMALLEST: f64 = 8.0;
const LARGEST: f64 = 48.0;
/// A round is slow if fewer than this share of its windows save a center.
const SLOW: f64 = 0.15;
/// For so few centers, they go on until they are this large.
const FEW: usize = 6;
const PATIENT: f64 = 32.0;
/// After a slow round windows grow, to save more. If over half save a center they shrink, to cost less.
const GROWTH: f64 = 1.2;
const BRISK: f64 = 0.5;
const SHRINKING: f64 = 0.93;
/// Centers within this many radii may share objects. Fewer would leave gaps in a window's rim.
const NEIGHBOURING: f64 = 2.5;
/// A window may take this much work times the square of its centers.
const WORK: Work = 60_000;

pub(super) struct Windows {
    rng: fastrand::Rng,
    size: f64,
    is_slow: bool,
    /// The objects that fixed earlier windows.
    witnesses: HashSet<u32>,
}

struct Window {
    centers: Vec<u32>,
    /// The centers around it. They stay where they are for this round.
    rim: Vec<u32>,
}

impl Windows {
    pub(super) fn suit<M: Arrange>(context: Context<'_, M>, centers: usize) -> bool {
        context.quota.is_none()
            && (context.sites.is_none() || context.len() > FEWEST_ON_SITES)
            && centers >= FEWEST_CENTERS
            && context.len() / centers >= FEWEST_OBJECTS_PER_CENTER
    }

    pub(super) fn new<M: Arrange>(context: Context<'_, M>) -> Self {
        let rng = fastrand::Rng::with_seed(context.limits.seed);
        Self { rng, size: SMALLEST, is_slow: false, witnesses: HashSet::new() }
    }

    /// For when many centers are plainly to spare.
    pub(super) fn start_small(&mut self) {
        self.size = SMALLEST;
    }

    /// Whether the last round saved few centers, where so many are still `wanted`. Larger windows may well find a few.
    pub(super) fn is_slow(&self, wanted: usize) -> bool {
        self.is_slow && (wanted > FEW || self.size > PATIENT)
    }

    /// One round. The `centers` must reach all objects within `radius`, and still do afterwards.
    pub(super) fn improve<M: Arrange>(
        &mut self,
        context: Context<'_, M>,
        centers: &mut Vec<M::Center>,
        radius: f64,
    ) {
        let Context { metric, scan, budget, .. } = context;
        let all: Vec<M::Center> = context.with_existing(centers);
        let clusters = scan.clusters(metric, &all);
        budget.spend(12 * context.len());
        let windows: Vec<Window> = self.choose(metric, &all, centers.len(), radius);
        let solve = |window: &Window| {
            let places = |list: &[u32]| -> Vec<M::Center> {
                list.iter().map(|&at| all[at as usize].clone()).collect()
            };
            let shares = window.centers.iter().flat_map(|&at| &clusters[at as usize]);
            let shares: Vec<_> = shares.copied().collect();
            let members = scan.unreached(metric, &shares, &places(&window.rim), radius);
            let solve = |scan: M::Scan| {
                let alone = Context { scan: &scan, existing: &[], ..context };
                self.solve(alone, places(&window.centers), radius)
            };
            members.map(solve).unwrap_or_default()
        };
        let solved: Vec<(Vec<M::Center>, Vec<u32>)> =
            windows.par_iter().with_max_len(1).map(solve).collect();
        let moved: HashSet<u32> = windows.iter().flat_map(|it| &it.centers).copied().collect();
        let before = centers.len();
        let unmoved = (0..).zip(&*centers).filter(|it| !moved.contains(&it.0));
        *centers = unmoved.map(|it| it.1.clone()).collect();
        for (placed, witnesses) in solved {
            centers.extend(placed);
            self.witnesses.extend(witnesses);
        }
        let saved_per_window = (before - centers.len()) as f64 / windows.len().max(1) as f64;
        self.is_slow = saved_per_window < SLOW;
        let shrinking = if saved_per_window > BRISK { SHRINKING } else { 1.0 };
        let growth = if self.is_slow { GROWTH } else { shrinking };
        self.size = (self.size * growth).clamp(SMALLEST, LARGEST);
    }

    /// Windows around random centers of the first `movable`. None touches another's rim.
    fn choose<M: Arrange>(
        &mut self,
        metric: &M,
        centers: &[M::Center],
        movable: usize,
        radius: f64,
    ) -> Vec<Window> {
        let index = M::Index::of(metric, centers);
        let mut seeds = (0..movable as u32).collect::<Vec<u32>>();
        self.rng.shuffle(&mut seeds);
        let (mut is_free, mut windows) = (vec![true; movable], Vec::new());
        for seed in seeds {
            if !is_free[seed as usize] {
                continue;
            }
            let (mut members, mut frontier): (Vec<u32>, Vec<u32>) = (Vec::new(), vec![seed]);
            let apart =
                |at: u32| M::Index::apart(metric, &centers[at as usize], &centers[seed as usize]);
            while members.len() < self.size as usize {
                let free =
                    frontier.iter().copied().filter(|&it| is_free.get(it as usize) == Some(&true));
                let Some(next) = free.min_by(|&a, &b| apart(a).total_cmp(&apart(b))) else { break };
                is_free[next as usize] = false;
                members.push(next);
                let neighbours =
                    index.around(metric, &centers[next as usize], NEIGHBOURING * radius);
                frontier.extend(neighbours);
            }
            frontier.sort_unstable();
            frontier.dedup();
            for &center in frontier.iter().filter(|&&it| (it as usize) < movable) {
                is_free[center as usize] = false;
            }
            windows.push(Window { centers: members, rim: frontier });
        }
        let moving: HashSet<u32> = windows.iter().flat_map(|it| &it.centers).copied().collect();
        windows.iter_mut().for_each(|window| window.rim.retain(|it| !moving.contains(it)));
        // The largest go first, so that no thread is left alone with one.
        windows.sort_by_key(|window| std::cmp::Reverse(window.centers.len()));
        windows
    }

    /// No more centers than it is given, and the objects that kept them from being fewer.
    fn solve<M: Arrange>(
        &self,
        context: Context<'_, M>,
        mut centers: Vec<M::Center>,
        radius: f64,
    ) -> (Vec<M::Center>, Vec<u32>) {
        if context.budget.is_over() {
            return (centers, Vec::new());
        }
        let members = context.scan.objects().iter().copied();
        let mut objects: Vec<u32> = members.filter(|it| self.witnesses.contains(it)).collect();
        let budget = context.budget.capped(WORK * (centers.len() as Work + 4).pow(2));
        context.budget.spend(200 * context.len());
        let inside = context.under(&budget);
        objects.extend(farthest_first::extend(inside, &mut Vec::new(), 2 * centers.len(), radius));
        let mut probe =
            RowGeneration::new(inside, radius, inside.margin(radius), &objects, &centers);
        let mut effort = Effort::QUICK;
        while probe.lower() < centers.len() && centers.len() > 1 && !budget.is_over() {
            match probe.find(centers.len() - 1, centers.len() - 1, effort) {
                Some(trial) if trial.radius <= radius + context.rounding(radius) => {
                    centers = trial.centers
                }
                Some(_) => {}
                None => {
                    probe.prove(centers.len() - 1, effort.times(2));
                    effort = effort.times(2);
                }
            }
        }
        context.budget.spend(budget.spent() as usize);
        recenter(context, &mut centers, 1, 1);
        (centers, probe.witness())
    }
}
