use cwn_solvers::Point;
use fastrand::Rng;

use crate::brute_force::{Specimen, moved, radii};
use crate::{fewest, optimum, seeds};

/// The accuracy of the brute force.
const SEARCH_ERROR: f64 = 3e-8;

fn specimens(seed: u64, count: usize, step: f64) -> Vec<Specimen> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(|_| Specimen::random(&mut rng, step)).collect()
}

fn agrees_with_brute_force(step: f64) {
    for seed in seeds(120) {
        let specimens = specimens(seed, 2 + seed as usize % 7, step);
        let (objects, radii) = (moved(&specimens, 1.0, |point| point), radii(&specimens));
        let best = |k: usize| *radii[k].last().unwrap();
        let needed = |radius: f64| (1..).find(|&k| best(k) <= radius + SEARCH_ERROR).unwrap();
        for (k, by_subset) in radii.iter().enumerate().skip(1) {
            let (solution, expected) = (optimum(&objects, k), best(k));
            let case = format!("seed {seed}, k = {k}: {solution:?} is not {expected}");
            assert!((solution.radius - expected).abs() <= 1e-6 * expected + SEARCH_ERROR, "{case}");
            let witness = solution.witness.iter().map(|object| 1 << object).sum::<usize>();
            assert!(solution.lower_bound <= by_subset[witness] + SEARCH_ERROR, "{case}");
            for radius in [expected + 1e-6, (expected - 1e-6).max(0.0)] {
                assert_eq!(
                    fewest(&objects, radius),
                    needed(radius),
                    "seed {seed}, radius {radius}"
                );
            }
        }
    }
}

#[test]
fn agrees_with_brute_force_in_general_position() {
    agrees_with_brute_force(1e-12);
}

#[test]
fn agrees_with_brute_force_on_a_coarse_grid() {
    agrees_with_brute_force(1.0);
}

#[test]
fn answers_survive_translation_rotation_scaling_and_reordering() {
    for seed in seeds(40) {
        let mut specimens =
            specimens(seed, 5 + seed as usize % 30, [1.0, 1e-12][seed as usize % 2]);
        let (k, reach) = (1 + seed as usize % 5, 0.37);
        let original = moved(&specimens, 1.0, |point| point);
        let (radius, count) = (optimum(&original, k).radius, fewest(&original, reach));
        let (sine, cosine) = (seed as f64 + 0.5).sin_cos();
        let mut variants = vec![
            (1.0, moved(&specimens, 1.0, |point| point + Point::new(1e7, -1e7))),
            (1.0, moved(&specimens, 1.0, |point| point * cosine + point.turned_left() * sine)),
            (1e-6, moved(&specimens, 1e-6, |point| point * 1e-6)),
            (1e6, moved(&specimens, 1e6, |point| point * 1e6)),
        ];
        Rng::with_seed(seed).shuffle(&mut specimens);
        variants.push((1.0, moved(&specimens, 1.0, |point| point)));
        for (variant, (scale, objects)) in variants.iter().enumerate() {
            let found = optimum(objects, k).radius / scale;
            // Coordinates near 1e7 are themselves rounded to 2e-9.
            assert!(
                (found - radius).abs() <= 1e-6 * radius + 4e-9,
                "seed {seed}, variant {variant}"
            );
            assert_eq!(fewest(objects, reach * scale), count, "seed {seed}, variant {variant}");
        }
    }
}
