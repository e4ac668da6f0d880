//! The edges of a network, and the places on them.

use cwn_graph::{Digraph, OutArc};

use super::chains::{Chains, Edge, dearest};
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

/// The cost of a share of an edge. None of it costs nothing, even where the edge is closed.
#[inline]
pub(super) fn part(share: f64, cost: f64) -> f64 {
    (share * cost).max(0.0)
}

/// A place, with all that a search reads of its edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub(super) edge: u32,
    pub(super) ends: [u32; 2],
    /// Of the whole edge, toward its second vertex and back.
    pub(super) costs: [f64; 2],
    pub(super) fraction: f64,
    pub(super) access: f64,
}

impl Spot {
    /// The same place once every edge is turned around.
    #[inline]
    pub(super) fn reversed(&self) -> Self {
        Self { costs: [self.costs[1], self.costs[0]], ..*self }
    }

    /// The costs along the edge to each of its ends.
    #[inline]
    pub(super) fn leaving(&self) -> [f64; 2] {
        self.reversed().arriving()
    }

    /// The same from each.
    #[inline]
    pub(super) fn arriving(&self) -> [f64; 2] {
        [part(self.fraction, self.costs[0]), part(1.0 - self.fraction, self.costs[1])]
    }

    /// To another on the same edge, without leaving it.
    pub(super) fn along_to(&self, other: &Self) -> f64 {
        if self.edge != other.edge {
            return f64::INFINITY;
        }
        let step = other.fraction - self.fraction;
        self.access + part(step.abs(), self.costs[usize::from(step < 0.0)]) + other.access
    }

    /// The distance to it, given that to each vertex.
    #[inline]
    pub(super) fn by_ends(&self, distance: impl Fn(u32) -> f64) -> f64 {
        let [first, second] = self.arriving();
        (distance(self.ends[0]) + first).min(distance(self.ends[1]) + second) + self.access
    }
}

#[derive(Debug)]
pub(super) struct Graph {
    /// Each is a chain of the given ones. A [`Spot`] lies on these, and a [`Place`] on those.
    pub(super) edges: Vec<Edge>,
    pub(super) chains: Chains,
    /// From centers toward objects. An arc's tag is its edge, and a closed one has an infinite cost.
    pub(super) outward: Digraph,
    /// The other way, if that is not the same.
    inward: Option<Digraph>,
    /// Whether its arcs are the entries of a table of costs, along which there are no places.
    pub(super) is_table: bool,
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

/// Each way of an edge may be wild alone.
fn largest_tame(edges: &[Edge]) -> f64 {
    let ways = |edge: &Edge| edge.1.into_iter().filter(|&it| it > 0.0 && it.is_finite());
    let mut cheaper: Vec<f64> = edges.iter().filter_map(|it| ways(it).reduce(f64::min)).collect();
    let Some(quarter) = cheaper.len().checked_sub(1).map(|last| last / 4) else { return 0.0 };
    let limit = WILD * *cheaper.select_nth_unstable_by(quarter, f64::total_cmp).1;
    edges.iter().flat_map(ways).filter(|&it| it <= limit).fold(0.0, f64::max)
}

impl Graph {
    pub(super) fn new(
        edges: impl Iterator<Item = (usize, usize, [f64; 2])>,
        objects: &[Place],
    ) -> Result<Self, Error> {
        let edge = |(index, (one, other, costs)): (usize, (usize, usize, [f64; 2]))| {
            let is_numbered = one.max(other) < i32::MAX as usize;
            let ends =
                is_numbered.then_some([one as u32, other as u32]).ok_or(Error::Cost(index))?;
            let [forth, back] =
                costs.map(|it| if it == f64::INFINITY { Ok(it) } else { check_cost(it, index) });
            Ok((ends, [forth?, back?]))
        };
        let given: Vec<Edge> = edges.enumerate().map(edge).collect::<Result<_, Error>>()?;
        let tame: f64 = largest_tame(&given);
        let inside = objects.iter().filter(|it| it.fraction > 0.0 && it.fraction < 1.0);
        let (chains, edges) = Chains::fold(&given, inside.map(|it| it.edge), tame);
        let folded = edges.iter().zip(0..).filter(|it| chains.members(it.1).len() > 1);
        let count = edges.iter().flat_map(|it| it.0).max().map_or(0, |last| last as usize + 1);
        let digraph = |way: usize| {
            let arcs = edges.iter().zip(0..).flat_map(move |(&([one, other], costs), tag)| {
                let arc = |head: u32, cost: f64| OutArc { head, tag, cost };
                [(one, arc(other, costs[way])), (other, arc(one, costs[1 - way]))]
            });
            Digraph::new(count, arcs)
        };
        Ok(Self {
            outward: digraph(0),
            inward: edges.iter().any(|it| it.1[0] != it.1[1]).then(|| digraph(1)),
            is_table: false,
            longest: edges.iter().map(|it| dearest(it.1)).sum(),
            magnitude: folded.map(|it| dearest(it.0.1)).fold(tame, f64::max),
            edges,
            chains,
        })
    }

    /// Each vertex gets an edge of no length and of its own number, so that it is a place.
    pub(super) fn of_table(count: usize, arcs: &[(u32, u32, f64)]) -> Self {
        let arc = |tail: u32, head: u32, cost: f64| (tail, OutArc { head, tag: head, cost });
        let loops: Vec<Edge> = (0..count as u32).map(|vertex| ([vertex; 2], [0.0; 2])).collect();
        let (chains, edges) = Chains::fold(&loops, std::iter::empty(), 0.0);
        Self {
            edges,
            chains,
            outward: Digraph::new(count, arcs.iter().map(|it| arc(it.0, it.1, it.2))),
            inward: Some(Digraph::new(count, arcs.iter().map(|it| arc(it.1, it.0, it.2)))),
            is_table: true,
            longest: arcs.iter().map(|it| it.2).fold(0.0, f64::max),
            magnitude: 0.0,
        }
    }

    pub(super) fn inward(&self) -> &Digraph {
        self.inward.as_ref().unwrap_or(&self.outward)
    }

    pub(super) fn spot(&self, edge: u32, fraction: f64) -> Spot {
        let (ends, costs) = self.edges[edge as usize];
        Spot { edge, ends, costs, fraction, access: 0.0 }
    }

    /// The vertex must be an end of some edge.
    pub(super) fn spot_at(&self, vertex: u32) -> Spot {
        let edge: u32 = self.outward.arcs(vertex)[0].tag;
        self.spot(edge, f64::from(self.edges[edge as usize].0[0] != vertex))
    }

    pub(super) fn spots(
        &self,
        places: impl IntoIterator<Item = Place>,
    ) -> Result<Vec<Spot>, Error> {
        let spot = |(index, Place { edge, fraction, access }): (usize, Place)| {
            let is_sound = (0.0..=1.0).contains(&fraction) && check_cost(access, index).is_ok();
            (is_sound && edge < self.chains.edge_count())
                .then_some(())
                .ok_or(Error::Place(index))?;
            let (chain, fraction) = self.chains.onto_chain(edge, fraction);
            Ok(Spot { access, ..self.spot(chain, fraction) })
        };
        places.into_iter().enumerate().map(spot).collect()
    }
}
