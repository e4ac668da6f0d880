//! The `insta` snapshots of what the program and `cwn-gis` say and draw.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::workspace::{cargo, root, run_openly};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write nothing, not even the .snap.new files that show a change
    #[arg(long, conflicts_with = "accept")]
    check: bool,
    /// Take the present output as right, and delete the snapshots that no test uses
    #[arg(long)]
    accept: bool,
}

impl Args {
    pub(crate) const CHECK: Self = Self { check: true, accept: false };
}

pub(crate) fn run(args: &Args) -> Result<()> {
    run_in("test --quiet --workspace --test cli --test gis", args)
}

/// With a cargo command that runs all tests that have snapshots.
pub(crate) fn run_in(command: &str, args: &Args) -> Result<()> {
    let log = tempfile::NamedTempFile::new()?;
    let update = if args.accept {
        "always"
    } else if args.check {
        "no"
    } else {
        "new"
    };
    let mut tests = cargo(command);
    run_openly(
        tests.env("INSTA_UPDATE", update).env("INSTA_SNAPSHOT_REFERENCES_FILE", log.path()),
    )?;
    let used: HashSet<PathBuf> =
        fs::read_to_string(&log)?.lines().flat_map(fs::canonicalize).collect();
    let mut orphans: Vec<PathBuf> = Vec::new();
    find_snapshots(&fs::canonicalize(root().join("crates"))?, &mut orphans)?;
    orphans.retain(|snapshot| !used.contains(snapshot));
    if args.accept {
        return Ok(orphans.iter().try_for_each(fs::remove_file)?);
    }
    ensure!(orphans.is_empty(), "no test uses {orphans:?}; run cargo xtask snapshots --accept");
    Ok(())
}

fn find_snapshots(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_snapshots(&path, found)?;
        } else if [".snap", ".snap.new"].iter().any(|it| path.to_string_lossy().ends_with(it)) {
            found.push(path);
        }
    }
    Ok(())
}
