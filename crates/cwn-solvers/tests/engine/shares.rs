//! Weights, shares and the most weight, against brute force.

use std::fmt::Debug;

use cwn_solvers::{
    Cover, Coverage, Decision, Error, Objects, Options, Point, Quota, Shape, Solution, Weights,
    cover, cover_balls, decide, maxcover, maxcover_balls, solve, solve_balls, sweep_maxcover,
};
use fastrand::Rng;

use crate::brute_force::{moved, radii};
use crate::siting::{distance, points, specimens};
use crate::{balls, options, partitions, seeds};

pub(crate) struct Oracle {
    pub(crate) seed: u64,
    /// For each k from 0 and each subset, a radius that is achieved and at most `error` above the optimum.
    pub(crate) radii: Vec<Vec<f64>>,
    pub(crate) error: f64,
    pub(crate) options: Options,
}

impl Oracle {
    pub(crate) fn check<C: Debug>(
        &self,
        solve: impl Fn(usize, &Options) -> Result<Solution<C>, Error>,
        cover: impl Fn(f64, &Options) -> Result<Cover<C>, Error>,
        maxcover: impl Fn(&Weights, usize, f64, &Options) -> Result<Coverage<C>, Error>,
    ) {
        let (Self { seed, radii, error, options }, count) =
            (self, self.radii[0].len().ilog2() as usize);
        let mut rng = Rng::with_seed(*seed);
        let each: Vec<u32> = (0..count)
            .map(|at| rng.u32(u32::from(at == 0)..[4, 1000][*seed as usize / 2 % 2]))
            .collect();
        let weight =
            |set: usize| (0..count).filter(|at| set >> at & 1 == 1).map(|at| each[at]).sum::<u32>();
        let (weights, total) = (Weights::new(each.clone()).unwrap(), weight((1 << count) - 1));
        let most = |k: usize, radius: f64| {
            (0..1 << count).filter(|&set| radii[k][set] <= radius).map(weight).max().unwrap_or(0)
        };
        for k in 1..radii.len().min(4) {
            // The share is exactly that of some objects.
            let needed = weight(rng.usize(..1 << count) | 1);
            let expected = (0..1 << count)
                .filter(|&set| weight(set) >= needed)
                .map(|set| radii[k][set])
                .fold(f64::MAX, f64::min);
            if expected == f64::MAX {
                continue;
            }
            let sharing =
                options.clone().quota(weights.share(f64::from(needed) / f64::from(total)).unwrap());
            let found = solve(k, &sharing).unwrap();
            let is_near =
                (expected - error..=expected * (1.0 + 2e-6) + 1e-9).contains(&found.radius);
            assert!(
                found.is_optimal() && is_near && found.lower_bound <= expected,
                "seed {seed}, k {k}: {expected}, {found:?}"
            );
            assert!(
                weights.total() - weights.sum(found.outliers) >= f64::from(needed),
                "seed {seed}"
            );
            for radius in [expected, expected * (0.5 + rng.f64()) + 0.1] {
                let [surely, perhaps] = [radius, radius * (1.0 + 1e-9) + error];
                let found = maxcover(&weights, k, radius, options).unwrap();
                assert!(
                    found.is_optimal()
                        && (most(k, surely)..=most(k, perhaps)).contains(&(found.covered as u32)),
                    "seed {seed}, k {k}, radius {radius}: {}, {found:?}",
                    most(k, surely)
                );
                assert_eq!(found.covered, weights.total() - weights.sum(found.outliers));
                let fewest = |radius: f64| (0..radii.len()).position(|k| most(k, radius) >= needed);
                if let Some(enough) = fewest(surely) {
                    let found = cover(radius, &sharing).unwrap();
                    assert!(
                        found.is_optimal()
                            && (fewest(perhaps).unwrap()..=enough).contains(&found.centers.len()),
                        "seed {seed}: {found:?}"
                    );
                }
            }
        }
    }

