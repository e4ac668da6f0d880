//! The formats of GIS programs, from files that GDAL made of `formats/parcels.geojson`.

use serde_json::{Value, json};

use crate::{Desk, assert_near, fixture, number};

pub(crate) fn parcels() -> Desk {
    let files = std::fs::read_dir(fixture("formats")).unwrap().map(Result::unwrap);
    files.fold(Desk::new(), |desk, file| {
        desk.with(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap())
    })
}

fn patch(desk: &Desk, name: &str, at: usize, new: &[u8]) {
    let mut bytes = std::fs::read(desk.path(name)).unwrap();
    bytes[at..at + new.len()].copy_from_slice(new);
    desk.put(name, bytes);
}

fn edit_database(desk: &Desk, statements: &str) {
    rusqlite::Connection::open(desk.path("parcels.gpkg"))
        .unwrap()
        .execute_batch(statements)
        .unwrap();
}

/// The name, the area and the distance of each record, by name.
fn assigned(desk: &Desk, input: &str) -> Vec<(String, f64, f64)> {
    desk.result(&format!("solve {input} -k 1 --assignments out.geojson"));
    let layer: Value = serde_json::from_str(&desk.read("out.geojson")).unwrap();
    let row = |feature: &Value| {
        let it = &feature["properties"];
        (it["name"].as_str().unwrap().to_owned(), number(&it["area"]), number(&it["distance"]))
    };
    let mut rows: Vec<_> = layer["features"].as_array().unwrap().iter().map(row).collect();
    rows.sort_by(|a, b| a.0.cmp(&b.0));
    rows
}

#[test]
fn every_format_gives_the_same_records_and_distances() {
    let desk = parcels();
    let expected = assigned(&desk, "parcels.geojson");
    let files = || std::fs::read_dir(desk.path("")).unwrap().count();
    let before = files();
    assert_eq!((expected[4].0.as_str(), expected[4].1), ("Mühle", 410.5));
    for input in
        ["parcels.shp", "parcels.gpkg", "parcels.fgb", "parcels.kml", "parcels.csv --lonlat"]
    {
        let found = assigned(&desk, input);
        assert_eq!(found.len(), 6);
        for (found, expected) in found.iter().zip(&expected) {
            assert_eq!((&found.0, found.1), (&expected.0, expected.1), "{input}");
            assert!((found.2 - expected.2).abs() < 1e-5, "{input}: {found:?} {expected:?}");
        }
    }
    assert_eq!(files(), before, "nothing is left beside them");
}

#[test]
fn a_courtyard_is_outside_its_building_in_every_format() {
    let desk = parcels().with("well.csv", "lon,lat\n11.937,48.464\n");
    for input in ["geojson", "shp", "gpkg", "fgb", "kml"] {
        desk.ok(&format!("solve parcels.{input} -k 0 --existing well.csv --assignments out.csv"));
        let table = desk.read("out.csv");
        // 0.0016° of latitude.
        assert!(
            table.lines().any(|it| it.contains("Cloister") && it.contains(",177.9")),
            "{table}"
        );
    }
}

#[test]
fn binary_formats_come_through_a_pipe() {
    let desk = parcels();
    let expected = desk.result("solve parcels.geojson -k 2");
    for input in ["parcels.gpkg", "parcels.fgb", "parcels.shp"] {
        let file = std::fs::File::open(desk.path(input)).unwrap();
        let output = desk.command("solve - -k 2 --json --lonlat").stdin(file).output().unwrap();
        let result: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_near(&result["radius"], number(&expected["radius"]), 1e-6);
    }
}

#[test]
fn layers_are_listed_chosen_and_remembered() {
    let desk = parcels();
    edit_database(
        &desk,
        r#"CREATE TABLE "old ""barns""" AS SELECT * FROM parcels WHERE name = 'Barns';
           CREATE VIEW tall AS SELECT * FROM parcels WHERE floors > 2;
           CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)
               SELECT geom FROM n, parcels WHERE i < 0;
           INSERT INTO gpkg_contents (table_name, data_type)
               VALUES ('old "barns"', 'features'), ('tall', 'features'), ('endless', 'features');
           INSERT INTO gpkg_geometry_columns SELECT table_name, 'geom', 'GEOMETRY', 4326, 0, 0
               FROM gpkg_contents WHERE table_name != 'parcels';"#,
    );
    let result = desk.result(
        "solve parcels.gpkg -k 1 --layer Parcels --within parcels.gpkg --within-layer tall",
    );
    assert_eq!((&result["objects"], &result["layer"]), (&json!(6), &json!("Parcels")));
    assert_eq!(desk.result("solve parcels.gpkg -k 1 --layer tall")["objects"], 2);
    assert_eq!(desk.result("solve parcels.kml -k 1 --layer parcels")["objects"], 6);
    insta::assert_snapshot!(desk.refusals(&[
        "solve parcels.gpkg -k 1",
        "solve parcels.gpkg -k 1 --layer roads",
        "solve parcels.gpkg -k 1 --layer endless",
        "solve parcels.kml -k 1 --within parcels.gpkg",
        "solve parcels.kml -k 1 --layer roads",
        "solve parcels.fgb -k 1 --layer roads",
        "solve parcels.csv -k 1 --layer roads",
        "solve parcels.dbf -k 1",
    ]));
}

