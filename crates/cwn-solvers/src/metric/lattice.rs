//! A start for objects that fill their area: centers in staggered rows, like the cells of a honeycomb.
//!
//! Local search seldom finds that pattern, and nothing covers a large area better.

use std::collections::HashSet;

use cwn_geom::{Point, Rect};
use rayon::prelude::*;

use crate::metric::kd_tree::{Coordinates, KdTree};
use crate::search::Budget;

/// With fewer centers or fewer objects to each, the outline and the gaps matter more than the pattern.
const FEWEST_CENTERS: usize = 12;
const OBJECTS_PER_CENTER: usize = 24;
/// So many widths on either side of the regular one are tried.
const WIDTHS: usize = 4;

/// The middles of enough objects to tell which cells are needed, unless they or the centers are too few for a lattice.
pub(super) fn sample(tree: &KdTree, k: usize) -> Option<impl Iterator<Item = impl Coordinates>> {
    let step = (k >= FEWEST_CENTERS)
        .then(|| tree.objects.len() / k / OBJECTS_PER_CENTER)
        .filter(|&it| it > 0)?;
    Some((0..tree.objects.len()).step_by(step).map(|slot| tree.entry(slot).middle))
}

/// At most `k` centers for objects within these `bounds`, if some lattice promises a radius below `to_beat`.
pub(super) fn centers(
    sample: &[Point],
    bounds: Rect,
    k: usize,
    to_beat: f64,
    budget: &Budget,
) -> Option<Vec<Point>> {
    let sample: Vec<Point> = sample.iter().map(|&it| it - bounds.min).collect();
    let fits = |lattice: &Lattice| {
        budget.spend(25 * sample.len());
        !budget.is_over() && lattice.occupied(&sample).len() <= k
    };
    let best_when = |is_turned: bool| {
        let size = turned(bounds.size(), is_turned);
        let regular_rows = |halves: usize| size.y / size.x * halves as f64 / 3.0_f64.sqrt();
        let lattice =
            |halves: usize, rows: f64| Lattice::new(size, halves, rows as usize + 1, is_turned);
        // The coarsest lattice that would do must fit, or no finer one will.
        let coarse = (size.x / (to_beat * 0.75_f64.sqrt())).min(1e6) as usize;
        let regular = |halves: usize| lattice(halves, regular_rows(halves).min(1e6));
        let halves = last_such(coarse.saturating_sub(WIDTHS).max(1), 2 * coarse + 2, |it| {
            fits(&regular(it))
        })?;
        let tightest = |halves: usize| {
            let rows = regular_rows(halves).min(1e6) as usize;
            let rows = last_such(rows / 2, 2 * rows + 2, |it| fits(&lattice(halves, it as f64)))?;
            Some(lattice(halves, rows as f64))
        };
        (halves.saturating_sub(WIDTHS).max(1)..=halves + WIDTHS)
            .filter_map(tightest)
            .min_by(Lattice::by_radius)
    };
    let has_area = bounds.size().x.min(bounds.size().y) > to_beat;
    let both = [false, true].into_par_iter().filter(|_| has_area).filter_map(best_when);
    let lattice = both.min_by(Lattice::by_radius).filter(|it| it.radius < to_beat)?;
    let mut cells: Vec<[i64; 2]> = lattice.occupied(&sample).into_iter().collect();
    cells.sort_unstable();
    Some(cells.into_iter().map(|cell| bounds.min + lattice.center(cell)).collect())
}

/// By bisection, the last number from `low` to `high` that passes a test which `low` must pass.
fn last_such(mut low: usize, mut high: usize, passes: impl Fn(usize) -> bool) -> Option<usize> {
    if !passes(low) {
        return None;
    }
    while low < high {
        let middle = (low + high).div_ceil(2);
        (low, high) = if passes(middle) { (middle, high) } else { (low, middle - 1) };
    }
    Some(low)
}

fn turned(point: Point, is_turned: bool) -> Point {
    if is_turned { Point::new(point.y, point.x) } else { point }
}

/// Circles that just cover a box at the origin. Each row has every other of the places across.
struct Lattice {
    /// From place to place across, and from row to row.
    step: Point,
    first_row: f64,
    rows: usize,
    radius: f64,
    is_turned: bool,
}

impl Lattice {
    fn new(size: Point, halves: usize, rows: usize, is_turned: bool) -> Self {
        // Neighbours in a row cross at a height h, with h² + half² = r². The rows then span
        // (rows − 1)(r + h) + 2h, which must be the box's height.
        let (half, gaps) = (size.x / halves as f64, (rows - 1) as f64);
        let span = |height: f64| gaps * height.hypot(half) + (gaps + 2.0) * height;
        let (mut low, mut high) = (0.0, size.y);
        for _ in 0..50 {
            let middle = f64::midpoint(low, high);
            (low, high) = if span(middle) < size.y { (middle, high) } else { (low, middle) };
        }
        let radius = high.hypot(half);
        Self { step: Point::new(half, radius + high), first_row: high, rows, radius, is_turned }
    }

    fn by_radius(&self, other: &Self) -> std::cmp::Ordering {
        self.radius.total_cmp(&other.radius)
    }

    fn center(&self, [place, row]: [i64; 2]) -> Point {
        let at = Point::new(place as f64 * self.step.x, self.first_row + row as f64 * self.step.y);
        turned(at, self.is_turned)
    }

    /// The cells that are nearest to some of the points.
    fn occupied(&self, points: &[Point]) -> HashSet<[i64; 2]> {
        let cell = |&point: &Point| {
            let Point { x, y } = turned(point, self.is_turned);
            let below = ((y - self.first_row) / self.step.y).floor() as i64;
            let [one, other] = [below, below + 1].map(|row| {
                let row = row.clamp(0, self.rows as i64 - 1);
                let shift = 1 - row % 2;
                [2 * ((x / self.step.x - shift as f64) / 2.0).round() as i64 + shift, row]
            });
            let distance_sq = |cell: [i64; 2]| self.center(cell).distance_sq(point);
            if distance_sq(one) <= distance_sq(other) { one } else { other }
        };
        let mut cells: Vec<[i64; 2]> = points.iter().map(cell).collect();
        cells.dedup();
        cells.into_iter().collect()
    }
}