    fn check_in_plane(&self, objects: &Objects) {
        self.check(
            |k, options| solve(objects, k, options),
            |radius, options| cover(objects, radius, options),
            |weights, k, radius, options| maxcover(objects, weights, k, radius, options),
        );
    }

    /// Lets centers at these `distances` from the objects take over any of them.
    fn beside(mut self, distances: &[f64]) -> Self {
        for by_subset in &mut self.radii {
            let own = by_subset.clone();
            for (set, radius) in by_subset.iter_mut().enumerate() {
                let rest = |part: usize| {
                    (0..distances.len())
                        .filter(|at| (set ^ part) >> at & 1 == 1)
                        .map(|at| distances[at])
                        .fold(own[part], f64::max)
                };
                *radius = (0..=set)
                    .filter(|part| part & !set == 0)
                    .map(rest)
                    .fold(f64::INFINITY, f64::min);
            }
        }
        self
    }
}

fn distances(objects: &Objects, centers: &[Point]) -> Vec<f64> {
    (0..objects.len()).map(|at| distance(objects, at, centers)).collect()
}

#[test]
fn free_centers_agree_with_brute_force() {
    for seed in seeds(60) {
        let (mut rng, step) = (Rng::with_seed(seed), [1.0, 1e-12][seed as usize % 2]);
        let specimens = specimens(&mut rng, 3 + seed as usize % 5, step);
        let (objects, existing) =
            (moved(&specimens, 1.0, |point| point), points(&mut rng, seed as usize % 3, step));
        let mut radii = radii(&specimens);
        radii[0] =
            (0..radii[1].len()).map(|set| if set == 0 { 0.0 } else { f64::INFINITY }).collect();
        let oracle =
            Oracle { seed, radii, error: 1e-6, options: options().existing(existing.clone()) };
        oracle.beside(&distances(&objects, &existing)).check_in_plane(&objects);
    }
}

#[test]
fn sites_agree_with_all_subsets() {
    for seed in seeds(150) {
        let (mut rng, step) = (Rng::with_seed(seed), [1.0, 1e-12][seed as usize % 2]);
        let objects = moved(&specimens(&mut rng, 1 + seed as usize % 10, step), 1.0, |point| point);
        let (sites, existing) = (
            points(&mut rng, 1 + seed as usize % 7, step),
            points(&mut rng, seed as usize % 3, step),
        );
        let rows: Vec<Vec<f64>> = sites.iter().map(|&site| distances(&objects, &[site])).collect();
        let radii = partitions::among_places(&rows, &distances(&objects, &existing));
        Oracle { seed, radii, error: 1e-9, options: options().sites(sites).existing(existing) }
            .check_in_plane(&objects);
    }
}

#[test]
fn centers_on_a_line_agree_with_brute_force() {
    for seed in seeds(30) {
        let mut rng = Rng::with_seed(seed);
        let (objects, ends) =
            (moved(&specimens(&mut rng, 6, 1e-12), 1.0, |point| point), points(&mut rng, 2, 1e-12));
        let along = |at: &[f64]| distances(&objects, &[ends[0].lerp(ends[1], at[0])]);
        let radii = partitions::by_subset((vec![0.5], vec![0.5]), 1e-4, along, |cell| {
            vec![cell.1[0] * ends[0].distance(ends[1])]
        });
        let road = Objects::from_shapes([Shape::segment(ends[0], ends[1])]).unwrap();
        Oracle { seed, radii, error: 1e-4, options: options().within(road) }
            .check_in_plane(&objects);
    }
}

#[test]
fn intervals_and_balls_agree_with_brute_force() {
    for seed in seeds(16) {
        let dimension = [1, 3][seed as usize % 2];
        let (all, error) = (balls::random(&mut Rng::with_seed(seed), 6, dimension), 4e-3);
        let whole = (vec![0.5; dimension], vec![0.5; dimension]);
        let (radii, balls) = (
            partitions::by_subset(
                whole,
                error,
                |at| balls::distances(&all, at),
                |cell| cell.1.clone(),
            ),
            balls::balls(&all),
        );
        Oracle { seed, radii, error, options: options() }.check(
            |k, options| solve_balls(&balls, k, options),
            |radius, options| cover_balls(&balls, radius, options),
            |weights, k, radius, options| maxcover_balls(&balls, weights, k, radius, options),
        );
    }
}

