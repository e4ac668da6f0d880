//! The whole Earth, and balls in space.

use cwn_gis::{ErrorKind, Format, Output, Source, Status};
use serde_json::Value;

use crate::{
    Folder, assert_near, assert_says, builder, centers, complaint, geodesic, json, refusal, search,
    solve, text, verified, verify, written,
};

fn places(seed: u64, count: usize, span: f64) -> Vec<[f64; 2]> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| [span * (2.0 * rng.f64() - 1.0), span * 0.9 * (rng.f64() - 0.5)]).collect()
}

fn table(points: &[[f64; 2]], turn: f64) -> String {
    let row = |[x, y]: &[f64; 2]| format!("{},{y}\n", (x + turn + 180.0).rem_euclid(360.0) - 180.0);
    "lon,lat\n".to_owned() + &points.iter().map(row).collect::<String>()
}

#[test]
fn points_are_proven_alike_at_every_extent_and_longitude() {
    for span in [0.1, 1.0, 1.4, 2.0, 20.0, 180.0] {
        let reports = [0.0, 179.9].map(|turn| solve(&text(table(&places(3, 60, span), turn)), 4));
        let [one, other] = reports.each_ref().map(|it| it.answer());
        assert!(
            one.status == Status::Optimal && one.gap().max(other.gap()) <= 1e-6,
            "{span}: {one:?}"
        );
        assert_near(one.radius, other.radius, 1e-6);
    }
}

#[test]
fn every_question_and_placement_is_answered_on_the_globe() {
    let (file, folder) = (text(table(&places(1, 50, 180.0), 0.0)), Folder::new());
    let points = folder.put("points.csv", table(&places(2, 12, 180.0), 0.0));
    let land = folder.put(
        "land.csv",
        "wkt\n\"POLYGON((170 -20,-150 -20,-150 40,170 40))\"\n\"LINESTRING(-20 60,60 -30)\"\n",
    );
    let free = solve(&file, 3).answer().radius;
    for (placement, builder) in [
        ("anywhere", builder(&file)),
        ("sites", builder(&file).sites(points.clone())),
        ("within", builder(&file.clone().lonlat()).within(land)),
        ("existing", builder(&file).existing(points)),
    ] {
        let problem = builder.build().unwrap();
        let report = verified(&file, problem.solve(3, &search()));
        let radius = report.answer().radius;
        assert_eq!(report.answer().status, Status::Optimal, "{placement}");
        assert_eq!(radius < free, placement == "existing");
        let cover = verified(&file, problem.cover(radius * 1.0001, &search()));
        assert_eq!(cover.answer().status, Status::Optimal, "{placement}");
        assert!(cover.answer().centers_lower_bound.unwrap() <= 3);
        let mut saved = Vec::new();
        problem.sweep(2..=3, &search()).unwrap().write(Format::Json, &mut saved).unwrap();
        let sweep: Value = serde_json::from_slice(&saved).unwrap();
        verify(&file, &sweep).unwrap();
        assert_near(sweep[1]["radius"].as_f64().unwrap(), radius, 1e-5);
    }
}

#[test]
fn a_cut_witness_is_rejected() {
    let file = text(table(&places(1, 50, 180.0), 0.0));
    let (mut result, more) = (json(&solve(&file, 3)), json(&solve(&file, 4)));
    result["witness"] = more["witness"].as_array().unwrap()[..4].into();
    assert_says(
        &complaint(ErrorKind::Rejected, verify(&file, &result)),
        "does not force the bound",
    );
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
        let report = solve(&text(table(&places(5, 80, span), 0.0)), k);
        let (centers, clusters) = (centers(&report), report.answer().clusters.as_ref().unwrap());
        let [circles, areas] = [Output::Circles, Output::ServiceAreas].map(|it| {
            serde_json::from_str::<Value>(&written(&report, it, Format::GeoJson)).unwrap()
        });
        for place in places(6, 40, 0.9 * span) {
            let nearest = centers.iter().map(|&it| geodesic(it, place)).fold(1e9, f64::min);
            for (at, &center) in centers.iter().enumerate() {
                let is_in =
                    |layer: &Value| holds(&layer["features"][at]["geometry"]["coordinates"], place);
                let distance = geodesic(center, place);
                let share = distance / clusters[at].radius;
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
    let report = solve(&text(table(&places(1, 50, 180.0), 0.0)), 3);
    assert!(written(&report, Output::Result, Format::Svg).contains("30°N"));
}

#[test]
fn what_is_not_on_the_globe_is_refused_with_its_record() {
    let kml = "<kml><Placemark><Point><coordinates>0,0</coordinates></Point></Placemark><Placemark>\
        <LineString><coordinates>10,20 -170,-20</coordinates></LineString></Placemark></kml>";
    let files = [
        Source::bytes("beyond.csv", "lon,lat\n0,0\n10,91\n"),
        Source::bytes("opposite.kml", kml),
        Source::bytes("opposite.csv", "wkt\nPOINT(0 0)\n\"LINESTRING(0 0,180 0)\"\n").lonlat(),
    ];
    insta::assert_snapshot!(files.each_ref().map(refusal).join("\n"));
}

#[test]
fn balls_take_sites_and_existing_centers() {
    let (file, folder) = (text("x,y,z,radius\n0,0,0,1\n2,3,6,2\n100,0,0,0\n"), Folder::new());
    let balls = || builder(&file.clone().coords(["x", "y", "z"]));
    for (builder, k, radius) in [
        (balls(), 2, 2.0),
        (balls().sites(folder.put("sites.csv", "x,y,z\n0,0,0\n100,3,4\n50,0,0\n")), 2, 5.0),
        (balls().existing(folder.put("there.csv", "x,y,z\n100,0,1\n")), 1, 2.0),
    ] {
        let report = verified(&file, builder.build().unwrap().solve(k, &search()));
        assert_eq!(report.answer().status, Status::Optimal);
        assert_near(report.answer().radius, radius, 1e-9);
    }
}