#[test]
fn edits_that_are_still_in_the_journal_are_read() {
    let desk = parcels();
    let editor = rusqlite::Connection::open(desk.path("parcels.gpkg")).unwrap();
    editor
        .execute_batch("PRAGMA journal_mode = WAL; DELETE FROM parcels WHERE floors = 2")
        .unwrap();
    assert_eq!(desk.result("solve parcels.gpkg -k 1")["objects"], 4);
}

#[test]
fn a_deleted_row_of_a_shapefile_is_no_record() {
    let desk = parcels();
    patch(&desk, "parcels.dbf", 32 * 4 + 1, b"*");
    let names: Vec<_> = assigned(&desk, "parcels.shp").into_iter().map(|row| row.0).collect();
    assert!(names.len() == 5 && !names.contains(&"Mühle".to_owned()), "{names:?}");
}

#[test]
fn a_prj_gives_the_system_and_the_unit() {
    let desk = parcels();
    let globe = r#"GEOGCS["GCS",DATUM["D",SPHEROID["S",6378137,298.25]],UNIT["Degree",0.0174532925199433]]"#;
    let flat = |method: &str, unit: &str| {
        let parallel = u8::from(method == "Albers");
        format!(
            r#"PROJCS["Mine",{globe},PROJECTION["{method}"],PARAMETER["Standard_Parallel_1",{parallel}],PARAMETER["Standard_Parallel_2",{parallel}],UNIT["u",{unit}]]"#
        )
    };
    for (definition, coordinates, unit) in [
        (globe.to_owned(), "lonlat", json!("m")),
        (flat("Mercator_Auxiliary_Sphere", "1.0"), "web-mercator", json!("m")),
        (flat("Albers", "1") + r#",VERTCS["v",VDATUM["a"],UNIT["m",1]]"#, "planar", json!("m")),
        (flat("Albers", "0.3048006096012192"), "planar", json!("us-ft")),
        (
            format!("\u{feff}COMPD_CS[\"x\",{}]\r\n", flat("Cassini", "0.3048")),
            "planar",
            json!("ft"),
        ),
        (
            r#"ENGCRS["a",CS[Cartesian,2],AXIS["e",east,LENGTHUNIT["km",1000]]]"#.into(),
            "planar",
            json!("km"),
        ),
    ] {
        desk.put("parcels.prj", &definition);
        let result = desk.result("solve parcels.shp -k 2 -o centers.geojson");
        assert_eq!(
            (&result["coordinates"], &result["unit"]),
            (&json!(coordinates), &unit),
            "{definition}"
        );
        if !unit.is_null() {
            assert_eq!(
                desk.result("solve parcels.shp -k 0 --existing centers.geojson")["unit"],
                unit
            );
        }
    }
}

#[test]
fn counts_that_a_header_claims_are_checked_against_the_file() {
    let huge = [0xff, 0xff, 0xff, 0x7f];
    let cases = [
        ("shp", 24),
        ("shp", 104),
        ("shp", 144),
        ("shp", 148),
        ("shx", 100),
        ("dbf", 4),
        ("fgb", 8),
    ];
    let refusal = |(extension, at): (&str, usize)| {
        let desk = parcels();
        patch(&desk, &format!("parcels.{extension}"), at, &huge);
        desk.refusals(&[format!(
            "inspect parcels.{}",
            if extension == "fgb" { "fgb" } else { "shp" }
        )])
    };
    let desk = Desk::new()
        .with("count.csv", "geom\n0102000000FFFFFF7F0000000000000000\n")
        .with("deep.csv", format!("geom\n{}\n", "010700000001000000".repeat(100)))
        .with("arc.csv", "geom\n010800000000000000\n")
        .with("deep.kml", "<kml>".repeat(100_000))
        .with("cut.kml", "<kml><Placemark><Point><coordinates>1,2")
        .with(
            "odd.kml",
            "<kml>\n<Placemark><Point><coordinates>1 2</coordinates></Point></Placemark></kml>",
        )
        .with("track.gpx", "<?xml version=\"1.0\"?><gpx/>")
        .with("data.zip", b"PK\x03\x04");
    let files = [
        "count.csv",
        "deep.csv",
        "arc.csv",
        "deep.kml",
        "cut.kml",
        "odd.kml",
        "track.gpx",
        "data.zip",
    ];
    insta::assert_snapshot!(
        cases.map(refusal).concat() + &desk.refusals(&files.map(|it| format!("inspect {it}")))
    );
}

#[test]
fn loose_spellings_give_the_same_answer() {
    let kml = "<?xml version='1.0' encoding='ISO-8859-1'?><k:kml><k:Placemark><k:LookAt><k:longitude>9\
        </k:longitude></k:LookAt><k:MultiGeometry><k:LineString><k:coordinates>\n 1, 2, 0\n\t1,3 \
        </k:coordinates></k:LineString></k:MultiGeometry></k:Placemark><Placemark><name>A & B</name>\
        <gx:Track><gx:coord>7 2 0</gx:coord></gx:Track></Placemark></k:kml>";
    let python = r#"[{"type":"Feature","properties":{"a":NaN,"b":"NaN\"","c":-Infinity},"geometry":
        {"type":"LineString","coordinates":[[1,2,NaN],[1,3,NaN]]}},{"type":"Point","coordinates":[7,2]}]"#;
    // A big-endian line with heights, and a point with an SRID.
    let postgis = "geom\n0080000002000000023FF000000000000040000000000000000000000000000000\
        3FF000000000000040080000000000000000000000000000\n0101000020E61000000000000000001C400000000000000040\n";
    for text in [kml, python, postgis, "LINESTRING (\n\t1 2,\n\t1 3\n)\nPOINT (7 2)\n"] {
        let result = Desk::new().with("in", text).result("solve in -k 1 --planar");
        assert_eq!(
            (&result["radius"], &result["centers"]),
            (&json!(3.0), &json!([[4.0, 2.0]])),
            "{text}"
        );
    }
}

