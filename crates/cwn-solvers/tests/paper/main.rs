//! Each of the paper's methods against its guarantee. The exact optimum comes from the engine, which
//! has its own tests against brute force.

mod balls;
mod convex;
mod disks;
mod intervals;

use cwn_solvers::{Objects, Options, Point, Shape, Solution, Stop, paper, solve};
use fastrand::Rng;

fn options() -> Options {
    Options::new().threads(1).time_limit(None)
}

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("CWN_CASES").map_or(usual, |count| count.parse().unwrap())
}

/// Up to `count` shapes that at most touch. For odd seeds, all numbers are whole.
fn disjoint(
    seed: u64,
    count: usize,
    field: f64,
    shape: impl Fn(Point, &mut dyn FnMut(f64) -> f64) -> Shape,
) -> Objects {
    let (mut rng, mut shapes) = (Rng::with_seed(seed), Vec::new());
    let mut number =
        |most: f64| if seed % 2 == 1 { (rng.f64() * most).round() } else { rng.f64() * most };
    for _ in 0..30 * count {
        shapes.push(shape(Point::new(number(field), number(field)), &mut number));
        if shapes.len() > count || Objects::from_shapes(&shapes).unwrap().first_overlap().is_some()
        {
            shapes.pop();
        }
    }
    Objects::from_shapes(shapes).unwrap()
}

fn optimum(objects: &Objects, k: usize) -> f64 {
    solve(objects, k, &options().gap(0.0)).unwrap().radius
}

/// The radius is as measured, the bound is true, and the radius is within `factor` of the bound.
#[track_caller]
fn assert_within(objects: &Objects, found: &Solution, k: usize, best: f64, factor: f64, seed: u64) {
    let nearest = |at| {
        found.centers.iter().map(|&center| objects.object(at).distance(center)).fold(1e99, f64::min)
    };
    let case = format!("seed {seed}, k = {k}, optimum {best}: {found:?}");
    assert!(
        ((0..objects.len()).map(nearest).fold(0.0, f64::max) - found.radius).abs() < 1e-10,
        "{case}"
    );
    assert!(found.centers.len() <= k && found.stop == Stop::Finished, "{case}");
    assert!(found.lower_bound <= best + 1e-12, "{case}");
    assert!(found.radius <= factor * (found.lower_bound * (1.0 + 1e-7) + 1e-10), "{case}");
    if found.lower_bound > 0.0 {
        let witness: Objects = found.witness.iter().map(|&at| objects.object(at)).collect();
        assert!(found.lower_bound <= optimum(&witness, k) + 1e-12, "{case}");
    }
}

/// A method with its number of centers and its epsilon.
type Method = fn(&Objects, usize, f64, &Options) -> Result<Solution, cwn_solvers::Error>;

const ENUMERATE: Method = |objects, k, _, options| paper::enumerate(objects, k, options);
const DISKS: Method = |objects, k, _, options| paper::disks(objects, k, options);
const DISKS_CANONICAL: Method =
    |objects, k, _, options| paper::disks_canonical(objects, k, options);
const GONZALEZ: Method = |objects, k, _, options| paper::gonzalez(objects, k, options);
const HOCHBAUM_SHMOYS: Method =
    |objects, k, _, options| paper::hochbaum_shmoys(objects, k, options);
const BALLS: Method = |objects, k, epsilon, options| {
    let found = paper::balls(&paper::as_balls(objects)?, k, epsilon, options)?;
    Ok(found.into_outcome(k).map(|it| Point::new(it[0], it[1])).into())
};
