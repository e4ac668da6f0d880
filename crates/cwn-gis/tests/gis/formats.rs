//! The same objects, however they are written, give the same answer.

use std::convert::identity;

use cwn_gis::Source;
use serde_json::json;

use crate::{Reading, assert_near, assert_says, refusal, solve, solve_as, text, warnings};

#[track_caller]
fn assert_radius(content: impl AsRef<[u8]>, reading: Reading, expected: f64) {
    assert_near(solve_as(&text(content), reading, 1).answer().radius, expected, 1e-9);
}

#[test]
fn tables_as_people_save_them() {
    // Two disks whose centers are 5,000 apart.
    let (clean, radius) = ("name,x,y,radius\nÄ,1000.5,0,1.5\nb,4000.5,-4000,2.5\n", 2498.0);
    let texts = [
        clean.to_owned(),
        format!("\u{feff}{clean}\u{1a}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(',', "\t"),
        clean.replace(',', " , ").to_uppercase(),
        clean.replace(',', ";").replace('.', ","),
        format!("sep=|\n{}", clean.replace(',', "|")),
        format!("Trees, by species,,,\n\n{}\n,,,\n", clean.replace('\n', "\n\n")),
        "Y (m);X (m);Diameter\n0;1.000,5;3\n\u{2212}4.000;4.000,5;5\n".to_owned(),
        "x,y,radius\n\"1,000.5\",0,1.5\n\"4,000.5\",\"-4,000\",2.5".to_owned(),
        "x,y,radius\n\"1000,5\",0,\"1,5\"\n\"4000,5\",-4e3,\"2,5\"".to_owned(),
        format!("```csv\n{clean}Total,5001,-4000,4\n```\n"),
        format!("# bbox, 0, 0\n{}", clean.replace("b,", "# a note, with a comma\n#b,")),
        "1000,5;0;1,5\n4000,5;-4000;2,5\n".to_owned(),
        "x (m),y (m),radius_km\n1000.5,0,0.0015\n4000.5,-4000,0.0025\n".to_owned(),
        "1000.5,0,1.5\n4000.5,-4000,2.5\n".to_owned(),
        "geometry,radius\nPOINT(1000.5 0),1.5\npoint z (4000.5 -4000 9),2.5\n".to_owned(),
    ];
    texts.iter().for_each(|text| assert_radius(text, identity, radius));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    assert_radius(utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes), identity, radius);
    assert_radius(utf16(clean, u16::to_le_bytes), |it| it.encoding("utf-16le"), radius);
    assert_radius(clean.chars().map(|letter| letter as u8).collect::<Vec<_>>(), identity, radius);
    assert_radius(clean.replace("x,y", "east,north"), |it| it.coords(["east", "north"]), radius);
    assert_radius("1,0,0\n2,6,8\n", |it| it.coords(["2", "3"]), 5.0);
}

#[test]
fn every_geometry_type_as_wkt_and_as_geojson() {
    let (frame, hole) = ("(-9 -9,9 -9,9 9,-9 9,-9 -9)", "(-4 -4,4 -4,4 4,-4 4)");
    let (rings, far) = (
        json!([[[-9, -9], [9, -9], [9, 9], [-9, 9]], [[-4, -4], [4, -4], [4, 4], [-4, 4]]]),
        [[50, 0], [60, 0], [60, 9]],
    );
    // Each is 4 from the origin.
    let cases = [
        ("POINT ZM (0 4 1 2)".to_owned(), "Point", json!([0, 4, 1, 2])),
        ("MULTIPOINT(9 9,(0 4),EMPTY)".to_owned(), "MultiPoint", json!([[9, 9], [0, 4]])),
        ("LINESTRING(-5 4,5 4,5 4)".to_owned(), "LineString", json!([[-5, 4], [5, 4], [5, 4]])),
        (
            "MULTILINESTRING((0 -9,0 -4),(0 5,0 9))".to_owned(),
            "MultiLineString",
            json!([[[0, -9], [0, -4]], [], [[0, 5], [0, 9]]]),
        ),
        (format!("POLYGON({frame},{hole})"), "Polygon", rings.clone()),
        (
            format!("MULTIPOLYGON(((50 0,60 0,60 9)),({frame},{hole}))"),
            "MultiPolygon",
            json!([[far], rings]),
        ),
    ];
    for (wkt, kind, coordinates) in cases {
        assert_radius(format!("id,WKT\n1,POINT(0 0)\n2,\"{wkt}\"\n"), identity, 2.0);
        assert_radius(
            format!("POINT(0 0)\nGEOMETRYCOLLECTION(POINT EMPTY,{wkt})\n"),
            identity,
            2.0,
        );
        let origin = json!({"type": "Point", "coordinates": [0, 0]});
        let geometry = json!({"type": kind, "coordinates": coordinates});
        let wrapped = json!({"type": "GeometryCollection", "geometries": [geometry]});
        let features = [&origin, &wrapped].map(|it| json!({"type": "Feature", "geometry": it}));
        assert_radius(
            json!({"type": "FeatureCollection", "bbox": [0, 0, 1, 1], "features": features})
                .to_string(),
            Source::planar,
            2.0,
        );
        assert_radius(format!("{origin}\n\u{1e}{geometry}\n"), Source::planar, 2.0);
    }
}

#[test]
fn tsplib_distances_are_not_rounded() {
    let file = "NAME : t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : CEIL_2D\nNODE_COORD_SECTION \n 1 0 0\n 2 1e0 1\nEOF\n";
    assert_radius(file, identity, 0.5_f64.sqrt());
}

#[test]
fn a_title_may_stand_above_a_header_of_wkt() {
    let rows =
        "wkt,name\n\"LINESTRING(0 0,0 9)\",a\n\"LINESTRING(400 0,400 9)\",b\n\"POINT(9 0)\",c\n";
    for title in ["Roads,\n,\n", "sep=,\n", "Where,What\n"] {
        assert_radius(format!("{title}{rows}"), identity, 200.0);
    }
}

#[test]
fn what_might_be_data_is_never_dropped_in_silence() {
    assert_radius("name,x,y\nA,0,0\nB,4,0\nSummit,4,0\nTotal,-4,0\n", identity, 4.0);
    assert_says(&warnings(&solve(&text("POINT(100 0\nPOINT(0 0)\n"), 1)), "is taken for a title");
    assert_says(&warnings(&solve(&text("x,y,crown_radius\n1,2,3\n"), 1)), "is not used");
}

#[test]
fn ellipses_heed_the_units_in_their_names() {
    // Upright, so that they are 8 apart.
    let tables = [
        "x,y,rx,ry,angle (rad)\n0,0,4,1,1.5707963268\n10,0,4,1,1.5707963268\n",
        "x,y,a,b,angle_degrees\n0,0,4,1,90\n10,0,4,1,90\n",
        "x (m),y (m),semi_major (km),semi_minor_cm,rotation\n0,0,0.004,100,90\n10,0,0.004,100,90\n",
    ];
    for table in tables {
        assert_near(solve(&text(table), 1).answer().radius, 4.0, 2e-4);
    }
    assert_says(&warnings(&solve(&text("x,y,semi_major\n0,0,4\n"), 1)), "is not used");
    assert_says(&refusal(&text("lon,lat,rx,ry\n0,0,400,100\n")), "need plane coordinates");
}
