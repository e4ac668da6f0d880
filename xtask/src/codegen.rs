//! The committed files that are made by code.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::village::Village;
use crate::workspace::{build_program, output_of, root};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write nothing, and fail if a file is out of date
    #[arg(long)]
    check: bool,
}

/// Each picture, and the command that draws it.
const PICTURES: [(&str, &str); 6] = [
    ("docs/village.svg", "solve fixtures/village.geojson -k 5 --threads 1"),
    ("docs/canonical.svg", "canonical fixtures/convex.csv"),
    ("docs/segments.svg", "gadget segments fixtures/prism.txt -k 4 --factor 1.5"),
    ("docs/disks.svg", "gadget disks fixtures/k4.txt -k 3"),
    ("docs/sweep.svg", "sweep fixtures/village.geojson -k 1..20 --threads 1"),
    (
        "docs/hydrants.svg",
        "cover fixtures/village.geojson --radius 60 --within fixtures/streets.geojson \
         --existing fixtures/hydrants.csv --threads 1",
    ),
];

pub(crate) fn run(args: &Args) -> Result<()> {
    let village = Village::new();
    update("fixtures/village.geojson", village.buildings_geojson().as_bytes(), args)?;

    update("fixtures/streets.geojson", village.streets_geojson().as_bytes(), args)?;
    update("fixtures/hydrants.csv", village.hydrants_csv().as_bytes(), args)?;

    let (program, scratch) = (build_program()?, tempfile::tempdir()?);
    for (name, command) in PICTURES {
        let picture = scratch.path().join("picture.svg");
        let mut cwn = Command::new(&program);
        cwn.args(command.split(' ')).arg("-o").arg(&picture);
        output_of(cwn.current_dir(root()))?;
        update(name, &fs::read(picture)?, args)?;
    }
    Ok(())
}

fn update(name: &str, content: &[u8], args: &Args) -> Result<()> {
    let path = root().join(name);
    if fs::read(&path).is_ok_and(|present| present == content) {
        return Ok(());
    }
    ensure!(!args.check, "{name} is out of date; run cargo xtask codegen");
    println!("writing {name}");
    fs::write(path, content).with_context(|| format!("cannot write {name}"))
}
