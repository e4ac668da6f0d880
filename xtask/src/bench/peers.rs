//! Other solvers on the same problems, in the same run. They need Python, with `highspy` or `spopt`.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use super::args::Args;
use super::references::{Bracket, geometric_mean};
use super::table;
use crate::workspace::{build, build_program, output_of, root};

/// HiGHS also finds the optimum of the covers that it decides in this many seconds, and the slower ones
/// count toward the ratio.
const QUICK: f64 = 1.0;

fn python(script: &str) -> Command {
    let mut command = Command::new(std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into()));
    command.arg(root().join("xtask/peers").join(script));
    command
}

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

/// The final proof of each row that the engine closes.
pub(super) fn highs(data: &Path, args: &Args) -> Result<()> {
    let (program, ours) =
        (build_program()?, build("--release --package cwn-solvers --example exported_cover")?);
    let scratch = tempfile::tempdir()?;
    let (saved, exported) = (scratch.path().join("result.json"), scratch.path().join("proof.lp"));
    let (mut ratios, mut decided, mut optima) = (Vec::new(), 0, 0);
    println!("{:<44} {:>6} {:>9} {:>9} {:>7}", "case", "rows", "cwn", "HiGHS", "ratio");
    for reference in table::selected(data, args)? {
        let (file, label) = (table::file_of(data, &reference, args), table::label(&reference));
        let json = output_of(&mut table::question(&program, &file, &reference, args))?;
        let result: serde_json::Value = serde_json::from_slice(&json)?;
        if result["status"] != "optimal" {
            continue;
        }
        std::fs::write(&saved, json)?;
        output_of(
            Command::new(&program)
                .arg("verify")
                .args([&file, &saved])
                .arg("--export")
                .arg(&exported),
        )?;
        let count = result["centers_lower_bound"].as_u64().map(|count| count - 1);
        let limit = result["k"].as_u64().or(count).context("the result has no bound")?;
        let both = |limit: Option<u64>| {
            let [ours, theirs] = [Command::new(&ours), python("highs.py")].map(|mut solver| {
                Outcome::of(
                    solver
                        .arg(&exported)
                        .arg(args.peer_limit.to_string())
                        .args(limit.map(|it| it.to_string())),
                )
            });
            let (ours, theirs) = (ours?, theirs?);
            ensure!(!ours.contradicts(&theirs), "{label}: the two solvers disagree");
            Ok((ours, theirs))
        };
        let (ours, theirs) = both(Some(limit))?;
        ensure!(
            ours.size as u64 > limit && !(1..=limit).contains(&(theirs.size as u64)),
            "{label}: the bound is false"
        );
        let [we_finished, they_finished] = [&ours, &theirs].map(|it| it.lower as u64 > limit);
        decided += usize::from(we_finished && they_finished);
        if theirs.seconds < QUICK {
            let (ours, theirs) = both(None)?;
            optima += usize::from(ours.lower == ours.size && theirs.lower == theirs.size);
        } else if we_finished || they_finished {
            ratios.push((theirs.seconds / ours.seconds, they_finished));
        }
        let rows = result["witness"].as_array().map_or(0, Vec::len);
        let (more, ratio) = (
            if they_finished { "" } else { "  HiGHS did not finish" },
            theirs.seconds / ours.seconds,
        );
        println!(
            "{label:<44} {rows:>6} {:>9.3} {:>9.3} {ratio:>7.1}{more}",
            ours.seconds, theirs.seconds
        );
    }
    println!(
        "\nThe solvers agree on all {decided} proofs that both finished, and on {optima} optima."
    );
    let finished: Vec<f64> = ratios.iter().filter(|it| it.1).map(|it| it.0).collect();
    if let Some(mean) = geometric_mean(&finished) {
        println!(
            "On the {} that took HiGHS over {QUICK} s, cwn is {mean:.1} times faster.",
            finished.len()
        );
    }
    println!("HiGHS did not finish {} that cwn did.", ratios.len() - finished.len());
    Ok(())
}

/// Ten centers for the Waterloo campus, judged by their distance to the buildings.
pub(super) fn spopt(data: &Path) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let file = std::path::absolute(data.join("buildings/waterloo_campus.geojson"))?;
    let mut peer = python("pcenter.py");
    let printed = output_of(
        peer.arg(&file).args(["10", "centroids.csv", "chosen.csv"]).current_dir(&scratch),
    )?;
    let their_seconds: f64 = String::from_utf8(printed)?.trim().parse()?;
    for (name, options, seconds) in [
        ("spopt, from centroids to centroids", "-k 0 --existing chosen.csv", Some(their_seconds)),
        ("cwn, on the centroids", "-k 10 --sites centroids.csv", None),
        ("cwn, anywhere", "-k 10", None),
    ] {
        let (mut cwn, start) = (Command::new(&program), Instant::now());
        let json = output_of(
            cwn.args(["solve", "--json"]).arg(&file).args(options.split(' ')).current_dir(&scratch),
        )?;
        let seconds = seconds.unwrap_or(start.elapsed().as_secs_f64());
        let radius = serde_json::from_slice::<serde_json::Value>(&json)?["radius"].as_f64();
        println!(
            "{name:<36} {:>8.1} m {seconds:>8.3} s",
            radius.context("the result has no radius")?
        );
    }
    Ok(())
}

/// The most people within 400 m of Manhattan's census blocks. cwn gets ever more time, until it reaches
/// as many.
pub(super) fn mclp(data: &Path, args: &Args) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let file = std::path::absolute(data.join("population/NewYork.csv"))?;
    std::fs::copy(&file, scratch.path().join("sites.csv"))?;
    let ours = |options: String| {
        let (mut cwn, start) = (Command::new(&program), Instant::now());
        cwn.arg("maxcover")
            .arg(&file)
            .args(format!("--json --radius 400 --weight population {options}").split(' '));
        anyhow::Ok((
            Bracket::of(&output_of(cwn.current_dir(&scratch))?)?.answer,
            start.elapsed().as_secs_f64(),
        ))
    };
    println!(
        "{:>4} {:>10} {:>9} {:>10} {:>9} {:>7}",
        "k", "spopt", "seconds", "cwn", "seconds", "ratio"
    );
    for k in [50, 70, 100] {
        let mut peer = python("mclp.py");
        peer.arg(&file).args(format!("{k} 400 {} chosen.csv", args.peer_limit).split(' '));
        let their_seconds: f64 =
            String::from_utf8(output_of(peer.current_dir(&scratch))?)?.trim().parse()?;
        let (theirs, _) = ours("-k 0 --existing chosen.csv".into())?;
        let limits = std::iter::successors(Some(0.01), |it| {
            Some(1.5 * it).filter(|&it| it < args.peer_limit)
        });
        let mut runs =
            limits.map(|limit| ours(format!("-k {k} --sites sites.csv --time-limit {limit}")));
        match runs.find(|run| !run.as_ref().is_ok_and(|it| it.0 < theirs)).transpose()? {
            Some((weight, seconds)) => {
                println!(
                    "{k:>4} {theirs:>10} {their_seconds:>9.2} {weight:>10} {seconds:>9.3} {:>7.0}",
                    their_seconds / seconds
                );
            }
            None => println!("{k:>4} {theirs:>10} {their_seconds:>9.2} cwn does not reach it"),
        }
    }
    Ok(())
}
