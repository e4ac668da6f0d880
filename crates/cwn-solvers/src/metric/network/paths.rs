//! A graph with its objects and allowed places, and the searches on it.

use std::sync::{Arc, OnceLock};

use super::allowed::Allowed;
use super::ball::{Ball, Balls};
use super::field::{Field, Fields, Sense};
use super::graph::{Graph, Place, Spot};
use super::index::Index;
use super::reaches::Latest;
use super::routes::{Routes, Stretch};
use crate::Error;
use crate::error::check_size;
use crate::search::Budget;

pub(crate) struct Paths<'a> {
    pub(super) graph: &'a Graph,
    pub(super) objects: &'a [Spot],
    pub(super) sites: Option<Index>,
    pub(super) allowed: Allowed,
    pub(super) budget: &'a Budget,
    /// From centers, and from objects.
    pub(super) outward: Fields<'a>,
    pub(super) inward: Fields<'a>,
    /// The distance where there is no path: well above all others.
    pub(super) far: f64,
    pub(super) balls: Balls,
    pub(super) reaches: Latest,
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
        let sites =
            sites.map(|it| graph.spots(it.iter().copied())).transpose()?.map(|it| Index::new(&it));
        let within = within.map(|it| routes.in_order(it)).transpose()?;
        let allowed = within.map(|it| Allowed::new(graph, &it)).unwrap_or_default();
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
            reaches: Latest::default(),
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
        self.sites.as_ref().is_some_and(|it| it.spots.len() < objects)
    }

    /// How many sites there are, or else edges.
    pub(super) fn cell_count(&self) -> usize {
        self.sites.as_ref().map_or(self.graph.edges.len(), |it| it.spots.len())
    }

    pub(super) fn index_of(&self, objects: &[u32]) -> Index {
        Index::new(&objects.iter().map(|&it| *self.spot(it)).collect::<Vec<Spot>>())
    }

    /// For each object its group. For each group a typical member, and by how much the radius around that must
    /// grow to hold the balls of all.
    pub(super) fn groups(&self, objects: &[u32], width: f64) -> (Vec<u32>, Vec<(u32, f64)>) {
        let point = |object: u32| Spot { access: 0.0, ..*self.spot(object) };
        let typical: Vec<u32> = self.spaced(objects.to_vec(), |&it| point(it), 0.7 * width);
        let points: Vec<Spot> = typical.iter().map(|&it| point(it)).collect();
        let mut typical: Vec<(u32, f64)> = typical.into_iter().map(|it| (it, 0.0)).collect();
        let groups = self.inward.from(&points, |field| {
            let group = |&object: &u32| {
                let (group, apart) = field.nearest(&point(object), f64::INFINITY);
                let (leader, spread) = &mut typical[group as usize];
                *spread = spread.max(apart + self.spot(*leader).access - self.spot(object).access);
                group
            };
            objects.iter().map(group).collect()
        });
        (groups, typical)
    }

    pub(super) fn ball(&self, object: u32, radius: f64) -> Arc<Ball> {
        self.balls.of(object, *self.spot(object), radius, &self.inward)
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
        if self.allowed.on(own.edge).any(|[low, high]| (low..=high).contains(&own.fraction)) {
            return (own, 0.0);
        }
        let gates = self.gates.get_or_init(|| {
            let mut field = Field::new(self.graph, Sense::Outward);
            for edge in 0..self.graph.edges.len() as u32 {
                self.allowed.on(edge).flatten().for_each(|it| field.add(self.graph.spot(edge, it)));
            }
            field.settle_within(f64::INFINITY);
            field
        });
        let (gate, distance) = gates.nearest_so_far(&own);
        (gates.centers[gate as usize], distance)
    }
}
