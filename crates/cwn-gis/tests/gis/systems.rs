//! Coordinate systems, and that what is written means the same when it is read again.

use std::process::Command;

use cwn_gis::{Coordinates, ErrorKind, Format, Length, Output, Shape, Source};
use serde_json::{Value, json};

use crate::{
    Folder, assert_near, assert_says, builder, complaint, json, number, problem, refusal, sample,
    search, solve, solve_as, text, verified, verify, written,
};

/// Between the two places of the cases, by PROJ.
const OSLO: f64 = 2799.913;

#[test]
fn a_system_is_given_in_any_spelling_and_keeps_its_unit() {
    let folder = Folder::new();
    let prj = |name: &str, definition: &str| {
        folder.write(name, definition);
        folder.path(name).display().to_string()
    };
    for crs in [
        "3857",
        "epsg:900913",
        "+init=epsg:3857",
        "http://www.opengis.net/def/crs/EPSG/0/3857",
        &prj("merc.prj", "+proj=merc +R=6378137 +nadgrids=@null"),
    ] {
        let report = solve_as(&sample("cases/xy_projected.csv"), |it| it.crs(crs), 1);
        assert_near(report.answer().radius, OSLO, 1e-6);
    }
    let file = text("x,y\n3908344.05126660,27494511.4870812\n3943953.14035\t,27502818.0537661\n");
    let feet = problem(&file.clone().crs(prj("feet.prj", "+proj=merc +R=6378137 +units=ft")));
    let report = verified(&file, feet.solve(1, &search()));
    let answer = report.answer();
    assert_eq!(
        (answer.unit.as_deref(), answer.coordinates),
        (Some("ft"), Some(Coordinates::Ground))
    );
    assert_near(answer.radius, OSLO / 0.3048, 1e-6);
    for (radius, count) in [("2.8km", 1), ("2.79km", 2)] {
        let report = verified(&file, feet.cover(radius.parse::<Length>().unwrap(), &search()));
        assert_eq!(report.answer().centers_lower_bound, Some(count));
    }
}

#[test]
fn a_true_map_is_measured_as_it_is_unless_the_ground_is_asked_for() {
    let middle = text("x,y\n500000,0\n500000,2000\n");
    assert_eq!(solve_as(&middle, |it| it.crs("32631"), 1).answer().radius, 1000.0);
    let on_ground = solve_as(&middle, |it| it.crs("32631").ground(), 1);
    assert_near(on_ground.answer().radius, 1000.0 / 0.9996, 1e-8);
    let edge = || text("x,y\n1100000,0\n1100000,2000\n");
    let report = solve_as(&edge(), |it| it.crs("32631"), 1);
    assert_says(&report.problem().description(), "off by up to 0.41%");
    assert_says(&refusal(&edge().ground()), "with --crs");
    assert_says(&refusal(&edge().crs("99999")), "not one that cwn knows");
    assert_says(&refusal(&edge().crs("4326")), "not on Earth");
}

#[test]
fn what_is_written_is_read_again_with_the_same_meaning() {
    let folder = Folder::new();
    for input in [
        "stretched_3395.geojson",
        "other_meridian.geojson",
        "prefixed.txt",
        "xy_projected.csv",
        "utm.geojson",
        "robinson.shp",
    ] {
        let file = sample(&format!("cases/{input}"));
        let (one, two) = (solve(&file, 1), solve(&file, 2));
        for (report, output, name) in [
            (&one, Output::Assignments, "all.geojson"),
            (&two, Output::Result, "centers.csv"),
            (&two, Output::Result, "centers.geojson"),
        ] {
            report.save_as(output, folder.path(name)).unwrap();
            let again = solve(&folder.source(name), 1);
            assert_near(again.answer().radius, one.answer().radius, 1e-7);
            assert_eq!(again.answer().unit, one.answer().unit, "{input} {name}");
        }
        two.save_as(Output::ServiceAreas, folder.path("areas.csv")).unwrap();
        assert_eq!(solve(&folder.source("areas.csv"), 2).answer().unit, one.answer().unit);
    }
}

#[test]
fn a_result_of_a_wrong_old_reading_is_called_that() {
    let file = sample("cases/stretched_3395.geojson");
    let mut old = json(&solve_as(&file, Source::planar, 1));
    (old["version"], old["coordinates_forced"]) = (json!(null), json!(false));
    assert_says(&complaint(ErrorKind::Rejected, verify(&file, &old)), "wrongly took");
    verify(&file.planar(), &old).unwrap();
}

#[test]
fn the_page_names_no_folder() {
    let report = solve(&sample("cases/sized.csv"), 1);
    assert!(written(&report, Output::Result, Format::Html).contains("from sized.csv"));
}

/// The interpreter that GDAL's own programs use.
const GDAL_PYTHON: &str = "/usr/bin/python3";
/// Words of the systems that may be more metres off: datums whose shifts differ by region, one that only Esri has,
/// and a map that PROJ before 9.2 draws from a sphere.
const APART: [(&str, f64); 5] = [
    ("Indian_1975", 200.0),
    ("Kalianpur_1937", 100.0),
    ("Provisional_S_American_1956", 50.0),
    ("Xrail84", 50.0),
    ("Gnomonic", 5000.0),
];

/// How far from PROJ's place cwn puts a point of the system. `None` if it is refused.
fn offset(spelling: &str, place: [f64; 2], lonlat: [f64; 2]) -> Option<f64> {
    let at = |[x, y]: [f64; 2], system| Source::shapes([Shape::point((x, y))], Some(system));
    let problem = builder(&at(lonlat, "EPSG:4326")).existing(at(place, spelling)).build().ok()?;
    Some(problem.evaluate(None).ok()?.answer().radius)
}

/// One in 40, or all of them with `CWN_SYSTEMS=1`, which takes five minutes.
#[test]
#[ignore = "needs GDAL"]
fn each_system_of_gdal_is_placed_as_proj_does_or_refused() {
    let stride = std::env::var("CWN_SYSTEMS").unwrap_or("40".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gis/systems.py");
    let printed = Command::new(GDAL_PYTHON).args([script, &stride]).output().unwrap();
    let lines = String::from_utf8(printed.stdout).unwrap();
    let (mut placed, mut misplaced) = (0, Vec::new());
    for line in lines.lines() {
        let system: Value = serde_json::from_str(line).unwrap();
        let [place, lonlat] =
            ["place", "lonlat"].map(|key| [0, 1].map(|at| number(&system[key][at])));
        let spellings = [0, 1, 2].map(|at| system["spellings"][at].as_str().unwrap());
        let allowed = match APART.iter().find(|it| spellings[1].contains(it.0)) {
            Some(apart) => apart.1,
            // PROJ shifts a datum only inside the area of a shift, and cwn everywhere.
            None if system["is_shifted"] == false => 800.0,
            None => 30.0,
        };
        let offsets = spellings.map(|it| offset(it, place, lonlat));
        placed += offsets.iter().flatten().count();
        if offsets.iter().flatten().any(|&it| it > allowed) {
            misplaced.push((spellings[0].to_owned(), offsets));
        }
    }
    assert_eq!(misplaced, []);
    assert!(placed > 2 * lines.lines().count().max(1), "only {placed} are placed");
}
