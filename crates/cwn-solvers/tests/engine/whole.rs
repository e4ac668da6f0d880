//! Whole objects, against closed forms and dense samples.

use cwn_solvers::whole::Area;
use cwn_solvers::{Decision, Error, Objects, Options, Point, Quota, Shape, decide};
use fastrand::Rng;

use crate::{optimum, options, seeds};

fn one(shape: Shape) -> Objects {
    Objects::from_shapes([shape]).unwrap()
}

fn square() -> Objects {
    one(Shape::polygon([(0, 0), (1, 0), (1, 1), (0, 1)]))
}

fn brief() -> Options {
    options().work_limit(60_000_000)
}

#[test]
fn closed_forms() {
    let (segment, disk) = (one(Shape::segment((3, 1), (9, 9))), one(Shape::disk((5, -2), 2)));
    for (objects, k, radius) in [
        (&segment, 1, 5.0),
        (&segment, 4, 1.25),
        (&segment, 7, 10.0 / 14.0),
        (&disk, 3, 3f64.sqrt()),
        (&disk, 4, 2f64.sqrt()),
        (&disk, 7, 1.0),
        (&square(), 2, 5f64.sqrt() / 4.0),
        (&square(), 4, 2f64.sqrt() / 4.0),
    ] {
        let found = Area::in_plane(objects)
            .solve(k, &options().gap(1e-4).work_limit(400_000_000))
            .unwrap()
            .answer;
        assert!((found.radius / radius - 1.0).abs() < 1e-5, "{k}: {found:?}");
        assert!(
            (0.9 * radius..=radius * (1.0 + 1e-12)).contains(&found.lower_bound),
            "{k}: {found:?}"
        );
    }
    for (objects, radius, count) in
        [(&segment, 1.25, 4), (&segment, 1.24, 5), (&square(), 0.36, 4), (&disk, 1.01, 7)]
    {
        let found = Area::in_plane(objects).cover(radius, &options()).unwrap().answer;
        assert_eq!([found.centers.len(), found.centers_lower_bound], [count; 2], "{radius}");
        assert!(found.radius <= radius * (1.0 + 1e-9));
    }
}

/// Within 0 to 10 on both axes, or a little beyond. Also gives points along each line.
fn mixture(rng: &mut Rng, is_on_grid: bool) -> (Objects, Vec<Point>) {
    let mut on_lines = Vec::new();
    let shapes: Vec<_> = (0..rng.usize(1..4))
        .map(|_| {
            let mut number =
                || if is_on_grid { f64::from(rng.u8(..6)) * 2.0 } else { 10.0 * rng.f64() };
            let [a, b, c] = [(); 3].map(|()| Point::new(number(), number()));
            on_lines.extend(
                (0..=400)
                    .map(|at| f64::from(at) / 400.0)
                    .flat_map(|it| [a.lerp(b, it), b.lerp(c, it)]),
            );
            let ring = |half: f64| {
                [(-1, -1), (1, -1), (1, 1), (-1, 1)].map(|it| a + Point::from(it) * half)
            };
            match rng.u8(..6) {
                0 => Shape::disk(a, 2),
                1 => Shape::polyline([a, b, c]),
                2 => Shape::polyline([a, b, c]).grown(1),
                3 => Shape::polygon(ring(2.0)).with_hole(ring(1.5)),
                4 => Shape::polygon(ring(1.0)).grown(0.5).union(Shape::point(c)),
                _ => Shape::polygon(ring(2.0)).union(Shape::segment(b, c)),
            }
        })
        .collect();
    (Objects::from_shapes(shapes).unwrap(), on_lines)
}

/// The objects' points in a fine grid and among the given, each with its object.
fn dense(objects: &Objects, more: &[Point]) -> Vec<(usize, Point)> {
    let grid = (0..301 * 301).map(|at| Point::from((at % 301 - 50, at / 301 - 50)) * 0.05);
    let points: Vec<_> = grid.chain(more.iter().copied()).collect();
    let all = (0..objects.len()).flat_map(|object| points.iter().map(move |&it| (object, it)));
    all.filter(|&(object, point)| objects.object(object).distance(point) < 1e-12).collect()
}

fn nearest(centers: &[Point], point: Point) -> f64 {
    centers.iter().map(|it| it.distance(point)).fold(f64::INFINITY, f64::min)
}

#[test]
fn the_farthest_point_of_each_object_is_that_of_a_dense_sample() {
    for seed in seeds(60) {
        let (mut rng, is_on_grid) = (Rng::with_seed(seed), seed % 2 == 0);
        let (objects, on_lines) = mixture(&mut rng, is_on_grid);
        let mut number =
            || if is_on_grid { f64::from(rng.u8(..11)) } else { 14.0 * rng.f64() - 2.0 };
        let centers: Vec<_> = (0..=seed % 23).map(|_| Point::new(number(), number())).collect();
        let [mut measured, mut sampled] = [(); 2].map(|()| vec![0f64; objects.len()]);
        for it in Area::in_plane(&objects).measure(&centers).unwrap() {
            assert!(objects.object(it.object).distance(it.point) < 1e-9, "seed {seed}");
            assert!((nearest(&centers, it.point) - it.distance).abs() < 1e-9, "seed {seed}");
            assert!(
                (centers[it.center].distance(it.point) - it.distance).abs() < 1e-9,
                "seed {seed}"
            );
            measured[it.object] = measured[it.object].max(it.distance);
        }
        for (object, point) in dense(&objects, &on_lines) {
            sampled[object] = sampled[object].max(nearest(&centers, point));
        }
        for (measured, sampled) in measured.iter().zip(sampled) {
            assert!(
                (-1e-9..0.12).contains(&(measured - sampled)),
                "seed {seed}: {measured}, {sampled}"
            );
        }
    }
}

