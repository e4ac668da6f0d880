//! A network of streets in the plane of a dataset, and how objects and places join it.

mod build;
mod clip;
mod join;
mod junctions;
mod tags;
mod ways;

use cwn_geom::{Point, Rect, Segment};
use cwn_solvers::network::Place;
use serde::{Deserialize, Serialize};

use crate::boxes::Boxes;
pub(crate) use ways::Ways;

/// A street is barred if a length costs this many times what it does where a quarter of the objects join.
const BARRED: f64 = 1e4;

#[derive(Debug)]
pub(crate) struct Streets {
    /// Near vertices have near numbers.
    points: Vec<Point>,
    /// In the order of the file.
    pub(crate) edges: Vec<Edge>,
    /// The edges that are only a part of their segment, in rising order, with the fractions of their ends.
    parts: Vec<(usize, [f64; 2])>,
    /// The segments of the small pieces that were left out.
    dropped: Vec<Segment>,
    index: Boxes,
    /// The property that the costs come from, unless they are lengths.
    pub(crate) cost: Option<String>,
    pub(crate) survey: Survey,
    /// Where each joins.
    pub(crate) objects: Vec<Place>,
    /// If centers are confined, the edges in rising order, with the fractions between which they may stand.
    pub(crate) stretches: Option<Vec<(usize, [f64; 2])>>,
}

/// A straight part of a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) ends: [u32; 2],
    pub(crate) cost: f64,
    record: u32,
    /// Its number in the record.
    segment: u32,
    /// A number that the edges share which are connected.
    pub(crate) piece: u32,
}

/// A point of a line of the network.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct StreetPoint {
    /// The position of the line in its file
    pub record: usize,
    /// Which of its straight parts, from 0
    pub segment: usize,
    /// From 0 at the start of that to 1 at its end
    pub fraction: f64,
}

/// What `inspect` says of a network. Lengths are in the dataset's unit.
#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
pub struct Survey {
    pub segments: usize,
    pub length: f64,
    pub pieces: usize,
    pub pieces_left_out: usize,
    pub length_left_out: f64,
    /// From an object to its street, and the position of that object.
    pub longest_access: f64,
    pub longest_access_record: usize,
}

impl Streets {
    fn segment(&self, edge: usize) -> Segment {
        let [start, end] = self.edges[edge].ends.map(|vertex| self.points[vertex as usize]);
        Segment::new(start, end)
    }

    pub(crate) fn point(&self, place: Place) -> Point {
        let Segment { start, end } = self.segment(place.edge);
        if place.fraction == 1.0 { end } else { start.lerp(end, place.fraction) }
    }

    /// The most that a unit of length costs where the objects and some `others` join, but for barred streets.
    pub(crate) fn pace(&self, others: impl Iterator<Item = Place>) -> f64 {
        if self.cost.is_none() {
            return 1.0;
        }
        let of = |it: Place| {
            let Segment { start, end } = self.segment(it.edge);
            self.edges[it.edge].cost / start.distance(end)
        };
        let mut paces: Vec<f64> =
            self.objects.iter().copied().chain(others).map(of).filter(|&it| it > 0.0).collect();
        paces.sort_unstable_by(f64::total_cmp);
        let typical = paces.get(paces.len().saturating_sub(1) / 4).copied().unwrap_or(0.0);
        paces.into_iter().rfind(|&it| it <= BARRED * typical).unwrap_or(0.0)
    }

    /// As a result records it.
    pub(crate) fn recorded(&self, Place { edge, fraction, .. }: Place) -> StreetPoint {
        let Edge { record, segment, .. } = self.edges[edge];
        let [from, to] = self.part(edge);
        StreetPoint {
            record: record as usize,
            segment: segment as usize,
            fraction: from + fraction * (to - from),
        }
    }

    fn part(&self, edge: usize) -> [f64; 2] {
        self.parts.binary_search_by_key(&edge, |it| it.0).map_or([0.0, 1.0], |at| self.parts[at].1)
    }

    pub(crate) fn place(
        &self,
        StreetPoint { record, segment, fraction }: StreetPoint,
    ) -> Option<Place> {
        let key = |it: &Edge| (it.record as usize, it.segment as usize);
        let onward = self.edges.partition_point(|it| key(it) < (record, segment))..self.edges.len();
        let places = onward
            .take_while(|&edge| key(&self.edges[edge]) == (record, segment))
            .filter_map(|edge| {
                let [from, to] = self.part(edge);
                (from..=to)
                    .contains(&fraction)
                    .then(|| Place::new(edge, (fraction - from) / (to - from)))
            });
        places.max_by_key(|&it| self.allows(it))
    }

    /// Whether a free center may stand there.
    pub(crate) fn allows(&self, Place { edge, fraction, .. }: Place) -> bool {
        self.stretches.as_ref().is_none_or(|all| {
            let own =
                all[all.partition_point(|it| it.0 < edge)..].iter().take_while(|it| it.0 == edge);
            own.map(|it| it.1).any(|[low, high]| (low - 1e-9..=high + 1e-9).contains(&fraction))
        })
    }
}

fn bounds(segment: Segment) -> Rect {
    Rect::around([segment.start, segment.end])
}

/// The place of a point along a Hilbert curve through the `bounds`.
fn hilbert(point: Point, bounds: Rect) -> u32 {
    let cell = (point - bounds.min) * (f64::from(u16::MAX) / bounds.size().x.max(bounds.size().y));
    static_aabb2d_index::hilbert_xy_to_index(cell.x as u16, cell.y as u16)
}
