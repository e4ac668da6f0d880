//! How near each of the paper's methods comes to the optimum, on generated files.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{build_program, output_of};

const OBJECTS: &str = "60";
const SEEDS: u32 = 10;
const KS: [usize; 3] = [2, 5, 10];

/// Each method, and the kind of file that it is given.
const CASES: [(&str, &str); 13] = [
    ("enumerate", "segments"),
    ("size-ptas", "segments"),
    ("disks-canonical", "disks"),
    ("disks", "disks"),
    ("balls-canonical", "disks"),
    ("balls", "disks"),
    ("unit-fptas", "unit-disks"),
    ("unit-fptas", "points"),
    ("intervals", "intervals"),
    ("gonzalez", "points"),
    ("gonzalez", "polygons"),
    ("hochbaum-shmoys", "points"),
    ("hochbaum-shmoys", "polygons"),
];

#[derive(serde::Deserialize)]
struct Answer {
    radius: f64,
    lower_bound: f64,
    guarantee: Option<f64>,
    centers: Vec<serde::de::IgnoredAny>,
}

pub(super) fn run() -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let cwn =
        |line: &str| output_of(Command::new(&program).args(line.split(' ')).current_dir(&scratch));
    println!(
        "{:<17} {:<11} {:>9} {:>7} {:>7} {:>12}",
        "method", "objects", "guarantee", "mean", "worst", "centers / k"
    );
    for (method, kind) in CASES {
        let (mut ratios, mut most_centers, mut promised): (Vec<f64>, f64, Option<f64>) =
            (Vec::new(), 0.0, None);
        for (seed, k) in (0..SEEDS).flat_map(|seed| KS.map(|k| (seed, k))) {
            cwn(&format!("generate {kind} -n {OBJECTS} --seed {seed} -o in.csv"))?;
            // For intervals `auto` is the same method, so the engine gets them as segments.
            let table = std::fs::read_to_string(scratch.path().join("in.csv"))?;
            let segments = table
                .lines()
                .skip(1)
                .map(|row| format!("LINESTRING({} 0)\n", row.replace(',', " 0,")));
            let plane: String =
                if kind == "intervals" { segments.collect() } else { table.clone() };
            std::fs::write(scratch.path().join("plane.csv"), plane)?;
            let solve = |file: &str, method: &str| {
                let json = cwn(&format!(
                    "solve {file} -k {k} --method {method} --epsilon 0.2 --threads 1 --json"
                ))?;
                anyhow::Ok(serde_json::from_slice::<Answer>(&json)?)
            };
            let (best, found) = (solve("plane.csv", "auto")?, solve("in.csv", method)?);
            let (ratio, case) =
                (found.radius / best.radius, format!("{method} on {kind}, seed {seed}, k = {k}"));
            ensure!(
                best.radius <= best.lower_bound * 1.000_001,
                "{case}: the optimum is not proven"
            );
            ensure!(found.lower_bound <= best.radius * 1.000_000_001, "{case}: a false bound");
            ensure!(
                found.guarantee.is_none_or(|factor| ratio <= factor * 1.000_001),
                "{case}: a broken guarantee"
            );
            ratios.push(ratio);
            (most_centers, promised) =
                (most_centers.max(found.centers.len() as f64 / k as f64), found.guarantee);
        }
        let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
        let (worst, promised) = (
            ratios.into_iter().fold(0.0, f64::max),
            promised.map_or("none".into(), |it| format!("{it:.2}")),
        );
        println!(
            "{method:<17} {kind:<11} {promised:>9} {mean:>7.3} {worst:>7.3} {most_centers:>12.2}"
        );
    }
    Ok(())
}
