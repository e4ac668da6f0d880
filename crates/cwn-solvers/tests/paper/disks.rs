use std::f64::consts::PI;

use cwn_solvers::paper::{self, DISK_FACTOR, DiskDecider, as_balls};
use cwn_solvers::{Objects, Point, Shape};

use crate::{BALLS, DISKS, DISKS_CANONICAL, assert_within, disjoint, optimum, options, seeds};

/// From specks far apart to large disks that crowd each other.
fn disks(seed: u64) -> Objects {
    let (largest, smallest) =
        [(0.3, 0.0), (3.0, 0.0), (2.0, 2.0), (8.0, 1.0)][seed as usize / 2 % 4];
    disjoint(seed, 2 + seed as usize % 23, 20.0, |at, number| {
        Shape::disk(at, smallest + number(largest))
    })
}

#[test]
fn the_factor_is_five_plus_two_root_three() {
    assert!((DISK_FACTOR - 5.0 - 2.0 * 3f64.sqrt()).abs() < 1e-14);
}

#[test]
fn the_decider_accepts_from_the_optimum_on_and_keeps_its_factor() {
    for seed in seeds(200) {
        let objects = disks(seed);
        let decider = DiskDecider::new(&as_balls(&objects).unwrap()).unwrap();
        for k in [1, 3, objects.len().div_ceil(2), objects.len() - 1].map(|k| k.max(1)) {
            let best = optimum(&objects, k);
            for radius in [0.01, 0.1, 0.5, 0.99, 1.0, 1.3, 7.0].map(|factor| factor * best) {
                let Some(found) = decider.decide(k, radius).unwrap() else {
                    assert!(radius < best, "seed {seed}, k = {k}");
                    continue;
                };
                let centers: Vec<_> = found.centers().map(|it| Point::new(it[0], it[1])).collect();
                assert!(centers.len() <= k && found.radius <= DISK_FACTOR * radius + 1e-9);
                assert!(
                    objects.iter().all(|it| centers
                        .iter()
                        .any(|&at| it.distance(at) <= found.radius + 1e-12))
                );
            }
        }
    }
}

#[test]
fn the_decider_takes_each_branch() {
    // Two specks, a lone large disk, and rings of three and five large disks with gaps of 0.2.
    let mut shapes =
        vec![Shape::disk((0, 0), 0.1), Shape::disk((0.5, 0.0), 0.1), Shape::disk((50, 0), 10)];
    for (count, x) in [(3, 100.0), (5, 200.0)] {
        let (step, reach) = (2.0 * PI / count as f64, 10.1 / (PI / count as f64).sin());
        let place =
            |at: i32| Point::new(x, 0.0) + Point::from((step * at as f64).sin_cos()) * reach;
        shapes.extend((0..count).map(|at| Shape::disk(place(at), 10)));
    }
    let decider =
        DiskDecider::new(&as_balls(&Objects::from_shapes(shapes).unwrap()).unwrap()).unwrap();
    let found = decider.decide(7, 0.11).unwrap().unwrap();
    assert_eq!((found.small.len(), found.isolated, found.pairs.len()), (1, vec![2], 2 + 3));
    assert_eq!(decider.decide(6, 0.11), Ok(None));
    assert_eq!(decider.decide(10, 0.09).unwrap().unwrap().isolated.len(), 9);
}

#[test]
fn three_touching_disks_are_small_at_their_own_optimum() {
    let disks = Objects::from_shapes(
        [(0.0, 0.0), (2.0, 0.0), (1.0, 3f64.sqrt())].map(|at| Shape::disk(at, 1)),
    )
    .unwrap();
    let best = 2.0 / 3f64.sqrt() - 1.0;
    assert!(
        DiskDecider::new(&as_balls(&disks).unwrap()).unwrap().decide(1, best).unwrap().is_some()
    );
    assert_within(
        &disks,
        &paper::disks_canonical(&disks, 1, &options()).unwrap(),
        1,
        best,
        DISK_FACTOR,
        0,
    );
}

#[test]
fn the_searches_keep_the_factor() {
    for seed in seeds(160) {
        let objects = disks(seed);
        for k in [1, 3, objects.len().div_ceil(2), objects.len()] {
            let best = optimum(&objects, k);
            for (method, extra) in [(DISKS, 0.0), (DISKS_CANONICAL, 0.0), (BALLS, 0.5)] {
                let found = method(&objects, k, 0.5, &options()).unwrap();
                assert_within(&objects, &found, k, best, DISK_FACTOR + extra, seed);
                assert_eq!(found.guarantee, Some(DISK_FACTOR + extra));
            }
        }
    }
}

#[test]
fn the_fptas_is_exact_for_few_disks_and_close_for_many() {
    let (mut exact, mut approximate) = (0, 0);
    for seed in seeds(40) {
        let unit = [1.0, 0.01, 0.5][seed as usize % 3];
        let objects =
            disjoint(seed, 10 + 5 * (seed as usize % 25), 40.0, |at, _| Shape::disk(at, unit));
        for (k, epsilon) in [(1, 1.0), (2, 0.7), (3, 0.1), (4, 3.0)] {
            let found = paper::unit_fptas(&objects, k, epsilon, &options()).unwrap();
            assert_within(&objects, &found, k, optimum(&objects, k), 1.0 + epsilon, seed);
            assert_eq!(found.guarantee, Some(1.0 + epsilon));
            if objects.len() as f64 <= k as f64 * (2.0 / f64::min(epsilon, 1.0) + 2.0).powi(2) {
                assert!(found.is_optimal(), "seed {seed}, k = {k}");
                exact += 1;
            } else {
                approximate += usize::from(!found.is_optimal());
            }
        }
    }
    assert!(exact > 10 && approximate > 10);
}

#[test]
fn the_grid_scheme_keeps_its_factor() {
    for seed in seeds(20) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut number = || if seed % 2 == 1 { f64::from(rng.u8(..12)) } else { rng.f64().powi(3) };
        let points =
            Objects::from_shapes((0..1500).map(|_| Shape::point((number(), number())))).unwrap();
        for (k, epsilon) in [(1, 0.01), (3, 0.5), (6, 0.1), (4, 1e-300), (2, 1e9)] {
            let found = paper::grid_scheme(&points, k, epsilon, &options()).unwrap();
            assert_within(&points, &found, k, optimum(&points, k), 1.0 + epsilon, seed);
        }
    }
}
