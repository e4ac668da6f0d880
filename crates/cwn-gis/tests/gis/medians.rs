//! The least total distance, and the mean of the other questions' answers.

use cwn_gis::{ErrorKind, Objective, Problem, Report, Source, Status};
use fastrand::Rng;

use crate::{
    assert_near, assert_says, builder, centers, complaint, geodesic, json, problem, sample, search,
    text, verified, verify,
};

const SITES: usize = 13;

/// Costs with no geometry behind them, so that prices alone seldom prove the optimum. The last site may exist.
struct Costs {
    rows: Vec<Vec<f64>>,
    weights: Vec<f64>,
    has_existing: bool,
}

impl Costs {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let cost = |rng: &mut Rng| match (seed % 3, rng.u8(..8)) {
            (0, 0) => f64::INFINITY,
            (1, _) => 1.0 + 30.0 * rng.f64(),
            _ => rng.u32(1..30).into(),
        };
        let rows = (0..30).map(|_| (0..SITES).map(|_| cost(&mut rng)).collect()).collect();
        let weights = (0..30).map(|at| if at == 0 { 3.0 } else { rng.u32(..5).into() }).collect();
        Self { rows, weights, has_existing: rng.bool() }
    }

    fn problem(&self, outliers: Option<usize>) -> Problem {
        let cell = |cost: &f64| if cost.is_finite() { format!(",{cost}") } else { ",".into() };
        let row = |(at, (row, weight)): (usize, (&Vec<f64>, &f64))| {
            format!("\no{at}{},{weight}", row.iter().map(cell).collect::<String>())
        };
        let names: String = (0..SITES).map(|it| format!(",s{it}")).collect();
        let rows: String = self.rows.iter().zip(&self.weights).enumerate().map(row).collect();
        let builder = builder(&text(format!("name{names},w{rows}")).wide_matrix().weight("w"));
        let builder = if self.has_existing {
            builder.existing(text(format!("name\ns{}", SITES - 1)))
        } else {
            builder
        };
        outliers.into_iter().fold(builder, |it, count| it.outliers(count)).build().unwrap()
    }

    /// Over all choices of up to k sites whose distances are allowed.
    fn least_total(&self, k: usize, is_allowed: impl Fn(&[f64]) -> bool) -> f64 {
        let total = |set: usize| {
            let set = set | usize::from(self.has_existing) << (SITES - 1);
            let nearest = |row: &Vec<f64>| {
                (0..SITES)
                    .filter(|it| set >> it & 1 == 1)
                    .map(|it| row[it])
                    .fold(f64::INFINITY, f64::min)
            };
            let distances: Vec<f64> = self.rows.iter().map(nearest).collect();
            let is_answer = distances.iter().all(|it| it.is_finite()) && is_allowed(&distances);
            if is_answer {
                distances.iter().zip(&self.weights).map(|it| it.0 * it.1).sum()
            } else {
                f64::INFINITY
            }
        };
        (0..1_usize << SITES)
            .filter(|it| it.count_ones() as usize <= k)
            .map(total)
            .fold(f64::INFINITY, f64::min)
    }
}

#[track_caller]
fn assert_proven(report: &Report, Objective { value, bound, .. }: Objective, least: f64) {
    assert_near(value, least, 1e-6);
    assert!((value * (1.0 - 1e-6)..=least * (1.0 + 1e-12)).contains(&bound), "{bound} for {least}");
    report.verify(&search()).unwrap();
}

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("CWN_CASES").map_or(usual, |it| it.parse().unwrap())
}

#[test]
fn medians_in_a_table_are_those_of_brute_force() {
    let mut outcomes = [0; 2];
    for seed in seeds(40) {
        let (costs, k) = (Costs::new(seed), 2 + seed as usize % 4);
        for radius in [None, Some(17.0)] {
            let least =
                costs.least_total(k, |all| all.iter().all(|&it| it <= radius.unwrap_or(f64::MAX)));
            let found = costs.problem(None).median(k, radius.map(Into::into), &search());
            outcomes[usize::from(least.is_finite())] += 1;
            match least.is_finite() {
                true => found
                    .map(|it| assert_proven(&it, it.answer().objective.unwrap(), least))
                    .unwrap(),
                false => assert_says(&complaint(ErrorKind::NoAnswer, found), "no "),
            }
        }
    }
    assert!(outcomes.iter().all(|&it| it > 3), "{outcomes:?}");
}

