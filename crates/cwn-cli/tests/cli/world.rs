//! The whole Earth, and balls in space.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::Value;

use crate::{Desk, assert_near, number};

fn geodesic(from: [f64; 2], to: [f64; 2]) -> f64 {
    Geodesic::wgs84().inverse(from[1], from[0], to[1], to[0])
}

fn places(seed: u64, count: usize, span: f64) -> Vec<[f64; 2]> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| [span * (2.0 * rng.f64() - 1.0), span * 0.9 * (rng.f64() - 0.5)]).collect()
}

fn table(points: &[[f64; 2]], turn: f64) -> String {
    let row = |[x, y]: &[f64; 2]| format!("{},{y}\n", (x + turn + 180.0).rem_euclid(360.0) - 180.0);
    "lon,lat\n".to_owned() + &points.iter().map(row).collect::<String>()
}

fn gap(result: &Value) -> f64 {
    1.0 - number(&result["lower_bound"]) / number(&result["radius"])
}

#[test]
fn points_are_proven_alike_at_every_extent_and_longitude() {
    for span in [0.1, 1.0, 1.4, 2.0, 20.0, 180.0] {
        let [one, other] = [0.0, 179.9].map(|turn| {
            Desk::new()
                .with("in.csv", table(&places(3, 60, span), turn))
                .result("solve in.csv -k 4")
        });
        assert!(one["status"] == "optimal" && gap(&one).max(gap(&other)) <= 1e-6, "{span}: {one}");
        assert_near(&one["radius"], number(&other["radius"]), 1e-6);
    }
}

#[test]
fn every_question_and_placement_is_answered_on_the_globe() {
    let desk = Desk::new()
        .with("in.csv", table(&places(1, 50, 180.0), 0.0))
        .with("points.csv", table(&places(2, 12, 180.0), 0.0))
        .with(
            "land.csv",
            "wkt\n\"POLYGON((170 -20,-150 -20,-150 40,170 40))\"\n\"LINESTRING(-20 60,60 -30)\"\n",
        );
    let free = number(&desk.result("solve in.csv -k 3")["radius"]);
    for placement in
        ["", "--sites points.csv", "--within land.csv --lonlat", "--existing points.csv"]
    {
        let result = desk.result(&format!("solve in.csv -k 3 {placement}"));
        let radius = number(&result["radius"]);
        assert!(result["status"] == "optimal", "{placement}: {result}");
        assert_eq!(radius < free, placement.contains("existing"));
        let cover = desk.result(&format!("cover in.csv --radius {} {placement}", radius * 1.0001));
        assert!(cover["status"] == "optimal" && number(&cover["centers_lower_bound"]) <= 3.0);
        desk.ok(&format!("sweep in.csv -k 2..3 {placement} -o sweep.json"));
        desk.ok("verify in.csv sweep.json");
        assert_near(
            &serde_json::from_str::<Value>(&desk.read("sweep.json")).unwrap()[1]["radius"],
            radius,
            1e-5,
        );
    }
}

#[test]
fn a_cut_witness_is_rejected() {
    let desk = Desk::new().with("in.csv", table(&places(1, 50, 180.0), 0.0));
    let (mut result, more) = (desk.result("solve in.csv -k 3"), desk.result("solve in.csv -k 4"));
    result["witness"] = more["witness"].as_array().unwrap()[..4].into();
    desk.put("cut.json", result.to_string());
    assert!(desk.run("verify in.csv cut.json").err.contains("does not force the bound"));
}

/// By the count of crossings, among the rings of a polygon or a multi-polygon.
fn holds(coordinates: &Value, [x, y]: [f64; 2]) -> bool {
    let Ok(ring) = serde_json::from_value::<Vec<[f64; 2]>>(coordinates.clone()) else {
        return coordinates.as_array().unwrap().iter().filter(|it| holds(it, [x, y])).count() % 2
            == 1;
    };
    let crosses = |edge: &&[[f64; 2]]| {
        let [[x0, y0], [x1, y1]] = [edge[0], edge[1]];
        (y0 > y) != (y1 > y) && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0)
    };
    ring.windows(2).filter(crosses).count() % 2 == 1
}

#[test]
fn circles_and_service_areas_are_true_on_the_ground() {
    for (span, k) in [(180.0, 1), (180.0, 2), (180.0, 6), (30.0, 4)] {
        let points = places(5, 80, span);
        let desk = Desk::new().with("in.csv", table(&points, 0.0));
        let result = desk
            .result(&format!("solve in.csv -k {k} --circles c.geojson --service-areas a.geojson"));
        let centers: Vec<[f64; 2]> = serde_json::from_value(result["centers"].clone()).unwrap();
        let [circles, areas] = ["c.geojson", "a.geojson"]
            .map(|it| serde_json::from_str::<Value>(&desk.read(it)).unwrap());
        for place in places(6, 40, 0.9 * span) {
            let nearest = centers.iter().map(|&it| geodesic(it, place)).fold(1e9, f64::min);
            for (at, &center) in centers.iter().enumerate() {
                let is_in =
                    |layer: &Value| holds(&layer["features"][at]["geometry"]["coordinates"], place);
                let distance = geodesic(center, place);
                let share = distance / number(&result["clusters"][at]["radius"]);
                assert!(
                    is_in(&circles) == (share <= 1.0) || (1.0..1.0002).contains(&share),
                    "{span}, {k}: {share}"
                );
                assert_eq!(is_in(&areas), distance == nearest, "{span}, {k}: {place:?}");
            }
        }
    }
}

#[test]
fn a_picture_of_the_world_has_a_graticule() {
    let desk = Desk::new().with("in.csv", table(&places(1, 50, 180.0), 0.0));
    desk.ok("solve in.csv -k 3 -o map.svg");
    assert!(desk.read("map.svg").contains("30°N"));
}

#[test]
fn what_is_not_on_the_globe_is_refused_with_its_record() {
    let desk = Desk::new()
        .with("beyond.csv", "lon,lat\n0,0\n10,91\n")
        .with("opposite.kml", "<kml><Placemark><Point><coordinates>0,0</coordinates></Point></Placemark><Placemark><LineString><coordinates>10,20 -170,-20</coordinates></LineString></Placemark></kml>")
        .with("opposite.csv", "wkt\nPOINT(0 0)\n\"LINESTRING(0 0,180 0)\"\n");
    insta::assert_snapshot!(desk.refusals(&[
        "solve beyond.csv -k 1",
        "solve opposite.kml -k 1",
        "solve opposite.csv -k 1 --lonlat"
    ]));
}

#[test]
fn balls_take_sites_and_existing_centers() {
    let desk = Desk::new()
        .with("in.csv", "x,y,z,radius\n0,0,0,1\n2,3,6,2\n100,0,0,0\n")
        .with("sites.csv", "x,y,z\n0,0,0\n100,3,4\n50,0,0\n")
        .with("there.csv", "x,y,z\n100,0,1\n");
    for (options, radius) in
        [("-k 2", 2.0), ("-k 2 --sites sites.csv", 5.0), ("-k 1 --existing there.csv", 2.0)]
    {
        let result = desk.result(&format!("solve in.csv --coords x,y,z {options}"));
        assert_eq!(result["status"], "optimal");
        assert_near(&result["radius"], radius, 1e-9);
    }
}
