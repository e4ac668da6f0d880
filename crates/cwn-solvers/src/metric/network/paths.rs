//! A graph with its objects and allowed places, and the searches on it.

use std::sync::{Arc, OnceLock};

use super::ball::{Ball, Balls};
use super::field::{Field, Fields, Sense};
use super::graph::{Graph, Place, Spot};
use super::index::Index;
use super::routes::{Routes, Stretch};
use crate::Error;
use crate::error::check_size;
use crate::search::Budget;

pub(crate) struct Paths<'a> {
    pub(super) graph: &'a Graph,
    pub(super) objects: &'a [Spot],
    pub(super) sites: Option<Vec<Spot>>,
    /// If centers are confined, the stretches by rising edge, and where those of each edge begin.
    allowed: Option<(Vec<Stretch>, Vec<u32>)>,
    pub(super) budget: &'a Budget,
    /// From centers, and from objects.
    pub(super) outward: Fields<'a>,
    pub(super) inward: Fields<'a>,
    /// The distance where there is no path: well above all others.
    pub(super) far: f64,
    pub(super) balls: Balls,
    /// The ways from the ends of the allowed stretches.
    gates: OnceLock<Field<'a>>,
    by_vertex: OnceLock<Index>,
    pub(super) input_rounding: f64,
}

impl<'a> Paths<'a> {
    /// Centers may stand anywhere, or only on `sites` or `within` some stretches.
    pub(crate) fn new(
        routes @ Routes { graph, objects, .. }: &'a Routes,
        sites: Option<&[Place]>,
        within: Option<&[Stretch]>,
        existing: &[Place],
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        check_size(objects.len(), 0.0)?;
        if within.is_some_and(<[Stretch]>::is_empty) || sites.is_none() && graph.is_table {
            return Err(Error::NoPlaces);
        }
        let access =
            sites.into_iter().flatten().chain(existing).map(|it| it.access).fold(0.0, f64::max);
        let sites = sites.map(|it| graph.spots(it.iter().copied())).transpose()?;
        let allowed = within.map(|it| routes.in_order(it)).transpose()?.map(|all| {
            let start = |edge: usize| all.partition_point(|it| it.0 < edge) as u32;
            let starts: Vec<u32> = (0..=graph.edges.len()).map(start).collect();
            (all, starts)
        });
        let longest_access = objects.iter().map(|it| it.access).fold(0.0, f64::max);
        Ok(Self {
            graph,
            objects,
            sites,
            allowed,
            budget,
            outward: Fields::new(graph, Sense::Outward, budget),
            inward: Fields::new(graph, Sense::Inward, budget),
            far: 4.0 * (graph.longest + access + longest_access) + 1.0,
            balls: Balls::new(objects.len()),
            gates: OnceLock::new(),
            by_vertex: OnceLock::new(),
            input_rounding: routes.input_rounding,
        })
    }

    pub(super) fn spot(&self, object: u32) -> &Spot {
        &self.objects[object as usize]
    }

    /// Whether it takes fewer searches from the sites than from so many objects.
    pub(super) fn has_fewer_sites(&self, objects: usize) -> bool {
        self.sites.as_ref().is_some_and(|it| it.len() < objects)
    }

    pub(super) fn ball(&self, object: u32, radius: f64) -> Arc<Ball> {
        self.balls.of(object, *self.spot(object), radius, &self.inward)
    }

    /// The fractions of an edge between which free centers may stand.
    pub(super) fn stretches(&self, edge: u32) -> impl Iterator<Item = [f64; 2]> {
        let own: &[Stretch] = self.allowed.as_ref().map_or(&[(0, [0.0, 1.0])], |(all, starts)| {
            &all[starts[edge as usize] as usize..starts[edge as usize + 1] as usize]
        });
        own.iter().map(|it| it.1)
    }

    /// All points of a free edge are as good, so a center there goes well inside a part that is allowed.
    pub(super) fn place(&self, center: &Spot) -> Place {
        let is_free = self.allowed.is_some() && center.costs == [0.0; 2];
        match self.stretches(center.edge).next().filter(|_| is_free) {
            Some([low, high]) => Place::new(center.edge as usize, low.midpoint(high)),
            None => center.place(),
        }
    }

    /// The objects within `radius` of a center.
    pub(super) fn reached(&self, center: &Spot, radius: f64) -> Vec<u32> {
        let index = self.by_vertex.get_or_init(|| Index::new(self.objects));
        index.within(&self.outward, self.budget, center, radius)
    }

    pub(super) fn sort(&self, objects: &mut [u32]) {
        objects.sort_by_cached_key(|&object| self.spot(object).ends[0]);
    }

    /// Those of the items whose points are more than `spacing` on the way to all before.
    pub(super) fn spaced<T>(
        &self,
        mut items: Vec<T>,
        spot: impl Fn(&T) -> Spot,
        spacing: f64,
    ) -> Vec<T> {
        self.inward.from(&[], |field| {
            items.retain(|item| {
                let point = Spot { access: 0.0, ..spot(item) };
                let is_clear = field.nearest(&point, spacing).1 > spacing;
                is_clear.then(|| field.add(point)).is_some()
            });
        });
        items
    }

    /// The allowed point with the shortest way to that of the `spot`, and that way.
    pub(super) fn nearest_allowed(&self, spot: &Spot) -> (Spot, f64) {
        let own = Spot { access: 0.0, ..*spot };
        if self.stretches(own.edge).any(|[low, high]| (low..=high).contains(&own.fraction)) {
            return (own, 0.0);
        }
        let gates = self.gates.get_or_init(|| {
            let mut field = Field::new(self.graph, Sense::Outward);
            for &(edge, ends) in self.allowed.iter().flat_map(|it| &it.0) {
                ends.into_iter().for_each(|it| field.add(self.graph.spot(edge as u32, it)));
            }
            field.settle_within(f64::INFINITY);
            field
        });
        let (gate, distance) = gates.nearest_so_far(&own);
        (gates.centers[gate as usize], distance)
    }
}
