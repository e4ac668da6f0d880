//! The ellipsoid, against brute force and closed forms.

use cwn_geom::ellipsoid::Vector;
use cwn_solvers::earth::{self, GroundObjects};
use cwn_solvers::{Decision, Objects, Options, Point, Shape};
use fastrand::Rng;

use crate::{options, partitions, seeds};

const DEGREE_OF_EQUATOR: f64 = 111_319.490_793_273_58;
const QUARTER_MERIDIAN: f64 = 10_001_965.729_312_7;
/// No degree is longer.
const LONGEST_DEGREE: f64 = 111_700.0;

fn ground(shapes: impl IntoIterator<Item = Shape>) -> GroundObjects {
    GroundObjects::new(&Objects::from_shapes(shapes).unwrap()).unwrap()
}

fn distances(objects: &GroundObjects, from: Point) -> Vec<f64> {
    (0..objects.len()).map(|at| objects.object(at).distance(Vector::surface_at(from))).collect()
}

/// Within `span` degrees of a longitude on the equator.
fn place(rng: &mut Rng, longitude: f64, span: f64) -> Point {
    Point::new(
        longitude + span * (2.0 * rng.f64() - 1.0),
        (span / 2.2).min(80.0) * (2.0 * rng.f64() - 1.0),
    )
}

/// Of the first `kinds` of points, disks, lines and polygons.
fn shapes(seed: u64, count: usize, kinds: u8, longitude: f64) -> Vec<Shape> {
    let (mut rng, span) = (Rng::with_seed(seed), [180.0, 180.0, 60.0, 5.0][seed as usize % 4]);
    let mut shape = || {
        let at = place(&mut rng, longitude, span);
        let corners = [(); 3].map(|()| at + place(&mut rng, 0.0, span / 10.0));
        match rng.u8(..kinds) {
            0 => Shape::point(at),
            1 => Shape::disk(at, rng.f64() * span * 1e4),
            2 => Shape::polyline(corners),
            _ => Shape::polygon(corners),
        }
    };
    (0..count).map(|_| shape()).collect()
}

#[track_caller]
fn optimum(shapes: &[Shape], k: usize, options: &Options) -> f64 {
    let solution = earth::solve(&ground(shapes.to_vec()), k, options).unwrap();
    assert!(solution.is_optimal(), "k = {k}: {solution:?}");
    if solution.lower_bound > 0.0 {
        let witness = ground(solution.witness.iter().map(|&at| shapes[at].clone()));
        assert_eq!(
            earth::decide(&witness, k, solution.lower_bound, options),
            Ok(Decision::Infeasible)
        );
    }
    solution.radius
}

#[track_caller]
fn assert_near(radius: f64, expected: f64) {
    assert!((radius - expected).abs() <= 1e-6 * expected + 1e-6, "{radius} is not {expected}");
}

#[test]
fn shares_agree_with_brute_force() {
    for seed in seeds(6) {
        let shapes = shapes(seed, 5, if seed < 2 { 2 } else { 4 }, 180.0);
        let (objects, error) = (ground(shapes.clone()), 2e-3 * optimum(&shapes, 1, &options()));
        let reach = |(middle, half): &partitions::Cell| {
            let widest = (middle[1].abs() - half[1]).max(0.0).to_radians().cos();
            vec![LONGEST_DEGREE * half[0] * widest, LONGEST_DEGREE * half[1]]
        };
        let radii = partitions::by_subset(
            (vec![0.0; 2], vec![180.0, 90.0]),
            error,
            |at| distances(&objects, Point::new(at[0], at[1])),
            reach,
        );
        crate::shares::Oracle { seed, radii, error, options: options() }.check(
            |k, options| earth::solve(&objects, k, options),
            |radius, options| earth::cover(&objects, radius, options),
            |weights, k, radius, options| earth::maxcover(&objects, weights, k, radius, options),
        );
    }
}

#[test]
fn any_objects_agree_with_brute_force() {
    for seed in seeds(12) {
        let shapes = shapes(seed, 5, if seed < 4 { 2 } else { 4 }, 180.0);
        let (objects, error) = (ground(shapes.clone()), 2e-3 * optimum(&shapes, 1, &options()));
        let reach = |(middle, half): &partitions::Cell| {
            let widest = (middle[1].abs() - half[1]).max(0.0).to_radians().cos();
            vec![half[0] * widest * LONGEST_DEGREE, half[1] * LONGEST_DEGREE]
        };
        let measure = |at: &[f64]| distances(&objects, Point::new(at[0], at[1]));
        for (k, brute) in
            (1..).zip(partitions::optima((vec![0.0; 2], vec![180.0, 90.0]), error, measure, reach))
        {
            let radius = optimum(&shapes, k, &options());
            assert!(
                (brute - error..=brute * (1.0 + 1e-6) + 1e-6).contains(&radius),
                "{seed}, {k}: {radius}, {brute}"
            );
            let count = |radius| earth::cover(&objects, radius, &options()).unwrap().centers.len();
            assert!(
                count(radius * 1.000_01) <= k && (radius == 0.0 || count(radius * 0.999_9) > k)
            );
        }
    }
}

