//! The formats of GIS programs, from files that GDAL made of `formats/parcels.geojson`.

use std::convert::identity;

use cwn_gis::{Coordinates, Format, Output, Report, Source};
use serde_json::{Value, json};

use crate::{
    Folder, Reading, assert_says, centers, fixture, json, number, refusal, solve, solve_as,
    solve_with, text, warnings, written,
};

/// A copy of them all.
fn parcels() -> Folder {
    let folder = Folder::new();
    for file in fixture("formats").read_dir().unwrap().map(Result::unwrap) {
        folder.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    folder
}

/// Those of the files that this build reads, and that state their system.
const LAYERS: &[&str] = &[
    "parcels.geojson",
    "parcels.shp",
    "parcels.kml",
    #[cfg(feature = "geopackage")]
    "parcels.gpkg",
    #[cfg(feature = "flatgeobuf")]
    "parcels.fgb",
];

/// The largest count that a header can claim.
const HUGE: [u8; 4] = [0xff, 0xff, 0xff, 0x7f];

fn patch(folder: &Folder, name: &str, at: usize, new: &[u8]) {
    let mut bytes = std::fs::read(folder.path(name)).unwrap();
    bytes[at..at + new.len()].copy_from_slice(new);
    folder.write(name, bytes);
}

/// The name, the area and the distance of each record, by name.
fn assigned(report: &Report) -> Vec<(String, f64, f64)> {
    let layer = written(report, Output::Assignments, Format::GeoJson);
    let layer: Value = serde_json::from_str(&layer).unwrap();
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
    let folder = parcels();
    let files = || folder.path("").read_dir().unwrap().count();
    let before = files();
    let expected = assigned(&solve(&folder.source("parcels.geojson"), 1));
    assert_eq!((expected[4].0.as_str(), expected[4].1), ("Mühle", 410.5));
    let stated = LAYERS.iter().map(|&name| (name, identity as Reading));
    for (input, reading) in stated.chain([("parcels.csv", Source::lonlat as Reading)]) {
        let found = assigned(&solve_as(&folder.source(input), reading, 1));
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
    let folder = parcels();
    let well = folder.put("well.csv", "lon,lat\n11.937,48.464\n");
    for input in LAYERS {
        let report = solve_with(&folder.source(input), |it| it.existing(well.clone()), 0);
        let table = written(&report, Output::Assignments, Format::Csv);
        // 0.0016° of latitude.
        assert!(
            table.lines().any(|it| it.contains("Cloister") && it.contains(",177.9")),
            "{table}"
        );
    }
}

#[test]
#[cfg(all(feature = "geopackage", feature = "flatgeobuf"))]
fn layers_are_listed_chosen_and_remembered() {
    use cwn_gis::ErrorKind;

    use crate::{builder, complaint, search, verified};

    let folder = parcels();
    let statements = r#"CREATE TABLE "old ""barns""" AS SELECT * FROM parcels WHERE name = 'Barns';
           CREATE VIEW tall AS SELECT * FROM parcels WHERE floors > 2;
           CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)
               SELECT geom FROM n, parcels WHERE i < 0;
           INSERT INTO gpkg_contents (table_name, data_type)
               VALUES ('old "barns"', 'features'), ('tall', 'features'), ('endless', 'features');
           INSERT INTO gpkg_geometry_columns SELECT table_name, 'geom', 'GEOMETRY', 4326, 0, 0
               FROM gpkg_contents WHERE table_name != 'parcels';"#;
    rusqlite::Connection::open(folder.path("parcels.gpkg"))
        .unwrap()
        .execute_batch(statements)
        .unwrap();
    let file = |extension: &str| folder.source(&format!("parcels.{extension}"));
    let problem = builder(&file("gpkg").layer("Parcels")).within(file("gpkg").layer("tall"));
    let result = json(&verified(&file("gpkg"), problem.build().unwrap().solve(1, &search())));
    assert_eq!((&result["objects"], &result["layer"]), (&json!(6), &json!("Parcels")));
    assert_eq!(solve_as(&file("gpkg"), |it| it.layer("tall"), 1).answer().objects, 2);
    assert_eq!(solve_as(&file("kml"), |it| it.layer("parcels"), 1).answer().objects, 6);
    let refusals = [
        refusal(&file("gpkg")),
        refusal(&file("gpkg").layer("roads")),
        refusal(&file("gpkg").layer("endless")),
        complaint(ErrorKind::Invalid, builder(&file("kml")).within(file("gpkg")).build()),
        refusal(&file("kml").layer("roads")),
        refusal(&file("fgb").layer("roads")),
        refusal(&file("csv").layer("roads")),
        refusal(&file("dbf")),
    ];
    insta::assert_snapshot!(folder.relative(&refusals.join("\n")));
}

#[test]
#[cfg(feature = "geopackage")]
fn edits_that_are_still_in_the_journal_are_read() {
    let folder = parcels();
    let editor = rusqlite::Connection::open(folder.path("parcels.gpkg")).unwrap();
    editor
        .execute_batch("PRAGMA journal_mode = WAL; DELETE FROM parcels WHERE floors = 2")
        .unwrap();
    assert_eq!(solve(&folder.source("parcels.gpkg"), 1).answer().objects, 4);
}

#[test]
fn a_deleted_row_of_a_shapefile_is_no_record() {
    let folder = parcels();
    patch(&folder, "parcels.dbf", 32 * 4 + 1, b"*");
    let rows = assigned(&solve(&folder.source("parcels.shp"), 1));
    assert!(rows.len() == 5 && rows.iter().all(|row| row.0 != "Mühle"), "{rows:?}");
}

#[test]
fn a_prj_gives_the_system_and_the_unit() {
    let folder = parcels();
    let (file, centers) = (folder.source("parcels.shp").literal(), folder.path("centers.geojson"));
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
        folder.write("parcels.prj", &definition);
        let report = solve(&file, 2);
        let result = json(&report);
        assert_eq!(
            (&result["coordinates"], &result["unit"]),
            (&json!(coordinates), &unit),
            "{definition}"
        );
        report.save(&centers).unwrap();
        assert_eq!(json(&solve_with(&file, |it| it.existing(&centers), 0))["unit"], unit);
    }
}

