//! Small files with known answers, each of a kind that is easy to misread. `fixtures/cases/cases.csv` lists
//! them, with values from PROJ.

use serde_json::Value;

use crate::{Desk, fixture, number};

pub(crate) fn desk() -> Desk {
    let files = fixture("cases").read_dir().unwrap().map(|it| it.unwrap());
    files.fold(Desk::new(), |desk, it| {
        desk.with(it.file_name().to_str().unwrap(), std::fs::read(it.path()).unwrap())
    })
}

#[test]
fn every_case_holds_and_verifies() {
    let (desk, mut failures) = (desk(), Vec::new());
    let mut table = csv::Reader::from_path(fixture("cases/cases.csv")).unwrap();
    let rows: Vec<[String; 5]> = table.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 47);
    for [line, expect, value, within, refusal] in rows {
        let run = desk.run(&format!("{line} --json"));
        let result: Value = serde_json::from_str(&run.out).unwrap_or_default();
        let is_near =
            |found: f64| (found - value.parse::<f64>().unwrap()).abs() <= within.parse().unwrap();
        let holds = match (run.code, expect.as_str()) {
            (0, "radius") => is_near(number(&result["radius"])),
            (0, "centers") => is_near(result["centers"].as_array().unwrap().len() as f64),
            (0, "warning") => run.err.contains(&value),
            (0, "written") => desk.read("out.csv").contains(&value),
            (code, _) => code == 2 && !refusal.is_empty() && run.err.contains(&refusal),
        };
        desk.put("result.json", &run.out);
        let verified = desk.run(&format!("verify {} result.json", line.split(' ').nth(1).unwrap()));
        if !holds || run.code == 0 && verified.code != 0 {
            failures.push(format!("{line}: {} {} {}", result["radius"], run.err, verified.err));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
