//! The least total distance: against published totals, and beside the usual tools.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::args::Args;
use super::cost::cost_of;
use super::networks::as_streets;
use super::peers::python;
use super::references::{self, Bracket, geometric_mean};
use crate::workspace::{build_program, output_of};

/// An answer may be this share above the published one.
const MATCH: f64 = 3e-4;
/// Some published totals have one decimal.
const ROUNDING: f64 = 5e-6;
/// A file of TSPLIB and k, for FasterPAM and for spopt.
const FOR_FASTER_PAM: [(&str, usize); 6] = [
    ("pr1002", 10),
    ("rl1304", 100),
    ("pcb3038", 20),
    ("pcb3038", 300),
    ("rl5934", 200),
    ("usa13509", 100),
];
const FOR_SPOPT: [(&str, usize); 3] = [("pr439", 10), ("pr439", 50), ("rat575", 20)];

#[derive(serde::Deserialize)]
struct Published {
    file: String,
    k: usize,
    total: f64,
    distances: String,
    status: String,
    seconds: f64,
    gap: f64,
    prototype_seconds: Option<f64>,
}

/// The points of a file of TSPLIB, or none.
fn points(text: &str) -> Vec<[f64; 2]> {
    let point = |line: &str| match line
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<Vec<f64>, _>>()
        .as_deref()
    {
        Ok(&[_, x, y]) => Some([x, y]),
        _ => None,
    };
    text.lines().filter_map(point).collect()
}

/// With each distance rounded down.
fn floored(file: &Path, result: &[u8]) -> Result<f64> {
    let centers: Vec<[f64; 2]> = serde_json::from_value(
        serde_json::from_slice::<serde_json::Value>(result)?["centers"].take(),
    )?;
    let nearest = |[x, y]: [f64; 2]| {
        centers.iter().map(|it| (it[0] - x).hypot(it[1] - y)).fold(f64::INFINITY, f64::min)
    };
    Ok(points(&fs::read_to_string(file)?).into_iter().map(|it| nearest(it).floor()).sum())
}

/// Each row has its own time, or `--time-limit` if that is less.
pub(super) fn published(data: &Path, args: &Args) -> Result<()> {
    let (program, scratch, data) =
        (build_program()?, tempfile::tempdir()?, std::path::absolute(data)?);
    let saved = scratch.path().join("result.json");
    let all: Vec<Published> = references::rows(&data.join("published_medians.csv"))?;
    let (mut ratios, mut counts): (Vec<f64>, [usize; 4]) = Default::default();
    println!("{:<28} {:>8} {:>6} {:>9} {:>9}", "row", "seconds", "MB", "gap", "above");
    for row @ Published { k, total, .. } in &all {
        let (label, file) = (format!("{} k={k}", row.file), data.join(&row.file));
        if !args.selects(&label) {
            continue;
        }
        let (mut cwn, limit) = (Command::new(&program), row.seconds.min(args.time_limit));
        cwn.current_dir(&scratch)
            .args(format!("median -k {k} --json --time-limit {limit}").split(' '))
            .args(&args.options);
        let objects: &Path = if row.distances == "graph" { Path::new("nodes.csv") } else { &file };
        match row.distances == "graph" {
            true => cwn.args(as_streets(&file, scratch.path())?.split(' ')),
            false => cwn.arg(&file).args(["--planar", "--sites"]).arg(&file),
        };
        let (cost, result) = (cost_of(&mut cwn, &saved)?, fs::read(&saved)?);
        let ours: Bracket = Bracket::of(&result).context(label.clone())?;
        args.check(Command::new(&program).current_dir(&scratch), objects, &result)?;
        let is_floored: bool = row.distances == "floored";
        let above: f64 =
            if is_floored { floored(&file, &result)? } else { ours.answer } / total - 1.0;
        let is_below_bound: bool = !is_floored && ours.bound > total * (1.0 + ROUNDING);
        let remark: &str =
            if is_below_bound { "  the published total is below the bound" } else { "" };
        println!(
            "{label:<28} {:>8.2} {:>6.0} {:>9.1e} {above:>9.1e}{remark}",
            cost.seconds,
            cost.megabytes.unwrap_or(f64::NAN),
            ours.gap()
        );
        ensure!(
            !is_below_bound || row.status != "optimal",
            "the bound for {label} is above its optimum"
        );
        let marks: [bool; 4] =
            [true, above <= MATCH, ours.gap() <= row.gap || ours.is_optimal, ours.is_optimal];
        counts.iter_mut().zip(marks).for_each(|(count, mark)| *count += usize::from(mark));
        ratios.extend(row.prototype_seconds.map(|it| cost.seconds / it));
    }
    let [rows, matched, within, proven] = counts;
    println!(
        "\n{rows} rows: {matched} within 0.03% of the published total, {within} within their gaps, {proven} proven."
    );
    println!(
        "They take {:.2} times the prototype's time to 0.1%, in geometric mean.",
        geometric_mean(&ratios).unwrap_or(f64::NAN)
    );
    Ok(())
}

/// All on one thread. cwn is timed as a whole program, with ever more work until it has FasterPAM's total, and to a proof
/// for spopt.
pub(super) fn peers(data: &Path, args: &Args) -> Result<()> {
    let (program, saved) = (build_program()?, tempfile::NamedTempFile::new()?);
    println!(
        "{:<10} {:<16} {:>14} {:>9} {:>9} {:>7}",
        "peer", "row", "its total", "seconds", "cwn", "ratio"
    );
    for (peer, rows) in [("fasterpam", &FOR_FASTER_PAM[..]), ("spopt", &FOR_SPOPT)] {
        let mut ratios: Vec<f64> = Vec::new();
        for &(name, k) in rows.iter().filter(|_| args.selects(peer)) {
            let file = data.join(format!("tsplib/{name}.tsp"));
            let printed = output_of(
                python("median.py")
                    .arg(peer)
                    .arg(&file)
                    .args([k.to_string(), args.peer_limit.to_string()]),
            )?;
            let [theirs, their_seconds]: [f64; 2] = serde_json::from_slice(&printed)?;
            let ours = |work: f64| {
                let mut cwn = Command::new(&program);
                cwn.args(
                    format!("median -k {k} --json --threads 1 --work-limit {work}").split(' '),
                );
                let seconds: f64 =
                    cost_of(cwn.arg(&file).arg("--sites").arg(&file), saved.path())?.seconds;
                anyhow::Ok((Bracket::of(&fs::read(&saved)?)?, seconds))
            };
            let is_enough = |it: Bracket| it.is_optimal || peer != "spopt" && it.answer <= theirs;
            let works =
                std::iter::successors(Some(if peer == "spopt" { 2e10 } else { 1e6 }), |it| {
                    Some(1.3 * it)
                });
            let mut runs = works.take_while(|&it| it <= 2e10).map(ours);
            let (own, seconds) = runs
                .find(|run| run.as_ref().map_or(true, |it| is_enough(it.0)))
                .context("cwn falls short")??;
            ensure!(own.bound <= theirs * (1.0 + 1e-6), "the bound is above a total of {peer}");
            ratios.push(their_seconds / seconds);
            println!(
                "{peer:<10} {:<16} {theirs:>14.1} {their_seconds:>9.3} {seconds:>9.3} {:>7.1}",
                format!("{name} k={k}"),
                their_seconds / seconds
            );
        }
        geometric_mean(&ratios).into_iter().for_each(|it| {
            println!("cwn is {it:.1} times as fast as {peer}, in geometric mean.\n")
        });
    }
    Ok(())
}