#[test]
fn a_share_of_one_is_the_plain_question_and_a_weight_of_two_an_object_given_twice() {
    for seed in seeds(12) {
        let mut rng = Rng::with_seed(seed);
        let objects = moved(&specimens(&mut rng, 30, 1e-12), 1.0, |point| point);
        let each: Vec<u8> = (0..30).map(|_| rng.u8(1..3)).collect();
        let repeated: Objects =
            (0..30).flat_map(|at| vec![objects.object(at); each[at].into()]).collect();
        let (weights, equal) = (Weights::new(each).unwrap(), Weights::equal(repeated.len()));
        let radius = |objects: &Objects, quota: Option<Quota>| {
            solve(objects, 3, &options().quota(quota)).unwrap().radius
        };
        let is_same = |one: f64, other: f64| (one - other).abs() <= 2e-6 * one;
        assert!(is_same(radius(&objects, weights.share(1.0).ok()), radius(&objects, None)));
        assert!(is_same(
            radius(&objects, weights.share(0.8).ok()),
            radius(&repeated, equal.share(0.8).ok())
        ));
        let most = |objects: &Objects, weights: &Weights| -> Vec<f64> {
            sweep_maxcover(objects, weights, 1..=3, 1.0, &options())
                .unwrap()
                .iter()
                .map(|it| it.covered)
                .collect()
        };
        assert_eq!(most(&objects, &weights), most(&repeated, &equal));
    }
}

/// Towns that are far apart and each just fit a circle, with too many points to list their candidates.
#[test]
fn dense_towns_get_a_true_bracket_from_pricing() {
    let (mut rng, sizes) = (Rng::with_seed(1), [3000, 2500, 2000, 1500, 1000]);
    let mut town = |at: usize| {
        let (angle, length) = (7.0 * rng.f64(), rng.f64().sqrt());
        Shape::point((10.0 * at as f64 + length * angle.cos(), length * angle.sin()))
    };
    let objects =
        Objects::from_shapes((0..5).flat_map(|at| vec![at; sizes[at]]).map(&mut town)).unwrap();
    let (weights, short) = (Weights::equal(objects.len()), options().work_limit(400_000_000));
    let found = maxcover(&objects, &weights, 2, 1.01, &short).unwrap();
    assert!(
        found.covered == 5500.0 && (5500.0..5600.0).contains(&found.upper_bound),
        "{}",
        found.upper_bound
    );
    let more = options().quota(weights.more_than(found.upper_bound));
    assert_eq!(decide(&objects, 2, 1.01, &more), Ok(Decision::Infeasible));
    let sharing = short.quota(weights.share(0.75).unwrap());
    let found = solve(&objects, 3, &sharing).unwrap();
    assert!(
        (0.99..1.001).contains(&found.radius) && (0.9..found.radius).contains(&found.lower_bound),
        "{} {}",
        found.radius,
        found.lower_bound
    );
    let found = cover(&objects, 1.01, &sharing).unwrap();
    assert_eq!((found.centers.len(), found.centers_lower_bound), (3, 3));
}

#[test]
fn bad_weights_and_shares_are_refused() {
    assert_eq!(Weights::new([1.0, f64::NAN]), Err(Error::Weight(1)));
    assert_eq!(Weights::new([-1, 1]), Err(Error::Weight(0)));
    assert_eq!(Weights::new([0, 0]), Err(Error::NoWeight));
    assert_eq!(Weights::equal(2).share(95.0), Err(Error::Share(95.0)));
    assert_eq!(Weights::new([0.1, 0.2]).unwrap().total(), 0.3);
    let one = Objects::from_shapes([Shape::point((0, 0))]).unwrap();
    assert!(matches!(
        maxcover(&one, &Weights::equal(2), 1, 1.0, &options()),
        Err(Error::WeightCount { .. })
    ));
}
