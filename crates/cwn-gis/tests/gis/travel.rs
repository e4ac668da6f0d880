//! Travellers, time and one-way streets, against closed forms and brute force.

use cwn_gis::{Direction, Error, Format, Length, Output, ProblemBuilder, Report, Source, Travel};
use fastrand::Rng;

use crate::{assert_near, assert_says, builder, json, search, text, warnings, written};

/// Near the middle of a UTM zone, so that the unit is the metre.
fn layer(table: &str) -> Source {
    text(table).crs("+proj=tmerc +datum=WGS84")
}

/// From 0,0 to the `door`.
fn trip(
    door: &str,
    streets: &str,
    options: impl FnOnce(ProblemBuilder) -> ProblemBuilder,
) -> Result<Report, Error> {
    let problem =
        builder(&layer(&format!("x,y\n{door}"))).existing(text("x,y\n0,0")).network(text(streets));
    let report = options(problem).build()?.solve(0, &search())?;
    report.verify(&search()).map(|_| report)
}

/// A way of 1 km with some tags and a node halfway, and a way round of 9 km that all may use.
fn two_ways(tags: &str, node: &str) -> String {
    let quoted = |tags: &str| {
        let pairs = tags.split(' ').filter_map(|it| it.split_once('='));
        pairs
            .map(|(key, value)| format!(r#"""{key}""=>""{}"""#, value.replace('~', " ")))
            .collect::<Vec<_>>()
            .join(",")
    };
    let rows = [
        ("LINESTRING(0 0,500 0,1000 0)", tags),
        ("LINESTRING(0 0,0 4000,1000 4000,1000 0)", "highway=residential"),
        ("POINT(500 0)", node),
    ];
    format!(
        "wkt,other_tags\n{}",
        rows.map(|it| format!("\"{}\",\"{}\"\n", it.0, quoted(it.1))).concat()
    )
}

#[test]
fn each_traveller_has_its_own_ways() {
    // Who may go along it, and who against it.
    for (tags, node, along, against) in [
        ("highway=motorway", "", "d", ""),
        ("highway=trunk motorroad=yes", "", "d", "d"),
        ("highway=footway", "", "w", "w"),
        ("highway=footway bicycle=yes access=no", "", "b", "b"),
        ("highway=track", "", "wb", "wb"),
        ("highway=track motor_vehicle=yes", "", "dwb", "dwb"),
        ("highway=construction access=yes", "", "", ""),
        ("highway=service access=private foot=permissive", "", "w", "w"),
        ("highway=service vehicle=no motorcar=destination", "", "dw", "dw"),
        ("highway=primary oneway=yes", "", "dwb", "w"),
        ("highway=primary oneway=-1", "", "w", "dwb"),
        ("highway=primary oneway=reversible", "", "w", "w"),
        ("highway=primary junction=circular", "", "dwb", "w"),
        ("highway=primary oneway=yes cycleway:left=opposite_lane", "", "dwb", "wb"),
        ("highway=primary oneway=yes oneway:bicycle=no", "", "dwb", "wb"),
        ("highway=primary", "barrier=bollard", "wb", "wb"),
        ("highway=primary", "barrier=bollard motor_vehicle=yes", "dwb", "dwb"),
        ("highway=primary", "barrier=gate", "dwb", "dwb"),
        ("highway=primary", "barrier=gate access=private foot=yes", "w", "w"),
        ("highway=primary", "barrier=kissing_gate", "w", "w"),
    ] {
        for (direction, expected) in
            [(Direction::FromCenters, along), (Direction::ToCenters, against)]
        {
            let passes = |&(travel, _): &(Travel, char)| {
                let report = trip("1000,0", &two_ways(tags, node), |it| {
                    it.travel(travel).direction(direction)
                });
                report.unwrap().answer().radius < 1001.0
            };
            let all = [(Travel::Drive, 'd'), (Travel::Walk, 'w'), (Travel::Bike, 'b')];
            assert_eq!(
                all.into_iter().filter(passes).map(|it| it.1).collect::<String>(),
                expected,
                "{tags} {node}"
            );
        }
    }
}

#[test]
fn minutes_come_from_limits_delays_and_the_way_to_the_door() {
    for (tags, node, door, minutes) in [
        ("highway=residential", "", "1000,0", 60.0 / 25.0),
        ("highway=residential maxspeed=50", "", "1000,0", 60.0 / 40.0),
        ("highway=residential maxspeed=25~mph", "", "1000,0", 60.0 / (0.8 * 40.2336)),
        ("highway=residential maxspeed=DE:zone30", "", "1000,0", 60.0 / 24.0),
        ("highway=residential maxspeed=100 maxspeed:forward=RO:urban", "", "1000,0", 60.0 / 40.0),
        ("highway=residential maxspeed=50", "highway=traffic_signals", "1000,0", 1.5 + 5.0 / 60.0),
        ("highway=residential maxspeed=50", "", "1000,-100", 1.5 + 1.2),
    ] {
        let report =
            trip(door, &two_ways(tags, node), |it| it.travel(Travel::Drive).minutes()).unwrap();
        assert_near(report.answer().radius, minutes, 1e-9);
        assert_says(&report.headline(), " min ");
    }
    let odd = two_ways("highway=residential maxspeed=0 oneway=maybe", "");
    let said = warnings(&trip("1000,0", &odd, |it| it.travel(Travel::Drive).minutes()).unwrap());
    assert_says(&said, "\"oneway\", which is not understood: 1 record; the first is record 1");
}

#[test]
fn costs_speeds_and_directions_are_read_from_properties() {
    type Options = fn(ProblemBuilder) -> ProblemBuilder;
    let streets = |own: &str| {
        format!(
            "wkt,oneway,cost,back,limit_mph\n\"LINESTRING(1000 0,0 0)\",{own}\n\"LINESTRING(0 0,0 4000,1000 4000,1000 0)\",B,90,90,60"
        )
    };
    let cases: [(&str, Options, Result<f64, &str>); 13] = [
        ("yes,1,2,30", |it| it, Ok(1000.0)),
        ("yes,1,2,30", |it| it.oneway("oneway"), Ok(9000.0)),
        ("yes,1,2,30", |it| it.network_cost("cost"), Ok(90.0)),
        ("yes,1,2,30", |it| it.network_cost("cost").oneway("none"), Ok(1.0)),
        ("T,1,2,30", |it| it.network_cost("cost,back"), Ok(2.0)),
        (",1,-7,30", |it| it.network_cost("cost,back"), Ok(90.0)),
        ("no,1,2,30", |it| it.speed("limit_mph"), Ok(2.0 / 1.609_344)),
        ("no,1,2,30", |it| it.speed("12"), Ok(5.0)),
        (
            "often,1,2,30",
            |it| it.network_cost("cost"),
            Err("record 1: \"often\" in \"oneway\" is no direction"),
        ),
        (
            "no,1,2,0",
            |it| it.speed("limit_mph"),
            Err("record 1: \"0\" in \"limit_mph\" is no speed"),
        ),
        ("no,1,2,30", |it| it.minutes(), Err("--minutes needs speeds")),
        ("no,1,2,30", |it| it.network_cost("cost").speed("5"), Err("leave one out")),
        ("no,1,2,30", |it| it.travel(Travel::Walk), Err("no line has a \"highway\"")),
    ];
    for (own, options, expected) in cases {
        match (trip("1000,0", &streets(own), options), expected) {
            (Ok(report), Ok(radius)) => assert_near(report.answer().radius, radius, 1e-9),
            (Err(error), Err(cause)) => assert_says(&error.to_string(), cause),
            (found, _) => panic!("{own}: {:?}", found.map(|it| it.headline())),
        }
    }
    let timed =
        trip("1000,-500", &streets("no,1,2,30"), |it| it.network_cost("cost").access_speed(10.0))
            .unwrap();
    assert_eq!((timed.answer().radius, timed.answer().unit.as_deref()), (4.0, Some("min")));
    let in_metres = timed.problem().cover("5km".parse::<Length>().unwrap(), &search());
    assert_says(&in_metres.unwrap_err().to_string(), "as in 8min");
}

#[test]
fn nothing_joins_a_fragment_that_cannot_be_left() {
    let streets = "wkt,dir\n\"LINESTRING(0 0,1000 0)\",no\n\"LINESTRING(1000 0,1000 90)\",yes";
    assert_eq!(trip("990,80", streets, |it| it.oneway("dir")).unwrap().answer().radius, 1070.0);
    let river = streets.replace("no", "yes");
    assert_eq!(trip("990,80", &river, |it| it.oneway("dir")).unwrap().answer().radius, 1090.0);
}

#[test]
fn lines_at_different_heights_pass_over_one_another() {
    let feature = |line: &str| format!(r#"{{"type":"LineString","coordinates":{line}}}"#);
    for (height, expected) in [(1, 200.0), (6, 1000.0)] {
        let lines = [
            "[[0,0,0],[100,0,0],[100,400,0],[200,400,3],[200,0,6]]".to_owned(),
            format!("[[100,0,{height}],[200,0,6]]"),
        ];
        let streets = lines.map(|it| feature(&it)).join("\n");
        let own = |it: ProblemBuilder| it.network(layer(&streets));
        assert_eq!(trip("200,0", "", own).unwrap().answer().radius, expected);
    }
}

#[test]
fn an_area_serves_from_its_middle_or_from_its_door() {
    let (homes, lot) =
        (layer("x,y\n100,0"), text("wkt\n\"POLYGON((10 5,30 5,30 25,10 25,10 5))\""));
    let street = text("wkt,name\n\"LINESTRING(0 0,100 0)\",=Mill Road");
    let straight = builder(&homes).sites(lot.clone()).build().unwrap().solve(1, &search()).unwrap();
    assert_near(straight.answer().radius, 80_f64.hypot(15.0), 1e-9);
    let along =
        builder(&homes).sites(lot).network(street).build().unwrap().solve(1, &search()).unwrap();
    assert_eq!((along.answer().radius, &along.answer().centers[0][..]), (85.0, &[20.0, 5.0][..]));
    assert_says(&written(&along, Output::Result, Format::Csv), "'=Mill Road");
}

#[test]
fn places_across_a_one_way_street_are_no_round_apart() {
    let ring = text("wkt,dir\n\"LINESTRING(0.1 0.2,300.1 700.2,-500 700,0.1 0.2)\",yes");
    for step in 2..40 {
        let [x, y] = [0.1 + 0.3 * f64::from(17 * step), 0.2 + 0.7 * f64::from(17 * step)];
        let [left, right] =
            [-1.0, 1.0].map(|side| format!("{:.1},{:.1}", x + 7.0 * side, y - 3.0 * side));
        let problem =
            builder(&layer(&format!("x,y\n{left}"))).existing(text(format!("x,y\n{right}")));
        let report =
            problem.network(ring.clone()).oneway("dir").build().unwrap().evaluate(None).unwrap();
        assert_near(report.answer().radius, 2.0 * 58_f64.sqrt(), 1e-9);
    }
}

#[test]
fn nor_are_they_on_earth() {
    let ring =
        text("wkt,dir\n\"SRID=4326;LINESTRING(10 50,10.01 50,10.01 50.01,10 50.01,10 50)\",yes");
    for direction in [Direction::FromCenters, Direction::ToCenters] {
        let problem =
            builder(&text("lon,lat\n10.003,49.9999")).existing(text("lon,lat\n10.003,50.0001"));
        let problem =
            problem.network(ring.clone()).oneway("dir").direction(direction).build().unwrap();
        assert_near(problem.evaluate(None).unwrap().answer().radius, 22.246, 1e-3);
    }
}

#[test]
fn a_center_at_a_junction_inside_a_one_way_segment_stays_there() {
    let lines = [
        "0 0,1000 0)\",yes",
        "150 0,150 100)\",no",
        "450 0,450 100)\",no",
        "1000 0,1000 -300,0 -300,0 0)\",yes",
    ];
    let (folder, homes) = (crate::Folder::new(), text("x,y\n450,0\n450,100\n550,0"));
    let streets =
        folder.put("n.csv", format!("wkt,dir\n\"LINESTRING({}", lines.join("\n\"LINESTRING(")));
    let problem = builder(&homes).network(streets).oneway("dir").build().unwrap();
    assert_near(crate::verified(&homes, problem.solve(1, &search())).answer().radius, 100.0, 1e-6);
}

#[test]
fn a_huge_cost_one_way_does_not_set_the_rounding() {
    let lines = ["0 0,900 0", "900 0,900 900", "900 900,0 900", "0 900,0 0"];
    let streets =
        format!("wkt,a,b\n{}", lines.map(|it| format!("\"LINESTRING({it})\",1,1e14\n")).concat());
    let homes = text("x,y\n450,0\n900,450\n450,900");
    let problem = builder(&homes).network(text(streets)).network_cost("a,b").build().unwrap();
    assert_near(problem.solve(1, &search()).unwrap().answer().radius, 2.0, 1e-6);
}

#[test]
fn what_is_skipped_is_decided_on_the_ground() {
    let folder = crate::Folder::new();
    // The last is 10,000.1 m from its site, which the map cannot tell from 10,000.
    let homes = text("lon,lat\n0,0\n0.4491576420597607,0\n0.9881477108467577,0");
    let sites = folder.put("sites.csv", "lon,lat\n0,0\n0.4491576420597607,0\n0.8983152841195214,0");
    let cover = |outliers: usize| {
        let problem = builder(&homes).sites(sites.clone()).outliers(outliers).skip_unreachable();
        problem.build().unwrap().cover(10_000.0, &search())
    };
    assert_eq!(crate::verified(&homes, cover(1)).answer().centers.len(), 1);
    assert_says(&cover(2).unwrap_err().to_string(), "leaves no object that has to be reached");
}

#[test]
fn a_forged_skip_is_rejected() {
    let folder = crate::Folder::new();
    let (homes, sites) = (text("x,y\n0,0\n10,0\n90,0"), folder.put("sites.csv", "x,y\n0,1\n10,1"));
    let refused = builder(&homes).sites(sites.clone()).build().unwrap().cover(2.0, &search());
    assert_says(
        &refused.unwrap_err().to_string(),
        "(record 3); the smallest radius that works is 80.0063, or add --skip-unreachable",
    );
    let report = crate::verified(
        &homes,
        builder(&homes).sites(sites).skip_unreachable().build().unwrap().cover(2.0, &search()),
    );
    assert_eq!((report.answer().centers.len(), &report.answer().outliers), (2, &Some(vec![2])));
    crate::verify_independently(&homes, &json(&report)).unwrap();
    let mut forged = json(&report);
    forged["outliers"] = serde_json::json!([1, 2]);
    assert_says(
        &crate::verify(&homes, &forged).unwrap_err().to_string(),
        "leaves out more than it may",
    );
}

/// Streets of 8 m between the points of a grid, cut into steps of half a metre for the brute force.
#[test]
fn small_towns_agree_with_brute_force_in_both_directions() {
    let cases = std::env::var("CWN_CASES").map_or(40, |it| it.parse().unwrap());
    for seed in 0..cases {
        let mut rng = Rng::with_seed(seed);
        let (mut table, mut steps, mut places) = ("wkt,dir\n".to_owned(), Vec::new(), Vec::new());
        for (x, y, [right, up]) in
            (0..18).map(|at| (at % 3 * 16, at / 3 % 3 * 16, [[1, 0], [0, 1]][at as usize / 9]))
        {
            let line: Vec<[i32; 2]> = (0..=16).map(|it| [x + right * it, y + up * it]).collect();
            // The rim is a one-way ring, so all else can be reached and left.
            let way = match (right, x, y) {
                _ if line[16].contains(&48) => continue,
                (1, _, 0) | (0, 32, _) => "yes",
                (1, _, 32) | (0, 0, _) => "-1",
                _ if right == 1 && x == 0 => "no",
                _ => ["yes", "-1", "no"][rng.usize(..3)],
            };
            let [from, to] = [line[0], line[16]].map(|it| format!("{} {}", it[0] / 2, it[1] / 2));
            table += &format!("\"LINESTRING({from},{to})\",{way}\n");
            steps.extend(line.windows(2).filter(|_| way != "-1").map(|it| (it[0], it[1])));
            steps.extend(line.windows(2).filter(|_| way != "yes").map(|it| (it[1], it[0])));
            places.extend(line);
        }
        let homes: Vec<[i32; 2]> = (0..5)
            .map(|_| *rng.choice(&places).unwrap())
            .map(|it| it.map(|it| it / 2 * 2))
            .collect();
        let rows: String =
            homes.iter().map(|it| format!("\n{},{}", it[0] / 2, it[1] / 2)).collect();
        let folder = crate::Folder::new();
        let (objects, streets) = (text(format!("x,y{rows}")), folder.put("streets.csv", &table));
        for direction in [Direction::FromCenters, Direction::ToCenters] {
            let outward = |&(tail, head): &([i32; 2], [i32; 2])| {
                if direction == Direction::FromCenters { (head, tail) } else { (tail, head) }
            };
            let distances = |&home: &[i32; 2]| {
                let mut found = vec![(home, 0.0)];
                let mut at = 0;
                while let Some(&(place, distance)) = found.get(at) {
                    for (_, next) in steps.iter().map(outward).filter(|it| it.0 == place) {
                        found.extend(
                            found.iter().all(|it| it.0 != next).then_some((next, distance + 0.5)),
                        );
                    }
                    at += 1;
                }
                places
                    .iter()
                    .map(|place| found.iter().find(|it| it.0 == *place).unwrap().1)
                    .collect()
            };
            let all: Vec<Vec<f64>> = homes.iter().map(distances).collect();
            let radius = |at: usize| {
                all.iter()
                    .map(|it| it[at / places.len()].min(it[at % places.len()]))
                    .fold(0.0, f64::max)
            };
            let best = (0..places.len().pow(2)).map(radius).fold(f64::MAX, f64::min);
            let problem = builder(&objects)
                .network(streets.clone())
                .oneway("dir")
                .direction(direction)
                .build()
                .unwrap();
            let report = crate::verified(&objects, problem.solve(2, &search()));
            assert!(
                (report.answer().radius - best).abs() <= 1e-6 * best
                    && report.answer().gap() < 1e-6,
                "seed {seed}: {best}, {}\n{table}{rows}",
                report.headline()
            );
            let result = json(&report);
            crate::verify_independently(&objects, &result).unwrap();
            let mut cover = json(&problem.cover((best - 0.1).max(0.0), &search()).unwrap());
            cover["max_radius"] = (best + 0.01).into();
            assert!(
                best == 0.0 || crate::verify_independently(&objects, &cover).is_err(),
                "seed {seed}"
            );
        }
    }
}