#[test]
fn the_mean_among_equal_answers_is_that_of_brute_force() {
    for seed in seeds(24).filter(|it| it % 3 > 0) {
        let (costs, k, search) = (Costs::new(seed), 2 + seed as usize % 3, search().then_mean());
        let beyond = |all: &[f64], radius: f64| all.iter().filter(|&&it| it > radius).count();
        for outliers in [None, Some(3)] {
            let report = costs.problem(outliers).solve(k, &search).unwrap();
            let least = costs
                .least_total(k, |all| beyond(all, report.answer().radius) <= outliers.unwrap_or(0));
            assert_eq!(report.answer().status, Status::Optimal);
            assert_proven(&report, report.answer().then.unwrap(), least);
        }
        let report = costs.problem(None).maxcover(k, 6.0, &search).unwrap();
        let covered = |all: &[f64]| {
            all.iter().zip(&costs.weights).filter(|it| *it.0 <= 6.0).map(|it| it.1).sum::<f64>()
        };
        let least =
            costs.least_total(k, |all| Some(covered(all)) >= report.answer().covered_upper_bound);
        assert_proven(&report, report.answer().then.unwrap(), least);
    }
}

fn median(file: &Source, k: usize) -> Report {
    verified(file, problem(file).median(k, None, &search()))
}

#[test]
fn closed_forms_are_proven() {
    // Fermat's point, the crossing of a convex quadrangle's diagonals, and the gap between two shapes.
    for (rows, least) in [
        ("x,y\n1000,0\n1200,0\n1100,173.20508075688772", 200.0 * 3_f64.sqrt()),
        ("x,y\n1000,0\n1400,0\n1300,400\n1000,300", 1000.0),
        (
            "wkt\n\"POLYGON((1000 0,1900 0,1900 900,1600 900,1600 300,1300 300,1300 900,1000 900,1000 0))\"\nPOINT(1400 700)",
            100.0,
        ),
    ] {
        let report = median(&text(rows), 1);
        assert_proven(&report, report.answer().objective.unwrap(), least);
    }
}

#[test]
fn the_median_on_earth_may_lie_at_a_pole_or_across_the_date_line() {
    let report = median(&text("lon,lat\n0,80\n120,80\n-120,80"), 1);
    assert_proven(
        &report,
        report.answer().objective.unwrap(),
        3.0 * geodesic([0.0, 80.0], [0.0, 90.0]),
    );
    let report = median(&text("lon,lat\n179,0\n-179,0\n180,1\n180,-1"), 1);
    let least = geodesic([179.0, 0.0], [-179.0, 0.0]) + geodesic([180.0, 1.0], [180.0, -1.0]);
    assert_proven(&report, report.answer().objective.unwrap(), least);
}

#[test]
fn verify_rejects_a_raised_bound_and_a_lowered_total() {
    let village = sample("village.geojson");
    for conditions in [
        |it| it,
        |it: cwn_gis::ProblemBuilder| it.network(sample("streets.geojson")),
        |it: cwn_gis::ProblemBuilder| it.sites(sample("hydrants.csv")),
    ] {
        let problem = conditions(builder(&village)).build().unwrap();
        let best = json(&verified(&village, problem.median(2, None, &search().gap(1e-3))));
        // Poor centers, which claim to be as good as the prices of the best ones show any can be.
        let mut poor = json(&problem.median(2, None, &search().work_limit(0)).unwrap());
        assert!(
            poor["objective"]["value"].as_f64()
                > best["objective"]["value"].as_f64().map(|it| 1.002 * it)
        );
        poor["prices"] = best["prices"].clone();
        poor["objective"]["bound"] = best["objective"]["bound"].clone();
        verify(&village, &poor).unwrap();
        poor["objective"]["bound"] = (1.0001 * best["objective"]["value"].as_f64().unwrap()).into();
        assert_says(
            &complaint(ErrorKind::Rejected, verify(&village, &poor)),
            "its prices do not show",
        );
        poor["objective"] = best["objective"].clone();
        assert_says(
            &complaint(ErrorKind::Rejected, verify(&village, &poor)),
            "claims a total distance",
        );
        let mut bare = best.clone();
        bare["prices"] = serde_json::Value::Null;
        assert_says(
            &complaint(ErrorKind::Rejected, verify(&village, &bare)),
            "price for each object",
        );
    }
}

#[test]
fn a_remote_object_leaves_the_other_centers_in_the_middle_of_their_towns() {
    let mut rng = Rng::with_seed(1);
    let house = |at: usize| {
        format!("\n{},{}", 1000.0 * (1 + at % 3) as f64 + 100.0 * rng.f64(), 100.0 * rng.f64())
    };
    let file = text(format!("x,y\n1000,9000{}", (0..300).map(house).collect::<String>()));
    let problem = builder(&file)
        .within(text("wkt\n\"POLYGON((0 0,4000 0,4000 200,0 200,0 0))\""))
        .build()
        .unwrap();
    let report = problem.solve(4, &search()).unwrap();
    assert_near(report.answer().radius, 8800.0, 1e-9);
    for town in [1050.0, 2050.0, 3050.0] {
        assert!(
            centers(&report).iter().any(|it| (it[0] - town).hypot(it[1] - 50.0) < 25.0),
            "{:?}",
            centers(&report)
        );
    }
    assert_says(&report.verdict().join("\n"), "Only record 1 decides the radius. --outliers 1");
}

