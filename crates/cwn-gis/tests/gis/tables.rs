//! Tables as planners have them, and records that should not decide an answer.

use std::convert::identity;

use cwn_gis::{ErrorKind, Length};
use serde_json::json;

use crate::{
    Folder, Reading, assert_near, assert_says, builder, centers, complaint, json, number, problem,
    refusal, search, solve, solve_as, text, verified, verify, warnings,
};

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
    let expected = centers(&solve(&text("lon,lat\n-70.25,-33.5\n-70.5,-33.75\n"), 1));
    for table in tables {
        let report = solve(&text(table), 1);
        assert_eq!((&centers(&report), report.answer().objects), (&expected, 2), "{table}");
    }
}

#[test]
fn sizes_are_converted_in_any_format() {
    let point = |x: u32, size: &str| {
        format!(
            r#"{{"type":"Feature","properties":{{"reach_km":{size}}},"geometry":{{"type":"Point","coordinates":[{x},0]}}}}"#
        )
    };
    let layer = format!("{}\n{}", point(500_000, "1"), point(510_000, "\"3\""));
    let cases: [(&str, Reading, f64); 4] = [
        (&layer, |it| it.radius_column("REACH_KM"), 3000.0),
        (&layer, |it| it.diameter_column("reach_km"), 4000.0),
        ("x,y,radius\nm,m,km\n500000,0,1\n510000,0,3\n", identity, 3000.0),
        ("x,y,radius_km\n500000,0,1\n510000,0,3\n", identity, 3000.0),
    ];
    for (content, reading, radius) in cases {
        let report = solve_as(&text(content), |it| reading(it).crs("EPSG:32631"), 1);
        assert_eq!(report.answer().radius, radius, "{content}");
        assert!(number(&json(&report)["format"]) >= 2.0, "release 0.1.0 would misread it");
    }
    assert_says(&refusal(&text(layer).radius_column("r")), "give \"reach_km\"");
}

#[test]
fn a_wild_record_is_named_and_never_hides_the_others() {
    let [far, huge, large] = ["-9999,-9999", "1e30,0", "9e14,0"]
        .map(|wild| text(format!("x,y\n0,0\n6,8\n1,1\n2,2\n3,3\n{wild}\n")));
    assert_says(&warnings(&solve(&far, 2)), "record 6 lies far from the others");
    assert_says(&refusal(&huge), "record 6 has a coordinate of 1e30");
    let mut result = json(&solve(&large, 2));
    assert!(number(&result["radius"]) >= 5.0 && number(&result["lower_bound"]) <= 5.0);
    (result["radius"], result["lower_bound"], result["clusters"]) =
        (json!(0), json!(0), json!(null));
    assert_eq!(verify(&large, &result).unwrap_err().kind(), ErrorKind::Rejected);
    let outcome = problem(&large).cover(1.0, &search());
    assert_says(&complaint(ErrorKind::Invalid, outcome), "digits are lost");
}

#[test]
fn all_unreachable_records_are_listed_and_the_named_radius_works() {
    let rows: String = (1..=30).map(|x| format!("{x},0\n")).collect();
    let folder = Folder::new();
    let site = folder.put("site", "x,y\n0,0\n");
    let row = builder(&text(format!("x,y\n{rows}"))).sites(site.clone()).build().unwrap();
    let error = row.cover(2.0, &search()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoAnswer);
    assert_eq!(error.unreachable(), Vec::from_iter(2..30));

    let file = text("x,y,rx,ry\n1010,0,1000,400\n");
    let oval = builder(&file).sites(site).build().unwrap();
    let message = complaint(ErrorKind::NoAnswer, oval.cover(5.0, &search()));
    let named: Length =
        message.split("works is ").nth(1).unwrap().split(',').next().unwrap().parse().unwrap();
    assert_near(verified(&file, oval.cover(named, &search())).answer().radius, 10.0, 0.011);
}
