//! Every point of every object.

use serde_json::json;

use crate::{Desk, assert_near, number, scatter};

fn desk() -> Desk {
    Desk::new()
        .with("field.wkt", "POLYGON((0 0,400 0,400 400,0 400,0 0))\nLINESTRING(100 100,150 100)\n")
}

#[test]
fn an_object_is_as_far_as_its_farthest_point() {
    let desk = desk()
        .with("sites.csv", "x,y\n100,200\n200,200\n300,200\n")
        .with("old.csv", "x,y\n100,200\n");
    let result = desk.result("solve field.wkt -k 2 --whole --sites sites.csv --assignments far.csv -o map.svg -o map.html");
    assert_near(&result["radius"], 100.0 * 5f64.sqrt(), 1e-12);
    assert_eq!(
        [&result["status"], &result["whole"], &result["format"]],
        [&json!("optimal"), &json!(true), &json!(3)]
    );
    assert!(desk.read("far.csv").contains("111.803"), "{}", desk.read("far.csv"));
    for more in ["-k 2", "-k 2 --within field.wkt", "-k 1 --existing old.csv"] {
        let result = desk.result(&format!("solve field.wkt --whole --gap 0.01 {more}"));
        assert_near(&result["radius"], 100.0 * 5f64.sqrt(), 1e-5);
        desk.ok("verify field.wkt result.json --independent");
    }
    assert_eq!(desk.result("cover field.wkt --radius 145 --whole")["centers_lower_bound"], 4);
    desk.ok("sweep field.wkt -k 1..3 --whole --gap 0.01 -o sweep.json");
    desk.ok("verify field.wkt sweep.json");
    assert_eq!(desk.run("cover field.wkt --radius 200 --whole --sites sites.csv").code, 1);
}

#[test]
fn on_earth_at_any_extent() {
    for degrees in [0.01, 80.0] {
        let desk = Desk::new().with("line.wkt", format!("SRID=4326;LINESTRING(0 0,{degrees} 0)"));
        let result = desk.result("solve line.wkt -k 2 --whole --gap 0.01");
        let radius = degrees / 4.0 * 111_319.490_793_273_58;
        assert_near(&result["radius"], radius, 1e-4);
        assert!((0.98 * radius..=radius).contains(&number(&result["lower_bound"])));
    }
}

#[test]
fn on_points_it_changes_nothing() {
    let desk = Desk::new().with("points.csv", scatter(40));
    let [plain, whole] =
        ["", "--whole"].map(|it| desk.result(&format!("solve points.csv -k 3 {it}")));
    for key in ["radius", "lower_bound", "centers", "assignment", "witness"] {
        assert_eq!(plain[key], whole[key]);
    }
}

#[test]
fn verify_finds_a_false_claim() {
    let desk = desk();
    let honest = desk.result("solve field.wkt -k 3 --whole --gap 0.01");
    for (pointer, value) in [
        ("/radius", json!(0.9999 * number(&honest["radius"]))),
        ("/centers/0/0", json!(-50.0)),
        ("/witness_points/0", json!([-1.0, -1.0])),
        ("/witness_points", json!([[0.0, 0.0], [400.0, 400.0]])),
        ("/witness_points", json!([])),
        ("/whole", json!(null)),
    ] {
        let mut result = honest.clone();
        *result.pointer_mut(pointer).unwrap() = value;
        desk.put("false.json", result.to_string());
        assert_eq!(desk.run("verify field.wkt false.json").code, 1, "{pointer}");
    }
}

#[test]
fn refusals() {
    let desk = desk().with("balls.csv", "x,y,z,r\n0,0,0,1\n").with("costs.csv", "a,b,c\np,q,1\n");
    insta::assert_snapshot!(desk.refusals(&[
        "solve field.wkt -k 1 --whole --share 0.5",
        "cover field.wkt --radius 9 --whole --outliers 1",
        "maxcover field.wkt -k 1 --radius 9 --whole",
        "solve field.wkt -k 1 --whole --network field.wkt",
        "solve costs.csv -k 1 --whole --matrix a,b,c",
        "solve balls.csv -k 1 --whole --coords x,y,z",
        "solve field.wkt -k 1 --whole --method disks",
        "cover field.wkt --radius 0 --whole",
    ]));
}
