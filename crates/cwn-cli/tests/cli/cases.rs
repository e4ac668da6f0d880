//! Small files with known answers, each of a kind that is easy to misread. Each `cases.csv` in `fixtures/cases` lists
//! some, with values from PROJ.

use cwn_gis::{Dataset, Problem, Source};
use serde_json::Value;

use crate::{Desk, fixture, number};

fn desk_of(folder: &str) -> Desk {
    let files = fixture(folder).read_dir().unwrap().map(|it| it.unwrap());
    files.filter(|it| it.path().is_file()).fold(Desk::new(), |desk, it| {
        desk.with(it.file_name().to_str().unwrap(), std::fs::read(it.path()).unwrap())
    })
}

#[test]
fn every_case_holds_and_verifies() {
    let folders = ["", "faults", "field", "formats", "defaults", "travel"];
    let failures: Vec<String> =
        folders.iter().flat_map(|it| failures(&format!("cases/{it}"))).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn failures(folder: &str) -> Vec<String> {
    let (desk, mut failures) = (desk_of(folder), Vec::new());
    let mut table = csv::Reader::from_path(fixture(folder).join("cases.csv")).unwrap();
    let rows: Vec<[String; 5]> = table.deserialize().map(Result::unwrap).collect();
    assert!(rows.len() > 15);
    for [line, expect, value, within, refusal] in rows {
        let run = desk.run(&format!("{line} --json"));
        let result: Value = serde_json::from_str(&run.out).unwrap_or_default();
        let is_near = |found: &Value| {
            (number(found) - value.parse::<f64>().unwrap()).abs() <= within.parse().unwrap()
        };
        let holds = match (run.code, expect.as_str()) {
            (0, "radius" | "covered") => is_near(&result[&expect]),
            (0, "centers") => is_near(&result["objective"]["value"]),
            (0, "x") => is_near(&result["centers"][0][0]),
            (0, "longitude") => {
                let layer = Source::bytes("layer", desk.read("out.geojson"));
                let origin =
                    Dataset::read(Source::bytes("place", format!("lon,lat\n{value},0"))).unwrap();
                let problem = Problem::builder(origin).existing(layer).build().unwrap();
                is_near(
                    &problem.evaluate(None).unwrap().answer().existing.as_ref().unwrap()[0][0]
                        .into(),
                )
            }
            (0, "verified") => true,
            (0, "warning") => run.err.contains(&value),
            (0, "written") => desk.read("out.csv").contains(&value),
            (0, "private") => !desk.read("out.html").contains(&value),
            (code, _) => code == 2 && !refusal.is_empty() && run.err.contains(&refusal),
        };
        desk.put("result.json", &run.out);
        let verified = desk.run(&format!("verify {} result.json", line.split(' ').nth(1).unwrap()));
        if !holds || run.code == 0 && verified.code != 0 {
            failures.push(format!("{line}: {} {} {}", result["radius"], run.err, verified.err));
        }
    }
    failures
}
