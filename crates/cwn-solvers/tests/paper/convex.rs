use cwn_geom::Convex;
use cwn_solvers::paper::{self, check};
use cwn_solvers::{Error, Objects, Point, Shape, Stop};

use crate::{
    BALLS, DISKS, DISKS_CANONICAL, ENUMERATE, GONZALEZ, HOCHBAUM_SHMOYS, assert_within, disjoint,
    optimum, options, seeds,
};

fn mixed(seed: u64, count: usize) -> Objects {
    disjoint(seed, count, 3.0 + count as f64 * 0.7, |at, number| {
        let corner = at + Point::new(number(3.0), number(3.0));
        match number(4.49).round() as u8 {
            0 => Shape::point(at),
            1 => Shape::disk(at, number(2.0)),
            2 => Shape::segment(at, corner),
            3 => {
                Shape::polygon([at, Point::new(corner.x, at.y), corner, Point::new(at.x, corner.y)])
            }
            _ => Shape::from(
                &Convex::hull([at, corner, at + Point::new(number(2.0), -1.0)]).unwrap(),
            ),
        }
    })
}

#[test]
fn for_every_k_the_optimum_is_in_r_and_is_achieved_within_p() {
    for seed in seeds(150) {
        let objects = mixed(seed, 2 + seed as usize % 8);
        let set = paper::canonical_set(&objects, &options()).unwrap().unwrap();
        for k in 1..=objects.len() {
            let best = optimum(&objects, k);
            assert!(
                set.radii.iter().any(|radius| (radius - best).abs() < 1e-8),
                "seed {seed}, k = {k}"
            );
            let reach = |&point: &Point| {
                objects
                    .iter()
                    .enumerate()
                    .filter(|(_, it)| it.distance(point) <= best + 1e-8)
                    .map(|(at, _)| 1 << at)
                    .sum()
            };
            let masks: Vec<usize> = set.points.iter().map(reach).collect();
            let mut unions = std::collections::BTreeSet::from([0]);
            for _ in 0..k {
                unions = unions
                    .iter()
                    .flat_map(|union| masks.iter().map(move |mask| union | mask))
                    .collect();
            }
            assert!(unions.contains(&((1 << objects.len()) - 1)), "seed {seed}, k = {k}");
        }
    }
}

#[test]
fn enumerate_is_exact() {
    for seed in seeds(100) {
        let objects = mixed(seed, 1 + seed as usize % 16);
        for k in [1, 2, 3, 5, 20] {
            let found = paper::enumerate(&objects, k, &options()).unwrap();
            assert_within(&objects, &found, k, optimum(&objects, k), 1.0, seed);
            assert!(found.is_optimal() && found.guarantee == Some(1.0));
        }
    }
}

#[test]
fn the_size_scheme_stays_within_the_optimal_radius() {
    let mut with_extra_centers = 0;
    for seed in seeds(40) {
        let objects = mixed(seed, 8 + seed as usize % 22);
        for (k, epsilon) in [(2, 0.5), (4, 0.1), (5, 0.2), (8, 0.05), (10, 0.3)] {
            let found = paper::size_ptas(&objects, k, epsilon, &options()).unwrap();
            let (best, allowed) = (optimum(&objects, k), ((1.0 + epsilon) * k as f64) as usize);
            assert!(
                found.radius <= best + 1e-8 && found.centers.len() <= allowed,
                "seed {seed}, k = {k}"
            );
            assert!(found.is_optimal() && found.guarantee == Some(1.0 + epsilon));
            assert!(
                objects.iter().all(|it| found
                    .centers
                    .iter()
                    .any(|&at| it.distance(at) <= found.radius + 1e-10))
            );
            with_extra_centers += usize::from(found.centers.len() > k);
        }
    }
    assert!(with_extra_centers > 0);
}

#[test]
fn the_baselines_claim_the_factor_two_for_points_only() {
    for seed in seeds(60) {
        let points = disjoint(seed, 2 + seed as usize % 40, 9.0, |at, _| Shape::point(at));
        let shapes = mixed(seed, 12);
        for (method, k) in
            [GONZALEZ, HOCHBAUM_SHMOYS].into_iter().flat_map(|it| [(it, 1), (it, 4), (it, 9)])
        {
            let found = method(&points, k, 0.1, &options()).unwrap();
            assert_within(&points, &found, k, optimum(&points, k), 2.0, seed);
            assert_eq!(found.guarantee, Some(2.0));
            let found = method(&shapes, k, 0.1, &options()).unwrap();
            assert_within(&shapes, &found, k, optimum(&shapes, k), f64::INFINITY, seed);
            assert_eq!(found.guarantee, None);
        }
    }
}

#[test]
fn a_method_cut_short_keeps_a_true_bracket_and_drops_its_guarantee() {
    let coins = disjoint(2, 40, 20.0, |at, _| Shape::disk(at, 1));
    let best = optimum(&coins, 4);
    for method in [
        ENUMERATE,
        paper::size_ptas,
        DISKS,
        DISKS_CANONICAL,
        paper::unit_fptas,
        BALLS,
        HOCHBAUM_SHMOYS,
    ] {
        for work in (0..13).map(|power| 4_u64.pow(power)) {
            let found = method(&coins, 4, 0.1, &options().work_limit(work)).unwrap();
            assert!(found.lower_bound <= best && best <= found.radius + 1e-9, "{method:?} {work}");
            assert!(found.stop == Stop::Finished || found.guarantee.is_none());
            assert!(work > 1 || found.stop == Stop::WorkLimit, "{method:?}");
        }
    }
}

#[test]
fn preconditions_name_the_offenders() {
    let check = |method: fn(&Objects) -> Result<(), Error>, shapes: &[Shape]| {
        method(&Objects::from_shapes(shapes).unwrap())
    };
    let (coin, bend) = (Shape::disk((0, 0), 1), Shape::polyline([(5, 0), (6, 0), (6, 1)]));
    assert_eq!(check(check::enumerate, &[coin.clone(), bend.clone()]), Err(Error::Concave(1)));
    assert_eq!(check(check::disks, &[coin.clone(), bend]), Err(Error::NotADisk(1)));
    assert_eq!(
        check(check::unit_fptas, &[coin.clone(), Shape::disk((9, 0), 2)]),
        Err(Error::UnequalRadii(0, 1))
    );
    for method in [check::enumerate, check::disks] {
        let far = Shape::point((9, 9));
        assert_eq!(
            check(method, &[coin.clone(), far.clone(), Shape::point((0.5, 0.0))]),
            Err(Error::Overlap(0, 2))
        );
        assert_eq!(
            check(method, &[coin.clone(), far.clone(), far, Shape::disk((1.0, 3f64.sqrt()), 1)]),
            Ok(())
        );
    }
    let many: Vec<_> = (0..7000).map(|at| Shape::point((at, 0))).collect();
    assert!(
        matches!(check(check::disks_canonical, &many), Err(Error::TooCostly { steps, .. }) if steps > 5e10)
    );
}
