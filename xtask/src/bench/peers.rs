//! The usual tools on the same questions, in the same run. They need Python.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::args::Args;
use super::references::Bracket;
use crate::python::interpreter;
use crate::workspace::{build_program, output_of, root, run_openly};

pub(super) fn python(script: &str) -> Command {
    let mut command = Command::new(interpreter());
    command.arg(root().join("xtask/peers").join(script));
    command
}

/// Ten centers for a million footprints, from Python and by the command.
pub(super) fn frame(large: &Path) -> Result<()> {
    run_openly(python("frame.py").arg(build_program()?).arg(large.join("region.csv")).arg("10"))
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

/// The most homes within 8 minutes of 15 of Porto's lots, from the files to the proof.
pub(super) fn lots(data: &Path, args: &Args) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let [homes, streets, lots] = ["homes.csv", "streets.parquet", "lots.csv"]
        .map(|name| std::path::absolute(data.join(format!("cities/porto_{name}"))));
    let (homes, streets, lots, chosen) =
        (homes?, streets?, lots?, scratch.path().join("chosen.csv"));
    let ours = |options: &str, places: &Path| {
        let (mut cwn, start) = (Command::new(&program), Instant::now());
        cwn.arg("maxcover").arg(&homes).arg("--network").arg(&streets);
        cwn.args(format!("--json --radius 8 --network-cost minutes {options}").split(' '))
            .arg(places);
        anyhow::Ok((Bracket::of(&output_of(&mut cwn)?)?, start.elapsed().as_secs_f64()))
    };
    let (mut peer, start) = (python("lots.py"), Instant::now());
    peer.args([&homes, &streets, &lots, &chosen]).args(["15", "8", &args.peer_limit.to_string()]);
    let status = String::from_utf8(output_of(&mut peer)?)?;
    let their_seconds: f64 = start.elapsed().as_secs_f64();
    let (theirs, (own, seconds)) =
        (ours("-k 0 --existing", &chosen)?.0, ours("-k 15 --sites", &lots)?);
    ensure!(own.is_optimal && own.answer >= theirs.answer, "cwn has no proof, or a false one");
    println!(
        "SciPy and HiGHS {:>6} homes {their_seconds:>7.2} s  {}",
        theirs.answer,
        status.trim()
    );
    println!(
        "cwn             {:>6} homes {seconds:>7.2} s  {:.0} times as fast",
        own.answer,
        their_seconds / seconds
    );
    Ok(())
}
