//! What one center can reach, by subdivision, from distances alone.
//!
//! A distance changes no faster than its point moves. So no place of a cell reaches an object that is
//! farther from the cell's middle than the radius plus the cell's own. The others it *perhaps* reaches.
//!
//! **Invariant:** a cell is dropped only if it has no allowed place, or one set of the family holds all
//! that it perhaps reaches. A set too many could spoil a proof, but not make one.

use super::family::Family;
use crate::search::{Budget, Slice, Work};

/// The share by which the radius that is refuted lies below the one that was asked for.
pub const ACCURACY: f64 = 1e-5;
/// It lies below by at least so many resolutions.
pub const RESOLUTIONS: f64 = 5.0;
/// The share of that by which a middle may be too far from an object, and from an allowed place. Twice
/// this is less than all, so a true bound is confirmed.
const SLACK: f64 = 0.4;

/// The least and the greatest coordinate along each axis.
pub(super) type Cell = [[f64; 2]];

/// Where new centers may stand.
pub enum Allowed {
    /// At any place.
    Anywhere,
    /// At these.
    Sites(Vec<Vec<f64>>),
    /// On so many further shapes, which are numbered after the objects.
    Within(usize),
}

/// Objects, as far as distances tell of them. A place is a list of coordinates.
pub struct Setting<'a> {
    /// How many there are.
    pub object_count: usize,
    /// From a shape to a place.
    pub distance: &'a (dyn Fn(usize, &[f64]) -> f64 + Sync),
    /// The length of a unit along an axis, at most, anywhere in a cell.
    pub scale: &'a (dyn Fn(&Cell, usize) -> f64 + Sync),
    /// By how many radians a line along the first axis turns for each unit, at most. The others run straight.
    pub bend: f64,
    /// A cell with every place that is within the radius of an object.
    pub bounds: Vec<[f64; 2]>,
    /// Where new centers may stand.
    pub allowed: Allowed,
    /// Centers that serve at no cost.
    pub existing: Vec<Vec<f64>>,
    /// No distance is off by more, and a cell this wide can still be halved.
    pub resolution: f64,
}

/// An object that a cell perhaps reaches.
#[derive(Clone, Copy)]
struct Near {
    row: u32,
    /// Whether every middle within the cell is credited with it, so that it need not be measured again.
    is_sure: bool,
}

struct Subdivision<'a> {
    setting: &'a Setting<'a>,
    /// For each row, its object.
    objects: Vec<usize>,
    radius: f64,
    slack: f64,
    family: Family,
    slice: Slice<'a>,
}

impl Setting<'_> {
    /// How many objects no existing center serves, and sets of those, such that whatever an allowed place
    /// reaches lies within one. `None` if the search ends first.
    pub(super) fn reaches(&self, asked: f64, budget: &Budget) -> Option<(usize, Vec<Vec<u32>>)> {
        let margin = (ACCURACY * asked).max(RESOLUTIONS * self.resolution);
        let radius = (asked - margin).max(0.0) + self.resolution;
        let slack = SLACK * (margin - self.resolution);
        let reaches = |object: usize, place: &[f64]| (self.distance)(object, place) <= radius;
        let is_unserved = |&object: &usize| !self.existing.iter().any(|it| reaches(object, it));
        let objects: Vec<usize> = (0..self.object_count).filter(is_unserved).collect();
        let all: Vec<Near> =
            (0..objects.len() as u32).map(|row| Near { row, is_sure: false }).collect();
        let (family, slice) = (Family::new(all.len()), budget.slice(Work::MAX));
        let mut search = Subdivision { setting: self, objects, radius, slack, family, slice };
        match &self.allowed {
            Allowed::Anywhere => search.visit(&mut self.bounds.clone(), &all, None),
            Allowed::Within(count) => {
                let shapes: Vec<usize> = (self.object_count..self.object_count + count).collect();
                search.visit(&mut self.bounds.clone(), &all, Some(&shapes));
            }
            Allowed::Sites(sites) => {
                for site in sites.iter().take_while(|_| !budget.is_over()) {
                    let rows = (0..).zip(&search.objects).filter(|it| reaches(*it.1, site));
                    search.family.insert(&rows.map(|it| it.0).collect::<Vec<u32>>());
                }
            }
        }
        (!search.slice.is_halted() && !budget.is_over()).then(|| (all.len(), search.family.sets()))
    }
}

impl Subdivision<'_> {
    /// `near` and `shapes` are the objects and the allowed shapes that a cell around this one left open.
    fn visit(&mut self, cell: &mut Cell, near: &[Near], shapes: Option<&[usize]>) {
        let Setting { distance, scale, resolution, .. } = *self.setting;
        self.slice.spend(200 + 50 * near.len());
        let middle: Vec<f64> = cell.iter().map(|&[low, high]| low.midpoint(high)).collect();
        let side = |axis: usize| (cell[axis][1] - cell[axis][0]) * scale(cell, axis);
        let sides: Vec<f64> = (0..cell.len()).map(side).collect();
        let own_radius = sides.iter().map(|side| side * side).sum::<f64>().sqrt() / 2.0;

        let mut is_allowed = shapes.is_none();
        let mut meets = |&shape: &usize| {
            let distance = distance(shape, &middle);
            is_allowed |= distance <= self.slack;
            distance <= own_radius + resolution
        };
        let shapes: Option<Vec<usize>> =
            shapes.map(|it| it.iter().copied().filter(&mut meets).collect());
        if shapes.as_ref().is_some_and(Vec::is_empty) || self.slice.is_halted() {
            return;
        }

        let (mut perhaps, mut credited): (Vec<Near>, Vec<u32>) = Default::default();
        for &Near { row, is_sure } in near {
            let beyond = match is_sure {
                true => f64::NEG_INFINITY,
                false => distance(self.objects[row as usize], &middle) - self.radius,
            };
            if beyond <= own_radius {
                perhaps.push(Near { row, is_sure: beyond + own_radius <= self.slack });
                credited.extend((beyond <= self.slack).then_some(row));
            }
        }
        let rows: Vec<u32> = perhaps.iter().map(|it| it.row).collect();
        if self.family.holds(&rows) {
            return;
        } else if is_allowed {
            self.family.insert(&credited);
            if credited == rows {
                return;
            }
        }

        let axis = (0..cell.len()).max_by(|&a, &b| sides[a].total_cmp(&sides[b])).unwrap_or(0);
        let whole @ [low, high] = cell[axis];
        if !(low < middle[axis] && middle[axis] < high) {
            return self.family.insert(&rows);
        }
        for half in [[low, middle[axis]], [middle[axis], high]] {
            cell[axis] = half;
            self.visit(cell, &perhaps, shapes.as_deref());
        }
        cell[axis] = whole;
    }
}
