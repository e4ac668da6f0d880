//! The final proof of each row that the engine closes, timed beside the fastest of some other solvers.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use super::args::Args;
use super::peers::python;
use super::references::geometric_mean;
use super::table;
use crate::workspace::{build, build_program, output_of};

/// Where the fastest takes less than so many seconds, the optimum is compared as well. The others count toward
/// the ratio.
const QUICK: f64 = 1.0;

/// What a solver made of a cover.
struct Outcome {
    lower: usize,
    /// Zero if it found none.
    size: usize,
    seconds: f64,
}

impl Outcome {
    fn of(command: &mut Command) -> Result<Self> {
        let line = String::from_utf8(output_of(command)?)?;
        let [lower, size, seconds] = line.split_whitespace().collect::<Vec<&str>>()[..] else {
            bail!("a solver printed {line:?}");
        };
        Ok(Self { lower: lower.parse()?, size: size.parse()?, seconds: seconds.parse()? })
    }

    fn contradicts(&self, other: &Self) -> bool {
        (1..self.lower).contains(&other.size) || (1..other.lower).contains(&self.size)
    }
}

pub(super) fn run(data: &Path, args: &Args) -> Result<()> {
    let (program, ours) =
        (build_program()?, build("--release --package cwn-solvers --example exported_cover")?);
    let scratch = tempfile::tempdir()?;
    let (saved, exported) = (scratch.path().join("result.json"), scratch.path().join("proof.lp"));
    let (mut ratios, mut unfinished) = (Vec::<f64>::new(), Vec::<f64>::new());
    println!("{:<44} {:>6} {:>9} {:>9} {:>7}  fastest", "case", "rows", "cwn", "others", "ratio");
    for reference in table::selected(data, args)? {
        let (file, label) = (table::file_of(data, &reference, args), table::label(&reference));
        let json = output_of(&mut table::question(&program, &file, &reference, args))?;
        let result: serde_json::Value = serde_json::from_slice(&json)?;
        if result["status"] != "optimal" {
            continue;
        }
        std::fs::write(&saved, json)?;
        let mut verify = Command::new(&program);
        output_of(verify.arg("verify").args([&file, &saved]).arg("--export").arg(&exported))?;
        let count = result["centers_lower_bound"].as_u64().map(|count| count - 1);
        let limit = result["k"].as_u64().or(count).context("the result has no bound")?;
        let ask = |solver: &mut Command, seconds: f64, limit: Option<u64>| {
            Outcome::of(
                solver.arg(&exported).arg(seconds.to_string()).args(limit.map(|it| it.to_string())),
            )
        };
        let own = ask(&mut Command::new(&ours), args.peer_limit, Some(limit))?;
        ensure!(own.lower as u64 > limit, "{label}: cwn does not prove its bound in time");
        let (mut seconds, mut fastest) = (args.peer_limit, None);
        for peer in &args.peers {
            // It need only be given as long as the fastest before it took.
            let theirs = ask(python("cover.py").arg(peer), seconds, Some(limit))?;
            ensure!(!own.contradicts(&theirs), "{label}: {peer} refutes the bound");
            if theirs.lower as u64 > limit && theirs.seconds < seconds {
                (seconds, fastest) = (theirs.seconds, Some(peer));
            }
        }
        match fastest {
            Some(peer) if seconds < QUICK => {
                let own = ask(&mut Command::new(&ours), args.peer_limit, None)?;
                let theirs = ask(python("cover.py").arg(peer), args.peer_limit, None)?;
                ensure!(!own.contradicts(&theirs), "{label}: {peer} finds another optimum");
            }
            Some(_) => ratios.push(seconds / own.seconds),
            None => unfinished.push(seconds / own.seconds),
        }
        let (rows, ratio) =
            (result["witness"].as_array().map_or(0, Vec::len), seconds / own.seconds);
        let name = fastest.map_or("none finished", String::as_str);
        println!("{label:<44} {rows:>6} {:>9.3} {seconds:>9.3} {ratio:>7.1}  {name}", own.seconds);
    }
    if let Some(mean) = geometric_mean(&ratios) {
        println!(
            "\nOn the {} that took the fastest over {QUICK} s, cwn is {mean:.1} times faster.",
            ratios.len()
        );
    }
    if let Some(mean) = geometric_mean(&unfinished) {
        println!(
            "On the {} that none finished, it is over {mean:.1} times faster.",
            unfinished.len()
        );
    }
    Ok(())
}
