//! Distances and 1-centers along the edges.

use std::sync::{Arc, OnceLock};

use super::ball::{Ball, Balls};
use super::field::Fields;
use super::graph::{Graph, Spot};
use super::index::Index;
use super::scan::List;
use crate::budget::Budget;
use crate::core_set;
use crate::metric::Metric;

/// A sum of a million costs is rounded by less than this share.
const ROUNDING: f64 = 9e-10;
/// A center moves by at most this share of its radius at a time.
const LEASH: f64 = 0.4;

/// Where new centers may stand.
#[derive(Clone, Debug)]
pub(super) enum Allowed {
    Anywhere,
    Sites(Arc<[Spot]>),
    /// Edges in rising order, each with two costs from its first vertex.
    Stretches(Arc<[(u32, [f64; 2])]>),
}

pub(super) struct Paths<'a> {
    pub(super) graph: &'a Graph,
    pub(super) objects: &'a [Spot],
    pub(super) allowed: &'a Allowed,
    pub(super) budget: &'a Budget,
    /// From centers, and from objects.
    pub(super) outward: Fields<'a>,
    pub(super) inward: Fields<'a>,
    /// The distance where there is no path: well above all others.
    pub(super) far: f64,
    balls: Balls,
    /// The ends of the allowed stretches, and the ways from them.
    gates: (Vec<Spot>, Fields<'a>),
    by_vertex: OnceLock<Index>,
    /// The largest cost of an edge with an object.
    magnitude: f64,
}

impl<'a> Paths<'a> {
    /// No center has more `access`.
    pub(super) fn new(
        graph: &'a Graph,
        objects: &'a [Spot],
        allowed: &'a Allowed,
        access: f64,
        budget: &'a Budget,
    ) -> Self {
        let stretches: &[(u32, [f64; 2])] =
            if let Allowed::Stretches(all) = allowed { all } else { &[] };
        let gates = stretches
            .iter()
            .flat_map(|&(edge, ends)| ends.map(|along| graph.spot(edge, along)))
            .collect();
        let most = |cost: fn(&Spot) -> f64| objects.iter().map(cost).fold(0.0, f64::max);
        Self {
            graph,
            objects,
            allowed,
            budget,
            outward: Fields::new(&graph.outward, budget),
            inward: Fields::new(graph.inward(), budget),
            far: 4.0 * (graph.longest + access + most(|it| it.access)) + 1.0,
            balls: Balls::new(objects.len()),
            gates: (gates, Fields::new(&graph.outward, budget)),
            by_vertex: OnceLock::new(),
            magnitude: most(|it| it.ways[0] + it.ways[1]),
        }
    }

    pub(super) fn spot(&self, object: u32) -> &Spot {
        &self.objects[object as usize]
    }

    pub(super) fn ball(&self, object: u32, radius: f64) -> Arc<Ball> {
        self.balls.of(object, *self.spot(object), radius, &self.inward)
    }

    /// The parts of an edge where free centers may stand.
    pub(super) fn stretches(&self, edge: u32) -> impl Iterator<Item = [f64; 2]> {
        let (whole, all): (_, &[(u32, [f64; 2])]) = match self.allowed {
            Allowed::Stretches(all) => (None, &all[all.partition_point(|it| it.0 < edge)..]),
            _ => (Some([0.0, self.graph.edges[edge as usize].1]), &[]),
        };
        whole.into_iter().chain(all.iter().take_while(move |it| it.0 == edge).map(|it| it.1))
    }

