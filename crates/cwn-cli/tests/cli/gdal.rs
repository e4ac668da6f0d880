//! Against GDAL's programs, which `cargo xtask ci` needs and `cargo test` does not.

use std::process::Command;

use crate::{Desk, assert_near, number};

fn gdal(desk: &Desk, line: &str) -> String {
    let (program, args) = line.split_once(' ').unwrap();
    let output = Command::new(program).args(args.split(' ')).current_dir(desk.path("")).output();
    let output = output.expect("GDAL's programs are on the PATH");
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs GDAL"]
fn the_village_gives_one_answer_in_every_format_and_system() {
    let desk = Desk::with_village();
    let expected = desk.result("solve village.geojson -k 4");
    let radius = number(&expected["radius"]);
    for conversion in [
        "a.shp",
        "a.gpkg",
        "a.fgb",
        "a.kml",
        "a.geojsonl",
        "z.shp -dim XYZM",
        "z.gpkg -dim XYZ",
        "m.shp -t_srs EPSG:3857",
        "m.gpkg -t_srs EPSG:3857",
        "m.fgb -t_srs EPSG:3857",
        "a.csv -lco GEOMETRY=AS_WKT",
    ] {
        gdal(&desk, &format!("ogr2ogr {conversion} village.geojson"));
        let (file, flag) = (
            conversion.split(' ').next().unwrap(),
            if conversion.contains("WKT") { "--lonlat" } else { "" },
        );
        let result = desk.result(&format!("solve {file} -k 4 {flag}"));
        assert_eq!(result["objects"], expected["objects"], "{file}");
        assert_near(&result["radius"], radius, 1e-6);
    }
}

#[test]
#[ignore = "needs GDAL"]
fn what_is_written_opens_in_the_right_place_on_earth() {
    let desk = Desk::with_village();
    let expected = desk.result("solve village.geojson -k 1");
    let [lon, lat] = [0, 1].map(|axis| number(&expected["centers"][0][axis]));
    let in_feet =
        format!("-t_srs +proj=tmerc\t+lon_0={lon}\t+lat_0={lat}\t+datum=WGS84\t+units=ft");
    let zone = format!("-t_srs EPSG:{}", 32_601 + ((lon + 180.0) / 6.0) as u32);
    for conversion in [
        "a.gpkg".to_owned(),
        "b.fgb -t_srs EPSG:3857".into(),
        format!("c.shp {in_feet}"),
        format!("d.gpkg {zone}"),
        format!("e.shp {zone}"),
    ] {
        gdal(&desk, &format!("ogr2ogr {conversion} village.geojson"));
        let input = conversion.split(' ').next().unwrap();
        let outputs =
            "-o 0.geojson --circles 1.geojson --service-areas 2.geojson --assignments 3.geojson";
        desk.ok(&format!("solve {input} -k 1 {outputs}"));
        for at in 0..4 {
            let count = if at == 3 { number(&expected["objects"]) } else { 1.0 };
            let about = gdal(&desk, &format!("ogrinfo -so -al {at}.geojson"));
            assert!(about.contains(&format!("Feature Count: {count}\n")), "{about}");
            desk.put(
                "back.geojson",
                gdal(
                    &desk,
                    &format!("ogr2ogr -f GeoJSON /vsistdout/ {at}.geojson -t_srs EPSG:4326"),
                ),
            );
            let layer = desk.result("solve village.geojson -k 1 --within back.geojson");
            assert_near(
                &layer["radius"],
                number(&expected["radius"]),
                if at == 3 { 0.2 } else { 1e-5 },
            );
        }
    }
    desk.ok("solve village.geojson -k 1 -o centers.csv --circles circles.csv");
    let about =
        gdal(&desk, "ogrinfo -al centers.csv -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat");
    assert!(about.contains(&format!("Extent: ({lon:.6}, {lat:.6})")), "{about}");
    assert!(gdal(&desk, "ogrinfo -al circles.csv").contains("  POLYGON (("));
}
