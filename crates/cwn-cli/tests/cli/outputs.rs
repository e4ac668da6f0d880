use serde_json::{Value, json};

use crate::{Desk, number, scatter};

#[test]
fn every_format_holds_the_same_centers() {
    let desk = Desk::with_village().with("a.json", "an older result");
    let result = desk.result("solve village.geojson -k 4 -o a.json -o a.geojson -o a.CSV -o a.svg");
    assert_eq!(desk.read("a.json"), desk.read("result.json"));

    let layer: Value = serde_json::from_str(&desk.read("a.geojson")).unwrap();
    let table = desk.read("a.CSV");
    assert_eq!(
        (table.lines().next(), table.lines().count()),
        (Some("center,lon,lat,objects,radius"), 5)
    );
    for (at, row) in table.lines().skip(1).enumerate() {
        let (center, cluster) = (&result["centers"][at], &result["clusters"][at]);
        assert_eq!(
            &layer["features"][at]["geometry"],
            &json!({"type": "Point", "coordinates": center})
        );
        let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert_eq!(
            cells[1..],
            [&center[0], &center[1], &cluster["objects"], &cluster["radius"]].map(number)
        );
    }
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 6, "no draft is left behind");
}

#[test]
fn the_picture_shows_every_kind_of_object() {
    let table = "wkt,radius\nPOINT(0 0),1\n\"POLYGON((9 -2,13 -2,13 2,9 2),(10 -1,12 -1,12 1,10 1))\",\n\
        \"LINESTRING(30 -3,30 3)\",0.5\nPOINT(34 0),\n";
    let desk = Desk::new().with("in.csv", table);
    desk.ok("solve in.csv -k 2 --threads 1 -o map.svg");
    insta::assert_snapshot!(desk.read("map.svg"));
}

#[test]
fn a_picture_of_nothing_but_a_point_has_finite_numbers() {
    let desk = Desk::new().with("point.csv", "x,y\n3,4\n").with("row.csv", "x,y\n3,4\n5,4\n");
    for line in ["solve point.csv -k 1", "solve row.csv -k 2", "cover row.csv --radius 1e200"] {
        desk.ok(&format!("{line} -o map.svg"));
        assert!(!["NaN", "inf"].iter().any(|word| desk.read("map.svg").contains(word)), "{line}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::new().with("in.csv", scatter(50));
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = desk.command("solve in.csv -k 2 --json").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn the_json_result_has_every_key() {
    let desk = Desk::new().with("in.csv", "x,y,radius\n0,0,1\n,,\n8,0,1\n20,0,\n");
    let mut result = desk.result("solve in.csv -k 2");
    result["lower_bound"] = json!((number(&result["lower_bound"]) * 1e4).round() / 1e4);
    insta::assert_snapshot!(result);
}
