//! Coordinate systems, and that what is written means the same when it is read again.

use serde_json::json;

use crate::{Desk, assert_near, cases, number};

/// Between the two places of the cases, by PROJ.
const OSLO: f64 = 2799.913;

#[test]
fn a_system_is_given_in_any_spelling_and_keeps_its_unit() {
    let desk = cases::desk().with("merc.prj", "+proj=merc +R=6378137 +nadgrids=@null");
    for crs in [
        "3857",
        "epsg:900913",
        "+init=epsg:3857",
        "http://www.opengis.net/def/crs/EPSG/0/3857",
        "merc.prj",
    ] {
        assert_near(
            &desk.result(&format!("solve xy_projected.csv -k 1 --crs {crs}"))["radius"],
            OSLO,
            1e-6,
        );
    }
    desk.put(
        "feet.csv",
        "x,y\n3908344.05126660,27494511.4870812\n3943953.14035\t,27502818.0537661\n",
    );
    desk.put("feet.prj", "+proj=merc +R=6378137 +units=ft");
    let result = desk.result("solve feet.csv -k 1 --crs feet.prj");
    assert_eq!((&result["unit"], &result["coordinates"]), (&json!("ft"), &json!("ground")));
    assert_near(&result["radius"], OSLO / 0.3048, 1e-6);
    assert_eq!(
        desk.result("cover feet.csv --radius 2.8km --crs feet.prj")["centers_lower_bound"],
        1
    );
    assert_eq!(
        desk.result("cover feet.csv --radius 2.79km --crs feet.prj")["centers_lower_bound"],
        2
    );
}

#[test]
fn a_true_map_is_measured_as_it_is_unless_the_ground_is_asked_for() {
    let desk = Desk::new()
        .with("middle", "x,y\n500000,0\n500000,2000\n")
        .with("edge", "x,y\n1100000,0\n1100000,2000\n");
    assert_eq!(desk.result("solve middle -k 1 --crs 32631")["radius"], 1000.0);
    assert_near(
        &desk.result("solve middle -k 1 --crs 32631 --ground")["radius"],
        1000.0 / 0.9996,
        1e-8,
    );
    assert!(desk.ok("solve edge -k 1 --crs 32631").contains("off by up to 0.41%"));
    let refusals = desk.refusals(&[
        "solve edge -k 1 --ground",
        "solve edge -k 1 --crs 99999",
        "solve edge -k 1 --crs 4326",
    ]);
    assert!(
        ["with --crs", "not one that cwn knows", "not on Earth"]
            .iter()
            .all(|it| refusals.contains(it))
    );
}

#[test]
fn what_is_written_is_read_again_with_the_same_meaning() {
    let desk = cases::desk();
    for input in [
        "stretched_3395.geojson",
        "other_meridian.geojson",
        "prefixed.txt",
        "xy_degrees.csv",
        "robinson.shp",
    ] {
        let first = desk.result(&format!("solve {input} -k 1 --assignments all.geojson"));
        for written in ["centers.csv", "centers.geojson"] {
            desk.ok(&format!("solve {input} -k 2 -o {written}"));
            for again in [written, "all.geojson"].map(|it| desk.result(&format!("solve {it} -k 1")))
            {
                assert_near(&again["radius"], number(&first["radius"]), 1e-7);
                assert_eq!(again["unit"], first["unit"], "{input} {written}");
            }
        }
        desk.ok(&format!("solve {input} -k 2 --service-areas areas.csv"));
        assert_eq!(desk.result("solve areas.csv -k 2")["unit"], first["unit"]);
    }
}

#[test]
fn a_result_of_a_wrong_old_reading_is_called_that() {
    let desk = cases::desk();
    let mut old = desk.result("solve stretched_3395.geojson -k 1 --planar");
    (old["version"], old["coordinates_forced"]) = (json!(null), json!(false));
    desk.put("old.json", old.to_string());
    assert!(desk.run("verify stretched_3395.geojson old.json").err.contains("wrongly took"));
    desk.ok("verify stretched_3395.geojson old.json --planar");
}

#[test]
fn the_page_names_no_folder() {
    let desk = cases::desk();
    desk.ok(&format!("solve {} -k 1 -o map.html", desk.path("sized.csv").display()));
    assert!(desk.read("map.html").contains("from sized.csv"));
}
