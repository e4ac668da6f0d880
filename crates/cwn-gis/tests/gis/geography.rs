//! Distances on the ground, against closed forms and GeographicLib.

use std::convert::identity;

use cwn_gis::{ErrorKind, Length, Source, Status};
use serde_json::json;

use crate::{
    Reading, assert_near, assert_says, centers, complaint, cover, geodesic, problem, search, solve,
    solve_as, text,
};

const METRES_IN_A_DEGREE_OF_EQUATOR: f64 = 111_319.490_793_273_58;

#[test]
fn two_points_anywhere_need_half_their_geodesic() {
    let pairs = [
        [[11.93, 48.46], [11.97, 48.48]],
        [[179.99, -16.5], [-179.98, -16.52]],
        [[359.98, 51.5], [0.03, 51.5]],
        [[10.0, 89.98], [-150.0, 89.97]],
    ];
    for [from, to] in pairs {
        let table = format!("lat,lng\n{},{}\n{},{}\n", from[1], from[0], to[1], to[0]);
        let (file, half) = (text(table), geodesic(from, to) / 2.0);
        let report = solve(&file, 1);
        let answer = report.answer();
        assert_near(answer.radius, half, 1e-8);
        assert!(answer.lower_bound.unwrap() <= half);
        assert_eq!((answer.status, answer.unit.as_deref()), (Status::Optimal, Some("m")));
        for (factor, count) in [(1.000_001, 1), (0.999_999, 2)] {
            assert_eq!(cover(&file, half * factor).answer().centers.len(), count);
        }
    }
}

#[test]
fn each_encoding_of_the_equator_gives_the_same_metres() {
    let mercator = json!({
        "type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:3857"}},
        "features": ([0.0, 0.5].map(|x| json!({"type": "Point", "coordinates": [x * METRES_IN_A_DEGREE_OF_EQUATOR, 0]}))),
    });
    let files: [(&str, Reading, f64); 5] = [
        (&mercator.to_string(), identity, 0.0),
        ("x,y\n0,0\n0.5,0\n", Source::lonlat, 0.0),
        ("lon,lat,radius\n0,0,100\n0.5,0,100\n", identity, 100.0),
        ("wkt\nSRID=4326;POINT(0 0)\n\"SRID=4326;LINESTRING(0.5 -0.3,0.5 0.3)\"\n", identity, 0.0),
        ("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0.00 0.00\n2 0.00 0.30\n", identity, 0.0),
    ];
    for (content, reading, growth) in files {
        let radius = solve_as(&text(content), reading, 1).answer().radius;
        assert_near(radius, METRES_IN_A_DEGREE_OF_EQUATOR / 4.0 - growth, 1e-6);
    }
}

#[test]
fn a_projected_file_keeps_its_unit() {
    let file = text("wkt\nSRID=2263;POINT(1000000 200000)\nSRID=2263;POINT(1000600 200800)\n");
    let report = solve(&file, 1);
    assert_eq!((report.answer().unit.as_deref(), report.answer().radius), (Some("us-ft"), 500.0));
}

#[test]
fn at_any_extent_the_radius_is_true_and_the_bound_is_below_every_trial() {
    let mut rng = fastrand::Rng::with_seed(1);
    for span in [3.0, 30.0, 90.0, 170.0] {
        let mut place = || [(rng.f64() - 0.5) * 2.0 * span, (rng.f64() - 0.5) * span];
        let points: Vec<_> = (0..12).map(|_| place()).collect();
        let table =
            points.iter().fold("lon,lat\n".to_owned(), |text, [x, y]| format!("{text}{x},{y}\n"));
        let file = text(table);
        let radius = |centers: &[[f64; 2]]| {
            let nearest = |&point: &[f64; 2]| {
                centers.iter().map(|&at| geodesic(at, point)).fold(1e9, f64::min)
            };
            points.iter().map(nearest).fold(0.0, f64::max)
        };
        let report = solve(&file, 2);
        let mut centers = centers(&report);
        assert_near(report.answer().radius, radius(&centers), 1e-9);
        for round in 0..1500 {
            let step = 0.2 * 0.995_f64.powi(round);
            let mut moved = |&[x, y]: &[f64; 2]| {
                [x + step * place()[0], (y + step * place()[1]).clamp(-90.0, 90.0)]
            };
            let trial: Vec<_> = centers.iter().map(&mut moved).collect();
            centers = std::cmp::min_by(centers, trial, |a, b| radius(a).total_cmp(&radius(b)));
        }
        assert!(report.answer().lower_bound.unwrap() <= radius(&centers));
        assert!(cover(&file, radius(&centers)).answer().centers_lower_bound.unwrap() <= 2);
    }
}

