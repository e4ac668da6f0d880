//! The library, used as its README shows.

use cwn_gis::{
    Dataset, ErrorKind, Format, Method, Output, Problem, Saved, Search, Shape, Source, Status,
};

use crate::{Folder, fixture, problem, sample};

fn row(xs: &[i32]) -> Source {
    Source::shapes(xs.iter().map(|&x| Shape::point((x, 0))), None)
}

#[test]
fn a_path_and_its_bytes_give_one_answer_which_is_saved_and_verified() {
    let (path, search) = (fixture("village.geojson"), Search::new().threads(1));
    let report = problem(&sample("village.geojson")).solve(3, &search).unwrap();
    let bytes = Source::bytes("village", std::fs::read(&path).unwrap());
    assert_eq!(problem(&bytes).solve(3, &search).unwrap().answer(), report.answer());
    assert_eq!(report.answer().status, Status::Optimal);
    assert_eq!(report.distances().flatten().fold(0.0, f64::max), report.answer().radius);

    let folder = Folder::new();
    report.save(folder.path("result.json")).unwrap();
    let saved = Saved::read(folder.path("result.json")).unwrap();
    assert_eq!(&saved.answers()[0], report.answer());
    let again = saved.problem(Problem::builder(saved.dataset(&path).unwrap())).unwrap();
    assert_eq!(saved.verify(&again, &search), report.verify(&search));
    let other = saved.verify(&problem(&row(&[0, 1])), &search).unwrap_err();
    assert_eq!(other.kind(), ErrorKind::Rejected);
}

#[test]
fn shapes_are_measured_in_their_system() {
    let equator = [0, 1].map(|lon| Shape::point((lon, 0)));
    let radius = |system| {
        let problem = problem(&Source::shapes(equator.clone(), system));
        problem.solve(1, &Search::new()).unwrap().answer().radius
    };
    assert_eq!(radius(None), 0.5);
    assert!((radius(Some("EPSG:4326")) / 6_378_137.0_f64.to_radians() - 0.5).abs() < 1e-9);
}

#[test]
fn conditions_come_from_memory_too() {
    let builder = Problem::builder(Dataset::read(row(&[0, 10, 30])).unwrap());
    let problem = builder.sites(row(&[-9, 6, 20])).existing(row(&[31])).build().unwrap();
    let report = problem.solve(1, &Search::new()).unwrap();
    assert_eq!((report.answer().radius, &report.answer().sites), (6.0, &Some(vec![1])));
    assert!(report.verify(&Search::new()).unwrap().to_string().contains("1 new center"));
    assert_eq!(problem.cover(5.0, &Search::new()).unwrap_err().kind(), ErrorKind::NoAnswer);
    let sweep = problem.sweep(0..=1, &Search::new()).unwrap();
    assert!(sweep.reports().iter().map(|it| it.answer().radius).eq([31.0, 6.0]));
}

#[test]
fn warnings_are_values_and_errors_name_the_place() {
    let dataset = Dataset::read(Source::bytes("farms", "x,y,name\n1,2,a\n,,b\n")).unwrap();
    assert_eq!(
        dataset.warnings()[0].to_string(),
        "farms: record 2 has no geometry, and is left out"
    );
    let complaint = |source| Dataset::read(source).unwrap_err().to_string();
    let shapes = [Shape::point((0, 0)), Shape::point((f64::NAN, 0.0))];
    assert!(complaint(Source::shapes(shapes, None)).starts_with("shapes: record 2: "));
    assert!(complaint(row(&[0]).encoding("klingon")).contains("--encoding"));
    assert!(complaint(row(&[0]).tolerance(f64::NAN)).contains("--tolerance"));

    let (problem, greedy) = (problem(&row(&[0, 1])), Search::new().method(Method::Gonzalez));
    assert!(
        problem.cover(1.0, &greedy).is_err() && problem.cover(f64::NAN, &Search::new()).is_err()
    );
    assert!(problem.sweep(1..=usize::MAX, &Search::new()).is_err());
}

#[test]
fn outputs_go_to_memory_but_never_over_an_input() {
    let folder = Folder::new();
    let (input, table) = (folder.path("in.csv"), "name,x,y\nmill,0,0\nwell,6,8\n");
    std::fs::write(&input, table).unwrap();
    let written = |source: Source, format| {
        let (report, mut out) = (problem(&source).solve(1, &Search::new()).unwrap(), Vec::new());
        assert!(report.save(&input).is_err());
        report
            .write(Output::Assignments, format, &mut out)
            .map(|()| String::from_utf8(out).unwrap())
    };
    assert!(written(Source::from(&input), Format::Csv).unwrap().ends_with("well,6,8,0,5,3,4\n"));
    assert!(written(Source::from(&input), Format::Svg).is_err());
    assert!(written(Source::from(&input).geometry_only(), Format::Csv).is_err());
    assert_eq!(std::fs::read_to_string(&input).unwrap(), table);
}

#[test]
fn a_sweep_with_no_time_for_each_k_is_still_true() {
    let rows: String =
        (0..400).map(|at| format!("{},{}\n", at * 37 % 211, at * at % 199)).collect();
    let problem = crate::problem(&crate::text(rows).planar());
    let best = problem.sweep(1..=9, &crate::search()).unwrap();
    for work in [0, 100_000, 3_000_000] {
        let hasty = problem.sweep(1..=9, &crate::search().work_limit(work)).unwrap();
        assert_eq!(hasty.steps().len(), 9);
        for (at, (step, best)) in hasty.steps().zip(best.steps()).enumerate() {
            assert!(step.k == best.k && step.bound <= best.value && best.bound <= step.value);
            assert_eq!(step.is_optimal, step.stopped_by.is_none());
            hasty.report(at).verify(&crate::search()).unwrap();
        }
    }
}
