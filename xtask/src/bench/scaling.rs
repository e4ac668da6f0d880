//! Time and memory on very large files, reading included, and their growth from a tenth.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::cost::{Cost, cost_of};
use crate::workspace::{build_program, output_of};

struct Case {
    /// `NAME.csv` is the whole, and `NAME-tenth.csv` the tenth.
    name: &'static str,
    /// For the whole and for the tenth.
    k: [usize; 2],
    method: &'static str,
}

const CASES: [Case; 8] = [
    Case { name: "disks", k: [1000, 100], method: "disks" },
    Case { name: "packed", k: [520_000, 52_000], method: "disks" },
    Case { name: "packed", k: [3, 3], method: "unit-fptas" },
    Case { name: "intervals", k: [100_000, 10_000], method: "intervals" },
    Case { name: "towns", k: [720, 70], method: "auto" },
    Case { name: "region", k: [10, 10], method: "auto" },
    Case { name: "region", k: [1000, 100], method: "auto" },
    Case { name: "uniform", k: [1000, 100], method: "auto" },
];

pub(super) fn run(folder: &Path, args: &super::args::Args) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let saved = scratch.path().join("result.json");
    println!(
        "{:<42} {:>8} {:>8} {:>12} {:>16} {:>16}",
        "case", "seconds", "MB", "time / tenth", "radius", "bound"
    );
    let programs =
        [(&program, "")].into_iter().chain(args.beside.iter().map(|it| (it, ", beside")));
    let runs = CASES.iter().flat_map(|case| programs.clone().map(move |it| (case, it)));
    for (Case { name, k, method }, (program, remark)) in runs {
        let label = format!("{name}.csv k={} {method}{remark}", k[0]);
        if !args.selects(&label) {
            continue;
        }
        let solve = |file: &str, k: usize| {
            let mut command = Command::new(program);
            command.arg("solve").arg(folder.join(file)).args([
                "-k",
                &k.to_string(),
                "--method",
                method,
            ]);
            let cost = cost_of(command.args(["--json", "--time-limit", "30"]), &saved)?;
            ensure!(cost.status == Some(0), "cwn failed");
            output_of(Command::new(program).arg("verify").arg(folder.join(file)).arg(&saved))?;
            anyhow::Ok(cost)
        };
        let tenth = solve(&format!("{name}-tenth.csv"), k[1]).context(label.clone())?;
        let Cost { seconds, megabytes, .. } =
            solve(&format!("{name}.csv"), k[0]).context(label.clone())?;
        let Bracket { radius, lower_bound } = serde_json::from_slice(&fs::read(&saved)?)?;
        let (memory, growth) =
            (megabytes.map_or("?".into(), |it| format!("{it:.0}")), seconds / tenth.seconds);
        println!(
            "{label:<42} {seconds:>8.2} {memory:>8} {growth:>12.1} {radius:>16.6} {lower_bound:>16.6}"
        );
    }

    let file = scratch.path().join("disks.csv");
    output_of(Command::new(&program).args(["generate", "disks", "-n", "100", "-o"]).arg(&file))?;
    let Cost { seconds, status, .. } =
        cost_of(Command::new(&program).args(["canonical", "--json"]).arg(&file), &saved)?;
    ensure!(status == Some(0), "cwn failed");
    println!("{:<42} {seconds:>8.2}", "canonical set of 100 disks");
    Ok(())
}

#[derive(serde::Deserialize)]
struct Bracket {
    radius: f64,
    lower_bound: f64,
}
