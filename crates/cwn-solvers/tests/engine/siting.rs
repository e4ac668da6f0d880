//! Allowed places, existing centers and sweeps.

use cwn_solvers::{
    Decision, Error, Objects, Options, Point, Shape, Solution, cover, decide, paper, solve, sweep,
};
use fastrand::Rng;

use crate::brute_force::{Specimen, moved, radii};
use crate::{check_centers, optimum, options, seeds};

pub(crate) fn specimens(rng: &mut Rng, count: usize, step: f64) -> Vec<Specimen> {
    (0..count).map(|_| Specimen::random(rng, step)).collect()
}

pub(crate) fn points(rng: &mut Rng, count: usize, step: f64) -> Vec<Point> {
    let mut number = || (rng.f64() * 14.0 / step).round() * step - 2.0;
    (0..count).map(|_| Point::new(number(), number())).collect()
}

pub(crate) fn distance(objects: &Objects, at: usize, centers: &[Point]) -> f64 {
    centers.iter().map(|&center| objects.object(at).distance(center)).fold(f64::INFINITY, f64::min)
}

/// Optimal, measured, and with a witness that proves its bound again.
#[track_caller]
fn proven(objects: &Objects, k: usize, existing: &[Point], options: &Options) -> Solution {
    let options = options.clone().existing(existing.to_vec());
    let found = solve(objects, k, &options).unwrap();
    assert!(found.is_optimal() && found.centers.len() <= k, "{found:?}");
    check_centers(objects, &[&found.centers, existing].concat(), &found.assignment, found.radius);
    if found.lower_bound > 0.0 {
        let witness: Objects = found.witness.iter().map(|&at| objects.object(at)).collect();
        assert_eq!(decide(&witness, k, found.lower_bound, &options), Ok(Decision::Infeasible));
    }
    found
}

#[test]
fn an_open_bound_on_sites_rises_to_the_next_distance() {
    let mut open = 0;
    for seed in seeds(30) {
        let mut rng = Rng::with_seed(seed);
        let objects = moved(&specimens(&mut rng, 60, 1e-12), 1.0, |point| point);
        let (sites, k) = (points(&mut rng, 40, 1e-12), 3 + seed as usize % 4);
        let options = options().sites(sites.clone());
        let found = solve(&objects, k, &options.clone().gap(0.4)).unwrap();
        let bound = found.lower_bound;
        let witness: Objects = found.witness.iter().map(|&at| objects.object(at)).collect();
        assert_eq!(decide(&witness, k, bound, &options), Ok(Decision::Infeasible), "seed {seed}");
        let mut distances =
            objects.iter().flat_map(|it| sites.iter().map(move |&at| it.distance(at)));
        assert!(distances.any(|it| bound < it && it < bound * (1.0 + 1e-7)), "seed {seed}");
        open += usize::from(!found.is_optimal());
    }
    assert!(open > 0);
}

#[test]
fn sites_and_existing_centers_agree_with_all_subsets() {
    for seed in seeds(200) {
        let (mut rng, step) = (Rng::with_seed(seed), [1.0, 1e-12][seed as usize % 2]);
        let objects = moved(&specimens(&mut rng, 1 + seed as usize % 25, step), 1.0, |point| point);
        let (sites, existing) = (
            points(&mut rng, 1 + seed as usize % 10, step),
            points(&mut rng, seed as usize % 3, step),
        );
        let mut best = vec![f64::INFINITY; sites.len() + 2];
        for subset in 0..1_usize << sites.len() {
            let chosen = (0..sites.len()).filter(|at| subset >> at & 1 == 1).map(|at| sites[at]);
            let centers: Vec<_> = chosen.chain(existing.iter().copied()).collect();
            let radius =
                (0..objects.len()).map(|at| distance(&objects, at, &centers)).fold(0.0, f64::max);
            best[subset.count_ones() as usize..].iter_mut().for_each(|it| *it = it.min(radius));
        }
        let options = options().sites(sites.clone()).existing(existing.clone());
        for (k, &expected) in best.iter().enumerate().filter(|it| it.1.is_finite()) {
            let found = proven(&objects, k, &existing, &options);
            assert!(
                (found.radius - expected).abs() <= 1e-6 * expected + 1e-12
                    && found.lower_bound <= expected,
                "seed {seed}"
            );
            assert_eq!(
                found.sites.unwrap().iter().map(|&at| sites[at]).collect::<Vec<_>>(),
                found.centers
            );
            let covered = cover(&objects, expected, &options).unwrap();
            assert!(covered.is_optimal(), "seed {seed}");
            assert_eq!(
                Some(covered.centers.len()),
                best.iter().position(|&it| it <= expected + 1e-12),
                "seed {seed}"
            );
        }
        let (floor, all) = (best[sites.len()], [sites, existing].concat());
        if floor > 1e-6 {
            let Err(Error::OutOfReach { objects: named, radius, .. }) =
                cover(&objects, 0.77 * floor, &options)
            else {
                panic!()
            };
            let expected: Vec<_> = (0..objects.len())
                .filter(|&at| distance(&objects, at, &all) > 0.77 * floor)
                .collect();
            assert!(named == expected && (radius - floor).abs() < 1e-12);
        }
    }
}

