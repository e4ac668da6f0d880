//! Places, arranged by the vertices of their edges.

use cwn_graph::Dijkstra;

use super::field::Fields;
use super::graph::Spot;
use crate::search::Budget;
use crate::set_cover::Incidence;

pub(crate) struct Index {
    pub(super) spots: Vec<Spot>,
    /// For each run of 2 to the `shift` vertices, the places whose edges end there. There are about as many runs as places.
    by_run: Incidence,
    shift: u32,
}

impl Index {
    pub(super) fn new(spots: &[Spot]) -> Self {
        let last: u32 = spots.iter().flat_map(|it| it.ends).max().unwrap_or(0);
        let shift: u32 =
            (last as usize / (4 * spots.len() + 1)).checked_ilog2().map_or(0, |it| it + 1);
        let runs = |spot: &Spot| {
            let [one, other] = spot.ends.map(|end| end >> shift);
            [one].into_iter().chain((one != other).then_some(other))
        };
        let by_run =
            spots.iter().map(runs).collect::<Incidence>().transposed((last >> shift) as usize + 1);
        Self { spots: spots.to_vec(), by_run, shift }
    }

    #[inline]
    pub(super) fn at(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let run: u32 = vertex >> self.shift;
        let near: &[u32] = if (run as usize) < self.by_run.len() { &self.by_run[run] } else { &[] };
        near.iter()
            .copied()
            .filter(move |&it| self.shift == 0 || self.spots[it as usize].ends.contains(&vertex))
    }

    /// The places within `radius` of a center.
    pub(super) fn within(
        &self,
        outward: &Fields<'_>,
        budget: &Budget,
        center: &Spot,
        radius: f64,
    ) -> Vec<u32> {
        outward.from(&[*center], |field| {
            field.settle_within(radius);
            let (search, mut found): (&Dijkstra, Vec<u32>) = (&field.search, Vec::new());
            let is_near = |vertex: u32| search.distance(vertex) <= radius;
            for &vertex in search.labelled().iter().filter(|&&it| is_near(it)) {
                found.extend(self.at(vertex).filter(|&number| {
                    let spot = &self.spots[number as usize];
                    (vertex == spot.ends[0] || !is_near(spot.ends[0]))
                        && spot.edge != center.edge
                        && spot.by_ends(|end| search.distance(end)) <= radius
                }));
            }
            found.extend(self.at(center.ends[0]).filter(|&number| {
                let spot = &self.spots[number as usize];
                spot.edge == center.edge
                    && spot.by_ends(|end| search.distance(end)).min(center.along_to(spot)) <= radius
            }));
            budget.spend(15 * (search.labelled().len() + found.len()));
            found
        })
    }
}
