//! Places, arranged by the vertices of their edges.

use super::field::Fields;
use super::graph::Spot;
use crate::search::Budget;

pub(crate) struct Index {
    pub(super) spots: Vec<Spot>,
    /// Each end of a place's edge, with the place's number. In rising order.
    by_vertex: Vec<(u32, u32)>,
}

impl Index {
    pub(super) fn new(spots: &[Spot]) -> Self {
        let mut by_vertex: Vec<(u32, u32)> = spots
            .iter()
            .zip(0..)
            .flat_map(|(spot, number)| spot.ends.map(|end| (end, number)))
            .collect();
        by_vertex.sort_unstable();
        by_vertex.dedup();
        Self { spots: spots.to_vec(), by_vertex }
    }

    pub(super) fn at(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let onward = self.by_vertex[self.by_vertex.partition_point(|it| it.0 < vertex)..].iter();
        onward.take_while(move |it| it.0 == vertex).map(|it| it.1)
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
            let (search, mut found) = (&field.search, Vec::new());
            for &vertex in search.labelled() {
                found.extend(self.at(vertex).filter(|&number| {
                    let spot = &self.spots[number as usize];
                    let is_turn =
                        vertex == spot.ends[0] || search.distance(spot.ends[0]).is_infinite();
                    is_turn
                        && spot.by_ends(|end| search.distance(end)).min(center.along_to(spot))
                            <= radius
                }));
            }
            budget.spend(100 * search.labelled().len());
            found
        })
    }
}
