//! Inputs at the edge of what a proof assumes: the far side of the Earth, wild numbers, and ties.

use cwn_gis::{Dataset, Error, Problem, ProblemBuilder, Report, Search, Source, Status};

use crate::text;

fn about(source: Source) -> ProblemBuilder {
    Problem::builder(Dataset::read(source).unwrap())
}

fn search() -> Search {
    Search::new().threads(1).time_limit(None).work_limit(1_000_000_000)
}

#[track_caller]
fn verified(report: Result<Report, Error>) -> Report {
    let report = report.unwrap();
    report.verify(&Search::new()).unwrap();
    report
}

#[track_caller]
fn optimal(report: Result<Report, Error>) -> cwn_gis::Answer {
    let answer = verified(report).answer().clone();
    assert_eq!(answer.status, Status::Optimal);
    answer
}

#[test]
fn no_hole_hides_beyond_a_hemisphere() {
    let band = |lat: i32| {
        format!("wkt\n\"POLYGON((180 -{lat},180 {lat},-180 {lat},-180 -{lat},180 -{lat}))\"")
    };
    let holed = [
        (band(60), "180,60\n180,-60"),
        (band(70), "170,55\n-170,-65\n180,0"),
        (band(70), "180,60\n180,-60\n150,0\n-150,0"),
    ];
    for (area, centers) in holed {
        let builder = about(text(&area).lonlat()).existing(text(format!("lon,lat\n{centers}")));
        let error = builder.whole().build().unwrap().solve(0, &search()).unwrap_err();
        assert!(error.to_string().contains("9,000 km"), "{centers}: {error}");
    }
}

#[test]
fn a_disk_on_earth_is_a_spherical_cap() {
    // Three circles cover a flat disk with 0.866 of its radius, and a cap of 3,000 km with 0.858.
    let disk = |metres: f64| {
        about(text(format!("lon,lat,radius\n10,50,{metres}"))).whole().build().unwrap()
    };
    let wide = verified(disk(3e6).cover(2.585e6, &search()));
    assert!(wide.answer().centers_lower_bound.unwrap() <= 3);
    for metres in [3e3, 1.2e5] {
        let answer = verified(disk(metres).solve(3, &search().gap(0.02))).answer().clone();
        assert!(
            answer.lower_bound.unwrap() <= 0.866_03 * metres && answer.radius >= 0.866 * metres
        );
    }
}

#[test]
fn a_wide_allowed_disk_keeps_its_true_outline() {
    let within = text("lon,lat,radius\n30,0,1000000");
    let problem = about(text("lon,lat\n0,0")).within(within).build().unwrap();
    let expected = 6_378_137.0 * 30_f64.to_radians() - 1e6;
    assert!((optimal(problem.solve(1, &search())).radius / expected - 1.0).abs() < 1e-6);
}

#[test]
fn any_area_needs_a_center() {
    let square = about(text("wkt\n\"POLYGON((0 0,2 0,2 2,0 2,0 0))\"").planar());
    assert_eq!(optimal(square.whole().build().unwrap().cover(2.0, &search())).centers.len(), 1);
}

#[test]
fn a_barred_street_leaves_the_others_their_digits() {
    let open = "\"LINESTRING(0 0,10 0)\",3\n\"LINESTRING(10 0,20 0)\",5";
    for cost in [1e9, 1e15, 1e30] {
        for barred in ["0 0,0 5", "0 5,0 0"] {
            let on = |houses: &str| {
                let streets = text(format!("wkt,cost\n\"LINESTRING({barred})\",{cost}\n{open}"));
                about(text(houses).planar()).network(streets).network_cost("cost").build().unwrap()
            };
            for (problem, more) in
                [(on("x,y\n0,0\n10,0\n20,0"), 0), (on("x,y\n0,0\n10,0\n20,0\n0,3"), 1)]
            {
                assert!((optimal(problem.solve(1 + more, &search())).radius - 4.0).abs() < 1e-9);
                assert_eq!(optimal(problem.cover(1.0, &search())).centers.len(), 3 + more);
                assert_eq!(optimal(problem.maxcover(1, 1.5, &search())).covered, Some(2.0));
            }
        }
    }
}

#[test]
fn a_wild_weight_is_counted_exactly_or_refused() {
    let weighed =
        |heavy: f64| text(format!("x,y,w\n0,0,{heavy}\n100,0,1\n101,0,1\n200,0,3")).weight("w");
    for heavy in [1e12, 1e15, 8e15] {
        let answer = optimal(about(weighed(heavy)).build().unwrap().maxcover(2, 1.0, &search()));
        assert_eq!(answer.covered, Some(heavy + 3.0));
    }
    let error = Dataset::read(weighed(3.4e38)).unwrap_err().to_string();
    assert!(error.contains("record 1 has a \"w\" of 3.4e38"), "{error}");
}

#[test]
fn a_wild_vertex_of_a_further_file_is_refused() {
    for far in ["-3.4e38", "1e12"] {
        let lines =
            || text(format!("wkt\n\"LINESTRING(0 0,20 0)\"\n\"LINESTRING(0 0,{far} {far})\""));
        let row = || about(text("x,y\n0,0\n10,0\n20,0").planar());
        for builder in [row().within(lines()), row().network(lines())] {
            assert!(
                builder
                    .build()
                    .unwrap_err()
                    .to_string()
                    .starts_with("in: record 2 has a coordinate")
            );
        }
    }
}

