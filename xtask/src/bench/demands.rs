//! Large generated inputs for whole objects and for weights.

use std::f64::consts::TAU;
use std::fs;
use std::process::Command;

use anyhow::Result;
use fastrand::Rng;

use super::args::Args;
use super::cost::cost_of;
use super::references::Bracket;
use crate::workspace::build_program;

pub(super) fn run(args: &Args) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let (saved, cwn) = (scratch.path().join("result.json"), || {
        let mut command = Command::new(&program);
        command.current_dir(&scratch);
        command
    });
    for (file, text, question) in [
        ("island.wkt", island as fn() -> String, "solve -k 100 --whole --time-limit 29"),
        ("towns.csv", towns, "maxcover -k 100 --radius 3000 --weight people --time-limit 22"),
        ("towns.csv", towns, "median -k 100 --weight people --time-limit 55"),
    ] {
        if !args.selects(&format!("{file} {question}")) {
            continue;
        }
        fs::write(scratch.path().join(file), text())?;
        let cost = cost_of(cwn().args(question.split(' ')).args([file, "--json"]), &saved)?;
        let Bracket { answer, bound, .. } = Bracket::of(&fs::read(&saved)?)?;
        args.check(&mut cwn(), file, &fs::read(&saved)?)?;
        let (megabytes, gap) =
            (cost.megabytes.unwrap_or(f64::NAN), (answer - bound).abs() / answer.max(bound));
        println!(
            "{file:<12} {:>6.1} s {megabytes:>5.0} MB {answer:>14.3} {bound:>14.3} {:>6.2}%  {question}",
            cost.seconds,
            100.0 * gap
        );
    }
    Ok(())
}

/// A coast of 100,000 vertices, with bays of every size.
fn island() -> String {
    let mut rng = Rng::with_seed(1);
    let waves: Vec<[f64; 2]> =
        (2..22).map(|it| [1.6_f64.powi(it).round(), TAU * rng.f64()]).collect();
    let vertex = |at: u32| {
        let angle = TAU * f64::from(at % 100_000) / 100_000.0;
        let swell: f64 =
            waves.iter().map(|[count, phase]| (count * angle + phase).sin() / count).sum();
        let radius = 10_000.0 + 4000.0 * swell;
        format!("{:.3} {:.3}", radius * angle.cos(), radius * angle.sin())
    };
    format!("POLYGON(({}))\n", (0..=100_000).map(vertex).collect::<Vec<String>>().join(","))
}

/// A million square houses in 3,000 towns of unequal size, over 150 km.
fn towns() -> String {
    let mut rng = Rng::with_seed(1);
    let middles: Vec<[f64; 2]> =
        (0..3000).map(|_| [(); 2].map(|()| 150_000.0 * rng.f64())).collect();
    let house = |_| {
        let middle = middles[(3000.0 * rng.f64().powi(2)) as usize];
        let [x, y] = middle.map(|it| (it + 600.0 * (rng.f64() + rng.f64() + rng.f64())).round());
        let ([u, v], people) = ([x + 10.0, y + 10.0], rng.u32(..12));
        format!("\"POLYGON(({x} {y},{u} {y},{u} {v},{x} {v},{x} {y}))\",{people}\n")
    };
    std::iter::once("wkt,people\n".to_owned()).chain((0..1_000_000).map(house)).collect()
}
