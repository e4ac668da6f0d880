//! Distances along streets.

use serde_json::json;

use crate::{Desk, assert_near, number};

/// A U of 100 by 20, and a bridge from one of its ends over the other arm.
const STREETS: &str = "wkt,minutes\n\"LINESTRING(0 0,100 0)\",1\n\"LINESTRING(100 0,100 20,0 20)\",12\n\"LINESTRING(0 0,10 30)\",5\n";
const HOUSES: &str = "wkt,people\n\"POINT(0 -3)\",5\n\"POLYGON((-4 21,-1 20,-4 19,-4 21))\",7\n";

fn desk() -> Desk {
    Desk::new().with("streets.csv", STREETS).with("houses.csv", HOUSES)
}

#[test]
fn the_way_goes_around_and_a_bridge_joins_nothing() {
    let desk = desk();
    let result = desk.result("solve houses.csv -k 1 --network streets.csv --service-areas served.csv -o map.svg -o map.html");
    assert_near(&result["radius"], (3.0 + 220.0 + 1.0) / 2.0, 1e-12);
    assert_near(&result["centers"][0][1], 9.0, 1e-12);
    assert_eq!([&result["center_streets"][0]["record"], &result["format"]], [1, 3]);
    assert!(
        desk.read("served.csv").contains("LINESTRING")
            && !desk.read("map.svg").contains("fill-opacity=\".07\"")
    );
    desk.ok("verify houses.csv result.json --independent --export proof.lp");
    assert_near(&desk.result("solve houses.csv -k 2 --network streets.csv")["radius"], 3.0, 1e-12);
    let timed = desk.result("solve houses.csv -k 1 --network streets.csv --network-cost minutes");
    assert_near(&timed["radius"], 6.5, 1e-12);
    assert_near(&timed["centers"][0][0], 65.0, 1e-12);
}

#[test]
fn every_question_and_placement() {
    let desk = desk().with("sites.csv", "x,y\n50,-2\n50,24\n").with("old.csv", "x,y\n10,21\n");
    desk.put(
        "lots.csv",
        "wkt\n\"POLYGON((20 -5,60 -5,60 5,20 5,20 -5))\"\n\"LINESTRING(70 10,70 25)\"\n",
    );
    let result = |line: &str| {
        let result = desk.result(&format!("{line} --network streets.csv"));
        assert_eq!(result["status"], "optimal", "{line}");
        result
    };
    for (more, radius) in [
        ("--sites sites.csv", 173.0),
        ("--within lots.csv", 153.0),
        ("--within streets.csv", 112.0),
        ("--existing old.csv", 12.0),
    ] {
        assert_near(&result(&format!("solve houses.csv -k 1 {more}"))["radius"], radius, 1e-9);
        desk.ok("verify houses.csv result.json --independent");
    }
    assert_near(&result("solve houses.csv -k 1 --weight people --share 0.5")["radius"], 1.0, 1e-12);
    assert_eq!(
        [112, 111].map(|it| number(
            &result(&format!("cover houses.csv --radius {it}"))["centers_lower_bound"]
        )),
        [1.0, 2.0]
    );
    assert_eq!(result("maxcover houses.csv -k 1 --radius 50 --weight people")["covered"], 7.0);
    assert_eq!(result("maxcover houses.csv -k 1 --radius 0.5")["covered"], 0.0);
    desk.ok("sweep houses.csv -k 1..2 --network streets.csv -o sweep.json");
    desk.ok("verify houses.csv sweep.json");
}

#[test]
fn lengths_are_on_the_ground_whatever_the_systems() {
    let degree = 111_319.490_793_273_58;
    let desk = Desk::new().with("towns.csv", "lon,lat\n0,0\n0.5,0\n");
    desk.put("road.wkt", format!("SRID=3857;LINESTRING(0 0,{} 0)", degree));
    assert_near(
        &desk.result("solve towns.csv -k 1 --network road.wkt")["radius"],
        degree / 4.0,
        1e-8,
    );
}

