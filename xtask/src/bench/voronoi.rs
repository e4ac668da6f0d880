//! The Voronoi diagram of objects. The timing is in an example, which is built for release.

use std::process::Command;

use anyhow::Result;

use crate::workspace::{build, run_openly};

pub(super) fn run() -> Result<()> {
    run_openly(&mut Command::new(build(
        "--release --package cwn-voronoi --example against_densifying",
    )?))
}