#[test]
fn answers_hold_for_dense_samples_and_their_points_prove_the_bound() {
    for seed in seeds(16) {
        let mut rng = Rng::with_seed(seed);
        let ((objects, on_lines), k) = (mixture(&mut rng, seed % 3 == 0), rng.usize(1..6));
        let places: Vec<_> =
            (0..12).map(|_| Point::new(10.0 * rng.f64(), 10.0 * rng.f64())).collect();
        let (road, area) = (one(Shape::polyline(places[..4].to_vec())), Area::in_plane(&objects));
        let (sited, existing): (&dyn Fn(Options) -> Options, &[Point]) = match seed % 4 {
            0 => (&|it| it, &[]),
            1 => (&|it| it.sites(places.clone()), &[]),
            2 => (&|it| it.within(road.clone()), &[]),
            _ => (&|it| it.existing(places[..2].to_vec()), &places[..2]),
        };
        let whole = area.solve(k, &sited(brief())).unwrap();
        let radius = 1.05 * whole.answer.radius;
        let cover = area.cover(radius, &sited(brief())).unwrap().answer;
        assert!(
            cover.centers_lower_bound <= k && cover.radius <= radius * (1.0 + 1e-9),
            "seed {seed}"
        );
        let points = dense(&objects, &on_lines);
        for (centers, radius) in
            [(&whole.answer.centers, whole.answer.radius), (&cover.centers, cover.radius)]
        {
            assert!(
                seed % 4 != 1 || centers.iter().all(|it| nearest(&places, *it) < 1e-9),
                "seed {seed}"
            );
            assert!(
                seed % 4 != 2 || centers.iter().all(|it| road.object(0).distance(*it) < 1e-9),
                "seed {seed}"
            );
            let all = [centers, existing].concat();
            assert!(points.iter().all(|it| nearest(&all, it.1) <= radius + 1e-9), "seed {seed}");
        }
        if whole.points.is_empty() {
            assert_eq!(
                whole.answer.lower_bound,
                area.least_radius(k + existing.len()),
                "seed {seed}"
            );
            continue;
        }
        assert!(
            whole.points.iter().all(|&point| objects.iter().any(|it| it.distance(point) < 1e-9)),
            "seed {seed}"
        );
        let witness = Objects::from_shapes(whole.points.into_iter().map(Shape::point)).unwrap();
        assert_eq!(
            decide(&witness, k, whole.answer.lower_bound, &sited(options())),
            Ok(Decision::Infeasible),
            "seed {seed}"
        );
    }
}

#[test]
fn overlaps_count_once_and_holes_not_at_all() {
    let frame = Shape::polygon([(0, 0), (4, 0), (4, 4), (0, 4)]).with_hole([
        (1, 1),
        (3, 1),
        (3, 3),
        (1, 3),
    ]);
    let twice = Objects::from_shapes([frame.clone(), frame]).unwrap();
    let area = Area::in_plane(&twice).least_radius(1000).powi(2) * 1000.0 * std::f64::consts::PI;
    assert!((11.9..=12.0).contains(&area), "{area}");
}

#[test]
fn points_are_whole_already_and_nothing_may_be_left_out() {
    let mut rng = Rng::with_seed(1);
    let points =
        Objects::from_shapes((0..30).map(|_| Shape::point((rng.f64(), rng.f64())))).unwrap();
    let whole = Area::in_plane(&points).solve(3, &options()).unwrap().answer;
    assert!((whole.radius / optimum(&points, 3).radius - 1.0).abs() < 2e-6);
    let partial = options().quota(Quota::all_but(1, 30).unwrap());
    assert_eq!(Area::in_plane(&points).solve(3, &partial), Err(Error::Quota));
    assert_eq!(Area::in_plane(&square()).cover(0.0, &options()), Err(Error::TooManyCenters));
}

#[cfg(feature = "ellipsoid")]
#[test]
fn on_earth_the_equator_is_shared_evenly_and_no_sample_is_farther() {
    use cwn_geom::ellipsoid::Vector;
    use cwn_solvers::earth::GroundObjects;

    let equator = one(Shape::segment((150, 0), (210, 0)));
    let found = Area::on_earth(&equator).solve(3, &options().gap(0.01)).unwrap().answer;
    assert!((found.radius / 1_113_194.907_932_736 - 1.0).abs() < 1e-5, "{found:?}");
    assert!(found.lower_bound <= 1_113_194.908);

    let land = one(Shape::polygon([(170, 30), (215, 35), (210, 75), (160, 60)]));
    let ground = GroundObjects::new(&land).unwrap();
    for seed in seeds(4) {
        let mut rng = Rng::with_seed(seed);
        let mut place = || Point::new(155.0 + 65.0 * rng.f64(), 28.0 + 55.0 * rng.f64());
        let centers: Vec<_> = (0..3 + 4 * (seed % 4)).map(|_| place()).collect();
        let radius = Area::on_earth(&land)
            .measure(&centers)
            .unwrap()
            .iter()
            .map(|it| it.distance)
            .fold(0.0, f64::max);
        let around = GroundObjects::new(
            &Objects::from_shapes(centers.into_iter().map(Shape::point)).unwrap(),
        )
        .unwrap();
        let inside = (0..20_000)
            .map(|_| Vector::surface_at(place()))
            .filter(|&it| ground.object(0).distance(it) == 0.0);
        let sampled = inside
            .map(|it| {
                (0..around.len()).map(|at| around.object(at).distance(it)).fold(f64::MAX, f64::min)
            })
            .fold(0.0, f64::max);
        assert!((0.0..150_000.0).contains(&(radius - sampled)), "seed {seed}: {radius}, {sampled}");
    }
}
