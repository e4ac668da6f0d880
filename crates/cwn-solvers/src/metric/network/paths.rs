//! A graph with its objects and allowed places, and the searches on it.

use std::sync::{Arc, OnceLock};

use super::ball::{Ball, Balls};
use super::field::{Field, Fields};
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
    /// If centers are confined, the two ends of each stretch, by rising edge.
    allowed: Option<Vec<[Spot; 2]>>,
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
        if within.is_some_and(<[Stretch]>::is_empty) || sites.is_none() && !graph.is_two_way() {
            return Err(Error::NoPlaces);
        }
        let access =
            sites.into_iter().flatten().chain(existing).map(|it| it.access).fold(0.0, f64::max);
        let sites = sites.map(|it| graph.spots(it.iter().copied())).transpose()?;
        let allowed = within.map(|it| routes.ends_of(it)).transpose()?;
        let longest_access = objects.iter().map(|it| it.access).fold(0.0, f64::max);
        Ok(Self {
            graph,
            objects,
            sites,
            allowed,
            budget,
            outward: Fields::new(&graph.outward, budget),
            inward: Fields::new(graph.inward(), budget),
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

    fn allowed_on(&self, edge: u32) -> impl Iterator<Item = &[Spot; 2]> {
        let all: &[[Spot; 2]] = self.allowed.as_deref().unwrap_or_default();
        let onward = all[all.partition_point(|it| it[0].edge < edge)..].iter();
        onward.take_while(move |it| it[0].edge == edge)
    }

    /// The parts of an edge where free centers may stand.
    pub(super) fn stretches(&self, edge: u32) -> impl Iterator<Item = [f64; 2]> {
        let is_free = self.allowed.is_none();
        let whole = is_free.then(|| [0.0, self.graph.edges[edge as usize].1]);
        whole.into_iter().chain(self.allowed_on(edge).map(|ends| ends.map(|it| it.ways[0])))
    }

    /// All points of a free edge are as good, so a center there goes to one that is allowed.
    pub(super) fn place(&self, center: &Spot) -> Place {
        match self.allowed_on(center.edge).next().filter(|_| center.ways == [0.0; 2]) {
            Some([from, to]) => Place::new(from.edge as usize, from.fraction.midpoint(to.fraction)),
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

    /// Those of the items whose points are more than `spacing` from all before.
    pub(super) fn spaced<T>(
        &self,
        mut items: Vec<T>,
        spot: impl Fn(&T) -> Spot,
        spacing: f64,
    ) -> Vec<T> {
        self.outward.from(&[], |field| {
            items.retain(|item| {
                let point = Spot { access: 0.0, ..spot(item) };
                let is_clear = field.nearest(&point, spacing).1 > spacing;
                is_clear.then(|| field.add(point)).is_some()
            });
        });
        items
    }

    /// The allowed point nearest to that of the `spot`, and the way there.
    pub(super) fn nearest_allowed(&self, spot: &Spot) -> (Spot, f64) {
        let own = Spot { access: 0.0, ..*spot };
        if self.stretches(own.edge).any(|[low, high]| (low..=high).contains(&own.ways[0])) {
            return (own, 0.0);
        }
        let gates = self.gates.get_or_init(|| {
            let mut field = Field::new(&self.graph.outward);
            self.allowed.iter().flatten().flatten().for_each(|&gate| field.add(gate));
            field.settle_within(f64::INFINITY);
            field
        });
        let (gate, distance) = gates.nearest_so_far(&own);
        (gates.centers[gate as usize], distance)
    }
}
