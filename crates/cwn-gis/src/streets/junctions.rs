//! Joins a loose end to the line that it lies on, or misses by rounding.

use cwn_geom::Point;
use rayon::prelude::*;

use super::tags::Levels;
use super::{Edge, Streets, bounds};
use crate::boxes::Boxes;

/// A loose end, and the edge and the fraction of it where that meets it.
struct Meeting {
    vertex: u32,
    edge: usize,
    fraction: f64,
    distance: f64,
}

impl Streets {
    /// The edges must have their ends, but need no costs yet.
    pub(super) fn join_loose_ends(&mut self, tolerance: f64, levels: &Levels<'_>) {
        let mut meetings: Vec<Meeting> = self.meetings(tolerance, levels);
        meetings.sort_by(|a, b| (a.vertex.cmp(&b.vertex)).then(a.distance.total_cmp(&b.distance)));
        meetings.dedup_by_key(|it| it.vertex);
        meetings.sort_by(|a, b| a.edge.cmp(&b.edge).then(a.fraction.total_cmp(&b.fraction)));
        let mut merged: Vec<u32> = (0..self.points.len() as u32).collect();
        let root = |merged: &[u32], mut vertex: u32| {
            while merged[vertex as usize] != vertex {
                vertex = merged[vertex as usize];
            }
            vertex
        };
        let (mut edges, mut meetings) =
            (Vec::with_capacity(self.edges.len()), meetings.into_iter().peekable());
        for (at, &whole) in self.edges.iter().enumerate() {
            let (mut rest, mut from): (Edge, f64) = (whole, 0.0);
            while let Some(Meeting { vertex, fraction, .. }) = meetings.next_if(|it| it.edge == at)
            {
                let is_near = |end: &u32| {
                    self.points[*end as usize].distance(self.points[vertex as usize])
                        <= 2.0 * tolerance
                };
                if let Some(end) = rest.ends.into_iter().find(is_near) {
                    let [loose, fixed] = [vertex, end].map(|it| root(&merged, it));
                    merged[loose as usize] = fixed;
                    continue;
                }
                self.parts.push((edges.len(), [from, fraction]));
                edges.push(Edge { ends: [rest.ends[0], vertex], ..rest });
                (rest.ends[0], from) = (vertex, fraction);
            }
            self.parts.extend((from > 0.0).then_some((edges.len(), [from, 1.0])));
            edges.push(rest);
        }
        edges
            .iter_mut()
            .for_each(|edge: &mut Edge| edge.ends = edge.ends.map(|it| root(&merged, it)));
        self.edges = edges;
    }

    fn meetings(&self, tolerance: f64, levels: &Levels<'_>) -> Vec<Meeting> {
        // How many edges each vertex has, and one of them.
        let mut uses: Vec<(u32, u32)> = vec![(0, 0); self.points.len()];
        for (edge, at) in self.edges.iter().zip(0..) {
            edge.ends.iter().for_each(|&it| uses[it as usize] = (uses[it as usize].0 + 1, at));
        }
        let loose: Vec<u32> = (0..).zip(&uses).filter(|it| it.1.0 == 1).map(|it| it.0).collect();
        let index = Boxes::of_points(loose.iter().map(|&it| self.points[it as usize]));
        let meeting = |edge: usize, vertex: u32| {
            let (own, other) = (self.edges[uses[vertex as usize].1 as usize], self.edges[edge]);
            let (point, segment): (Point, _) = (self.points[vertex as usize], self.segment(edge));
            let (foot, records) =
                (segment.nearest_point(point), [own.record, other.record].map(|it| it as usize));
            let is_even = || {
                levels.are_even(records) && records.iter().all(|&it| levels.of_ends(it) == [0; 2])
            };
            let (distance, fraction) = (
                foot.distance(point),
                foot.distance(segment.start) / segment.start.distance(segment.end),
            );
            let is_new = !own.ends.iter().any(|it| other.ends.contains(it));
            (distance <= tolerance && is_new && is_even()).then_some(Meeting {
                vertex,
                edge,
                fraction,
                distance,
            })
        };
        let of_edge = |edge: usize| {
            let near = index.meeting(bounds(self.segment(edge)).grown(tolerance));
            near.into_iter().filter_map(|it| meeting(edge, loose[it])).collect::<Vec<Meeting>>()
        };
        (0..self.edges.len()).into_par_iter().with_min_len(1024).flat_map_iter(of_edge).collect()
    }

    /// Keeps the edges that pass a test. Of those with the same ends, which are one street, it keeps the cheapest.
    pub(super) fn keep_edges(&mut self, is_kept: impl Fn(&Edge) -> bool) {
        let key = |at: usize| {
            let [one, other] = self.edges[at].ends;
            [one.min(other), one.max(other)]
        };
        let mut order: Vec<usize> = (0..self.edges.len())
            .filter(|&it| is_kept(&self.edges[it]) && key(it)[0] != key(it)[1])
            .collect();
        order.par_sort_by_key(|&it| (key(it), self.edges[it].cost.to_bits()));
        order.dedup_by_key(|it| key(*it));
        order.par_sort_unstable();
        self.parts.retain_mut(|(edge, _)| order.binary_search(edge).map(|at| *edge = at).is_ok());
        self.edges = order.into_iter().map(|it| self.edges[it]).collect();
    }
}