    /// The objects within `radius` of a center.
    pub(super) fn reached(&self, center: &Spot, radius: f64) -> Vec<u32> {
        self.by_vertex.get_or_init(|| Index::new(self.objects)).within(self, center, radius)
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
    fn nearest_allowed(&self, spot: &Spot) -> (Spot, f64) {
        let (own, (gates, fields)) = (Spot { access: 0.0, ..*spot }, &self.gates);
        if self.stretches(own.edge).any(|[low, high]| (low..=high).contains(&own.ways[0])) {
            return (own, 0.0);
        }
        let (gate, distance) = fields.from(gates, |field| field.nearest(&own, f64::INFINITY));
        (gates[gate as usize], distance)
    }

    /// The allowed place with the least distance to the farthest of the `core` and the `leash`, if that
    /// is below `radius`.
    fn best_for(&self, core: &[u32], leash: &(Spot, Arc<Ball>), radius: f64) -> Option<Spot> {
        let objects = core.iter().map(|&it| (self.spot(it), self.ball(it, radius)));
        let balls: Vec<(&Spot, Arc<Ball>)> = objects.chain([(&leash.0, leash.1.clone())]).collect();
        let (vertices, mut worst) = (&leash.1.vertices, leash.1.distances.to_vec());
        balls.iter().for_each(|it| it.1.raise(vertices, &mut worst));
        self.budget.spend(20 * vertices.len() * balls.len());
        // No point of an edge is better than an end by more than its cost.
        let arcs = vertices.iter().zip(worst).flat_map(|(&vertex, worst)| {
            self.graph.outward.arcs(vertex).iter().map(move |arc| (worst - arc.cost, arc.tag))
        });
        let mut edges: Vec<(f64, u32)> =
            arcs.filter(|it| it.0 < radius).chain([(0.0, leash.0.edge)]).collect();
        edges.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut best: (Option<Spot>, f64) = (None, radius);
        for (least, edge) in edges {
            if least >= best.1 {
                break;
            }
            let (ends, cost) = self.graph.edges[edge as usize];
            if balls.iter().any(|(own, ball)| {
                own.edge != edge && ends.iter().all(|&end| ball.at(end) >= best.1)
            }) {
                continue;
            }
            // Each distance rises and falls with a slope of 1, so their largest is least where two cross.
            let tents: Vec<[f64; 2]> =
                balls.iter().map(|(_, ball)| ends.map(|end| ball.at(end))).collect();
            let own = balls
                .iter()
                .filter(|it| it.0.edge == edge)
                .map(|(it, _)| it.ways.map(|way| it.access - way));
            let lines: Vec<[f64; 2]> = own.chain(tents).collect();
            let crossings = lines.iter().flat_map(|rising| {
                lines.iter().map(|falling| (falling[1] + cost - rising[0]) / 2.0)
            });
            for [low, high] in self.stretches(edge) {
                for along in
                    crossings.clone().filter(|it| (low..high).contains(it)).chain([low, high])
                {
                    let spot = self.graph.spot(edge, along);
                    let mut each = balls.iter().map(|(own, ball)| ball.distance(own, &spot));
                    let worst =
                        each.try_fold(0.0, |worst: f64, it| (it < best.1).then_some(worst.max(it)));
                    best = worst.map_or(best, |worst| (Some(spot), worst));
                }
            }
        }
        best.0
    }
}

impl Metric for Paths<'_> {
    type Center = Spot;
    type Scan = List;
    type Index = Index;
    type Key = [u64; 3];

    fn object_count(&self) -> usize {
        self.objects.len()
    }

    fn key(center: &Spot) -> [u64; 3] {
        [center.edge.into(), center.ways[0].to_bits(), center.access.to_bits()]
    }

    fn distance(&self, object: u32, center: &Spot) -> f64 {
        let own = self.spot(object);
        let known = self
            .balls
            .known(object)
            .as_ref()
            .and_then(|ball| Some(ball.distance(own, center)).filter(|&it| it <= ball.radius));
        known
            .unwrap_or_else(|| {
                self.outward.from(&[*center], |field| field.nearest(own, f64::INFINITY).1)
            })
            .min(self.far)
    }

    fn is_within(&self, object: u32, center: &Spot, radius: f64) -> bool {
        let own = self.spot(object);
        let known = self
            .balls
            .known(object)
            .as_ref()
            .filter(|it| it.radius >= radius)
            .map(|it| it.distance(own, center));
        known.unwrap_or_else(|| self.outward.from(&[*center], |field| field.nearest(own, radius).1))
            <= radius
    }

    fn rounding(&self, radius: f64) -> f64 {
        ROUNDING * radius + 64.0 * f64::EPSILON * self.magnitude
    }

    fn nearest_place(&self, object: u32) -> Spot {
        self.nearest_allowed(self.spot(object)).0
    }

    /// A long move would be dear to measure. So the start counts as an object too, at some distance.
    fn one_center(&self, start: &Spot, mut farthest: impl FnMut(&Spot) -> u32) -> (Spot, f64) {
        let radius = self.distance(farthest(start), start);
        let spot = Spot { access: (1.0 - LEASH) * radius, ..*start };
        let leash = (spot, Arc::new(Ball::new(spot, radius, &self.inward)));
        core_set::one_center(self, start, farthest, |core, radius| {
            self.best_for(core, &leash, radius)
        })
    }

    fn is_confined(&self) -> bool {
        true
    }

    fn snap(&self, center: Spot) -> Spot {
        self.nearest_allowed(&center).0
    }

    fn clearance(&self, object: u32, _is_rough: bool) -> f64 {
        (self.spot(object).access + self.nearest_allowed(self.spot(object)).1).min(self.far)
    }

    fn magnitude(&self, object: u32) -> f64 {
        self.spot(object).ways.iter().sum()
    }
}
