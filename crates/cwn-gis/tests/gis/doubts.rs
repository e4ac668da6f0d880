//! Files that could mean two things, and the options that settle them. `fixtures/cases` has more of each kind.

use std::convert::identity;

use cwn_gis::{Problem, ProblemBuilder, Report, Source};

use crate::{assert_near, assert_says, builder, refusal, search, solve, text, warnings};

fn radius(file: &Source) -> f64 {
    solve(file, 1).answer().radius
}

/// With further files from memory, which a saved result cannot name.
fn solve_with(
    file: &Source,
    conditions: impl FnOnce(ProblemBuilder) -> ProblemBuilder,
    k: usize,
) -> Report {
    let report = conditions(builder(file)).build().unwrap().solve(k, &search()).unwrap();
    report.verify(&search()).unwrap();
    report
}

#[test]
fn a_doubt_is_refused_and_its_cure_works() {
    type Cure = fn(Source) -> Source;
    let table: [(&str, Cure, &str, Cure, f64); 7] = [
        ("x,y\n-71.06,42.36\n-71.12,42.44", identity, "--planar", Source::planar, 0.05),
        (
            "chr,begin,end\n1,0,2\n1,8,9\nX,50,60",
            identity,
            "--where \"chr=1\"",
            |it| it.only_where("chr=1"),
            3.0,
        ),
        (
            "7,10.5,50.25\n9,12.5,50.25",
            identity,
            "--coords 2,3",
            |it| it.coords(["2", "3"]).planar(),
            1.0,
        ),
        (
            "a,b,km\nP,Q,4\nP,R,9\nQ,R,6",
            |it| it.matrix("a", "b", "km"),
            "--symmetric",
            Source::symmetric,
            6.0,
        ),
        (
            "id,P,Q\nu,3,99999\nv,99999,2\nw,1,1",
            Source::wide_matrix,
            "--no-data 99999",
            Source::literal,
            99999.0,
        ),
        ("id;P\nu;1.250\nv;3.500", Source::wide_matrix, "grouped", Source::literal, 3.5),
        ("P,Q\n9,1\n2,5\n4,3", Source::wide_matrix, "first column of names", Source::literal, 5.0),
    ];
    for (content, reading, advice, cure, expected) in table {
        let file = reading(text(content));
        assert_says(&refusal(&file), advice);
        assert_says(&refusal(&file), "--literal");
        assert!(!warnings(&solve(&file.clone().literal(), 1)).is_empty(), "{content}");
        assert_near(radius(&cure(file)), expected, 1e-9);
    }
}

#[test]
fn angles_take_all_that_the_header_says() {
    // On the equator, a degree has 111,319.49 m.
    for table in [
        "lon,lat\n-1.5,0",
        "Lon (°W),Lat (°N)\n1.5,0",
        "lon,lon_dir,lat,lat_dir\n1.5,W,0,N",
        "lon_deg,lon_min,lon_sec,lat_deg,lat_min,lat_sec\n-1,29,60,0,0,0",
        "longitude (rad),latitude (rad)\n-0.026179938779915,0",
        "lon lat\n  -1.5   0",
    ] {
        let report = solve_with(&text(table), |it| it.existing(text("lon,lat\n-0.5,0")), 0);
        assert_near(report.answer().radius, 111_319.49, 1e-7);
    }
}

#[test]
fn a_selection_keeps_the_positions_of_all_records() {
    let feature = |kind: &str, x: u8| {
        format!(
            r#"{{"type":"Feature","properties":{{"kind":{kind}}},"geometry":{{"type":"Point","coordinates":[{x},0]}}}}"#
        )
    };
    let layer =
        [("\"a\"", 0), ("null", 50), ("\"b\"", 4), ("\"c\"", 10)].map(|it| feature(it.0, it.1));
    for file in [text(layer.join("\n")).planar(), text("kind,x,y\na,0,0\n,50,0\nb,4,0\nc,10,0")] {
        let report = solve(&file.clone().only_where("kind=a,b"), 1);
        assert_eq!(report.answer().assignment, [Some(0), None, Some(0), None]);
        assert_eq!((report.answer().radius, warnings(&report).as_str()), (2.0, ""));
        assert_eq!(radius(&file.clone().only_where("kind")), 5.0);
        assert_says(
            &refusal(&file.clone().only_where("kind=z")),
            r#""kind" may be "a", "b" or "c""#,
        );
        assert_says(&refusal(&file.only_where("sort=a")), "--where \"sort\" is not among");
    }
}

