//! `cwn voronoi`.

use serde_json::{Value, json};

use crate::{Desk, number};

fn features(desk: &Desk, line: &str) -> Vec<Value> {
    desk.ok(&format!("voronoi {line} -o cells.geojson -o cells.csv -o cells.svg"));
    serde_json::from_str::<Value>(&desk.read("cells.geojson")).unwrap()["features"]
        .as_array()
        .unwrap()
        .clone()
}

fn ring(feature: &Value) -> Vec<[f64; 2]> {
    let ring = feature["geometry"]["coordinates"][0].as_array().unwrap();
    ring.iter().map(|it| [number(&it[0]), number(&it[1])]).collect()
}

#[test]
fn a_point_above_a_wall_gets_a_parabola_cut_to_the_tolerance() {
    let desk = Desk::new()
        .with("in.csv", "name,wkt\n=well,POINT (0 1)\nlost,\nwall,\"LINESTRING (-4 -1, 4 -1)\"\n");
    let mut counts = Vec::new();
    for share in [1e-3, 1e-6] {
        let cells = features(&desk, &format!("in.csv --tolerance {share}"));
        let said = |at: usize| {
            ["name", "cell", "neighbours"].map(|key| cells[at]["properties"][key].clone())
        };
        assert_eq!(
            [said(0), said(2)],
            [[json!("=well"), json!(0), json!([2])], [json!("wall"), json!(2), json!([0])]]
        );
        assert!(cells[1]["geometry"].is_null());
        let curve: Vec<_> = ring(&cells[0])
            .windows(2)
            .map(|it| [it[0], it[1]])
            .filter(|it| it[0][1] + it[1][1] < 2.79)
            .collect();
        for [a, b] in &curve {
            let [x, y] = [a[0].midpoint(b[0]), a[1].midpoint(b[1])];
            assert!((x.hypot(y - 1.0) - (y + 1.0)).abs() / 2.0 <= share * 8.8 / 2_f64.sqrt());
        }
        counts.push(curve.len());
    }
    assert!(counts[1] > 10 * counts[0] && desk.read("cells.csv").contains("'=well"), "{counts:?}");
}

#[test]
fn a_table_of_cells_reads_back_as_the_cells() {
    let desk =
        Desk::new().with_fixture("yard.csv").with("disks.csv", "x,y,radius\n0,0,1\n5,0,2\n2,7,1\n");
    for file in ["yard.csv", "disks.csv"] {
        features(&desk, file);
        let [table, layer] =
            ["csv", "geojson"].map(|it| desk.result(&format!("solve cells.{it} -k 1 --planar")));
        assert_eq!(table["radius"], layer["radius"]);
    }
}

#[test]
fn parcels_that_touch_in_degrees_and_points_around_the_world() {
    let parcel = |at: i32| {
        let [west, south, east, north] =
            [at % 3, at / 3, at % 3 + 1, at / 3 + 1].map(|it| 50.0 + f64::from(it) / 100.0);
        format!(
            "\"POLYGON (({west} {south},{east} {south},{east} {north},{west} {north},{west} {south}))\"\n"
        )
    };
    let strip = "\"POLYGON ((50 50.03,50.03 50.03,50.03 50.04,50 50.04,50 50.03))\"\n";
    let desk = Desk::new()
        .with("parcels.csv", format!("wkt\n{}{strip}", (0..9).map(parcel).collect::<String>()))
        .with("poles.csv", "lon,lat\n0,60\n0,-60\n");
    let cells = features(&desk, "parcels.csv --lonlat");
    assert_eq!(cells[4]["properties"]["neighbours"], json!([1, 3, 5, 7]));
    assert!(ring(&cells[4]).concat().iter().all(|it| (it - 50.015).abs() < 0.005_01));
    assert!(ring(&features(&desk, "poles.csv")[0]).iter().all(|it| it[1] > -1e-6));
}

#[test]
fn other_objects_are_refused_by_record() {
    let desk = Desk::new()
        .with_fixture("shapes.csv")
        .with("overlap.csv", "x,y,radius\n90,9,1\n,,\n0,0,1\n1,0,1\n")
        .with("wide.csv", "lon,lat,radius\n0,0,0\n20,20,100\n")
        .with("twice.csv", "x,y\n0,0\n500,0\n0,0\n")
        .with("line.csv", "start,end\n0,1\n");
    let lines = ["shapes.csv", "overlap.csv", "wide.csv", "line.csv", "twice.csv -o cells.html"];
    insta::assert_snapshot!(desk.refusals(&lines.map(|it| format!("voronoi {it} -q"))));
    assert!(desk.run("voronoi twice.csv").err.contains("the first is record 3"));
    assert!(features(&desk, "twice.csv")[2]["geometry"].is_null());
}
