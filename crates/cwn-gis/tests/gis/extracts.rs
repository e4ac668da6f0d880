//! Extracts of OpenStreetMap, as objects and as further files.

use cwn_gis::{Format, Output, Source, Travel};

use crate::{
    Folder, assert_near, assert_says, builder, fixture, refusal, sample, search, solve, solve_as,
    text, verified, written,
};

/// Nodes 1 to 4 are the corners of a square with sides of 0.004°, and 5 to 8 of one in its middle.
fn square(elements: &str) -> Source {
    let corners = [(0, 0), (4, 0), (4, 4), (0, 4), (1, 1), (3, 1), (3, 3), (1, 3)];
    let node =
        |(id, (x, y)): (u8, (u8, u8))| format!(r#"<node id="{id}" lat="0.00{y}" lon="0.00{x}"/>"#);
    text(format!("<osm>{}{elements}</osm>", (1..).zip(corners).map(node).collect::<String>()))
}

fn way(id: u8, nodes: &[u8], tags: &str) -> String {
    let nodes: String = nodes.iter().map(|it| format!(r#"<nd ref="{it}"/>"#)).collect();
    format!(r#"<way id="{id}">{nodes}{tags}</way>"#)
}

const HOUSE: &str = r#"<tag k="building" v="yes"/>"#;
/// On the equator, in metres.
const STEP: f64 = 111.319;

/// In steps of 0.001°, from the middle of the square.
fn distance(objects: Source) -> f64 {
    let problem = builder(&objects).existing(text("lon,lat\n0.002,0.002")).build().unwrap();
    (problem.evaluate(None).unwrap().answer().radius / STEP).round()
}

#[test]
fn every_format_of_the_village_has_its_footprints() {
    let expected = solve(&sample("village.geojson"), 5).answer().clone();
    for name in ["village.osm", "formats/village.osm.pbf", "formats/village-unpacked.osm.pbf"] {
        let report = solve_as(&sample(name), |it| it.layer("buildings").weight("people"), 5);
        assert_eq!(report.answer().objects, expected.objects);
        assert_near(report.answer().radius, expected.radius, 1e-6);
        assert_says(&written(&report, Output::Assignments, Format::Csv), "relation/1,");
    }
}

#[test]
fn the_whole_job_reads_one_file_once() {
    let folder = Folder::new();
    let file =
        folder.put("town.osm.pbf", std::fs::read(fixture("formats/village.osm.pbf")).unwrap());
    let station = file.clone().only_where("amenity=fire_station");
    let job = builder(&file.clone().layer("buildings"))
        .network(file.clone())
        .travel(Travel::Drive)
        .minutes()
        .existing(station);
    std::fs::rename(folder.path("town.osm.pbf"), folder.path("kept")).unwrap();
    folder.write("town.osm.pbf", "nothing");
    let problem = job.build().unwrap();
    std::fs::rename(folder.path("kept"), folder.path("town.osm.pbf")).unwrap();
    let report =
        verified(&file, problem.maxcover(2, "45s".parse::<cwn_gis::Length>().unwrap(), &search()));
    let answer = report.answer();
    assert_eq!((answer.unit.as_deref(), answer.max_radius), (Some("min"), Some(0.75)));
    assert_eq!(answer.existing_names, Some(vec!["Fire Station".to_owned()]));
    assert_says(
        &written(&report, Output::Result, Format::Csv),
        &answer.street_names.as_ref().unwrap()[0],
    );
}

#[test]
fn tags_and_members_make_the_shapes() {
    let members: String =
        [1, 2, 3, 99].map(|it| format!(r#"<member type="way" ref="{it}"/>"#)).concat();
    let court =
        format!(r#"<relation id="1">{members}{HOUSE}<tag k="type" v="multipolygon"/></relation>"#);
    let parts = way(1, &[1, 2, 3], "") + &way(2, &[1, 4, 3], "");
    for (elements, expected) in [
        (way(1, &[1, 2, 3, 4, 1], HOUSE), 0.0),
        (parts.clone() + &court, 0.0),
        (parts + &way(3, &[5, 6, 7, 8, 5], "") + &court, 1.0),
        // The edge of the extract has cut off a corner.
        (way(1, &[1, 2, 3, 77, 1], HOUSE), 2.0),
        (way(1, &[1, 2], HOUSE) + &way(2, &[55, 66], HOUSE), 2.0),
        (
            way(1, &[5, 6], HOUSE)
                + &way(2, &[1, 2], HOUSE).replace("<way", r#"<way action="delete""#),
            1.0,
        ),
        (way(1, &[5, 6], HOUSE) + &way(2, &[1, 2], &HOUSE.replace("yes", "no")), 1.0),
    ] {
        assert_eq!(distance(square(&elements).layer("buildings")), expected, "{elements}");
    }
    let ring = way(1, &[1, 2, 3, 4, 1], r#"<tag k="highway" v="primary"/>"#);
    assert_eq!(distance(square(&ring).only_where("highway")), 2.0);
}

#[test]
fn overpass_has_the_same_layers() {
    let reply = r#"{"version":0.6,"elements":[{"type":"node","id":1,"lat":0,"lon":0.05,"tags":{"amenity":"bench"}},
        {"type":"way","id":2,"tags":{"building":"yes"},"geometry":[{"lat":0,"lon":0},{"lat":0,"lon":0.004}]}]}"#;
    assert_eq!(distance(text(reply).layer("buildings")), 2.0);
    let spelled = r#"<osm><way id="2"><nd lat="0" lon="0"/><nd lat="0" lon="0.004"/><tag k="building" v="yes"/></way></osm>"#;
    assert_eq!(distance(text(spelled).layer("buildings")), 2.0);
}

#[test]
fn refusals() {
    let (village, whole) =
        (sample("village.osm"), std::fs::read(fixture("formats/village.osm.pbf")).unwrap());
    assert_says(&refusal(&village), "--layer buildings or streets");
    assert_says(
        &refusal(&village.clone().only_where("amenity=school")),
        r#"may be "fire_station""#,
    );
    assert_says(&refusal(&village.clone().only_where("shop")), r#"none has any "shop""#);
    assert_says(&refusal(&text(&whole[..whole.len() - 9]).layer("buildings")), "cut short");
    assert_says(&refusal(&square("<remark>runtime error</remark>")), "incomplete");
    let untold = builder(&village.clone().layer("buildings")).network(village).build();
    assert_says(&untold.unwrap_err().to_string(), "add --travel drive, walk or bike");
}
