//! The places with the highest gains, by cutting up the cells that may hold one.
//!
//! Let a cell have the radius h. For each of its places, the corners have weights under which their mean d² to any
//! object is at most the place's own d² plus h². Let f(d) be √(d² − h²), continued below d² = 2h² along its chord
//! through d = h. That is concave and rising in d², so the mean of f over the corners is at most the place's d. What an
//! object gives is convex and falling in the distance, but for its bonus. So no place gains more than the best corner
//! does under f, and the bonuses. The error falls with h², whatever the objects' shapes.

use std::collections::HashMap;

use rayon::prelude::*;

use super::batch::Coordinates;
use super::cells::{Cell, Divisible};
use super::ranges::{Corner, TreeRanges};
use super::tree::KdTree;
use super::weber;
use crate::metric::{Aim, BLOCK, Bids, Cluster, Gainful, Metric, Peaks, Ranges, Snap};
use crate::search::Budget;

/// With more corners at a time than so many, and so many for each object, up to so many, cells count for what they may
/// gain at most. Where the gain is flat, they would have no end.
const CORNERS: [usize; 2] = [40_000, 100];
const MOST_CORNERS: usize = 2_000_000;
/// A place that gains this share of the floor may soon be of use.
const PROMISING: f64 = 0.97;

impl<M: Divisible> Gainful for M {
    type Ranges<'a>
        = TreeRanges<'a, M>
    where
        M: 'a;

    fn ranges<'a>(
        &'a self,
        tree: &'a KdTree,
        ranges: Vec<f64>,
        accuracy: f64,
    ) -> TreeRanges<'a, M> {
        TreeRanges::new(self, tree, ranges, accuracy)
    }

    fn position(&self, tree: &KdTree, place: &M::Center) -> f64 {
        tree.nearest_slot(place) as f64 / tree.objects.len() as f64
    }

    fn improved(&self, center: &M::Center, cluster: &mut Cluster<'_, M>) -> M::Center {
        weber::descend(self, center, cluster)
    }
}

impl<M: Divisible> Ranges<M> for TreeRanges<'_, M> {
    fn near(&self, place: &M::Center, budget: &Budget, visit: impl FnMut(usize, &[f64; BLOCK])) {
        crate::set_cover::vectorized!(_ => self.around(place, 0.0, budget, visit));
    }

    fn of_sites(&self, bids: Bids<'_>, sites: &[M::Center], budget: &Budget) -> Option<Vec<f64>> {
        let of_some = |some: &[M::Center]| -> Option<Vec<f64>> {
            (!budget.is_over()).then(|| some.iter().map(|it| self.gain(bids, it, budget)).collect())
        };
        Some(sites.par_chunks(32).map(of_some).collect::<Option<Vec<Vec<f64>>>>()?.concat())
    }

    fn peaks(
        &self,
        bids: Bids<'_>,
        aim: Aim,
        snap: Option<&Snap<'_, M>>,
        budget: &Budget,
    ) -> Option<Peaks<M::Center>> {
        // A free place outside the box around the objects is no nearer to any than some place on it.
        let mut cells: Vec<M::Cell> =
            Cell::around(self.tree, if snap.is_some() { self.longest[0].max(0.0) } else { 0.0 })?;
        let (mut peaks, mut best) = (Peaks { places: Vec::new(), highest: aim.floor }, 0.0_f64);
        while !cells.is_empty() {
            let level: Level<M> = Level::new(self, bids, cells, snap, budget)?;
            best = level.cells.iter().map(|it| it.gain).fold(best, f64::max);
            let is_last: bool = level.radius <= self.metric.rounding(0.0) / 8.0;
            let mut open: Vec<Judged<M>> = Vec::new();
            for judged in level.cells {
                if judged.gain > PROMISING * aim.floor {
                    peaks.places.push((judged.place.clone(), judged.gain));
                }
                match is_last || aim.is_settled(judged.most, judged.gain, best) {
                    true => peaks.highest = peaks.highest.max(judged.most),
                    false => open.push(judged),
                }
            }
            if open.iter().map(|it| it.cell.corners().count()).sum::<usize>()
                > (CORNERS[0] + CORNERS[1] * self.tree.objects.len()).min(MOST_CORNERS)
            {
                peaks.highest = open.drain(..).map(|it| it.most).fold(peaks.highest, f64::max);
            }
            cells = open.iter().flat_map(|it| it.cell.parts()).collect();
        }
        Some(peaks)
    }
}

/// If centers are confined, with the allowed place nearest to its middle.
type Snapped<M> = (<M as Divisible>::Cell, Option<<M as Metric>::Center>);

/// Cells of about one size, which share their corners.
struct Level<M: Divisible> {
    cells: Vec<Judged<M>>,
    radius: f64,
}

struct Judged<M: Divisible> {
    cell: M::Cell,
    /// No place of it gains more.
    most: f64,
    /// An allowed place in or near it, and its gain.
    place: M::Center,
    gain: f64,
}

impl<M: Divisible> Level<M> {
    /// Without the cells that hold no allowed place.
    fn new(
        ranges: &TreeRanges<'_, M>,
        bids: Bids<'_>,
        cells: Vec<M::Cell>,
        snap: Option<&Snap<'_, M>>,
        budget: &Budget,
    ) -> Option<Self> {
        let metric: &M = ranges.metric;
        let radius: f64 = cells.iter().map(Cell::radius).fold(1e-150, f64::max);
        let with_place = |cell: M::Cell| {
            let Some(snap) = snap.filter(|_| !budget.is_over()) else { return Some((cell, None)) };
            let (middle, place) = (cell.middle(), snap(cell.middle()));
            budget.spend(1000);
            let apart: f64 = middle.apart_sq(&place).sqrt();
            (apart <= cell.radius() + metric.rounding(radius)).then_some((cell, Some(place)))
        };
        let cells: Vec<Snapped<M>> =
            cells.into_par_iter().with_min_len(64).filter_map(with_place).collect();
        let (mut numbers, mut places): (HashMap<M::Key, usize>, Vec<M::Center>) =
            Default::default();
        let mut number = |corner: M::Center| {
            *numbers.entry(M::key(&corner)).or_insert_with(|| {
                places.push(corner);
                places.len() - 1
            })
        };
        let own: Vec<Vec<usize>> =
            cells.iter().map(|it| it.0.corners().map(&mut number).collect()).collect();
        budget.spend(100 * own.iter().map(Vec::len).sum::<usize>());
        let corner =
            |at: &M::Center| (!budget.is_over()).then(|| ranges.corner(bids, at, radius, budget));
        let corners: Vec<Corner> = places.par_iter().map(corner).collect::<Option<_>>()?;
        let judged = |((cell, snapped), own): (Snapped<M>, Vec<usize>)| {
            let largest =
                |of: fn(&Corner) -> f64| own.iter().map(|&it| of(&corners[it])).fold(0.0, f64::max);
            let most: f64 = largest(|it| it.by_squares).min(largest(|it| it.by_lengths))
                + largest(|it| it.bonus);
            let (place, gain) = match snapped {
                Some(_) if budget.is_over() => return None,
                Some(place) => (place.clone(), ranges.gain(bids, &place, budget)),
                None => {
                    let best = own
                        .iter()
                        .max_by(|&&a, &&b| corners[a].gain.total_cmp(&corners[b].gain))?;
                    (places[*best].clone(), corners[*best].gain)
                }
            };
            Some(Judged { cell, most, place, gain })
        };
        let cells =
            cells.into_par_iter().zip(own).with_min_len(16).map(judged).collect::<Option<_>>()?;
        Some(Self { cells, radius })
    }
}
