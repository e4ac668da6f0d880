//! The time of long proofs, and that to a bracket on a million objects without the reading, on one thread and
//! on two.

use std::path::Path;
use std::process::{Child, Command};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::args::Args;
use super::cost::{Cost, cost_of};
use crate::workspace::{build_program, output_of};

/// A name, k for the whole and for the tenth, and when to stop. The widest gap is the first bracket.
const CASES: [(&str, [usize; 2], &str); 5] = [
    ("region", [10, 10], "--gap 0.99"),
    ("region", [1000, 100], "--gap 0.99"),
    ("uniform", [1000, 100], "--gap 0.99"),
    ("region", [1000, 100], "--work-limit 2e10"),
    ("uniform", [1000, 100], "--work-limit 1e10"),
];
/// A short time is a difference of two, so each is the least of so many runs.
const REPEATS: usize = 3;

/// A file of TSPLIB, and k.
const PROOFS: [(&str, usize); 4] = [("rat575", 40), ("rat575", 70), ("rat783", 50), ("rl1323", 60)];

pub(super) fn run(args: &Args) -> Result<()> {
    ensure!(args.data.is_some() || args.large.is_some(), "name a folder with --data or --large");
    args.data.as_deref().map(proofs).transpose()?;
    args.large.as_deref().map(searches).transpose().map(drop)
}

/// `verify` proves the bound of one result again, so that both have the same tree to search.
fn proofs(data: &Path) -> Result<()> {
    let (program, saved) = (build_program()?, tempfile::NamedTempFile::new()?);
    println!("{:<36} {:>9} {:>9} {:>6}", "proof", "1 thread", "2 threads", "ratio");
    for (name, k) in PROOFS {
        let (file, options) =
            (data.join(format!("tsplib/{name}.tsp")), format!("-k {k} --time-limit 120 --json"));
        std::fs::write(
            &saved,
            output_of(Command::new(&program).arg("solve").arg(&file).args(options.split(' ')))?,
        )?;
        let time = |threads: &str| {
            let (mut verify, start) = (Command::new(&program), Instant::now());
            verify.arg("verify").arg(&file).arg(saved.path());
            output_of(verify.args(["--time-limit", "240", "--threads", threads]))
                .map(|_| start.elapsed().as_secs_f64())
        };
        let (one, two) = (time("1")?, time("2")?);
        println!("{:<36} {one:>9.2} {two:>9.2} {:>6.2}", format!("{name} k={k}"), one / two);
    }
    Ok(())
}

fn searches(folder: &Path) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let saved = scratch.path().join("result.json");
    println!(
        "{:<36} {:>9} {:>9} {:>6} {:>13} {:>11}",
        "case", "1 thread", "2 threads", "ratio", "time / tenth", "MB / tenth"
    );
    for (name, k, stop) in CASES {
        let is_first_bracket = stop.starts_with("--gap");
        let search = |suffix: &str, k: usize, threads: usize| {
            let file = folder.join(format!("{name}{suffix}.csv"));
            let run = |k: usize| {
                let options = format!("-k {k} {stop} --threads {threads} --time-limit 120 --json");
                let once = |_| {
                    cost_of(
                        Command::new(&program).arg("solve").arg(&file).args(options.split(' ')),
                        &saved,
                    )
                };
                let runs: Vec<Cost> = (0..if is_first_bracket { REPEATS } else { 1 })
                    .map(once)
                    .collect::<Result<_>>()?;
                runs.into_iter()
                    .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
                    .context("nothing ran")
            };
            // Zero centers are refused as soon as the file is read.
            let (reading, whole) = (run(0)?, run(k)?);
            ensure!(
                whole.status == Some(0) && reading.status != Some(0),
                "cwn failed on {name}{suffix}"
            );
            output_of(Command::new(&program).arg("verify").arg(&file).arg(&saved))?;
            Ok(Cost { seconds: whole.seconds - reading.seconds, ..whole })
        };
        let (one, two) = (search("", k[0], 1)?, search("", k[0], 2)?);
        let (label, ratio) = (format!("{name} k={} {stop}", k[0]), one.seconds / two.seconds);
        print!("{label:<36} {:>9.2} {:>9.2} {ratio:>6.2}", one.seconds, two.seconds);
        if is_first_bracket {
            let tenth = search("-tenth", k[1], 2)?;
            let memory =
                two.megabytes.zip(tenth.megabytes).map_or(f64::NAN, |(all, part)| all / part);
            print!(" {:>13.1} {memory:>11.1}", two.seconds / tenth.seconds);
        } else {
            // Cores that share hardware cannot double the speed of anything.
            let alone = |_| {
                Command::new(&program)
                    .arg("solve")
                    .arg(folder.join(format!("{name}.csv")))
                    .args(
                        format!("-k {} {stop} --threads 1 --time-limit 120 --quiet", k[0])
                            .split(' '),
                    )
                    .spawn()
            };
            let time = |copies: usize| {
                let start = Instant::now();
                for mut copy in (0..copies).map(alone).collect::<Result<Vec<Child>, _>>()? {
                    ensure!(copy.wait()?.success(), "cwn failed on {name}");
                }
                Ok(start.elapsed().as_secs_f64())
            };
            print!("  two separate runs at once: {:.2}", 2.0 * time(1)? / time(2)?);
        }
        println!();
    }
    Ok(())
}
