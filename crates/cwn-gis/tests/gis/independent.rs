//! The independent check confirms true bounds in every metric, and no others.

use std::time::Duration;

use cwn_gis::{ErrorKind, Method, Report, Source};
use serde_json::{Value, json};

use crate::{
    Folder, assert_says, builder, complaint, cover, json, number, problem, reopen, sample, search,
    solve, solve_as, solve_with, text, verified, verify_independently,
};

/// A table of seeded numbers, each up to the limit of its column.
fn scatter(header: &str, limits: &[f64], count: usize) -> Source {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut row = || {
        let cells = limits.iter().map(|limit| (limit * (0.1 + 0.9 * rng.f64())).to_string());
        cells.collect::<Vec<_>>().join(",")
    };
    text((0..count).fold(format!("{header}\n"), |table, _| table + &row() + "\n"))
}

#[track_caller]
fn assert_confirmed(file: &Source, report: &Report) {
    let findings = verify_independently(file, &json(report)).unwrap();
    assert_says(&findings.to_string(), "Proven independently");
}

#[track_caller]
fn assert_not_forced(file: &Source, result: &Value) {
    let outcome = verify_independently(file, result);
    assert_says(&complaint(ErrorKind::Rejected, outcome), "does not force");
}

#[test]
fn true_bounds_are_confirmed_and_those_from_a_cut_witness_are_not() {
    let [village, shapes, yard] = ["village.geojson", "shapes.csv", "yard.csv"].map(sample);
    let world = text("lon,lat\n179,10\n-178,40\n0,89\n30,-70\n100,0\n-60,-20\n-100,45\n");
    let line = text("start,end\n0,1\n5,6\n20,21\n");
    let balls = scatter("x,y,z,radius", &[15.0, 15.0, 15.0, 1.4], 30);
    let ellipses = scatter("x,y,rx,ry,angle", &[24.0, 24.0, 1.4, 1.0, 180.0], 20);
    for (file, report) in [
        (&village, solve(&village, 5)),
        (&village, cover(&village, 100.0)),
        (&shapes, solve(&shapes, 2)),
        (&shapes, cover(&shapes, 0.0)),
        (&yard, verified(&yard, problem(&yard).solve(3, &search().method(Method::SizePtas)))),
        (&ellipses, solve(&ellipses, 3)),
        (&world, solve(&world, 1)),
        (&world, solve(&world, 3)),
        (&balls, solve_as(&balls, |it| it.coords(["x", "y", "z"]), 3)),
        (&line, solve(&line, 2)),
    ] {
        assert_confirmed(file, &report);
        let (answer, mut result) = (report.answer(), json(&report));
        let too_few = answer.centers.len() - usize::from(answer.k.is_none());
        result["witness"].as_array_mut().unwrap().truncate(too_few);
        assert_not_forced(file, &result);
    }
}

#[test]
fn true_bounds_are_confirmed_where_centers_are_confined() {
    let [village, streets, hydrants, yard] =
        ["village.geojson", "streets.geojson", "hydrants.csv", "yard.csv"].map(sample);
    let folder = Folder::new();
    let road = folder.put("road.csv", "wkt\n\"LINESTRING (0 5, 30 7, 31 20)\"\n");
    for (file, report) in [
        (&village, solve_with(&village, |it| it.within(streets).existing(hydrants.clone()), 3)),
        (&village, solve_with(&village, |it| it.sites(hydrants), 2)),
        (&yard, solve_with(&yard, |it| it.within(road), 2)),
    ] {
        assert_confirmed(file, &report);
    }
}

#[test]
fn a_bound_is_rejected_from_just_above_the_optimum() {
    let [village, yard, streets] = ["village.geojson", "yard.csv", "streets.geojson"].map(sample);
    let mut poor = Value::Null;
    for (file, problem, k) in [
        (&village, problem(&village), 5),
        (&yard, problem(&yard), 3),
        (&village, builder(&village).within(streets).build().unwrap(), 4),
    ] {
        let best = json(&verified(file, problem.solve(k, &search())));
        poor = json(&verified(file, problem.solve(k, &search().work_limit(0))));
        poor["witness"] = best["witness"].clone();
        poor["lower_bound"] = best["lower_bound"].clone();
        poor["objective"]["bound"] = best["lower_bound"].clone();
        verify_independently(file, &poor).unwrap();
        poor["lower_bound"] = json!(number(&best["radius"]) * 1.000_02);
        assert_not_forced(file, &poor);
    }
    let (saved, problem) = reopen(&village, &poor).unwrap();
    let late = saved.verify_independently(&problem, &search().time_limit(Duration::ZERO));
    assert_says(&complaint(ErrorKind::Rejected, late), "raise --time-limit");
}

#[test]
fn a_radius_that_is_raised_to_a_tie_is_rejected() {
    let file = text("x,y\n0,0\n10,0");
    let mut forged = json(&crate::cover(&file, 4.0));
    forged["max_radius"] = 5.into();
    assert_not_forced(&file, &forged);
}
