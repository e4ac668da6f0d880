//! Objects along the edges, each with a range of its own. A search from a place only goes where some range is left.

use super::graph::Spot;
use super::index::Index;
use super::paths::Paths;
use super::scan::List;
use crate::metric::Metric;
use crate::search::Budget;

pub(crate) struct PathRanges<'a, 'p> {
    pub(super) paths: &'a Paths<'p>,
    pub(super) index: Index,
    pub(super) ranges: Vec<f64>,
    /// For each vertex, the most that is left there of any object's range.
    left: Vec<f64>,
}

impl<'a, 'p> PathRanges<'a, 'p> {
    pub(super) fn new(paths: &'a Paths<'p>, scan: &List, ranges: Vec<f64>) -> Self {
        let longest: f64 = ranges.iter().copied().fold(0.0, f64::max);
        let left = paths.inward.once(|field| {
            for (spot, range) in scan.spots.iter().zip(&ranges) {
                for (end, way) in spot.ends.into_iter().zip(spot.arriving()) {
                    field.search.add_source(end, longest - range + spot.access + way, 0);
                }
            }
            let most: f64 = longest + paths.rounding(longest);
            field.settle_within(most);
            let vertices = 0..paths.graph.outward.vertex_count() as u32;
            vertices.map(|it| most - field.search.distance(it)).collect()
        });
        Self { paths, index: Index::new(&scan.spots), ranges, left }
    }

    /// In rising order, the slots that have a place within their range, each with its distance.
    pub(super) fn within(&self, place: &Spot, budget: &Budget) -> Vec<(u32, f64)> {
        let mut near: Vec<(u32, f64)> = self.paths.outward.once(|field| {
            field.add(*place);
            field.settle_where(|vertex, distance| distance <= self.left[vertex as usize]);
            let vertices = field.search.labelled().iter().chain(&place.ends[..1]);
            let slots = vertices.flat_map(|&vertex| self.index.at(vertex));
            let all = slots.map(|it| (it, field.nearest_so_far(&self.index.spots[it as usize]).1));
            budget.spend(500 + 100 * field.search.labelled().len());
            all.filter(|it| it.1 <= self.ranges[it.0 as usize]).collect()
        });
        near.sort_unstable_by_key(|it| it.0);
        near.dedup_by_key(|it| it.0);
        near
    }
}
