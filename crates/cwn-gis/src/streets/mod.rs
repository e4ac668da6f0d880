//! A network of streets in the plane of a dataset, and how objects and places join it.

mod build;
mod clip;
mod join;
mod ways;

use cwn_geom::{Point, Rect, Segment};
use cwn_solvers::network::Place;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};
pub(crate) use ways::Ways;

use crate::answer::StreetPoint;

#[derive(Debug)]
pub(crate) struct Streets {
    /// Near vertices have near numbers.
    points: Vec<Point>,
    /// In the order of the file.
    pub(crate) edges: Vec<Edge>,
    index: Boxes,
    /// The property that the costs come from, unless they are lengths.
    pub(crate) cost: Option<String>,
    pub(crate) survey: Survey,
    /// What a unit of length typically costs.
    pub(crate) pace: f64,
    /// Where each of these joins.
    pub(crate) objects: Vec<Place>,
    pub(crate) sites: Option<Vec<Place>>,
    pub(crate) existing: Vec<Place>,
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

    /// As a result records it.
    pub(crate) fn recorded(&self, Place { edge, fraction, .. }: Place) -> StreetPoint {
        StreetPoint {
            record: self.edges[edge].record as usize,
            segment: self.edges[edge].segment as usize,
            fraction,
        }
    }

    pub(crate) fn place(&self, point: StreetPoint) -> Option<Place> {
        let edge = self.edges.binary_search_by_key(&(point.record, point.segment), |it| {
            (it.record as usize, it.segment as usize)
        });
        edge.ok()
            .filter(|_| (0.0..=1.0).contains(&point.fraction))
            .map(|edge| Place::new(edge, point.fraction))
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

/// Finds boxes by place.
#[derive(Debug)]
struct Boxes(Option<StaticAABB2DIndex<f64>>);

impl Boxes {
    fn new(boxes: impl ExactSizeIterator<Item = Rect>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        boxes.for_each(|Rect { min, max }| _ = builder.add(min.x, min.y, max.x, max.y));
        Self(builder.build().ok())
    }

    fn meeting(&self, Rect { min, max }: Rect) -> Vec<usize> {
        self.0.as_ref().map(|it| it.query(min.x, min.y, max.x, max.y)).unwrap_or_default()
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
