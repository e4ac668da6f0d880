//! The same clustered points in every space, for each question: how long it takes to the gap that the plane reaches.

use std::f64::consts::TAU;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::args::Args;
use super::cost::cost_of;
use super::references::Bracket;
use crate::workspace::build_program;

const POINTS: usize = 30_000;
const CLUSTERS: usize = 40;
/// The side of the square, and that of a block of its streets.
const SIDE: u32 = 20_000;
const BLOCK: usize = 100;
/// In degrees it is so many times as large, which is too wide for a map.
const SCALE: f64 = 150.0;
/// The others get so many times the plane's time.
const PATIENCE: f64 = 6.0;

/// A name, the options that read it, and what a length of the plane is there.
const SPACES: [(&str, &str, f64); 3] = [
    ("plane", "plane.csv", 1.0),
    ("degrees", "degrees.csv", SCALE),
    ("streets", "plane.csv --network grid.csv", 1.0),
];
/// A command, its k, and its radius in the plane.
const QUESTIONS: [(&str, &str, Option<f64>); 3] =
    [("solve", "-k 25", None), ("cover", "", Some(600.0)), ("maxcover", "-k 25", Some(800.0))];

pub(super) fn run(args: &Args) -> Result<()> {
    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    let folder: &Path = args.large.as_deref().unwrap_or(scratch.path());
    let saved = scratch.path().join("result.json");
    generate(folder)?;
    println!(
        "{:<9} {:<8} {:>8} {:>6} {:>8} {:>8}",
        "question", "space", "seconds", "MB", "gap", "/ plane"
    );
    for (command, k, radius) in QUESTIONS.into_iter().filter(|it| args.selects(it.0)) {
        let mut plane: Option<(f64, f64)> = None;
        for (space, files, scale) in SPACES {
            let radius: String =
                radius.map(|it| format!("--radius {}", it * scale)).unwrap_or_default();
            let limits: String = match plane {
                None => format!("--time-limit {}", args.time_limit),
                Some((gap, _)) => {
                    format!("--gap {gap} --time-limit {}", PATIENCE * args.time_limit)
                }
            };
            let line = format!("{command} {files} {k} {radius} {limits} --json");
            let cost = cost_of(
                Command::new(&program).args(line.split_whitespace()).current_dir(folder),
                &saved,
            )?;
            ensure!(cost.status == Some(0), "{line} failed");
            let (result, file) = (fs::read(&saved)?, files.split(' ').next().unwrap_or(files));
            args.check(Command::new(&program).current_dir(folder), file, &result)?;
            let gap: f64 = Bracket::of(&result)?.gap();
            let (aim, seconds) = *plane.get_or_insert((gap, cost.seconds));
            println!(
                "{command:<9} {space:<8} {:>8.2} {:>6.0} {:>7.2}% {:>8.2}{}",
                cost.seconds,
                cost.megabytes.unwrap_or(f64::NAN),
                100.0 * gap,
                cost.seconds / seconds,
                if gap > aim { "  short of the plane's gap" } else { "" }
            );
        }
    }
    Ok(())
}

fn generate(folder: &Path) -> Result<()> {
    let (mut rng, side) = (Rng::with_seed(1), f64::from(SIDE));
    let cluster =
        |_| ([(); 2].map(|()| side * (0.1 + 0.8 * rng.f64())), side * (0.015 + 0.055 * rng.f64()));
    let clusters: Vec<([f64; 2], f64)> = (0..CLUSTERS).map(cluster).collect();
    let point = || {
        let ([x, y], spread) = clusters[rng.usize(..CLUSTERS)];
        let (away, (sin, cos)) =
            (spread * (-2.0 * (1.0 - rng.f64()).ln()).sqrt(), (TAU * rng.f64()).sin_cos());
        [x + away * cos, y + away * sin]
    };
    let inside =
        std::iter::repeat_with(point).filter(|it| it.iter().all(|at| (0.0..side).contains(at)));
    let points: Vec<[f64; 2]> = inside.take(POINTS).collect();
    let table = |header: &str, place: fn([f64; 2]) -> [f64; 2]| -> String {
        let rows = points.iter().map(|&it| place(it)).map(|[x, y]| format!("{x:.6},{y:.6}\n"));
        std::iter::once(format!("{header}\n")).chain(rows).collect()
    };
    fs::write(folder.join("plane.csv"), table("x,y", |it| it))?;
    fs::write(folder.join("degrees.csv"), table("lon,lat", on_earth))?;
    let steps = || (0..=SIDE).step_by(BLOCK);
    let both = |at: u32| {
        let lines = [
            steps().map(|it| format!("{at} {it}")).collect(),
            steps().map(|it| format!("{it} {at}")).collect(),
        ];
        lines.map(|it: Vec<String>| format!("\"LINESTRING({})\"\n", it.join(",")))
    };
    Ok(fs::write(
        folder.join("grid.csv"),
        format!("wkt\n{}", steps().flat_map(both).collect::<String>()),
    )?)
}

/// From the azimuthal equidistant map about 40° north, on a sphere.
fn on_earth(point: [f64; 2]) -> [f64; 2] {
    let [x, y] = point.map(|it| (it - f64::from(SIDE) / 2.0) * SCALE / 6_371_000.0);
    let ((sin, cos), (east, north)) = (x.hypot(y).sin_cos(), x.atan2(y).sin_cos());
    let (rise, run) = 40.0_f64.to_radians().sin_cos();
    [(sin * east).atan2(cos * run - sin * north * rise), (cos * rise + sin * north * run).asin()]
        .map(f64::to_degrees)
}