#[test]
fn counts_that_a_header_claims_are_checked_against_the_file() {
    let places = [("shp", 24), ("shp", 104), ("shp", 144), ("shp", 148), ("shx", 100), ("dbf", 4)];
    let patched = places.map(|(extension, at)| {
        let folder = parcels();
        patch(&folder, &format!("parcels.{extension}"), at, &HUGE);
        folder.relative(&refusal(&folder.source("parcels.shp")))
    });
    let files = [
        ("count.csv", "geom\n0102000000FFFFFF7F0000000000000000\n"),
        ("deep.csv", &format!("geom\n{}\n", "010700000001000000".repeat(100))),
        ("arc.csv", "geom\n010800000000000000\n"),
        ("deep.kml", &"<kml>".repeat(100_000)),
        ("cut.kml", "<kml><Placemark><Point><coordinates>1,2"),
        (
            "odd.kml",
            "<kml>\n<Placemark><Point><coordinates>1 2</coordinates></Point></Placemark></kml>",
        ),
        ("track.gpx", "<?xml version=\"1.0\"?><gpx/>"),
        ("data.zip", "PK\x03\x04"),
    ];
    let made = files.map(|(name, content)| refusal(&Source::bytes(name, content)));
    insta::assert_snapshot!([&patched[..], &made].concat().join("\n"));
}

#[test]
#[cfg(feature = "flatgeobuf")]
fn a_flatgeobuf_header_cannot_be_longer_than_its_file() {
    let folder = parcels();
    patch(&folder, "parcels.fgb", 8, &HUGE);
    assert_eq!(
        folder.relative(&refusal(&folder.source("parcels.fgb"))),
        "parcels.fgb: its header is not valid; the file is damaged or cut short, so export it again"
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
    for content in [kml, python, postgis, "LINESTRING (\n\t1 2,\n\t1 3\n)\nPOINT (7 2)\n"] {
        let report = solve_as(&text(content), Source::planar, 1);
        assert_eq!(
            (report.answer().radius, centers(&report)),
            (3.0, vec![[4.0, 2.0]]),
            "{content}"
        );
    }
}

#[test]
fn compound_older_and_geocentric_systems_are_understood() {
    let file = |name: &str| {
        let crs = json!({"type": "name", "properties": {"name": name}});
        json!({"type": "GeometryCollection", "crs": crs, "geometries": [{"type": "Point", "coordinates": [1, 2]}]}).to_string()
    };
    for name in [
        "urn:ogc:def:crs,crs:EPSG::4269,crs:EPSG::5703",
        "EPSG:4326+5773",
        "ESRI:104199",
        "EPSG:4301",
    ] {
        let report = solve(&text(file(name)), 1);
        assert_eq!(report.answer().coordinates, Some(Coordinates::Lonlat), "{name}");
        let layer = written(&report, Output::Result, Format::GeoJson);
        assert!(name != "EPSG:4301" || layer.contains(name), "{layer}");
    }
    let folder = Folder::new();
    let sites = folder.put("wgs", file("EPSG:4326"));
    let report = solve_with(&text(file("EPSG:4301")), |it| it.sites(sites), 1);
    assert_says(&warnings(&report), "its datum may not be");
    assert_says(&refusal(&text(file("EPSG:4978"))), "geocentric");
}

#[test]
fn kml_keeps_every_value_and_prefers_the_folder_to_its_document() {
    let kml = r#"<kml><Document><name>Sites</name><Schema><SimpleField name="code" type="string"/></Schema>
        <Folder><name>Homes</name><Placemark><Point><coordinates>0,0</coordinates></Point></Placemark></Folder>
        <Folder><name>Sites</name><Placemark><name>A</name><description>a<br/>b</description><ExtendedData>
        <Data name="name"><value>B</value></Data><SimpleData name="code">1.10</SimpleData></ExtendedData>
        <Model><Location><latitude>2</latitude><longitude>1</longitude></Location></Model></Placemark>
        </Folder></Document></kml>"#;
    let report = solve_as(&text(kml), |it| it.layer("Sites"), 1);
    assert_eq!(report.answer().objects, 1);
    let layer = written(&report, Output::Assignments, Format::GeoJson);
    assert_says(&layer, r#""name":"A","description":"a b","name_2":"B","code":"1.10""#);
    assert_says(&layer, "[1.0,2.0]");
    assert_says(&written(&report, Output::Circles, Format::Csv), "POINT");
}
