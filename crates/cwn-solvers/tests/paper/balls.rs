use cwn_solvers::paper::{self, DISK_FACTOR};
use cwn_solvers::{Balls, Error, Shape, Solution, cover_balls, solve_balls};

use crate::{disjoint, optimum, options, seeds};

fn assert_measured(balls: &Balls, found: &Solution<Vec<f64>>) {
    let nearest = balls.iter().zip(&found.assignment).map(|(ball, &own)| {
        let distance = |center: &Vec<f64>| ball.signed_distance(center).max(0.0);
        assert!(
            found
                .centers
                .iter()
                .all(|other| distance(&found.centers[own]) <= distance(other) + 1e-12)
        );
        distance(&found.centers[own])
    });
    assert!((nearest.fold(0.0, f64::max) - found.radius).abs() < 1e-11);
}

/// Balls with their centers on a plane have the optimum of their disks in it.
#[test]
fn balls_on_a_tilted_plane_keep_the_factor_in_any_dimension() {
    for seed in seeds(80) {
        let disks =
            disjoint(seed, 3 + seed as usize % 30, 20.0, |at, number| Shape::disk(at, number(3.0)));
        let (dimension, k) = (3 + seed as usize % 4, 1 + seed as usize % 9);
        let (mut apart, mut swollen) = (Balls::new(dimension), Balls::new(dimension));
        for (at, radius) in disks.iter().map(|disk| disk.as_disk().unwrap()) {
            let mut center = vec![7.0; dimension];
            (center[0], center[1], center[dimension - 1]) = (0.6 * at.x, at.y, 0.8 * at.x);
            apart.push(&center, radius).unwrap();
            swollen.push(&center, radius + 2.0).unwrap();
        }
        let best = optimum(&disks, k);
        for found in [
            paper::balls(&apart, k, 0.2, &options()).unwrap(),
            paper::balls_canonical(&apart, k, 0.2, &options()).unwrap(),
            paper::balls_canonical(&apart, k, 1e-6, &options()).unwrap(),
            solve_balls(&apart, k, &options()).unwrap(),
        ] {
            assert_measured(&apart, &found);
            let factor = found.guarantee.unwrap();
            assert!(
                factor <= DISK_FACTOR + 0.2 && found.radius <= factor * found.lower_bound + 1e-9,
                "seed {seed}"
            );
            assert!(
                found.centers.len() <= k
                    && found.lower_bound <= best + 1e-12
                    && best <= found.radius + 1e-9
            );
        }
        let found = solve_balls(&swollen, k, &options()).unwrap();
        assert_measured(&swollen, &found);
        assert!(found.lower_bound <= (best - 2.0).max(0.0) + 1e-12, "seed {seed}");
        let is_refused =
            matches!(paper::balls(&swollen, k, 0.2, &options()), Err(Error::Overlap(..)));
        assert_eq!(found.guarantee.is_none(), is_refused);

        let covered = cover_balls(&apart, best + 1e-9, &options()).unwrap();
        assert!(covered.centers_lower_bound <= k && covered.radius <= best + 1e-7);
    }
}

#[test]
fn recentering_finds_the_middle_of_a_simplex() {
    for dimension in [3, 5, 12] {
        let mut balls = Balls::new(dimension);
        for axis in 0..dimension {
            balls
                .push(&(0..dimension).map(|at| u8::from(at == axis)).collect::<Vec<_>>(), 0.25)
                .unwrap();
        }
        let expected = (1.0 - 1.0 / dimension as f64).sqrt() - 0.25;
        assert!((solve_balls(&balls, 1, &options()).unwrap().radius - expected).abs() < 1e-7);
    }
}
