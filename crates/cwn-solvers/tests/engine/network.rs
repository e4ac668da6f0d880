//! Networks and tables of costs, against brute force.

use cwn_solvers::network::{Network, Place};
use cwn_solvers::{Error, Weights};
use fastrand::Rng;

use crate::shares::Oracle;
use crate::{options, partitions, seeds};

/// Two costs of an edge add up to a power of 2, or one is closed. With whole costs and ways, some optimal centers are
/// then at multiples of this share.
const STEP: f64 = 1.0 / 64.0;

struct Graph {
    edges: Vec<(usize, usize, [f64; 2])>,
    /// By Floyd and Warshall, between the vertices in use.
    between: Vec<Vec<f64>>,
}

impl Graph {
    /// It has loops, parallel edges, edges of no length and often several pieces.
    fn random(rng: &mut Rng, is_directed: bool) -> Self {
        let count = rng.usize(1..9);
        let edge = |_| {
            let cost = [0.0, 1.0, 2.0, 4.0, 8.0, 16.0][rng.usize(..6)];
            let backs = [cost, f64::INFINITY, f64::INFINITY, 3.0 * cost.min(4.0), 0.0];
            let back = backs[if is_directed { rng.usize(..5) } else { 0 }];
            let mut costs = [if back == 3.0 * cost.min(4.0) { cost.min(4.0) } else { cost }, back];
            rng.shuffle(&mut costs);
            (rng.usize(..count), rng.usize(..count), costs)
        };
        let edges: Vec<_> = (0..count + count / 2).map(edge).collect();
        let mut between: Vec<Vec<f64>> = (0..count)
            .map(|a| (0..count).map(|b| if a == b { 0.0 } else { f64::INFINITY }).collect())
            .collect();
        for (a, b, cost) in
            edges.iter().flat_map(|&(a, b, costs)| [(a, b, costs[0]), (b, a, costs[1])])
        {
            between[a][b] = between[a][b].min(cost);
        }
        for (via, a, b) in
            (0..count.pow(3)).map(|at| (at / count / count, at / count % count, at % count))
        {
            between[a][b] = between[a][b].min(between[a][via] + between[via][b]);
        }
        Self { edges, between }
    }

    fn places(&self, rng: &mut Rng, count: usize) -> Vec<Place> {
        let place = |_| {
            let edge = rng.usize(..self.edges.len());
            let cost = self.edges[edge].2[0].min(self.edges[edge].2[1]);
            Place::new(edge, f64::from(rng.u8(..=cost.max(1.0) as u8)) / cost.max(1.0))
                .with_access(rng.u8(..5).saturating_sub(2).into())
        };
        (0..count).map(place).collect()
    }

    fn distance(&self, from: Place, to: Place) -> f64 {
        let along = |edge: usize, start: f64, end: f64| match self.edges[edge].2 {
            _ if start == end => 0.0,
            [forth, _] if start < end => (end - start) * forth,
            [_, back] => (start - end) * back,
        };
        let ends = |edge: usize| [(self.edges[edge].0, 0.0), (self.edges[edge].1, 1.0)];
        let ways = ends(from.edge).into_iter().flat_map(|(a, exit)| {
            ends(to.edge).map(|(b, entry)| {
                along(from.edge, from.fraction, exit)
                    + self.between[a][b]
                    + along(to.edge, entry, to.fraction)
            })
        });
        let direct = if from.edge == to.edge {
            along(to.edge, from.fraction, to.fraction)
        } else {
            f64::INFINITY
        };
        from.access + ways.fold(direct, f64::min) + to.access
    }
}

/// Each edge in so many equal parts, of which every third is drawn backward. Most are then folded into chains again.
struct Cut {
    parts: usize,
}

impl Cut {
    fn edges(&self, graph: &Graph) -> Vec<(usize, usize, [f64; 2])> {
        let part = |at: usize| {
            let (from, to, costs) = graph.edges[at / self.parts];
            let [forth, back] = costs.map(|it| it / self.parts as f64);
            let from = if at.is_multiple_of(self.parts) { from } else { 9 + at };
            let to = if (at + 1).is_multiple_of(self.parts) { to } else { 10 + at };
            if at % 3 == 2 { (to, from, [back, forth]) } else { (from, to, [forth, back]) }
        };
        (0..graph.edges.len() * self.parts).map(part).collect()
    }

    fn fraction(&self, part: usize, of_edge: f64) -> f64 {
        let along = (of_edge * self.parts as f64 - (part % self.parts) as f64).clamp(0.0, 1.0);
        if part % 3 == 2 { 1.0 - along } else { along }
    }

    fn part(&self, edge: usize, fraction: f64) -> usize {
        edge * self.parts + ((fraction * self.parts as f64) as usize).min(self.parts - 1)
    }

    fn places(&self, places: &[Place]) -> Vec<Place> {
        let parts = places.iter().map(|it| (it, self.part(it.edge, it.fraction)));
        parts
            .map(|(it, part)| {
                Place::new(part, self.fraction(part, it.fraction)).with_access(it.access)
            })
            .collect()
    }

