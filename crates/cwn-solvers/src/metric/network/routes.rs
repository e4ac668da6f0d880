//! A graph or a table of costs, with the objects on it.

use std::sync::Arc;

use super::graph::{Graph, Place, Spot, check_cost};
use crate::Error;

/// An edge, and two fractions of it between which centers may stand.
pub type Stretch = (usize, [f64; 2]);

/// Edges with costs, and the objects on them. It is cheap to clone.
///
/// No table of all pairs is built: a search costs a shortest-path tree of one radius for each object of the
/// working set. It is quickest if near vertices have near numbers.
#[derive(Clone, Debug)]
pub struct Routes {
    pub(super) graph: Arc<Graph>,
    pub(super) objects: Arc<[Spot]>,
    pub(super) input_rounding: f64,
}

impl Routes {
    /// Each edge is two vertices and a cost, and runs both ways. Loops and parallel edges are fine.
    pub fn new(
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
        objects: impl IntoIterator<Item = Place>,
    ) -> Result<Self, Error> {
        let graph = Graph::two_way(edges.into_iter())?;
        Ok(Self { objects: graph.spots(objects)?.into(), graph: graph.into(), input_rounding: 0.0 })
    }

    /// Each entry is a site, an object and the cost between them. A pair without one is out of reach.
    /// `Place::new(site, 0.0)` stands for a site, and centers must be confined to such.
    pub fn of_costs(
        site_count: usize,
        object_count: usize,
        costs: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        let arc = |(index, (site, object, cost)): (usize, (usize, usize, f64))| {
            let cost = check_cost(cost, index)?;
            let is_known = site < site_count && object < object_count;
            is_known
                .then(|| (site as u32, (site_count + object) as u32, cost))
                .ok_or(Error::Cost(index))
        };
        let arcs: Vec<(u32, u32, f64)> =
            costs.into_iter().enumerate().map(arc).collect::<Result<_, _>>()?;
        let graph = Graph::one_way(site_count + object_count, &arcs);
        let objects =
            (site_count..graph.edges.len()).map(|edge| graph.spot(edge as u32, 0.0)).collect();
        Ok(Self { graph: graph.into(), objects, input_rounding: 0.0 })
    }

    /// Says that a distance may be off by this much, as one between rounded coordinates is. Ties are kept up
    /// to that.
    #[must_use]
    pub fn rounded_by(self, rounding: f64) -> Self {
        Self { input_rounding: rounding.max(0.0), ..self }
    }

    /// Distances that differ by less cannot be told apart. An edge with a wild cost has no say in it.
    pub fn resolution(&self) -> f64 {
        256.0 * f64::EPSILON * self.graph.magnitude + 16.0 * self.input_rounding
    }

    /// With these objects alone, such as those of a witness.
    ///
    /// # Panics
    /// If an index is out of range.
    #[must_use]
    pub fn among(&self, objects: &[usize]) -> Self {
        let objects = objects.iter().map(|&object| self.objects[object]).collect();
        Self { objects, ..self.clone() }
    }

    /// The places, if all are on the graph.
    pub(crate) fn checked(
        &self,
        places: impl IntoIterator<Item = Place>,
    ) -> Result<Arc<[Place]>, Error> {
        Ok(self.graph.spots(places)?.iter().map(Spot::place).collect())
    }

    /// The two ends of each, by rising edge.
    pub(crate) fn ends_of(&self, stretches: &[Stretch]) -> Result<Vec<[Spot; 2]>, Error> {
        let ends = |(index, &(edge, fractions)): (usize, &Stretch)| {
            let ends = self.graph.spots(fractions.map(|it| Place::new(edge, it))).ok();
            let ends = ends.filter(|_| self.graph.is_two_way()).ok_or(Error::Place(index))?;
            Ok(if fractions[0] <= fractions[1] { [ends[0], ends[1]] } else { [ends[1], ends[0]] })
        };
        let mut all: Vec<[Spot; 2]> =
            stretches.iter().enumerate().map(ends).collect::<Result<_, Error>>()?;
        all.sort_by_key(|it| it[0].edge);
        Ok(all)
    }
}
