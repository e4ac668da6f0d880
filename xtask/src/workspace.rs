//! The checkout, and the programs built from it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub(crate) const LIBRARIES: [&str; 5] =
    ["cwn-geom", "cwn-graph", "cwn-voronoi", "cwn-solvers", "cwn-gis"];

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

/// Cargo at the top of the checkout, with these words as its arguments.
pub(crate) fn cargo(words: &str) -> Command {
    let mut command = undisturbed(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args(words.split(' ')).current_dir(root());
    command
}

/// A program without what `cargo run` tells this one about itself, which would make build scripts run again.
pub(crate) fn undisturbed(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    let is_ours =
        |name: &str| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_");
    for (name, _) in std::env::vars_os().filter(|it| it.0.to_str().is_some_and(is_ours)) {
        command.env_remove(name);
    }
    command
}

/// Of the workspace's own packages.
pub(crate) fn metadata() -> Result<Value> {
    Ok(serde_json::from_slice(&output_of(&mut cargo("metadata --format-version 1 --no-deps"))?)?)
}

/// Builds `cwn` for release, and returns where cargo put it.
pub(crate) fn build_program() -> Result<PathBuf> {
    given_or_built("--release --package cwn-cli")
}

/// The program that `CWN_PROGRAM` names, or else the one that `what` selects.
pub(crate) fn given_or_built(what: &str) -> Result<PathBuf> {
    let given = std::env::var_os("CWN_PROGRAM").map(std::path::absolute).transpose()?;
    given.map_or_else(|| build(what), Ok)
}

/// Builds the one executable that `what` selects.
pub(crate) fn build(what: &str) -> Result<PathBuf> {
    let mut command =
        cargo(&format!("build --quiet --message-format=json-render-diagnostics {what}"));
    let output = output_of(command.stderr(Stdio::inherit())).context("the build failed")?;
    let messages = serde_json::Deserializer::from_slice(&output).into_iter();
    let program = |message: Value| message["executable"].as_str().map(PathBuf::from);
    messages.flatten().find_map(program).context("cargo built no program")
}

/// Runs a command, and returns what it printed or fails with its complaint.
pub(crate) fn output_of(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr).trim());
    Ok(output.stdout)
}

/// Shows a command, and runs it with its output in view.
pub(crate) fn run_openly(command: &mut Command) -> Result<()> {
    let words: Vec<_> = command.get_args().map(|word| word.to_string_lossy()).collect();
    let name = Path::new(command.get_program()).file_stem().unwrap_or_default().display();
    let line = format!("{name} {}", words.join(" "));
    eprintln!("$ {line}");
    ensure!(
        command.status().with_context(|| format!("cannot run {line}"))?.success(),
        "{line} failed"
    );
    Ok(())
}
