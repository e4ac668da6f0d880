//! The time to a bracket on a million objects, without the reading, on one thread and on two.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::scaling::{Cost, cost_of};
use crate::workspace::{build_program, output_of};

/// A name, k for the whole and for the tenth, and the gap to reach. The widest is the first bracket.
const CASES: [(&str, [usize; 2], f64); 5] = [
    ("region", [10, 10], 0.99),
    ("region", [1000, 100], 0.99),
    ("uniform", [1000, 100], 0.99),
    ("region", [1000, 100], 0.1),
    ("uniform", [1000, 100], 0.2),
];

pub(super) fn run(folder: &Path) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let saved = scratch.path().join("result.json");
    println!(
        "{:<30} {:>9} {:>9} {:>6} {:>13} {:>11}",
        "case", "1 thread", "2 threads", "ratio", "time / tenth", "MB / tenth"
    );
    for (name, k, gap) in CASES {
        let search = |suffix: &str, k: usize, threads: usize| {
            let file = folder.join(format!("{name}{suffix}.csv"));
            let run = |k: usize| {
                let mut command = Command::new(&program);
                let options =
                    format!("-k {k} --gap {gap} --threads {threads} --time-limit 120 --json");
                cost_of(command.arg("solve").arg(&file).args(options.split(' ')), &saved)
            };
            // Zero centers are refused as soon as the file is read.
            let (reading, whole) = (run(0)?, run(k)?);
            ensure!(whole.succeeded && !reading.succeeded, "cwn failed on {name}{suffix}");
            output_of(Command::new(&program).arg("verify").arg(&file).arg(&saved))?;
            Ok(Cost { seconds: whole.seconds - reading.seconds, ..whole })
        };
        let (one, two, tenth) =
            (search("", k[0], 1)?, search("", k[0], 2)?, search("-tenth", k[1], 2)?);
        let memory =
            two.megabytes.zip(tenth.megabytes).map_or(f64::NAN, |(whole, tenth)| whole / tenth);
        println!(
            "{:<30} {:>9.2} {:>9.2} {:>6.2} {:>13.1} {memory:>11.1}",
            format!("{name} k={} gap={gap}", k[0]),
            one.seconds,
            two.seconds,
            one.seconds / two.seconds,
            two.seconds / tenth.seconds,
        );
    }
    Ok(())
}
