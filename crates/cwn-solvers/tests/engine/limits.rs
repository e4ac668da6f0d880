//! Options, limits and errors.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use cwn_solvers::{Decision, Error, Objects, Progress, Shape, Stop, cover, decide, solve};

use crate::{checked, checked_cover, optimum, options};

fn scatter(count: usize) -> Objects {
    let mut rng = fastrand::Rng::with_seed(5);
    let disks = (0..count).map(|_| Shape::disk((rng.f64(), rng.f64()), 0.01 * rng.f64()));
    Objects::from_shapes(disks).unwrap()
}

#[test]
fn a_run_repeats_exactly_whether_it_ends_by_proof_or_by_work() {
    let objects = scatter(900);
    for (k, radius, stop) in [(6, 0.3, Stop::Finished), (70, 0.06, Stop::WorkLimit)] {
        let options = options().seed(11).work_limit(300_000_000);
        let first = solve(&objects, k, &options).unwrap();
        assert_eq!((first.stop, Ok(&first)), (stop, solve(&objects, k, &options).as_ref()));
        let first = cover(&objects, radius, &options).unwrap();
        assert_eq!((first.stop, Ok(&first)), (stop, cover(&objects, radius, &options).as_ref()));
    }
}

#[test]
fn a_search_cut_short_anywhere_returns_a_true_bracket() {
    let objects = scatter(300);
    let best = optimum(&objects, 16).radius;
    for work in (0..14).map(|power| 4_u64.pow(power)) {
        let options = options().work_limit(work);
        let found = checked(&objects, 16, &options);
        assert!(found.lower_bound <= best && best <= found.radius * (1.0 + 1e-6));
        let found = checked_cover(&objects, best, &options);
        assert!(found.centers_lower_bound <= 16 && 16 <= found.centers.len());
    }
    let at_once = checked(&objects, 16, &options().time_limit(Duration::ZERO));
    assert_eq!(at_once.stop, Stop::TimeLimit);
}

#[test]
fn a_search_that_is_over_at_once_still_places_many_centers() {
    let (objects, options) = (
        Objects::from_shapes((0..9000).map(|at| Shape::point((at % 97, at / 97)))).unwrap(),
        options().work_limit(0),
    );
    assert_eq!(checked(&objects, 4500, &options).stop, Stop::WorkLimit);
    assert!(checked_cover(&objects, 0.0, &options).centers.len() > 4096);
}

#[test]
fn threads_and_seeds_agree() {
    let objects = scatter(400);
    let best = optimum(&objects, 18).radius;
    for threads in [0, 2, 5] {
        let found = checked(&objects, 18, &options().threads(threads).seed(threads as u64));
        assert!(found.is_optimal() && (found.radius / best - 1.0).abs() < 1e-6);
    }
}

#[test]
fn progress_only_tightens_and_a_listener_can_cancel() {
    let (flag, seen) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let (raise, record) = (flag.clone(), seen.clone());
    let options = options().cancel_on(flag).on_progress(move |progress| {
        let Progress::Radius { radius, lower_bound, .. } = *progress else { panic!() };
        record.lock().unwrap().push((lower_bound, radius));
        raise.store(lower_bound > 0.8 * radius, Ordering::Relaxed);
    });
    let found = checked(&scatter(2000), 60, &options);
    assert_eq!(found.stop, Stop::Cancelled);
    let seen = seen.lock().unwrap();
    assert!(seen.windows(2).all(|two| two[0].0 <= two[1].0 && two[0].1 >= two[1].1));
    assert_eq!(seen.last(), Some(&(found.lower_bound, found.radius)));
}

#[test]
fn the_gap_sets_where_the_search_ends() {
    let loose = checked(&scatter(2000), 30, &options().gap(0.15));
    assert!(loose.stop == Stop::Finished && loose.gap() <= 0.15 && !loose.is_optimal());
    let tight = checked(&scatter(100), 4, &options().gap(0.0));
    assert!(tight.stop == Stop::Finished && tight.gap() < 1e-8);
}

#[test]
fn a_start_is_never_made_worse() {
    let objects = scatter(300);
    let best = optimum(&objects, 16);
    let resumed = options().work_limit(0).start_from(best.centers);
    assert!(checked(&objects, 16, &resumed).radius <= best.radius);
    assert_eq!(checked_cover(&objects, best.radius, &resumed).centers.len(), 16);
    assert!(matches!(
        decide(&objects, 16, best.radius * 1.000_001, &options()),
        Ok(Decision::Feasible(_))
    ));
}

#[test]
fn bad_questions_get_typed_errors() {
    let objects = scatter(3);
    assert_eq!(solve(&Objects::new(), 1, &options()), Err(Error::NoObjects));
    assert_eq!(solve(&objects, 0, &options()), Err(Error::NoCenters));
    assert_eq!(solve(&objects, 1, &options().gap(1.0)), Err(Error::Gap(1.0)));
    assert_eq!(
        solve(&objects, 1, &options().start_from([(1e60, 0.0)])),
        Err(Error::Point((1e60, 0.0).into()))
    );
    assert_eq!(cover(&objects, -1.0, &options()), Err(Error::Radius(-1.0)));
    assert!(matches!(cover(&objects, f64::NAN, &options()), Err(Error::Radius(_))));
    let specks = Objects::from_shapes([Shape::point((1e-200, 0.0))]).unwrap();
    assert_eq!(solve(&specks, 1, &options()), Err(Error::TooSmall(1e-200)));
}

#[test]
fn centers_beyond_the_few_sites_that_decide_are_still_placed() {
    let sites = (0..40).map(|at| (f64::from(at % 8) / 16.0, f64::from(at / 8) / 10.0));
    for (k, placed) in [(30, 30), (45, 40)] {
        let found = solve(&scatter(3000), k, &options().sites(sites.clone())).unwrap();
        assert!(found.is_optimal() && found.centers.len() == placed, "{}", found.centers.len());
    }
}
