//! Standard input, the options for reading, and what the program passes on from the readers.

use serde_json::{Value, json};

use crate::{Desk, assert_near, fixture, number};

#[test]
fn a_dash_reads_standard_input() {
    let desk = Desk::new().with("in", "x,y\n0,0\n6,8\n");
    let output =
        desk.command("solve - -k 1").stdin(std::fs::File::open(desk.path("in")).unwrap()).output();
    assert!(String::from_utf8(output.unwrap().stdout).unwrap().contains("Radius 5 with 1 center"));
}

#[test]
fn binary_formats_come_through_a_pipe() {
    let desk = Desk::new().with("in", std::fs::read(fixture("formats/parcels.geojson")).unwrap());
    let expected = desk.result("solve in -k 2");
    for input in ["parcels.gpkg", "parcels.fgb", "parcels.shp"] {
        let file = std::fs::File::open(fixture("formats").join(input)).unwrap();
        let output = desk.command("solve - -k 2 --json --lonlat").stdin(file).output().unwrap();
        let result: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_near(&result["radius"], number(&expected["radius"]), 1e-6);
    }
}

#[test]
fn each_option_is_recorded_in_a_result_that_fits_the_schema() {
    let desk = Desk::new()
        .with("in", "x,y,z,size\n1,2,0,1\n7,9,3,2\n")
        .with("utm", "x,y\n500000,0\n500000,2000\n")
        .with("oval", "x,y,rx,ry\n0,0,4,1\n10,0,4,1\n")
        .with("long", "A,x,1\nB,x,2\n")
        .with("wide", "tract,A,B\nx,1,2\n")
        .with("kml", std::fs::read(fixture("formats/parcels.kml")).unwrap());
    for (line, key, value) in [
        ("in --planar", "/coordinates_forced", json!(true)),
        ("in --lonlat", "/coordinates", json!("lonlat")),
        ("in --coords x,y,z", "/columns", json!(["x", "y", "z"])),
        ("in --radius-column size", "/radius_column", json!("size")),
        ("in --diameter-column size", "/diameter_column", json!("size")),
        ("utm --crs 3857", "/coordinates", json!("web-mercator")),
        ("utm --crs 32631 --ground", "/coordinates", json!("ground")),
        ("oval --tolerance 0.01", "/tolerance", json!(0.01)),
        ("long --matrix 1,2,3", "/matrix", json!(["1", "2", "3"])),
        ("wide --matrix wide", "/site_names", json!(["A"])),
        ("kml --layer parcels", "/layer", json!("parcels")),
        ("kml --within kml --within-layer parcels", "/siting/within_layer", json!("parcels")),
    ] {
        assert_eq!(desk.result(&format!("solve {line} -k 1")).pointer(key), Some(&value), "{line}");
    }
}

#[test]
fn warnings_of_every_stage_go_to_standard_error() {
    let point = |crs: &str| format!("wkt\nSRID={crs};POINT(1 2)\n");
    let desk = Desk::new()
        .with("size", "x,y,crown_radius\n1,2,3\n")
        .with("tokyo", point("4301"))
        .with("wgs", point("4326"))
        .with("far", "x,y\n0,0\n6,8\n1,1\n2,2\n3,3\n-9999,-9999\n");
    for (line, warning) in [
        ("solve size -k 1", "is not used"),
        ("solve tokyo -k 1 --sites wgs", "its datum may not be"),
        ("solve far -k 2", "record 6 lies far from the others"),
    ] {
        let run = desk.run(line);
        assert!(run.code == 0 && run.err.contains(warning), "{line}: {run:?}");
    }
}

#[test]
fn unreachable_records_are_listed_as_json() {
    let rows: String = (1..=30).map(|x| format!("{x},0\n")).collect();
    let desk = Desk::new().with("in", format!("x,y\n{rows}")).with("site", "x,y\n0,0\n");
    let run = desk.run("cover in --radius 2 --sites site --json");
    assert_eq!(
        (run.code, serde_json::from_str(&run.out).unwrap()),
        (1, json!({"unreachable": (2..30).collect::<Vec<_>>()}))
    );
}