#[test]
fn a_long_edge_follows_its_parallel() {
    let file = text("wkt\nPOINT(0 48.5)\n\"LINESTRING(-3 49,3 49)\"\n");
    let radius = solve_as(&file, Source::lonlat, 1).answer().radius;
    assert_near(radius, geodesic([0.0, 48.5], [0.0, 49.0]) / 2.0, 1e-4);
}

#[test]
fn a_polygon_on_the_far_side_is_not_turned_inside_out() {
    let across_the_date_line =
        "wkt\n\"POLYGON((120 -50,-120 -50,-120 50,120 50,120 -50))\"\nPOINT(0 0)\n";
    let mut antipodes =
        "wkt\nPOINT(-4 40)\n\"POLYGON((175 -41,177 -41,177 -39,175 -39))\"\n".to_owned();
    antipodes.extend((0..30_000).map(|at| format!("POINT({} 40)\n", -4.0 + f64::from(at) * 1e-6)));
    let around_the_pole =
        "wkt\n\"POLYGON((0 60,120 60,-120 60))\"\nPOINT(0 -89)\nPOINT(90 -30)\nPOINT(-90 -30)\n";
    for (table, at_least) in
        [(across_the_date_line, 6.0e6), (&antipodes, 9.9e6), (around_the_pole, 8.2e6)]
    {
        let radius = solve_as(&text(table).literal(), Source::lonlat, 1).answer().radius;
        assert!(radius > at_least, "{radius}");
    }
}

#[test]
fn a_large_disk_elsewhere_does_not_blur_small_distances() {
    let file = text("lon,lat,radius\n0,0,0\n0.001,0,0\n40,0,100000\n");
    for radius in [0.0, 10.0] {
        assert_eq!(cover(&file, radius).answer().centers.len(), 3);
    }
    assert_near(solve(&file, 2).answer().radius, METRES_IN_A_DEGREE_OF_EQUATOR / 2000.0, 1e-3);
}

#[test]
fn one_place_under_two_names_is_one_place() {
    for rows in ["180,10\n-180,10", "350,10\n-10,10", "0,90\n90,90"] {
        let file = text(format!("lon,lat\n{rows}\n"));
        assert_eq!(cover(&file, 0.0).answer().centers.len(), 1);
        assert_eq!(solve(&file, 1).answer().radius, 0.0);
    }
}

#[test]
fn a_radius_with_a_unit_is_converted_to_that_of_the_file() {
    let (earth, feet) = (text("lon,lat\n0,0\n"), text("wkt\nSRID=2263;POINT(0 0)\n"));
    let length = |radius: &str| radius.parse::<Length>();
    let cases = [
        (&earth, "1.5km", 1500.0),
        (&earth, "2mi", 3218.688),
        (&earth, "1e2ft", 30.48),
        (&feet, "1200m", 3937.0),
        (&feet, "7", 7.0),
    ];
    for (file, radius, expected) in cases {
        let report = cover(file, length(radius).unwrap());
        assert_near(report.answer().max_radius.unwrap(), expected, 1e-14);
    }
    let bare = problem(&text("x,y\n0,0\n")).cover(length("5m").unwrap(), &search());
    assert_says(&complaint(ErrorKind::Invalid, bare), "does not state its unit");
    assert_says(&complaint(ErrorKind::Invalid, length("5furlongs")), "km, ft, mi");
}
