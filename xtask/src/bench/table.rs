//! Times the whole program on each reference, and checks each answer.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::args::{Args, Suite};
use super::references::{self, Agreement, Bracket, Given, Reference, Standing};
use crate::workspace::{build_program, output_of};

struct Row {
    seconds: f64,
    bracket: Bracket,
    agreement: Agreement,
    /// How many times faster than the prototype, where both gave a proof.
    speedup: Option<f64>,
    /// The seconds and the bracket of the program beside it, and how that agrees.
    beside: Option<(f64, Bracket, Agreement)>,
}

pub(super) fn selected(data: &Path, args: &Args) -> Result<Vec<Reference>> {
    let is_sited = args.suite == Suite::Sites;
    let usual = if is_sited { "published_sites.csv" } else { "references.csv" };
    let table = args.references.clone().unwrap_or_else(|| data.join(usual));
    let mut references =
        if is_sited { references::read_published(&table) } else { references::read(&table) }?;
    references
        .retain(|row| (is_sited || args.tier.contains(&row.tier)) && args.selects(&label(row)));
    ensure!(!references.is_empty(), "no row of {} is selected", table.display());
    Ok(references)
}

pub(super) fn run(data: &Path, args: &Args) -> Result<()> {
    let (references, program) = (selected(data, args)?, build_program()?);
    println!(
        "{:<44} {:>8} {:>14} {:>14} {:>14} {:>7}  agreement",
        "case", "seconds", "answer", "bound", "reference", "gap"
    );
    let mut rows: Vec<Row> = Vec::new();
    for reference in &references {
        let row = run_row(&program, data, reference, args).with_context(|| label(reference))?;
        let Bracket { answer, bound, is_optimal } = row.bracket;
        let decimals = if reference.given == Given::K { 5 } else { 0 };
        let gap = if is_optimal {
            "proven".into()
        } else {
            format!("{:.2}%", 100.0 * (1.0 - bound / answer))
        };
        let beside = row.beside.map_or(String::new(), |it| format!(", beside {:.3} s", it.0));
        println!(
            "{:<44} {:>8.3} {answer:>14.decimals$} {bound:>14.decimals$} {:>14.decimals$} {gap:>7}  {}{beside}",
            label(reference),
            row.seconds,
            reference.answer,
            row.agreement.word()
        );
        rows.push(row);
    }
    summarize(&rows, args)
}

pub(super) fn label(reference: &Reference) -> String {
    let name = reference.file.rsplit('/').next().unwrap_or_default();
    format!("{name} {}={}", if reference.given == Given::K { "k" } else { "r" }, reference.value)
}

pub(super) fn file_of(data: &Path, reference: &Reference, args: &Args) -> PathBuf {
    match (reference.file.strip_prefix("large/"), &args.large) {
        (Some(name), Some(folder)) => folder.join(name),
        _ => data.join(&reference.file),
    }
}

pub(super) fn question(program: &Path, file: &Path, reference: &Reference, args: &Args) -> Command {
    let question =
        if reference.given == Given::K { ["solve", "-k"] } else { ["cover", "--radius"] };
    let mut command = Command::new(program);
    command.args(question).arg(&reference.value).arg(file).args(&args.options);
    command.args(["--json", "--time-limit", &args.time_limit.to_string()]);
    if reference.on_own_points {
        command.arg("--sites").arg(file);
    }
    command
}

fn run_row(program: &Path, data: &Path, reference: &Reference, args: &Args) -> Result<Row> {
    let file = file_of(data, reference, args);
    let timed = |program: &Path| {
        let start = Instant::now();
        let json = output_of(&mut question(program, &file, reference, args))?;
        anyhow::Ok((start.elapsed().as_secs_f64(), json))
    };
    let (seconds, json) = timed(program)?;
    let judged = |(seconds, json): (f64, Vec<u8>)| {
        Bracket::of(&json).map(|it| (seconds, it, reference.judge(it)))
    };
    let beside = args.beside.as_deref().map(|it| timed(it).and_then(judged)).transpose()?;

    let bracket = Bracket::of(&json)?;
    args.check(&mut Command::new(program), &file, &json)?;
    let both_proved = bracket.is_optimal && reference.status == Standing::Proven;
    // The table rounds to tenths of a second, so a time of 0.0 gives no ratio.
    let prototype = reference.prototype_seconds.filter(|&time| both_proved && time > 0.0);
    let speedup = prototype.map(|time| time / seconds);
    Ok(Row { seconds, bracket, agreement: reference.judge(bracket), speedup, beside })
}

fn summarize(rows: &[Row], args: &Args) -> Result<()> {
    let count = |test: fn(&Row) -> bool| rows.iter().filter(|row| test(row)).count();
    let (proven, faults) =
        (count(|row| row.bracket.is_optimal), count(|row| row.agreement.is_fault()));
    println!(
        "\n{} rows: {proven} proven, {} matched, {} beaten, {} above. The slowest took {:.3} s.",
        rows.len(),
        count(|row| row.agreement == Agreement::Matched),
        count(|row| row.agreement == Agreement::Beaten),
        count(|row| row.agreement == Agreement::Above),
        rows.iter().map(|row| row.seconds).fold(0.0, f64::max),
    );
    let speedups: Vec<f64> = rows.iter().filter_map(|row| row.speedup).collect();
    if let Some(mean) = super::references::geometric_mean(&speedups) {
        println!(
            "{mean:.1} times faster than the prototype, in geometric mean over {} rows.",
            speedups.len()
        );
    }
    let theirs = || rows.iter().filter_map(|row| Some((row.seconds, row.beside?)));
    let ratios: Vec<f64> =
        theirs().filter(|it| it.1.1.is_optimal).map(|(ours, it)| ours / it.0).collect();
    if let Some(mean) = super::references::geometric_mean(&ratios) {
        let (proven, above) =
            (ratios.len(), theirs().filter(|it| it.1.2 == Agreement::Above).count());
        println!("The program beside it: {proven} proven, {above} above.");
        println!(
            "On those that it proves, this one takes {mean:.3} times its time in geometric mean."
        );
    }
    ensure!(faults == 0, "{faults} rows have a wrong answer or a false bound");
    ensure!(
        !args.require_proof || proven == rows.len(),
        "{} rows are not proven",
        rows.len() - proven
    );
    Ok(())
}
