//! The p-center graphs of OR-Library, a generated city, and extracts of OpenStreetMap.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use super::args::Args;
use super::cost::{Cost, cost_of};
use super::references::{self, Bracket};
use crate::osm::Extract;
use crate::workspace::{build_program, output_of};

#[derive(serde::Deserialize)]
struct Published {
    name: String,
    k: usize,
    radius: f64,
}

/// Writes a graph into a folder as streets with costs, with its vertices on a parabola as both objects and sites. Returns
/// the arguments that read it there.
pub(super) fn as_streets(graph: &Path, folder: &Path) -> Result<&'static str> {
    let text = fs::read_to_string(graph)?;
    let numbers: Vec<u64> = text.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    // Of a repeated edge, the last cost counts.
    let edges: BTreeMap<[u64; 2], u64> = numbers[3..]
        .chunks_exact(3)
        .map(|it| ([it[0].min(it[1]), it[0].max(it[1])], it[2]))
        .collect();
    let lines: String = edges
        .iter()
        .map(|([a, b], cost)| format!("\"LINESTRING({a} {},{b} {})\",{cost}\n", a * a, b * b))
        .collect();
    let points: String = (1..=numbers[0]).map(|it| format!("{it},{}\n", it * it)).collect();
    fs::write(folder.join("edges.csv"), format!("wkt,cost\n{lines}"))?;
    fs::write(folder.join("nodes.csv"), format!("x,y\n{points}"))?;
    Ok("nodes.csv --sites nodes.csv --network edges.csv --network-cost cost")
}

pub(super) fn pmed(data: &Path, args: &Args) -> Result<()> {
    let (program, scratch, folder) =
        (build_program()?, tempfile::tempdir()?, data.join("networks/pmed"));
    let (saved, mut slowest) = (scratch.path().join("result.json"), 0.0_f64);
    let all: Vec<Published> = references::rows(&folder.join("optima.csv"))?;
    for Published { name, k, radius } in all.iter().filter(|it| args.selects(&it.name)) {
        let line = format!(
            "solve {} -k {k} --json",
            as_streets(&folder.join(name).with_extension("txt"), scratch.path())?
        );
        let seconds =
            cost_of(Command::new(&program).args(line.split(' ')).current_dir(&scratch), &saved)?
                .seconds;
        let ours = Bracket::of(&fs::read(&saved)?).context(name.clone())?;
        args.check(Command::new(&program).current_dir(&scratch), "nodes.csv", &fs::read(&saved)?)?;
        println!("{name:<8} {:>6} {seconds:>7.3} s", ours.answer);
        ensure!(ours.is_optimal && ours.answer == *radius, "{name} is not proven at {radius}");
        slowest = slowest.max(seconds);
    }
    println!("\nEach is proven at its published radius, the slowest in {slowest:.2} s.");
    Ok(())
}

/// A million segments and buildings, and a tenth of each: the first bracket, and the one after a minute.
pub(super) fn city(args: &Args) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let (folder, saved) =
        (args.large.as_deref().unwrap_or(scratch.path()), scratch.path().join("result.json"));
    println!(
        "{:>9} {:>6} {:>8} {:>6} {:>10} {:>10} {:>6}",
        "size", "limit", "seconds", "MB", "radius", "bound", "gap"
    );
    for size in [100_000, 1_000_000] {
        let (streets, buildings) = generate(size)?;
        fs::write(folder.join(format!("streets-{size}.csv")), streets)?;
        fs::write(folder.join(format!("buildings-{size}.csv")), buildings)?;
        for (name, limit) in [("first", "--gap 0.99"), ("45 s", "--time-limit 45")] {
            let line = format!(
                "solve buildings-{size}.csv -k 50 --network streets-{size}.csv --json {limit}"
            );
            let cost =
                cost_of(Command::new(&program).args(line.split(' ')).current_dir(folder), &saved)?;
            let Bracket { answer, bound, .. } = Bracket::of(&fs::read(&saved)?)?;
            args.check(
                Command::new(&program).current_dir(folder),
                format!("buildings-{size}.csv"),
                &fs::read(&saved)?,
            )?;
            let (megabytes, gap) =
                (cost.megabytes.unwrap_or(f64::NAN), 100.0 * (1.0 - bound / answer));
            println!(
                "{size:>9} {name:>6} {:>8.2} {megabytes:>6.0} {answer:>10.1} {bound:>10.1} {gap:>5.1}%",
                cost.seconds
            );
        }
    }
    Ok(())
}