#[test]
fn a_crowd_is_sampled_and_still_bracketed() {
    // One center for an even disk costs two thirds of its radius for each object.
    let point = |at: u32| {
        let (radius, angle) = (
            (f64::from(at / 2) / 11_000.0).sqrt() * 1000.0,
            f64::from(at / 2) * 2.399_963_229_728_653,
        );
        format!("\n{},{}", 9000.0 * f64::from(at % 2) + radius * angle.cos(), radius * angle.sin())
    };
    let file = text(format!("x,y{}", (0..22_000).map(point).collect::<String>()));
    let report = verified(&file, problem(&file).median(2, None, &search().gap(0.01)));
    assert_near(report.answer().distances.unwrap().mean, 2000.0 / 3.0, 1e-3);
    assert!(report.answer().gap() <= 0.01);
}

#[test]
fn a_sweep_begins_with_the_first_k_that_meets_the_radius() {
    let file = text("x,y\n1000,0\n1010,0\n2000,0\n3000,0");
    let sweep = problem(&file).sweep_median(1..=4, Some(100.0.into()), &search()).unwrap();
    assert!(
        sweep
            .steps()
            .map(|it| (it.k, it.value.round(), it.gap < 1e-4))
            .eq([(3, 10.0, true), (4, 0.0, true)])
    );
    assert_says(
        &complaint(ErrorKind::NoAnswer, problem(&file).median(2, Some(100.0.into()), &search())),
        "no 2 centers can reach",
    );
}

#[test]
fn a_demand_that_lets_nothing_be_left_out_keeps_its_radius_in_the_proof() {
    let (file, search) =
        (text("x,y\n1000,0\n1000,0\n1000,0\n1010,0"), search().gap(1e-3).then_mean());
    let by_share = builder(&file).share(0.95).build().unwrap();
    for report in [problem(&file).maxcover(1, 6.0, &search), by_share.cover(6.0, &search)] {
        let Objective { value, bound, .. } = verified(&file, report).answer().then.unwrap();
        assert!((17.9..=18.0).contains(&bound) && value < 18.02, "{bound} {value}");
    }
}

#[test]
fn a_mean_over_some_objects_says_so() {
    let file = text("s,o,c\nA,p,1\nA,q,1\nA,r,100\nB,p,2\nB,q,2\nB,t,10").matrix("s", "o", "c");
    let report = problem(&file).maxcover(1, 5.0, &search().then_mean()).unwrap();
    assert_says(&report.verdict().join("\n"), "a way to the same objects, that is the least");
    assert_says(&report.verify(&search()).unwrap().to_string(), "a way to the same objects");
}

#[test]
fn large_coordinates_and_a_wild_weight_leave_the_total_its_digits() {
    let file = text("x,y,w\n500000,5000000,100\n500009,5000001,1").weight("w");
    let square = text(
        "wkt\n\"POLYGON((500001 5000001,500005 5000001,500005 5000005,500001 5000005,500001 5000001))\"",
    );
    let report = builder(&file).within(square).build().unwrap().median(2, None, &search()).unwrap();
    assert_near(report.answer().objective.unwrap().bound, 100.0 * 2_f64.sqrt() + 4.0, 1e-5);
    report.verify(&search()).unwrap();

    let file = text("lon,lat,w\n10,50,1e9\n10.001,50,1\n10.002,50,1\n10.01,50,1").weight("w");
    let mut result = json(&median(&file, 2));
    assert_near(
        result["objective"]["value"].as_f64().unwrap(),
        3.0 * geodesic([10.0, 50.0], [10.001, 50.0]),
        1e-6,
    );
    (result["objective"]["value"], result["objective"]["bound"]) = (0.into(), 0.into());
    assert_says(&complaint(ErrorKind::Rejected, verify(&file, &result)), "claims a total distance");
}

#[test]
fn a_search_ends_by_itself_where_many_places_are_equally_good() {
    let search = search().time_limit(None).work_limit(5_000_000_000);
    for (rows, least) in [
        ("lon,lat\n0,90\n0,-90", geodesic([0.0, 90.0], [0.0, -90.0])),
        ("wkt\n\"LINESTRING(1000 0,1002 0)\"\n\"LINESTRING(1000 1,1002 1)\"", 1.0),
    ] {
        let report = verified(&text(rows), problem(&text(rows)).median(1, None, &search));
        assert_near(report.answer().objective.unwrap().value, least, 1e-9);
        assert!(
            report.answer().gap() < 0.01 && report.answer().stopped_by.is_none(),
            "{}",
            report.answer().gap()
        );
    }
}
