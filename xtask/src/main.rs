//! Development tasks: `cargo xtask --help`.

mod bench;
mod ci;
mod codegen;
mod layers;
mod packages;
mod snapshots;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

/// Development tasks for cwn.
#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Run every check that a change must pass; needs Chromium and GDAL
    Ci,
    /// Write the completions, man pages, command reference, schema, fixtures and pictures
    Codegen(codegen::Args),
    /// Run the snapshot tests, and find snapshots that no test uses
    Snapshots(snapshots::Args),
    /// Fail if a crate depends on one that is not below it, or modules import each other in a circle
    Layers,
    /// Use the packaged crates and the installed program from outside the checkout
    Packages,
    /// Run the benchmarks; fail on a wrong answer or a false bound
    Bench(Box<bench::Args>),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Ci => ci::run(),
        Task::Codegen(args) => codegen::run(&args),
        Task::Snapshots(args) => snapshots::run(&args),
        Task::Layers => layers::run(),
        Task::Packages => packages::run(),
        Task::Bench(args) => bench::run(&args),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
