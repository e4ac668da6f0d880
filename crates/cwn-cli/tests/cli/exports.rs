//! Assignments, circles and service areas.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::{Value, json};

use crate::{Desk, number};

fn features(desk: &Desk, name: &str) -> Vec<Value> {
    serde_json::from_str::<Value>(&desk.read(name)).unwrap()["features"].as_array().unwrap().clone()
}

#[test]
fn assignments_keep_every_record_and_cell_and_run_no_formula() {
    let table = "Title\n\nname;X;Y;Distance;zip;share;\n=SUM(A1);0;0;-2;01067;-1,5;\nnowhere;;;;;;\n\
        \"@a,\"\"b\"\"\";6,0;8;+x;80331;2;\n";
    let desk = Desk::new().with("in.csv", table);
    desk.ok("solve in.csv -k 1 --assignments out.csv");
    insta::assert_snapshot!(desk.read("out.csv"));
    desk.ok("solve in.csv -k 1 --assignments out.geojson");
    let layer = features(&desk, "out.geojson");
    let first = &layer[0]["properties"];
    assert_eq!(
        [&first["name"], &first["zip"], &first["share"]],
        [&json!("=SUM(A1)"), &json!("01067"), &json!("-1,5")]
    );
    assert_eq!(
        (&layer[1]["geometry"], &layer[1]["properties"]["center"]),
        (&json!(null), &json!(null))
    );
    assert_eq!(desk.result("solve out.csv -k 1")["radius"], 5.0);
}

#[test]
fn assignments_give_back_geojson_as_it_came() {
    let ring = json!([
        [[1.0, 1.0], [1.2, 1.0], [1.2, 1.5], [1.0, 1.0]],
        [[1.1, 1.1], [1.15, 1.2], [1.15, 1.1], [1.1, 1.1]]
    ]);
    let parts = json!([{"type": "Point", "coordinates": [2.0, 1.0]}, {"type": "Polygon", "coordinates": ring}]);
    let geometries = [
        json!({"type": "GeometryCollection", "geometries": parts}),
        json!({"type": "MultiLineString", "coordinates": [[[0.0, 0.0], [0.5, 0.0]], [[0.0, 0.1], [0.5, 0.1]]]}),
    ];
    let own =
        json!({"id": "x", "osm": 9007199254740993_u64, "tags": {"a": [1, null]}, "open": true});
    let lines = geometries.each_ref().map(|it| {
        json!({"type": "Feature", "id": 7, "properties": own, "geometry": it}).to_string()
    });
    let desk = Desk::new().with("in.geojsonl", lines.join("\n"));
    desk.ok("solve in.geojsonl -k 1 --assignments out.geojson");
    for (feature, geometry) in features(&desk, "out.geojson").iter().zip(&geometries) {
        assert_eq!((&feature["geometry"], &feature["id"]), (geometry, &json!(7)));
        assert!(
            own.as_object()
                .unwrap()
                .iter()
                .all(|(key, value)| feature["properties"][key] == *value)
        );
    }
}

#[test]
fn names_in_a_code_page_come_out_right() {
    let text = "name,x,y\nУлица Ленина дом пять,0,0\nГородская больница,1,1\n";
    let desk = Desk::new().with("in.csv", encoding_rs::WINDOWS_1251.encode(text).0);
    let guessed = desk.run("solve in.csv -k 1 --assignments out.csv");
    assert!(guessed.err.contains("windows-1251") && desk.read("out.csv").contains("больница"));
    desk.put("in.csv", encoding_rs::IBM866.encode("name,x,y\nЯ,0,0\n").0);
    let stated = desk.run("solve in.csv -k 1 --assignments out.csv --encoding cp866");
    assert!(stated.err.is_empty() && desk.read("out.csv").contains("Я,0,0"));
}

/// For each feature of `areas`, whether it holds the place, as `cwn` itself reads it back.
fn holders(desk: &Desk, areas: &str, [x, y]: [f64; 2]) -> Vec<bool> {
    desk.put("probe.csv", format!("x,y\n{x},{y}\n"));
    desk.ok(&format!(
        "solve {areas} -k 0 --planar --existing probe.csv --assignments held.geojson"
    ));
    features(desk, "held.geojson").iter().map(|it| it["properties"]["distance"] == 0.0).collect()
}

#[test]
fn circles_and_service_areas_lie_right_across_the_date_line_and_over_a_pole() {
    let towns = [[179.5, 10.0], [-179.5, 10.0], [176.0, 14.0], [176.5, 14.0]];
    let camps = [[0.0, 88.0], [170.0, 88.5], [60.0, 80.0], [61.0, 80.0]];
    for (places, probes) in [
        (towns, [[179.9, 10.1], [-179.8, 9.9], [178.0, 11.0], [176.2, 14.0]]),
        (camps, [[-90.0, 89.9], [-179.0, 89.0], [50.0, 84.0], [60.5, 80.0]]),
    ] {
        let table =
            places.iter().fold("lon,lat\n".to_owned(), |all, [x, y]| format!("{all}{x},{y}\n"));
        let desk = Desk::new().with("in.csv", table);
        let result =
            desk.result("solve in.csv -k 2 --circles circles.geojson --service-areas areas.csv");
        for probe in probes.into_iter().chain(places) {
            let distances = [0, 1].map(|center| -> f64 {
                let [lon, lat] = [0, 1].map(|axis| number(&result["centers"][center][axis]));
                Geodesic::wgs84().inverse(lat, lon, probe[1], probe[0])
            });
            let reached =
                [0, 1].map(|at| distances[at] <= number(&result["clusters"][at]["radius"]) + 1e-3);
            let on_rim = places.contains(&probe) && probe[1] >= 80.0;
            assert!(on_rim || holders(&desk, "circles.geojson", probe) == reached, "{probe:?}");
            let nearest = [distances[0] < distances[1], distances[1] < distances[0]];
            assert_eq!(holders(&desk, "areas.csv", probe), nearest, "{probe:?}");
        }
    }
}

#[test]
fn extra_files_are_checked_before_the_search() {
    let desk = Desk::new().with("in.csv", "x,y\n0,0\n").with("line.csv", "start,end\n0,1\n");
    insta::assert_snapshot!(desk.refusals(&[
        "solve in.csv -k 1 --assignments in.csv",
        "solve in.csv -k 1 --assignments a.csv -o ./a.csv",
        "solve in.csv -k 1 --circles nowhere/a.csv",
        "solve in.csv -k 1 --service-areas a.shp",
        "solve line.csv -k 1 --circles a.csv",
        "solve line.csv -k 1 --assignments a.geojson",
    ]));
}
