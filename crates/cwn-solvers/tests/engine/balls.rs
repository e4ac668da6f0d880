//! Balls in space, against brute force and closed forms.

use cwn_solvers::{Balls, Error, Options, cover_balls, solve_balls};

use crate::{options, partitions, seeds};

pub(crate) fn balls(all: &[(Vec<f64>, f64)]) -> Balls {
    let mut balls = Balls::new(all[0].0.len());
    all.iter().for_each(|(center, radius)| balls.push(center, *radius).unwrap());
    balls
}

pub(crate) fn distances(all: &[(Vec<f64>, f64)], from: &[f64]) -> Vec<f64> {
    let apart = |to: &[f64]| to.iter().zip(from).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
    all.iter().map(|(center, radius)| (apart(center) - radius).max(0.0)).collect()
}

pub(crate) fn random(
    rng: &mut fastrand::Rng,
    count: usize,
    dimension: usize,
) -> Vec<(Vec<f64>, f64)> {
    // Half of the cases lie on a grid, and so are full of ties.
    let on_grid = rng.bool();
    let mut number =
        |most: f64| if on_grid { f64::from(rng.u8(..3)) / 2.0 } else { rng.f64() } * most;
    (0..count).map(|_| ((0..dimension).map(|_| number(1.0)).collect(), number(0.25))).collect()
}

#[track_caller]
fn optimum(all: &[(Vec<f64>, f64)], k: usize, options: &Options) -> f64 {
    let solution = solve_balls(&balls(all), k, options).unwrap();
    assert!(solution.is_optimal(), "k = {k}: {solution:?}");
    solution.radius
}

#[test]
fn three_dimensions_agree_with_brute_force() {
    for seed in seeds(12) {
        let (all, error) = (random(&mut fastrand::Rng::with_seed(seed), 6, 3), 2e-3);
        let whole = (vec![0.5; 3], vec![0.5; 3]);
        let optima =
            partitions::optima(whole, error, |at| distances(&all, at), |cell| cell.1.clone());
        for (k, brute) in (1..).zip(optima) {
            let radius = optimum(&all, k, &options());
            assert!(
                (brute - error..=brute * (1.0 + 1e-6) + 1e-12).contains(&radius),
                "{seed}, {k}: {radius}, {brute}"
            );
            let count =
                |radius| cover_balls(&balls(&all), radius, &options()).unwrap().centers.len();
            assert!(
                count(radius * 1.000_01) <= k && (radius == 0.0 || count(radius * 0.999_99) > k)
            );
        }
    }
}

#[test]
fn the_corners_of_a_cube_group_into_its_faces() {
    for dimension in [3, 4] {
        let corner = |bits: usize| (0..dimension).map(|axis| (bits >> axis & 1) as f64).collect();
        let corners: Vec<_> = (0..1 << dimension).map(|bits| (corner(bits), 0.125)).collect();
        for halvings in [0, 1, dimension - 1] {
            let expected = ((dimension - halvings) as f64).sqrt() / 2.0 - 0.125;
            assert!((optimum(&corners, 1 << halvings, &options()) - expected).abs() < 1e-6);
        }
    }
}

#[test]
fn a_regular_simplex_has_its_circumradius_in_any_dimension() {
    for count in [3, 4, 10, 200] {
        let corner = |own: usize| (0..count).map(|axis| f64::from(axis == own)).collect();
        let corners: Vec<_> = (0..count).map(|own| (corner(own), 0.25)).collect();
        let expected = (1.0 - 1.0 / count as f64).sqrt() - 0.25;
        assert!((optimum(&corners, 1, &options()) - expected).abs() < 1e-9);
    }
}

#[test]
fn one_center_is_proven_in_any_dimension() {
    for seed in seeds(40) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let dimension = [3, 4, 7, 20, 60][seed as usize % 5];
        let all = random(&mut rng, 200, dimension);
        let solution = solve_balls(&balls(&all), 1, &options()).unwrap();
        let radius = |at: &[f64]| distances(&all, at).into_iter().fold(0.0, f64::max);
        assert!(
            solution.is_optimal() && (radius(&solution.centers[0]) - solution.radius).abs() < 1e-12
        );
        // The radius is convex, so a bound that was too high would show beside the center.
        for _ in 0..50 {
            let moved: Vec<f64> =
                solution.centers[0].iter().map(|at| at + 1e-4 * (rng.f64() - 0.5)).collect();
            assert!(radius(&moved) >= solution.lower_bound);
        }
    }
}

#[test]
fn sites_and_existing_centers_agree_with_brute_force() {
    for seed in seeds(20) {
        let (mut rng, dimension) = (fastrand::Rng::with_seed(seed), 3 + seed as usize % 6);
        let all = random(&mut rng, 30, dimension);
        let mut sites: Vec<_> = random(&mut rng, 9, dimension).into_iter().map(|it| it.0).collect();
        let existing = sites.pop().unwrap();
        let rows: Vec<_> = sites.iter().map(|site| distances(&all, site)).collect();
        let optima = partitions::on_sites(&rows, &distances(&all, &existing));
        let options = options().sites_in_space(sites).existing_in_space([existing]);
        for (k, brute) in optima.into_iter().enumerate().take(5) {
            assert!((optimum(&all, k, &options) - brute).abs() <= 1e-6 * brute, "{seed}, {k}");
        }
    }
}

#[test]
fn a_site_of_another_dimension_is_refused() {
    let options = options().sites_in_space([vec![0.0; 2]]);
    assert_eq!(solve_balls(&balls(&[(vec![0.0; 3], 1.0)]), 1, &options), Err(Error::Dimension(3)));
}