#[test]
fn turning_all_longitudes_changes_no_radius() {
    for seed in seeds(8) {
        let (k, angle) = (1 + seed as usize % 5, 360.0 * Rng::with_seed(seed).f64());
        let [one, other] = [0.0, angle].map(|by| optimum(&shapes(seed, 30, 4, by), k, &options()));
        assert_near(one, other);
    }
}

#[test]
fn points_on_the_equator_share_it_evenly() {
    let points: Vec<_> = (0..24).map(|at| Shape::point((15 * at, 0))).collect();
    for (k, degrees) in [(3, 52.5), (4, 37.5), (5, 30.0), (12, 7.5)] {
        assert_near(optimum(&points, k, &options()), degrees * DEGREE_OF_EQUATOR);
    }
    assert_near(optimum(&points, 1, &options()), QUARTER_MERIDIAN);
}

#[test]
fn a_ring_around_a_pole_is_served_from_it() {
    // The meridian from latitude 45° to the pole.
    let ring: Vec<_> =
        (0..7).map(|at| Shape::point((f64::from(at) * 360.0 / 7.0, -45.0))).collect();
    assert_near(optimum(&ring, 1, &options()), QUARTER_MERIDIAN - 4_984_944.378);
}

#[test]
fn the_corners_of_an_octahedron_pair_up() {
    let corners = [(0, 0), (90, 0), (180, 0), (-90, 0), (0, 90), (0, -90)].map(Shape::point);
    assert_near(optimum(&corners, 3, &options()), 45.0 * DEGREE_OF_EQUATOR);
    assert_near(optimum(&corners, 4, &options()), QUARTER_MERIDIAN / 2.0);
    assert!(optimum(&corners, 1, &options()) > 1.38 * QUARTER_MERIDIAN);
}

#[test]
fn opposite_points_need_a_quarter_meridian() {
    for latitude in [0, 30, 90] {
        let pair = [(10, latitude), (-170, -latitude)].map(Shape::point);
        assert_near(optimum(&pair, 1, &options()), QUARTER_MERIDIAN);
    }
}

#[test]
fn sites_and_existing_centers_agree_with_brute_force() {
    for seed in seeds(12) {
        let (shapes, mut rng) = (shapes(seed, 25, 4, 170.0), Rng::with_seed(!seed));
        let [existing, sites @ ..] = [(); 9].map(|()| place(&mut rng, 170.0, 180.0));
        let objects = ground(shapes.clone());
        let optima = partitions::on_sites(
            &sites.map(|it| distances(&objects, it)),
            &distances(&objects, existing),
        );
        let as_region = Objects::from_shapes(sites.map(Shape::point)).unwrap();
        for options in [options().sites(sites), options().within(as_region)] {
            let options = options.existing([existing]);
            (0..4).for_each(|k| assert_near(optimum(&shapes, k, &options), optima[k]));
        }
    }
}

#[test]
fn a_line_is_as_good_as_its_samples_and_no_better_than_their_spacing() {
    for seed in seeds(8) {
        let (shapes, k) = (shapes(seed, 12, 4, 180.0), 1 + seed as usize % 3);
        let road = Objects::from_shapes([Shape::segment((150, 0), (-140, 0))]).unwrap();
        let samples = (0..=7000).map(|at| Point::new(150.0 + f64::from(at) / 100.0, 0.0));
        let sampled = optimum(&shapes, k, &options().sites(samples));
        let radius = optimum(&shapes, k, &options().within(road));
        assert!(
            (sampled - DEGREE_OF_EQUATOR / 200.0..=sampled * (1.0 + 1e-6)).contains(&radius),
            "{seed}"
        );
    }
}

#[test]
fn a_sweep_agrees_with_single_answers() {
    let shapes = shapes(1, 40, 2, 0.0);
    for (k, solution) in
        (1..).zip(earth::sweep(&ground(shapes.clone()), 1..=5, &options()).unwrap())
    {
        assert_near(solution.radius, optimum(&shapes, k, &options()));
    }
}
