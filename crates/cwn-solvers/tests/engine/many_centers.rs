//! Hundreds of centers, where windows, the lattice and the climb do the work.

use cwn_solvers::{Objects, Options, Point, Shape};
use fastrand::Rng;

use crate::{checked, checked_cover};

fn limited(work: u64) -> Options {
    Options::new().threads(1).time_limit(None).work_limit(work)
}

fn square(count: usize) -> Objects {
    let mut rng = Rng::with_seed(1);
    Objects::from_shapes((0..count).map(|_| Shape::point((rng.f64(), rng.f64())))).unwrap()
}

/// That of k regular hexagons with an area of 1 together.
fn hexagonal_radius(k: usize) -> f64 {
    (2.0 / (3.0 * 3f64.sqrt() * k as f64)).sqrt()
}

#[test]
fn a_filled_square_gets_nearly_a_honeycomb_and_a_near_bound() {
    let solution = checked(&square(40_000), 100, &limited(4_000_000_000));
    assert!(solution.radius < 1.06 * hexagonal_radius(100), "{}", solution.radius);
    assert!(solution.gap() < 0.22, "{}", solution.gap());
}

#[test]
fn windows_keep_every_object_within_the_radius() {
    let (objects, mut rng) = (square(6000), Rng::with_seed(2));
    let sites: Vec<_> =
        (0..2500).map(|at| Point::new(f64::from(at % 50), f64::from(at / 50)) / 49.0).collect();
    let existing: Vec<_> = (0..20).map(|_| Point::new(rng.f64(), rng.f64())).collect();
    let radius = hexagonal_radius(200);
    let free = checked_cover(&objects, radius, &limited(1_500_000_000));
    assert!(free.centers.len() < 200 && free.centers_lower_bound > 130, "{free:?}");

    let options = limited(1_000_000_000).sites(sites.clone()).existing(existing.clone());
    let sited = cwn_solvers::cover(&objects, radius, &options).unwrap();
    assert!(sited.centers.iter().all(|center| sites.contains(center)));
    let all = [sited.centers, existing].concat();
    assert!(
        objects.iter().all(|it| all.iter().any(|&at| it.distance(at) <= radius * (1.0 + 1e-9)))
    );
}

#[test]
fn rings_that_barely_stand_apart_are_bracketed_truly() {
    // One center in each ring of radius 1 is enough, so no bound may exceed that.
    let (mut rng, k) = (Rng::with_seed(3), 90);
    let on_ring = |at: usize| {
        let (sine, cosine) = (rng.f64() * std::f64::consts::TAU).sin_cos();
        Shape::point(((at % k % 10) as f64 * 3.1 + cosine, (at % k / 10) as f64 * 3.1 + sine))
    };
    let objects = Objects::from_shapes((0..20 * k).map(on_ring)).unwrap();
    let solution = checked(&objects, k, &limited(2_000_000_000));
    assert!(solution.lower_bound <= 1.0 && solution.radius <= 1.0 + 1e-9, "{}", solution.radius);
    assert!(solution.gap() < 0.01);
}