#[test]
fn a_tie_in_typed_decimals_is_a_tie_at_any_coordinates() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        // In centimetres, along a slope of 4 in 3.
        let (x, y, step) =
            (rng.u64(3e7 as u64..8e7 as u64), rng.u64(1e8 as u64..9e8 as u64), rng.u64(1..40));
        let at = |steps: u64, between: &str| {
            let [x, y] = [x + 3 * step * steps, y + 4 * step * steps].map(|it| it as f64 / 100.0);
            format!("{x}{between}{y}")
        };
        let (pair, radius) =
            (|| about(text(format!("x,y\n{}\n{}", at(0, ","), at(2, ",")))), step as f64 / 20.0);
        let street = || text(format!("wkt\n\"LINESTRING({},{})\"", at(0, " "), at(2, " ")));
        let site = || text(format!("x,y\n{}", at(1, ",")));
        for builder in
            [pair(), pair().network(street()), pair().within(street()), pair().sites(site())]
        {
            let problem = builder.build().unwrap();
            assert_eq!(optimal(problem.cover(radius, &search())).centers.len(), 1);
            assert_eq!(optimal(problem.maxcover(1, radius, &search())).covered, Some(2.0));
        }
        assert!(
            optimal(pair().existing(site()).build().unwrap().cover(radius, &search()))
                .centers
                .is_empty()
        );
    }
}

#[test]
fn streets_join_across_the_date_line_and_at_the_poles() {
    let pairs = [
        ("179.99,0\n-179.99,0", "(179.99 0,180 0),(-180 0,-179.99 0)", 1113.195),
        ("10,89.99\n100,89.99", "(10 89.99,10 90),(100 90,100 89.99)", 1116.94),
        ("10,-89.99\n-60,-89.99", "(10 -89.99,10 -90),(-60 -90,-60 -89.99)", 1116.94),
    ];
    for (houses, lines, radius) in pairs {
        let streets = text(format!("wkt\n\"MULTILINESTRING({lines})\"")).lonlat();
        let problem = about(text(format!("lon,lat\n{houses}"))).network(streets).build().unwrap();
        assert!((optimal(problem.solve(1, &search())).radius - radius).abs() < 0.01);
    }
}

#[test]
fn a_free_street_keeps_the_places_along_it() {
    let street = || text("wkt,cost\n\"LINESTRING(0 0,20 0)\",0");
    let row = || about(text("x,y\n0,0\n20,0").planar()).network(street()).network_cost("cost");
    let within = row().within(text("wkt\n\"POLYGON((4 -1,6 -1,6 1,4 1,4 -1))\"")).build().unwrap();
    assert!((4.0..=6.0).contains(&optimal(within.solve(1, &search())).centers[0][0]));
    let on_site = optimal(row().sites(text("x,y\n15,1")).build().unwrap().solve(1, &search()));
    assert_eq!(on_site.center_streets.unwrap()[0].fraction, 0.75);
}

#[test]
fn the_side_of_a_grown_line_on_earth_is_no_geodesic() {
    // The farthest point is at 0.75° east, 3,000 km up that meridian.
    let line = text("wkt,radius\n\"LINESTRING(-40 0,40 0)\",3000000").lonlat();
    let problem = about(line).sites(text("lon,lat\n-45,0\n46.5,0")).whole().build().unwrap();
    let answer = optimal(problem.solve(2, &search()));
    assert!(answer.lower_bound.unwrap() <= 5_735_827.675 && answer.radius >= 5_735_827.673);
}

#[test]
fn a_line_along_a_pole_is_a_point() {
    let radius = |shape: &str, growth: f64| {
        let objects = text(format!("wkt,radius\n\"{shape}\",{growth}")).lonlat();
        let problem = about(objects).existing(text("lon,lat\n0,66\n180,-45")).whole().build();
        verified(problem.unwrap().evaluate(None)).answer().radius
    };
    for growth in [0.0, 1e5] {
        let apart =
            radius("LINESTRING(-180 -90,-170 -90)", growth) - radius("POINT(0 -90)", growth);
        assert!(apart.abs() < 1e-2, "{apart}");
    }
}

#[test]
fn a_typed_tie_holds_on_a_slow_street() {
    let streets = "wkt,c\n\"LINESTRING(500000.1 5000000,500000.1 5000001)\",1000\n\
        \"LINESTRING(500000.1 5000001,500000.1 5000101)\",0.01";
    let builder = about(text("x,y\n500000.1,5000000.1\n500000.1,5000000.7"));
    let problem = builder.network(text(streets)).network_cost("c").build().unwrap();
    assert_eq!(optimal(problem.cover(300.0, &search())).centers.len(), 1);
}

#[test]
fn a_share_of_huge_weights_is_exact() {
    let objects =
        text("x,y,w\n0,0,4e15\n100,0,4e15\n200,0,1\n300,0,1\n400,0,1\n500,0,1").weight("w");
    let problem = about(objects).share(0.5).build().unwrap();
    assert_eq!(optimal(problem.cover(1.0, &search())).centers.len(), 2);
}

#[test]
fn a_share_is_evaluated_among_near_ties() {
    let builder = about(text("x,y\n1,0\n1.0000000001,0\n9,0")).existing(text("x,y\n0,0"));
    verified(builder.share(0.3).build().unwrap().evaluate(None));
}

#[test]
fn the_far_side_of_a_disk_is_its_radius_beyond_its_middle() {
    let radius = |growth: f64| {
        let disk = about(text(format!("lon,lat,radius\n-170,-25,{growth}")));
        let problem = disk.existing(text("lon,lat\n-125,9")).whole().build();
        verified(problem.unwrap().evaluate(None)).answer().radius
    };
    for growth in [1e5, 2e6] {
        assert!((radius(growth) - radius(0.0) - growth).abs() < 1e-4, "{growth}");
    }
}