/// Two generated towns, one with ten times the streets of the other. Each figure is the least of three runs.
pub(super) fn extracts(args: &Args) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let in_scratch = |name: &str| scratch.path().join(name);
    let least = |command: &mut Command| {
        let costs = (0..3)
            .map(|_| cost_of(command, &in_scratch("result")))
            .collect::<Result<Vec<Cost>>>()?;
        ensure!(costs.iter().all(|it| it.status == Some(0)), "{command:?} failed");
        costs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).context("no run")
    };
    let mut files: Vec<(PathBuf, &str)> = Vec::new();
    for side in [300, 949] {
        let (plain, packed) = (in_scratch("town.osm"), in_scratch(&format!("town-{side}.osm.pbf")));
        fs::write(&plain, town(side))?;
        output_of(Command::new("osmium").arg("cat").arg(plain).arg("-o").arg(&packed))?;
        files.push((packed, "10.01,50.01"));
    }
    files.extend(args.data.iter().map(|it| (it.join("osm/porto.osm.pbf"), "-8.61,41.15")));
    println!("{:<18} {:>8} {:>6} {:>9}", "extract", "seconds", "MB", "/ osmium");
    for (file, place) in files {
        fs::write(in_scratch("place.csv"), format!("lon,lat\n{place}\n"))?;
        let copy = least(
            Command::new("osmium")
                .args(["cat", "-O", "-o"])
                .arg(in_scratch("copy.osm.pbf"))
                .arg(&file),
        )?;
        let mut cwn = Command::new(&program);
        cwn.arg("inspect").arg(in_scratch("place.csv")).args([
            "--travel",
            "drive",
            "--minutes",
            "--network",
        ]);
        let Cost { seconds, megabytes, .. } = least(cwn.arg(&file))?;
        let (name, megabytes) =
            (file.file_name().unwrap_or_default().display(), megabytes.unwrap_or(f64::NAN));
        println!(
            "{:<18} {seconds:>8.2} {megabytes:>6.0} {:>9.2}",
            name.to_string(),
            seconds / copy.seconds
        );
    }
    Ok(())
}

/// A warped grid with so many junctions to a side, in ways of five blocks. One in five is one-way.
fn town(side: usize) -> String {
    let (mut rng, mut extract) = (Rng::with_seed(1), Extract::default());
    let corner = |at: usize| {
        [(10.0, at % side), (50.0, at / side)]
            .map(|it| it.0 + 8e-4 * (it.1 as f64 + rng.f64() / 2.0))
    };
    let corners: Vec<[f64; 2]> = (0..side * side).map(corner).collect();
    for (line, first) in
        (0..side).flat_map(|line| (0..side - 1).step_by(5).map(move |it| (line, it)))
    {
        for [across, along] in [[side, 1], [1, side]] {
            let way: Vec<[f64; 2]> = (first..side.min(first + 6))
                .map(|it| corners[line * across + it * along])
                .collect();
            let oneway = ["yes", "-1"].get(rng.usize(..10)).unwrap_or(&"no");
            extract.way(&way, &format!("highway=residential,oneway={oneway},name=Street {line}"));
        }
    }
    extract.into_xml()
}

/// A warped grid of 80 m blocks with a sixth of its segments missing, and square houses along random ones.
fn generate(size: usize) -> Result<(String, String)> {
    let (mut rng, side) = (Rng::with_seed(1), (size as f64 * 0.6).sqrt().ceil() as usize + 1);
    let mut corner =
        |at: usize| [at % side, at / side].map(|it| 80.0 * it as f64 + 40.0 * rng.f64());
    let corners: Vec<[f64; 2]> = (0..side * side).map(&mut corner).collect();
    let pairs = (0..side * side).flat_map(|at| {
        [
            (at % side + 1 < side).then_some([at, at + 1]),
            (at + side < side * side).then_some([at, at + side]),
        ]
    });
    let mut segments: Vec<[[f64; 2]; 2]> =
        pairs.flatten().map(|ends| ends.map(|at| corners[at])).collect();
    rng.shuffle(&mut segments);
    segments.truncate(size);
    let (mut streets, mut buildings) = ("wkt\n".to_owned(), "wkt\n".to_owned());
    for [[a, b], [c, d]] in &segments {
        writeln!(streets, "\"LINESTRING({a:.1} {b:.1},{c:.1} {d:.1})\"")?;
        let ([from, to], along) = (segments[rng.usize(..segments.len())], rng.f64());
        let [x, y] = [0, 1]
            .map(|axis| from[axis] + along * (to[axis] - from[axis]) + 6.0 + 12.0 * rng.f64());
        let [u, v] = [x + 10.0, y + 10.0];
        writeln!(
            buildings,
            "\"POLYGON(({x:.1} {y:.1},{u:.1} {y:.1},{u:.1} {v:.1},{x:.1} {v:.1},{x:.1} {y:.1}))\""
        )?;
    }
    Ok((streets, buildings))
}
