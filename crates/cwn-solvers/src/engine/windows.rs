//! Saves centers at a fixed radius by solving small neighbourhoods again, side by side.
//!
//! With hundreds of centers, some cluster nearly always misses an object, so one working set for all
//! takes very many rounds to settle. A window settles alone, in milliseconds.

use std::collections::HashSet;

use cwn_geom::{Point, Rect};
use rayon::prelude::*;

use super::probe::{Effort, Probe};
use super::recenter::recenter;
use crate::budget::Work;
use crate::plane::batch::Entry;
use crate::plane::scanner::{Scanner, Share};
use crate::plane::{Context, farthest_first};
use crate::point_index::PointIndex;

/// With fewer centers, one working set does better.
const FEWEST_CENTERS: usize = 80;
const FEWEST_OBJECTS_PER_CENTER: usize = 8;
/// Windows grow from the smallest to the largest as they cease to save centers.
const SMALLEST: f64 = 8.0;
const LARGEST: f64 = 48.0;
/// A round is slow if fewer than this share of its windows save a center.
const SLOW: f64 = 0.15;
/// A window may take this much work times the square of its centers.
const WORK: Work = 60_000;

pub(super) struct Windows {
    rng: fastrand::Rng,
    size: f64,
    is_slow: bool,
    /// The objects that fixed earlier windows.
    telling: HashSet<u32>,
}

struct Window {
    centers: Vec<u32>,
    /// The centers around it. They stay where they are for this round.
    rim: Vec<u32>,
}

impl Windows {
    pub(super) fn suit(context: Context<'_>, centers: usize) -> bool {
        centers >= FEWEST_CENTERS && context.scanner.len() / centers >= FEWEST_OBJECTS_PER_CENTER
    }

    pub(super) fn new(context: Context<'_>) -> Self {
        Self {
            rng: fastrand::Rng::with_seed(context.options.seed),
            size: SMALLEST,
            is_slow: false,
            telling: HashSet::new(),
        }
    }

    /// Whether even the largest save few centers.
    pub(super) fn are_spent(&self) -> bool {
        self.is_slow && self.size >= LARGEST
    }

    /// For when many centers are plainly to spare.
    pub(super) fn start_small(&mut self) {
        self.size = SMALLEST;
    }

    /// Whether the last round saved few centers.
    pub(super) fn is_slow(&self) -> bool {
        self.is_slow
    }

    /// One round. The `centers` must reach all objects within `radius`, and still do afterwards.
    pub(super) fn improve(&mut self, context: Context<'_>, centers: &mut Vec<Point>, radius: f64) {
        let Context { scanner, budget, .. } = context;
        let all: Vec<Point> = [centers, scanner.existing].concat();
        let clusters: Vec<Vec<Share>> = scanner.clusters(centers);
        budget.spend(12 * scanner.len());
        let windows: Vec<Window> = self.choose(&all, centers.len(), radius);
        let solve = |window: &Window| {
            let place = |&at: &u32| all[at as usize];
            let rim: Vec<Point> = window.rim.iter().map(place).collect();
            let shares = window.centers.iter().flat_map(|&at| &clusters[at as usize]);
            let members =
                unreached(scanner, shares.flat_map(|&share| scanner.members(share)), &rim, radius);
            self.solve(context, members, window.centers.iter().map(place).collect(), radius)
        };
        let solved: Vec<(Vec<Point>, Vec<u32>)> =
            windows.par_iter().with_max_len(1).map(solve).collect();
        let moved: HashSet<u32> = windows.iter().flat_map(|it| &it.centers).copied().collect();
        let before = centers.len();
        *centers =
            (0..).zip(&*centers).filter(|it| !moved.contains(&it.0)).map(|it| *it.1).collect();
        for (placed, telling) in solved {
            centers.extend(placed);
            self.telling.extend(telling);
        }
        let saved_per_window = (before - centers.len()) as f64 / windows.len().max(1) as f64;
        self.is_slow = saved_per_window < SLOW;
        let growth = if self.is_slow {
            1.2
        } else if saved_per_window > 0.5 {
            0.93
        } else {
            1.0
        };
        self.size = (self.size * growth).clamp(SMALLEST, LARGEST);
    }

    /// Windows around random centers of the first `movable`. None touches another's rim.
    fn choose(&mut self, centers: &[Point], movable: usize, radius: f64) -> Vec<Window> {
        let (index, mut seeds) =
            (PointIndex::new(centers), (0..movable as u32).collect::<Vec<u32>>());
        self.rng.shuffle(&mut seeds);
        let around = |at: u32, reach: f64| {
            let center = centers[at as usize];
            let mut near: Vec<u32> = index.within(Rect::around([center]).grown(reach));
            near.retain(|&other| centers[other as usize].distance(center) <= reach);
            near
        };
        let (mut is_free, mut windows) = (vec![true; movable], Vec::new());
        for seed in seeds {
            if !is_free[seed as usize] {
                continue;
            }
            let (mut members, mut frontier): (Vec<u32>, Vec<u32>) = (Vec::new(), vec![seed]);
            let apart = |at: u32| centers[at as usize].distance_sq(centers[seed as usize]);
            while members.len() < self.size as usize {
                let free =
                    frontier.iter().copied().filter(|&it| is_free.get(it as usize) == Some(&true));
                let Some(next) = free.min_by(|&a, &b| apart(a).total_cmp(&apart(b))) else { break };
                is_free[next as usize] = false;
                members.push(next);
                frontier.extend(around(next, 2.5 * radius));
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
    fn solve(
        &self,
        context: Context<'_>,
        members: Vec<Entry>,
        mut centers: Vec<Point>,
        radius: f64,
    ) -> (Vec<Point>, Vec<u32>) {
        if members.is_empty() {
            return (Vec::new(), Vec::new());
        } else if context.budget.is_over() {
            return (centers, Vec::new());
        }
        let mut objects: Vec<u32> =
            members.iter().map(|it| it.object).filter(|it| self.telling.contains(it)).collect();
        let budget = context.budget.capped(WORK * (centers.len() as Work + 4).pow(2));
        context.budget.spend(200 * members.len());
        let scanner = Scanner::of_entries(context.scanner.objects, &[], members);
        let inside = Context { scanner: &scanner, budget: &budget, ..context };
        objects.extend(farthest_first::extend(inside, &mut Vec::new(), 2 * centers.len(), radius));
        let (mut probe, mut effort) =
            (Probe::new(inside, radius, &objects, &centers), Effort::QUICK);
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
        recenter(Context { budget: context.budget, ..inside }, &mut centers, 1, 1);
        (centers, probe.witness())
    }
}

fn unreached(
    scanner: &Scanner<'_>,
    entries: impl Iterator<Item = Entry>,
    rim: &[Point],
    radius: f64,
) -> Vec<Entry> {
    let is_reached = |entry: &Entry| {
        let may_reach =
            |&&center: &&Point| entry.middle.distance_sq(center) <= (radius + entry.outer).powi(2);
        rim.iter().filter(may_reach).any(|&center| {
            entry.middle.distance(center) - entry.inner <= radius
                || scanner.object(*entry).is_within(center, radius)
        })
    };
    entries.filter(|entry| !is_reached(entry)).collect()
}