#[test]
fn the_summary_gives_each_column_its_role() {
    let description =
        builder(&text("name,x,y,radius,w\na,0,0,1,2").weight("w")).build().unwrap().description();
    assert_says(&description, r#"place "x", "y"; size "radius"; amount "w"; not used "name""#);
}

#[test]
fn objects_are_joined_by_name_and_none_is_lost() {
    let table =
        |people: &str| text("id,P,Q\nu,1,9\nv,9,1").wide_matrix().objects(text(people)).weight("n");
    let problem: Problem = builder(&table("n,id\n7,v\n2,u")).build().unwrap();
    assert_eq!(problem.maxcover(1, 1.0, &search()).unwrap().answer().covered, Some(7.0));
    assert_says(&refusal(&table("n,id\n7,v")), "no record is called \"u\"");
    assert_says(&refusal(&table("n,id\n7,v\n2,u\n5,w")), "not in the table of costs");
}

#[test]
fn an_end_joins_the_street_that_it_lies_on_but_not_from_a_bridge() {
    let ways = |bridge: &str| {
        format!(
            "wkt,bridge\n\"LINESTRING(0 0,100 0,100 40,30 40)\",\n\"LINESTRING(30 40,30 0)\",{bridge}"
        )
    };
    let houses = text("x,y\n0,0\n30,20");
    for (bridge, apart) in [("", 50.0), ("yes", 230.0)] {
        let along = |it: ProblemBuilder| it.network(text(ways(bridge)));
        assert_near(solve_with(&houses, along, 1).answer().radius, apart / 2.0, 1e-12);
    }
    // A center beyond the junction is recorded on the whole of its segment.
    let report = solve_with(&text("x,y\n60,0\n80,0"), |it| it.network(text(ways(""))), 1);
    assert_near(report.answer().center_streets.as_ref().unwrap()[0].fraction, 0.7, 1e-12);
}

#[test]
fn a_name_is_found_however_its_accents_are_spelled() {
    let table = text("id,M\u{fc}hle,Quay\nu,1,9").wide_matrix();
    assert_eq!(solve_with(&table, |it| it.existing(text("Mu\u{308}hle")), 0).answer().radius, 1.0);
}

#[test]
fn generated_balls_are_read_as_balls() {
    for table in ["x,y,z,radius\n0,0,0,1\n0,0,10,1", "x1,x2,x3,x4,radius\n0,0,0,0,1\n0,0,0,10,1"] {
        assert_near(radius(&text(table)), 4.0, 1e-9);
    }
}

#[test]
fn what_would_fill_the_memory_is_refused_by_a_limit() {
    let ellipses = format!("x,y,semi_major,semi_minor\n{}", "0,0,2,1\n".repeat(500));
    assert_says(&refusal(&text(ellipses).tolerance(1e-9)), "raise --tolerance");
    assert_says(&refusal(&text(format!("x,y\n1,2{}", ",".repeat(3 << 20)))), "over 2097152 cells");
    let corner = |at: u32| format!(r#"{{"lat":{},"lon":{}}}"#, at % 2, f64::from(at) / 1e3);
    let way = (0..4000).map(corner).collect::<Vec<_>>().join(",");
    let relation = r#",{"type":"relation","id":2,"tags":{},"members":[{"type":"way","ref":1}]}"#;
    let shared = format!(
        r#"{{"version":0.6,"elements":[{{"type":"way","id":1,"geometry":[{way}]}}{}]}}"#,
        relation.repeat(2600)
    );
    assert_says(&refusal(&text(shared)), "beyond the limit");
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut packed, "0,0\n".repeat(9 << 20).as_bytes()).unwrap();
    assert_says(&refusal(&text(packed.finish().unwrap())), "more than the limit");
}