#[test]
fn compound_older_and_geocentric_systems_are_understood() {
    let file = |name: &str| {
        let crs = json!({"type": "name", "properties": {"name": name}});
        json!({"type": "GeometryCollection", "crs": crs, "geometries": [{"type": "Point", "coordinates": [1, 2]}]}).to_string()
    };
    let desk = Desk::new().with("wgs", file("EPSG:4326")).with("space", file("EPSG:4978"));
    for name in [
        "urn:ogc:def:crs,crs:EPSG::4269,crs:EPSG::5703",
        "EPSG:4326+5773",
        "ESRI:104199",
        "EPSG:4301",
    ] {
        desk.put("in", file(name));
        assert_eq!(desk.result("solve in -k 1 -o out.geojson")["coordinates"], "lonlat", "{name}");
    }
    assert!(desk.read("out.geojson").contains("EPSG:4301"));
    assert!(desk.run("solve in -k 1 --sites wgs").err.contains("its datum may not be"));
    assert!(desk.refusals(&["solve space -k 1"]).contains("geocentric"));
}

#[test]
fn kml_keeps_every_value_and_prefers_the_folder_to_its_document() {
    let kml = r#"<kml><Document><name>Sites</name><Schema><SimpleField name="code" type="string"/></Schema>
        <Folder><name>Homes</name><Placemark><Point><coordinates>0,0</coordinates></Point></Placemark></Folder>
        <Folder><name>Sites</name><Placemark><name>A</name><description>a<br/>b</description><ExtendedData>
        <Data name="name"><value>B</value></Data><SimpleData name="code">1.10</SimpleData></ExtendedData>
        <Model><Location><latitude>2</latitude><longitude>1</longitude></Location></Model></Placemark>
        </Folder></Document></kml>"#;
    let desk = Desk::new().with("in.kml", kml);
    let result =
        desk.result("solve in.kml -k 1 --layer Sites --assignments a.geojson --circles c.csv");
    assert_eq!(result["objects"], 1);
    assert!(
        desk.read("a.geojson")
            .contains(r#""name":"A","description":"a b","name_2":"B","code":"1.10""#)
    );
    assert!(desk.read("a.geojson").contains("[1.0,2.0]") && desk.read("c.csv").contains("POINT"));
}

#[test]
fn a_stray_byte_garbles_no_other_name() {
    let desk =
        Desk::new().with("in", b"name,wkt\nM\xc3\xbchle,POINT(0 0)\ncaf\xe9,POINT(2 0)\n,Total\n");
    desk.ok("solve in -k 1 --assignments out.csv");
    assert!(desk.read("out.csv").contains("Mühle") && desk.read("out.csv").contains("café"));
}