#[test]
fn existing_centers_with_free_new_ones_agree_with_brute_force() {
    for seed in seeds(40) {
        let (mut rng, step) = (Rng::with_seed(seed), [1.0, 1e-12][seed as usize % 2]);
        let specimens = specimens(&mut rng, 3 + seed as usize % 5, step);
        let (objects, radii) = (moved(&specimens, 1.0, |point| point), radii(&specimens));
        let existing = points(&mut rng, 1 + seed as usize % 3, step);
        for (k, by_subset) in radii.iter().enumerate().take(3).skip(1) {
            let left_to_existing = |subset: usize| {
                (0..objects.len())
                    .filter(|at| subset >> at & 1 == 0)
                    .map(|at| distance(&objects, at, &existing))
                    .fold(0.0, f64::max)
            };
            let expected = by_subset
                .iter()
                .enumerate()
                .map(|(subset, &it)| left_to_existing(subset).max(it))
                .fold(1e9, f64::min);
            let found = proven(&objects, k, &existing, &options());
            assert!(
                (found.radius - expected).abs() <= 1e-6 * expected + 3e-8,
                "seed {seed}, k = {k}"
            );
        }
    }
}

#[test]
fn within_meets_closed_forms() {
    let square = |size: i32| [(-size, -size), (size, -size), (size, size), (-size, size)];
    let pair = Objects::from_shapes([Shape::point((-3, 0)), Shape::point((3, 0))]).unwrap();
    let cases = [
        (Shape::segment((-9, 4), (9, 4)), 1, 5.0),
        (Shape::segment((-9, 4), (9, 4)), 2, 4.0),
        (Shape::segment((5, 6), (9, 6)), 2, 10.0),
        (Shape::segment((-1e7, 4.0), (1e7, 4.0)), 1, 5.0),
        (Shape::polygon(square(9)), 1, 3.0),
        (Shape::polygon(square(9)), 2, 0.0),
        (Shape::polygon(square(9)).with_hole(square(4)), 1, 5.0),
        (Shape::polygon(square(9)).with_hole(square(4)), 2, 1.0),
        (Shape::polygon(square(1)), 2, 2.0),
        (Shape::disk((0, 6), 2), 1, 5.0),
        (Shape::point((0, 4)).union(Shape::point((3, 1))), 1, 5.0),
    ];
    for (shape, k, expected) in cases {
        let allowed = Objects::from_shapes([&shape]).unwrap();
        let options = options().within(allowed.clone());
        let found = proven(&pair, k, &[], &options);
        assert!((found.radius - expected).abs() < 1e-6 * expected + 1e-12, "{shape:?}: {found:?}");
        assert!(found.centers.iter().all(|&center| allowed.object(0).distance(center) < 1e-8));
        assert!(cover(&pair, expected, &options).unwrap().centers.len() <= k, "{shape:?}");
    }
}

#[test]
fn within_lies_within_the_spacing_of_dense_sites() {
    for seed in seeds(80) {
        let (mut rng, step) = (Rng::with_seed(seed), [1.0, 1e-12][seed as usize % 2]);
        let objects = moved(&specimens(&mut rng, 2 + seed as usize % 14, step), 1.0, |point| point);
        let allowed = moved(&specimens(&mut rng, 1 + seed as usize % 5, step), 1.0, |point| point);
        let existing = points(&mut rng, seed as usize / 2 % 2, step);
        // Each allowed point is within 0.06 of a grid point, whose nearest allowed point is a site.
        let grid = (0..320 * 320)
            .map(|at| Point::from((at % 320, at / 320)) * 0.08 - Point::new(7.0, 7.0));
        let near = grid.flat_map(|at| {
            allowed.iter().filter(move |it| it.distance(at) < 0.06).map(move |it| (it, at))
        });
        let sites: Vec<_> =
            near.map(|(place, at)| place.nearest_piece(at).nearest_point(at)).collect();
        for k in [1, 3] {
            let exact = proven(&objects, k, &existing, &options().within(allowed.clone()));
            let sampled = proven(&objects, k, &existing, &options().sites(sites.clone()));
            assert!(
                exact.lower_bound <= sampled.radius && sampled.radius <= exact.radius + 0.06,
                "seed {seed}, k = {k}"
            );
            assert!(
                exact
                    .centers
                    .iter()
                    .all(|&center| allowed.iter().any(|it| it.distance(center) < 1e-12))
            );
            let options = options().within(allowed.clone()).existing(existing.clone());
            assert!(
                cover(&objects, exact.radius, &options).unwrap().centers.len() <= k,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_sweep_equals_single_solves_and_never_rises_even_when_cut_short() {
    let mut rng = Rng::with_seed(1);
    let objects =
        Objects::from_shapes(points(&mut rng, 150, 1e-12).into_iter().map(Shape::point)).unwrap();
    let best: Vec<_> = (1..=12).map(|k| optimum(&objects, k).radius).collect();
    for work in [0, 1_000_000, 30_000_000, u64::MAX] {
        let all = sweep(&objects, 1..=12, &options().work_limit(work)).unwrap();
        assert!(
            all.windows(2)
                .all(|two| two[1].radius <= two[0].radius
                    && two[1].lower_bound <= two[0].lower_bound)
        );
        for (found, (&best, k)) in all.iter().zip(best.iter().zip(1..)) {
            assert!(
                found.centers.len() <= k
                    && found.lower_bound <= best
                    && best <= found.radius * (1.0 + 1e-6)
            );
            assert!(work < u64::MAX || found.is_optimal());
        }
    }
}

#[test]
fn siting_that_cannot_be_heeded_is_refused() {
    let objects = Objects::from_shapes([Shape::point((0, 0))]).unwrap();
    assert_eq!(solve(&objects, 1, &options().sites(Vec::<Point>::new())), Err(Error::NoPlaces));
    assert_eq!(solve(&objects, 1, &options().within(Objects::new())), Err(Error::NoPlaces));
    assert_eq!(solve(&objects, 0, &options().sites([(1, 1)])), Err(Error::NoCenters));
    assert_eq!(paper::gonzalez(&objects, 1, &options().existing([(1, 1)])), Err(Error::Siting));
}