#[test]
fn a_center_off_its_street_is_rejected() {
    let desk = desk();
    let honest = desk.result("solve houses.csv -k 1 --network streets.csv");
    for (key, value, reason) in [
        ("centers", json!([[50, 9]]), "not at an allowed place"),
        (
            "center_streets",
            json!([{"record": 7, "segment": 0, "fraction": 0.5}]),
            "not at an allowed place",
        ),
        ("siting", json!(null), "same --network"),
        ("k", json!(2), "does not force"),
    ] {
        let mut result = honest.clone();
        result[key] = value;
        desk.put("tampered.json", result.to_string());
        let run = desk.run("verify houses.csv tampered.json");
        assert!(run.code == 1 && run.err.contains(reason), "{key}: {run:?}");
    }
}

#[test]
fn doubtful_networks_are_named_with_the_cure() {
    let desk = desk()
        .with("ends.csv", "x,y\n-100,0\n0,100\n400,0\n")
        .with("far.csv", "wkt\n\"POINT(500 500)\"\n");
    desk.put("cross.csv", "wkt,cost,less\n\"LINESTRING(-100 0,100 0)\",1,1\n\"LINESTRING(0 -100,0 100)\",NA,-1\n\"LINESTRING(7 7,8 7)\",1,1\n\"POINT(1 1)\",1,1\n");
    assert_eq!(desk.run("solve ends.csv -k 1 --network cross.csv").code, 2);
    let run = desk.run("solve ends.csv -k 1 --network cross.csv --literal");
    assert_eq!(run.code, 1);
    let most = desk.result(
        "maxcover ends.csv -k 1 --radius 1e9 --network cross.csv --literal --assignments all.csv -o map.html",
    );
    assert_eq!(most["assignment"], json!([0, null, 0]));
    assert_eq!(
        desk.result("solve ends.csv -k 1 --outliers 1 --network cross.csv --literal")["radius"],
        300.0
    );
    let refusals = desk.refusals(&[
        "solve ends.csv -k 1 --network far.csv",
        "solve ends.csv -k 1 --network cross.csv --network-cost less",
        "solve houses.csv -k 1 --network streets.csv --network-cost time",
        "solve houses.csv -k 1 --network streets.csv --within far.csv",
        "solve houses.csv -k 1 --network streets.csv --circles circles.csv",
        "solve houses.csv -k 1 --network streets.csv --method gonzalez",
        "cover houses.csv --radius 5km --network streets.csv --network-cost minutes",
    ]);
    let closed =
        desk.run("solve ends.csv -k 1 --network cross.csv --network-cost cost --literal").err;
    let findings = desk.ok("inspect ends.csv --network cross.csv --literal");
    insta::assert_snapshot!(
        [
            &run.err,
            &closed,
            findings.split("Methods").next().unwrap(),
            &desk.read("all.csv"),
            &refusals
        ]
        .join("\n")
    );
}

#[test]
fn served_streets_are_cut_at_the_date_line() {
    let desk = Desk::new().with("homes.csv", "lon,lat\n179.99,-16\n-179.99,-16").with(
        "road.geojson",
        r#"{"type":"LineString","coordinates":[[179.98,-16],[-179.98,-16]]}"#,
    );
    desk.result("solve homes.csv -k 1 --network road.geojson --service-areas served.geojson");
    let served: serde_json::Value = serde_json::from_str(&desk.read("served.geojson")).unwrap();
    let parts: Vec<Vec<[f64; 2]>> =
        serde_json::from_value(served["features"][0]["geometry"]["coordinates"].clone()).unwrap();
    assert_eq!(parts.len(), 2);
    assert!(
        parts.iter().flat_map(|it| it.windows(2)).all(|two| (two[0][0] - two[1][0]).abs() < 1.0)
    );
}