    fn stretches(&self, (edge, ends): (usize, [f64; 2])) -> Vec<(usize, [f64; 2])> {
        let parts = self.part(edge, ends[0])..=self.part(edge, ends[1]);
        parts.map(|part| (part, ends.map(|it| self.fraction(part, it)))).collect()
    }
}

fn check(network: &Network, seed: u64, rows: &[Vec<f64>], existing: &[f64]) {
    let radii = partitions::among_places(rows, existing);
    for (k, &expected) in radii.iter().map(|it| &it[it.len() - 1]).enumerate().skip(1) {
        match network.solve(k, &options()) {
            Err(Error::Unconnected { witness, .. }) => {
                assert!(expected.is_infinite() && !witness.is_empty(), "seed {seed}")
            }
            found => {
                let found = found.unwrap();
                assert!(
                    found.is_optimal() && (found.radius - expected).abs() <= 1e-6 * expected,
                    "seed {seed}, k {k}: {expected}, {found:?}"
                );
                let refuted =
                    |it: &Network| it.refutes(k, found.lower_bound, &options()) == Ok(Some(true));
                assert!(expected == 0.0 || refuted(&network.among(&found.witness)), "seed {seed}");
            }
        }
    }
    Oracle { seed, radii, error: 1e-6, options: options() }.check(
        |k, options| network.solve(k, options),
        |radius, options| network.cover(radius, options),
        |weights, k, radius, options| network.maxcover(weights, k, radius, options),
    );
}

#[test]
fn small_graphs_agree_with_brute_force() {
    check_graphs(false);
}

/// They have dead ends, and each is as likely as the one with all its edges turned around.
#[test]
fn small_directed_graphs_agree_with_brute_force() {
    check_graphs(true);
}

fn check_graphs(is_directed: bool) {
    for seed in seeds(500) {
        let mut rng = Rng::with_seed(seed);
        let graph = Graph::random(&mut rng, is_directed);
        let (objects, existing) = (
            graph.places(&mut rng, 1 + seed as usize % 7),
            graph.places(&mut rng, seed as usize / 3 % 4 / 2),
        );
        let cut = Cut { parts: [1, 67][seed as usize / 12 % 2] };
        let network = Network::directed(cut.edges(&graph), cut.places(&objects)).unwrap();
        let network = network.existing(cut.places(&existing)).unwrap();
        let some = graph.places(&mut rng, 4);
        let stretches: Vec<(usize, [f64; 2])> = match seed % 3 {
            0 => (0..graph.edges.len()).map(|edge| (edge, [0.0, 1.0])).collect(),
            _ => some
                .iter()
                .map(|it| {
                    (
                        it.edge,
                        [[0.0, it.fraction], [it.fraction; 2], [it.fraction, 1.0]][rng.usize(..3)],
                    )
                })
                .collect(),
        };
        let halves = stretches.iter().flat_map(|&(edge, [low, high])| {
            (0..=(1.0 / STEP) as u32)
                .map(move |it| Place::new(edge, f64::from(it) * STEP))
                .filter(move |it| (low..=high).contains(&it.fraction))
        });
        let (network, places) = match seed % 3 {
            0 => (Ok(network), halves.collect()),
            1 => (
                network.within(stretches.iter().flat_map(|&it| cut.stretches(it))),
                halves.collect(),
            ),
            _ => (network.sites(cut.places(&some)), some),
        };
        let row = |from: &[Place]| -> Vec<f64> {
            objects
                .iter()
                .map(|&it| {
                    from.iter()
                        .map(|&center| graph.distance(center, it))
                        .fold(f64::INFINITY, f64::min)
                })
                .collect()
        };
        check(
            &network.unwrap(),
            seed,
            &places.iter().map(|&it| row(&[it])).collect::<Vec<_>>(),
            &row(&existing),
        );
    }
}

#[test]
fn tables_with_missing_pairs_agree_with_brute_force() {
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let (sites, objects) = (rng.usize(1..9), rng.usize(1..8));
        let mut cost = || if rng.u8(..4) == 0 { f64::INFINITY } else { rng.u8(..9).into() };
        let rows: Vec<Vec<f64>> =
            (0..sites).map(|_| (0..objects).map(|_| cost()).collect()).collect();
        let entries = (0..sites * objects)
            .map(|at| (at / objects, at % objects, rows[at / objects][at % objects]));
        let network =
            Network::of_costs(sites, objects, entries.filter(|it| it.2.is_finite())).unwrap();
        check(&network, seed, &rows, &vec![f64::INFINITY; objects]);
    }
}

