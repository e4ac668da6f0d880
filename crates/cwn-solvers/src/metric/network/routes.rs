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
        // Only a directed edge can be closed.
        let both = |cost: f64| [if cost.is_finite() { cost } else { f64::NAN }; 2];
        Self::directed(edges.into_iter().map(|it| (it.0, it.1, both(it.2))), objects)
    }

    /// Each edge has a cost from its first vertex to its second, and one back. An infinite one closes that way.
    ///
    /// Distances run from the centers to the objects. For the other direction, swap each edge's costs.
    pub fn directed(
        edges: impl IntoIterator<Item = (usize, usize, [f64; 2])>,
        objects: impl IntoIterator<Item = Place>,
    ) -> Result<Self, Error> {
        let objects: Vec<Place> = objects.into_iter().collect();
        let graph = Graph::new(edges.into_iter(), &objects)?;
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
        let graph = Graph::of_table(site_count + object_count, &arcs);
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
        let places: Arc<[Place]> = places.into_iter().collect();
        self.graph.spots(places.iter().copied()).map(|_| places)
    }

    /// By rising edge, each with its lower fraction first.
    pub(crate) fn in_order(&self, stretches: &[Stretch]) -> Result<Vec<Stretch>, Error> {
        let checked = |(index, &(edge, [one, other])): (usize, &Stretch)| {
            let is_sound = edge < self.graph.chains.edge_count()
                && [one, other].iter().all(|it| (0.0..=1.0).contains(it));
            let ordered = (edge, [one.min(other).abs(), one.max(other).abs()]);
            (is_sound && !self.graph.is_table).then_some(ordered).ok_or(Error::Place(index))
        };
        let mut all: Vec<Stretch> =
            stretches.iter().enumerate().map(checked).collect::<Result<_, Error>>()?;
        all.sort_by_key(|it| it.0);
        Ok(all)
    }
}
