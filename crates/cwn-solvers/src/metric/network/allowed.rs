//! The stretches on which centers may stand, and the way back from a chain to the edges that were given.

use super::graph::{Graph, Place, Spot};
use super::routes::Stretch;

/// Stretches by rising edge, and where those of each edge begin. Without any, all of each edge is one.
#[derive(Default)]
struct ByEdge(Option<(Vec<[f64; 2]>, Vec<u32>)>);

impl ByEdge {
    fn new(all: &[Stretch], edges: usize) -> Self {
        let start = |edge: usize| all.partition_point(|it| it.0 < edge) as u32;
        Self(Some((all.iter().map(|it| it.1).collect(), (0..=edges).map(start).collect())))
    }

    fn of(&self, edge: u32) -> &[[f64; 2]] {
        self.0.as_ref().map_or(&[[0.0, 1.0]], |(all, starts)| {
            &all[starts[edge as usize] as usize..starts[edge as usize + 1] as usize]
        })
    }
}

/// By default, everywhere.
#[derive(Default)]
pub(super) struct Allowed {
    given: ByEdge,
    folded: ByEdge,
}

impl Allowed {
    /// The `stretches` are by rising edge.
    pub(super) fn new(Graph { chains, edges, .. }: &Graph, stretches: &[Stretch]) -> Self {
        let fold = |&(edge, ends): &Stretch| {
            let [(chain, one), (_, other)] = ends.map(|it| chains.onto_chain(edge, it));
            (chain as usize, [one.min(other), one.max(other)])
        };
        let mut folded: Vec<Stretch> = stretches.iter().map(fold).collect();
        folded.sort_by(|a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])));
        folded.dedup_by(|(edge, [low, high]), (before, [_, reached])| {
            (edge == before && low <= reached).then(|| *reached = reached.max(*high)).is_some()
        });
        let given = ByEdge::new(stretches, chains.edge_count());
        Self { given, folded: ByEdge::new(&folded, edges.len()) }
    }

    /// The fractions of an edge between which free centers may stand.
    pub(super) fn on(&self, edge: u32) -> impl Iterator<Item = [f64; 2]> {
        self.folded.of(edge).iter().copied()
    }

    /// The allowed place on a center's chain that is nearest to it. All points of a free edge are as good, so a center
    /// there goes well inside a stretch.
    pub(super) fn place(&self, Graph { chains, .. }: &Graph, center: &Spot) -> Place {
        let miss = |&(edge, ends): &Stretch| {
            let [one, other] = ends.map(|it| chains.onto_chain(edge, it).1 - center.fraction);
            one.min(other).max(-one.max(other)).max(0.0)
        };
        let members: &[u32] = chains.members(center.edge);
        let stretches = members
            .iter()
            .flat_map(|&edge| self.given.of(edge).iter().map(move |&it| (edge as usize, it)));
        let (edge, [low, high]) = stretches
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
            .unwrap_or((members[0] as usize, [0.0, 1.0]));
        let fraction = match self.given.0.is_some() && center.costs == [0.0; 2] {
            true => low.midpoint(high),
            false => chains.onto_edge(edge, center.fraction).clamp(low, high).abs(),
        };
        Place::new(edge, fraction).with_access(center.access)
    }
}
