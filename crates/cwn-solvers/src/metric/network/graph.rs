//! The edges of a network, and the places on them.

use cwn_graph::{Digraph, OutArc};

use crate::Error;

/// An edge is wild if it costs this many times what a quarter of them do at most.
const WILD: f64 = 1e4;

/// A point of an edge, and something that joins the network there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Place {
    /// The index of the edge.
    pub edge: usize,
    /// From 0 at its first vertex to 1 at its second.
    pub fraction: f64,
    /// The cost of the way to that point, which is part of every distance.
    pub access: f64,
}

impl Place {
    /// On the edge itself.
    pub fn new(edge: usize, fraction: f64) -> Self {
        Self { edge, fraction, access: 0.0 }
    }

    /// Beside it, at this cost.
    #[must_use]
    pub fn with_access(self, access: f64) -> Self {
        Self { access, ..self }
    }
}

/// A place, with all that a search reads of its edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub(super) edge: u32,
    pub(super) ends: [u32; 2],
    /// The cost along the edge to each.
    pub(super) ways: [f64; 2],
    pub(super) access: f64,
    /// Where on the edge it was given, which the ways along a free one cannot tell.
    pub(super) fraction: f64,
}

impl Spot {
    /// To another on the same edge, without leaving it.
    pub(super) fn along_to(&self, other: &Self) -> f64 {
        if self.edge == other.edge {
            self.access + (self.ways[0] - other.ways[0]).abs() + other.access
        } else {
            f64::INFINITY
        }
    }

    /// Given the distance to each vertex.
    #[inline]
    pub(super) fn by_ends(&self, distance: impl Fn(u32) -> f64) -> f64 {
        (distance(self.ends[0]) + self.ways[0]).min(distance(self.ends[1]) + self.ways[1])
            + self.access
    }

    pub(super) fn place(&self) -> Place {
        Place { edge: self.edge as usize, fraction: self.fraction, access: self.access }
    }
}

#[derive(Debug)]
pub(super) struct Graph {
    pub(super) edges: Vec<([u32; 2], f64)>,
    /// From centers toward objects. An arc's tag is its edge.
    pub(super) outward: Digraph,
    /// The other way, if that is not the same.
    inward: Option<Digraph>,
    /// No path costs more.
    pub(super) longest: f64,
    /// The largest cost of an edge that is not wild. One that is barred by a huge cost must not set the
    /// rounding of all the others.
    pub(super) magnitude: f64,
}

pub(super) fn check_cost(cost: f64, index: usize) -> Result<f64, Error> {
    let is_valid = (0.0..=cwn_geom::MAX_MAGNITUDE).contains(&cost);
    if is_valid { Ok(cost.abs()) } else { Err(Error::Cost(index)) }
}

fn largest_tame(costs: impl Iterator<Item = f64>) -> f64 {
    let mut costs: Vec<f64> = costs.filter(|&it| it > 0.0).collect();
    let Some(quarter) = costs.len().checked_sub(1).map(|last| last / 4) else { return 0.0 };
    let limit = WILD * *costs.select_nth_unstable_by(quarter, f64::total_cmp).1;
    costs.into_iter().filter(|&it| it <= limit).fold(0.0, f64::max)
}

impl Graph {
    pub(super) fn two_way(edges: impl Iterator<Item = (usize, usize, f64)>) -> Result<Self, Error> {
        let edge = |(index, (one, other, cost)): (usize, (usize, usize, f64))| {
            let ends = if one.max(other) < i32::MAX as usize {
                [one as u32, other as u32]
            } else {
                Err(Error::Cost(index))?
            };
            Ok((ends, check_cost(cost, index)?))
        };
        let edges: Vec<([u32; 2], f64)> =
            edges.enumerate().map(edge).collect::<Result<_, Error>>()?;
        let count = edges.iter().flat_map(|it| it.0).max().map_or(0, |last| last as usize + 1);
        let arcs = edges.iter().zip(0..).flat_map(|(&([one, other], cost), tag)| {
            [(one, OutArc { head: other, tag, cost }), (other, OutArc { head: one, tag, cost })]
        });
        Ok(Self {
            outward: Digraph::new(count, arcs),
            inward: None,
            longest: edges.iter().map(|it| it.1).sum(),
            magnitude: largest_tame(edges.iter().map(|it| it.1)),
            edges,
        })
    }

    /// Each vertex gets an edge of no length and of its own number, so that it is a place.
    pub(super) fn one_way(count: usize, arcs: &[(u32, u32, f64)]) -> Self {
        let arc = |tail: u32, head: u32, cost: f64| (tail, OutArc { head, tag: head, cost });
        Self {
            edges: (0..count as u32).map(|vertex| ([vertex; 2], 0.0)).collect(),
            outward: Digraph::new(count, arcs.iter().map(|it| arc(it.0, it.1, it.2))),
            inward: Some(Digraph::new(count, arcs.iter().map(|it| arc(it.1, it.0, it.2)))),
            longest: arcs.iter().map(|it| it.2).fold(0.0, f64::max),
            magnitude: 0.0,
        }
    }

    pub(super) fn is_two_way(&self) -> bool {
        self.inward.is_none()
    }

    pub(super) fn inward(&self) -> &Digraph {
        self.inward.as_ref().unwrap_or(&self.outward)
    }

    /// At this cost from the first vertex.
    pub(super) fn spot(&self, edge: u32, along: f64) -> Spot {
        let (ends, cost) = self.edges[edge as usize];
        let fraction = if cost > 0.0 { along / cost } else { 0.0 };
        Spot { edge, ends, ways: [along, cost - along], access: 0.0, fraction }
    }

    pub(super) fn spots(
        &self,
        places: impl IntoIterator<Item = Place>,
    ) -> Result<Vec<Spot>, Error> {
        let spot = |(index, Place { edge, fraction, access }): (usize, Place)| {
            let is_sound = (0.0..=1.0).contains(&fraction) && check_cost(access, index).is_ok();
            let cost = self.edges.get(edge).filter(|_| is_sound).ok_or(Error::Place(index))?.1;
            let fraction = fraction.abs();
            Ok(Spot { access, fraction, ..self.spot(edge as u32, fraction * cost) })
        };
        places.into_iter().enumerate().map(spot).collect()
    }
}
