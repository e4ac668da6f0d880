//! Tables as planners have them, and records that should not decide an answer.

use serde_json::json;

use crate::{Desk, assert_near, number};

#[test]
fn every_spelling_of_two_places_gives_the_same_centers() {
    let tables = [
        "INTPTLAT,INTPTLON\n-33.5,-70.25\n-33.75,-70.5\n",
        "GPS Longitude (WGS84);GPS Latitude (WGS84)\n-70,25;-33,5\n-70,5;-33,75\n",
        "Breitengrad,Längengrad\n-33.5,-70.25\n-33.75,-70.5\n",
        "широта,долгота\n-33.5,-70.25\n-33.75,-70.5\n",
        "lat_s,lon_w,long_name\n-33.5,-70.25,a\n-33.75,-70.5,b\n",
        "lat,lon\n33°30'S,70°15'00\"W\nS 33 45,-70:30:00\n",
        "lat,lon\nNULL,NULL\n#N/A,#N/A\n,\n-33.5,-70.25\nNA,3\n-33.75,-70.5\n",
        "t,y,x\nUTC,degrees_north,degrees_east\na,-33.5,-70.25\nb,-33.75,-70.5\n",
        "X,Y,stop_lat,stop_lon\n-70.25,-33.5,-33.5,-70.25\n-70.5,-33.75,-33.75,-70.5\n",
        "X,Y,lat,lon\n-33.5,-70.25,-33.5,-70.25\n-33.75,-70.5,-33.75,-70.5\n",
        "n,where\na,\"1 Main St\nTown (-33.5, -70.25)\"\nb,\"(-33.75, -70.5)\"\nc,Nowhere\n",
        "Report,,\n,,\nn,wkt,srid\na,POINT (-70.25 -33.5),4326\nb,POINT (-70.5 -33.75),4326\n",
        "sep=,\nn,outline,srid\na,POINT (-70.25 -33.5),4326\nb,POINT (-70.5 -33.75),4326\n",
        "Source,city\nn,wkt,srid\na,POINT (-70.25 -33.5),4326\nb,POINT (-70.5 -33.75),4326\n",
        "n;Geo Point\na;-33.5,-70.25\nb;-33.75,-70.5\n",
        "n,lon_lat\na,-70.25 -33.5\nb,-70.5 -33.75\n",
        "n,at\na,70°15'W 33°30'S\nb,33°45'S 70°30'W\n",
        "n,location,srid\na,POINT (-70.25 -33.5),4326\nb,POINT (-70.5 -33.75),4326\n",
    ];
    let expected =
        Desk::new().with("in", "lon,lat\n-70.25,-33.5\n-70.5,-33.75\n").result("solve in -k 1");
    for table in tables {
        let result = Desk::new().with("in", table).result("solve in -k 1");
        assert_eq!(
            (&result["centers"], &result["objects"]),
            (&expected["centers"], &json!(2)),
            "{table}"
        );
    }
}

#[test]
fn sizes_are_converted_in_any_format() {
    let point = |x: u32, size: &str| {
        format!(
            r#"{{"type":"Feature","properties":{{"reach_km":{size}}},"geometry":{{"type":"Point","coordinates":[{x},0]}}}}"#
        )
    };
    let desk = Desk::new()
        .with("layer", format!("{}\n{}", point(500_000, "1"), point(510_000, "\"3\"")))
        .with("table", "x,y,radius\nm,m,km\n500000,0,1\n510000,0,3\n")
        .with("late", "x,y,radius_km\n500000,0,1\n510000,0,3\n");
    for (line, radius) in [
        ("layer --radius-column REACH_KM", 3000),
        ("layer --diameter-column reach_km", 4000),
        ("table", 3000),
        ("late", 3000),
    ] {
        let result = desk.result(&format!("solve {line} -k 1 --crs EPSG:32631"));
        assert_eq!(
            (&result["radius"], &result["format"]),
            (&json!(f64::from(radius)), &json!(2)),
            "{line}"
        );
    }
    assert!(desk.refusals(&["solve layer -k 1 --radius-column r"]).contains("give \"reach_km\""));
}

#[test]
fn a_wild_record_is_named_and_never_hides_the_others() {
    let near = "x,y\n0,0\n6,8\n1,1\n2,2\n3,3\n";
    let desk = Desk::new()
        .with("far", format!("{near}-9999,-9999\n"))
        .with("huge", format!("{near}1e30,0\n"))
        .with("large", format!("{near}9e14,0\n"));
    assert!(desk.run("solve far -k 2").err.contains("record 6 lies far from the others"));
    assert!(desk.refusals(&["solve huge -k 2"]).contains("record 6 has a coordinate of 1e30"));
    let mut result = desk.result("solve large -k 2");
    assert!(number(&result["radius"]) >= 5.0 && number(&result["lower_bound"]) <= 5.0);
    (result["radius"], result["lower_bound"], result["clusters"]) =
        (json!(0), json!(0), json!(null));
    desk.put("forged.json", result.to_string());
    assert_eq!(desk.run("verify large forged.json").code, 1);
    assert!(desk.refusals(&["cover large --radius 1"]).contains("digits are lost"));
}

#[test]
fn all_unreachable_records_are_listed_and_the_named_radius_works() {
    let rows: String = (1..=30).map(|x| format!("{x},0\n")).collect();
    let desk = Desk::new()
        .with("in", format!("x,y\n{rows}"))
        .with("site", "x,y\n0,0\n")
        .with("oval", "x,y,rx,ry\n1010,0,1000,400\n");
    let run = desk.run("cover in --radius 2 --sites site --json");
    assert_eq!(
        (run.code, serde_json::from_str(&run.out).unwrap()),
        (1, json!({"unreachable": (2..30).collect::<Vec<_>>()}))
    );
    let named = desk.run("cover oval --radius 5 --sites site").err;
    let result = desk
        .result(&format!("cover oval --radius {} --sites site", named.rsplit(' ').next().unwrap()));
    assert_near(&result["radius"], 10.0, 0.011);
}
