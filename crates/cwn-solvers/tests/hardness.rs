//! The constructions against the conditions of the paper's proofs, and against vertex covers found by
//! brute force.

use std::collections::HashMap;

use cwn_solvers::hardness::{Gadget, GadgetError};
use cwn_solvers::{Options, Point, solve};
use fastrand::Rng;

type Edges = Vec<(usize, usize)>;

/// Random edges, each kept if the graph stays planar and within the degree.
fn random_planar(seed: u64, count: usize, most_degree: usize) -> Edges {
    let (mut rng, mut edges) = (Rng::with_seed(seed), vec![(0, 1)]);
    for _ in 0..[1, 3, 20][seed as usize % 3] * count {
        let (a, b) = (rng.usize(..count), rng.usize(..count));
        let degree = |vertex| edges.iter().filter(|&&(a, b)| a == vertex || b == vertex).count();
        if a < b && !edges.contains(&(a, b)) && degree(a).max(degree(b)) < most_degree {
            edges.push((a, b));
            if cwn_graph::planar_embedding(count, &edges).is_none() {
                edges.pop();
            }
        }
    }
    edges
}

fn named_graphs() -> Vec<Edges> {
    let prism = |sides: usize| {
        (0..sides).flat_map(move |at| {
            [(at, (at + 1) % sides), (at, at + sides), (at + sides, (at + 1) % sides + sides)]
        })
    };
    let k4 = vec![(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    vec![vec![(0, 1), (1, 2), (2, 0)], k4, prism(3).collect(), prism(4).collect()]
}

fn is_cover(edges: &Edges, vertices: &[usize]) -> bool {
    edges.iter().all(|(a, b)| vertices.contains(a) || vertices.contains(b))
}

fn smallest_cover(edges: &Edges) -> Vec<usize> {
    let subsets =
        (0..1_usize << 12).map(|bits| (0..12).filter(|at| bits >> at & 1 == 1).collect::<Vec<_>>());
    subsets.filter(|vertices| is_cover(edges, vertices)).min_by_key(Vec::len).unwrap()
}

fn radius(gadget: &Gadget, centers: &[Point]) -> f64 {
    let nearest = |object: cwn_geom::Object<'_>| {
        centers.iter().map(|&at| object.distance(at)).fold(1e9, f64::min)
    };
    gadget.objects().iter().map(nearest).fold(0.0, f64::max)
}

#[test]
fn the_optimum_tells_whether_there_is_a_vertex_cover() {
    let small = |most_degree| {
        (0..12).map(move |seed| random_planar(seed, 4 + seed as usize % 6, most_degree))
    };
    let cubic: Vec<_> = named_graphs().into_iter().chain(small(3)).collect();
    let disks = cubic.iter().map(|edges| (edges.clone(), Gadget::disks(edges)));
    let segments = cubic
        .iter()
        .cloned()
        .chain(small(9))
        .map(|edges| (edges.clone(), Gadget::segments(&edges, 100.0)));
    for (edges, gadget) in disks.chain(segments) {
        let (gadget, cover) = (gadget.unwrap(), smallest_cover(&edges));
        let optimum = |size| {
            solve(gadget.objects(), gadget.k(size), &Options::new().threads(1).time_limit(None))
                .unwrap()
        };

        let yes = optimum(cover.len());
        assert!(yes.is_optimal() && yes.radius <= gadget.yes_radius(), "{edges:?}: {}", yes.radius);
        let decoded = gadget.vertex_cover(&yes.centers).unwrap();
        assert!(decoded.len() == cover.len() && is_cover(&edges, &decoded), "{edges:?}");
        let encoded = gadget.centers(&cover).unwrap();
        assert!(
            encoded.len() == gadget.k(cover.len())
                && radius(&gadget, &encoded) <= gadget.yes_radius()
        );
        assert!(matches!(gadget.centers(&cover[1..]), Err(GadgetError::NotACover(..))));

        if gadget.k(cover.len() - 1) > 0 {
            let no = optimum(cover.len() - 1);
            assert!(
                no.is_optimal() && no.lower_bound >= gadget.no_radius(),
                "{edges:?}: {}",
                no.radius
            );
            assert!(matches!(gadget.vertex_cover(&no.centers), Err(GadgetError::Unreached(_))));
        }
    }
}

#[test]
fn the_disks_meet_every_condition_of_the_proof() {
    let neighbour_gap = 2.0 * (2.0 / 3f64.sqrt() - 1.0);
    let random = (0..48).map(|seed| random_planar(seed, 3 + seed as usize, 3));
    for edges in named_graphs().into_iter().chain(random) {
        let gadget = Gadget::disks(&edges).unwrap();
        let disks: Vec<_> = gadget.objects().iter().map(|it| it.as_disk().unwrap()).collect();
        let gap = |a: usize, b: usize| disks[a].0.distance(disks[b].0) - 2.0;
        assert!(disks.iter().all(|disk| disk.1 == 1.0) && gadget.edges().count() == edges.len());
        assert_eq!(gadget.k(7), 7 + (disks.len() - edges.len()) / 2);
        let ratio = (13f64.sqrt() - 3f64.sqrt()) / (2.0 - 3f64.sqrt());
        assert!((gadget.no_radius() / gadget.yes_radius() / ratio - 1.0).abs() < 1e-3);

        // The range of gaps allowed for each pair that may be within 2.5.
        let mut allowed = HashMap::new();
        let mut allow = |a: usize, b: usize, low: f64, high: f64| {
            assert!(
                (low..=high).contains(&gap(a, b)),
                "{} is not in {low}..{high}: {edges:?}",
                gap(a, b)
            );
            allowed.insert((a.min(b), a.max(b)), ());
        };
        let mut arms = vec![Vec::new(); gadget.vertices().len()];
        for ((first, second), chain) in gadget.edges() {
            assert!(chain.len() % 2 == 1 && chain.len() > 1);
            (chain.start + 1..chain.end)
                .for_each(|at| allow(at - 1, at, neighbour_gap - 1e-9, neighbour_gap + 1e-9));
            arms[first].push([chain.start, chain.start + 1]);
            arms[second].push([chain.end - 1, chain.end - 2]);
        }
        for (arms, &vertex) in arms.iter().zip(gadget.vertices()) {
            for (one, other) in arms
                .iter()
                .flat_map(|one| arms.iter().map(move |other| (one, other)))
                .filter(|(a, b)| a != b)
            {
                if arms.len() == 2 {
                    allow(one[0], other[0], neighbour_gap - 1e-9, neighbour_gap + 1e-9);
                } else {
                    allow(one[0], other[0], 1e-6, 1e-3);
                    allow(one[0], other[1], 2.0 * gadget.no_radius(), 2.5);
                    assert!(
                        (disks[one[0]].0 - vertex).cross(disks[one[1]].0 - vertex).abs() < 1e-8
                    );
                }
            }
            assert!(
                arms.iter()
                    .all(|arm| disks[arm[0]].0.distance(vertex) - 1.0 <= gadget.yes_radius())
            );
        }
        let mut by_x: Vec<_> = (0..disks.len()).collect();
        by_x.sort_by(|&a, &b| disks[a].0.x.total_cmp(&disks[b].0.x));
        for (at, &a) in by_x.iter().enumerate() {
            for &b in by_x[at + 1..].iter().take_while(|&&b| disks[b].0.x - disks[a].0.x <= 4.5) {
                assert!(
                    gap(a, b) > 2.5 || allowed.contains_key(&(a.min(b), a.max(b))),
                    "{}: {edges:?}",
                    gap(a, b)
                );
            }
        }
    }
}

#[test]
fn the_segments_meet_every_condition_of_the_proof() {
    for seed in 0..48 {
        let (edges, factor) =
            (random_planar(seed, 3 + seed as usize, 50), [100.0, 1.01, 1e4][seed as usize / 3 % 3]);
        let gadget = Gadget::segments(&edges, factor).unwrap();
        let (objects, edges): (_, Vec<_>) =
            (gadget.objects(), gadget.edges().map(|it| it.0).collect());
        assert!(
            (gadget.no_radius() / gadget.yes_radius() / factor - 1.0).abs() < 1e-12
                && gadget.k(7) == 7
        );
        for (one, &(a, b)) in edges.iter().enumerate() {
            assert!(
                [a, b].iter().all(|&end| objects.object(one).distance(gadget.vertices()[end])
                    <= gadget.yes_radius())
            );
            for (other, &(c, d)) in edges.iter().enumerate().take(one) {
                let is_adjacent = [a, b].contains(&c) || [a, b].contains(&d);
                assert!(
                    objects.object(one).gap(objects.object(other))
                        > if is_adjacent { 0.0 } else { 2.0 * gadget.no_radius() }
                );
                let third = edges.iter().position(|&it| a == c && it == (b.min(d), b.max(d)));
                if let Some(third) = third {
                    let sides = [one, other, third].map(|at| objects.object(at));
                    assert!(
                        cwn_voronoi::one_center(sides, gadget.vertices()[a]).unwrap().radius
                            >= gadget.no_radius()
                    );
                }
            }
        }
    }
}

#[test]
fn k4_is_small_and_unfit_graphs_are_refused() {
    let k4 = &named_graphs()[1];
    let count = |edges: &[(usize, usize)]| Gadget::disks(edges).unwrap().objects().len();
    assert!(count(k4) < 1500);
    assert_eq!(count(&[k4.clone(), vec![(3, 0), (0, 1)]].concat()), count(k4));

    let utilities: Edges = (0..9).map(|at| (at / 3, 3 + at % 3)).collect();
    assert_eq!(Gadget::disks(&utilities).err(), Some(GadgetError::NotPlanar));
    assert_eq!(
        Gadget::disks(&[(0, 4), (1, 4), (2, 4), (3, 4)]).err(),
        Some(GadgetError::Degree(4))
    );
    assert_eq!(Gadget::segments(&[(0, 1), (1, 1)], 2.0).err(), Some(GadgetError::Loop(1)));
    assert_eq!(Gadget::segments(&[], 2.0).err(), Some(GadgetError::NoEdges));
    for factor in [1.0, 1e300] {
        assert_eq!(Gadget::segments(k4, factor).err(), Some(GadgetError::Factor(factor)));
    }
}