/// Evenly spaced along a ring road, n objects need half the gaps of their largest group.
#[test]
fn a_long_ring_has_its_closed_forms() {
    let count = 6000;
    let ring = Network::new(
        (0..count).map(|at| (at, (at + 1) % count, 1.0)),
        (0..count).map(|at| Place::new(at, 0.25)),
    )
    .unwrap();
    for k in [1, 7, 100] {
        let found = ring.solve(k, &options().gap(0.02)).unwrap();
        let expected = (count.div_ceil(k) - 1) as f64 / 2.0;
        assert!(
            found.lower_bound <= expected && expected <= found.radius + 1e-9 && found.gap() <= 0.02,
            "k {k}: {}",
            found.radius
        );
    }
    let most = ring
        .maxcover(&Weights::equal(count), 3, 400.0, &options().work_limit(1_000_000_000))
        .unwrap();
    assert!(
        most.covered == 2403.0 && (2403.0..2480.0).contains(&most.upper_bound),
        "{} {}",
        most.covered,
        most.upper_bound
    );
}

/// On a one-way ring, a center that had slipped past its first object would be a whole round from it.
#[test]
fn centers_on_a_folded_one_way_street_stay_before_their_objects() {
    for seed in seeds(20) {
        let (mut rng, count) = (Rng::with_seed(seed), 500);
        let costs: Vec<f64> = (0..count).map(|_| 0.01 + rng.f64()).collect();
        let edge = |at: usize| match seed % 2 {
            0 => (at, (at + 1) % count, [costs[at], f64::INFINITY]),
            _ => ((at + 1) % count, at, [f64::INFINITY, costs[at]]),
        };
        let objects: Vec<Place> = (0..60)
            .map(|_| {
                Place::new(rng.usize(..count), [0.0, 1.0, rng.f64(), rng.f64()][rng.usize(..4)])
            })
            .collect();
        let found = Network::directed((0..count).map(edge), objects.clone())
            .unwrap()
            .solve(7, &options())
            .unwrap();
        let along = |it: &Place| match if seed % 2 == 0 { it.fraction } else { -it.fraction } {
            end if end == 1.0 - (seed % 2) as f64 => ((it.edge + 1) % count, -((seed % 2) as f64)),
            fraction => (it.edge, fraction),
        };
        let position = |(edge, along): (usize, f64)| {
            costs[..edge].iter().sum::<f64>() + (along + (seed % 2) as f64) * costs[edge]
        };
        let distance = |center: &Place, object: &Place| {
            let round = if along(center) > along(object) { costs.iter().sum() } else { 0.0 };
            position(along(object)) - position(along(center)) + round
        };
        let nearest = |object: &Place| {
            found.centers.iter().map(|it| distance(it, object)).fold(f64::MAX, f64::min)
        };
        let radius = objects.iter().map(nearest).fold(0.0, f64::max);
        assert!(
            found.is_optimal() && (radius - found.radius).abs() < 1e-9,
            "seed {seed}: {radius}"
        );
    }
}

#[test]
fn a_site_just_past_an_object_is_a_round_from_it_in_a_long_chain_too() {
    let ring =
        (0..300).map(|at| (at, (at + 1) % 300, [if at == 9 { 1e-8 } else { 1.0 }, f64::INFINITY]));
    let network = Network::directed(ring, [Place::new(9, 0.5)]).unwrap();
    let found =
        network.sites([Place::new(9, 0.5_f64.next_up())]).unwrap().solve(1, &options()).unwrap();
    assert!(found.is_optimal() && (found.radius - 299.0).abs() < 1e-6, "{found:?}");
}

/// Every fifth street is fast.
#[test]
fn a_town_with_many_centers_ends_near_its_bound() {
    let (mut rng, side) = (Rng::with_seed(1), 50);
    let pairs =
        (0..side * side).flat_map(|at| [(at, at + 1, at / side), (at, at + side, at % side)]);
    let edge =
        |(from, to, line)| (from, to, (0.5 + rng.f64()) * if line % 5 == 0 { 0.3 } else { 1.0 });
    let edges: Vec<_> =
        pairs.filter(|it| it.1 % side > 0 || it.1 == it.0 + side).map(edge).collect();
    let homes: Vec<Place> =
        (0..3000).map(|_| Place::new(rng.usize(..edges.len()), rng.f64())).collect();
    let town = Network::new(edges, homes.clone()).unwrap().existing(homes[..5].to_vec()).unwrap();
    let found = town.cover(4.0, &options().gap(0.12).work_limit(4_000_000_000)).unwrap();
    let (count, bound) = (found.centers.len(), found.centers_lower_bound);
    assert!(found.radius <= 4.0 + 1e-8 && count > 25, "{count}");
    assert!(bound as f64 >= 0.88 * count as f64, "{bound} of {count}");
}

#[test]
fn bad_networks_are_refused() {
    assert_eq!(Network::new([(0, 1, -1.0)], []).err(), Some(Error::Cost(0)));
    assert_eq!(
        Network::new([(0, 1, 1.0)], [Place::new(0, 0.5), Place::new(1, 0.5)]).err(),
        Some(Error::Place(1))
    );
    assert_eq!(Network::of_costs(1, 1, [(0, 1, 1.0)]).err(), Some(Error::Cost(0)));
    let one = Network::new([(0, 1, 1.0)], [Place::new(0, 0.5)]).unwrap();
    assert_eq!(one.solve(1, &options().sites([(0, 0)])), Err(Error::Siting));
}
