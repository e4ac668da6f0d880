//! The `cwn` program: reads objects from a file, places centers, and reports the proven bracket.
//!
//! The algorithms are in `cwn-solvers`. This crate holds the formats, the coordinate systems and the
//! output, and is meant to be run rather than called.

mod args;
mod commands;
mod dataset;
#[cfg(feature = "definitions")]
#[doc(hidden)]
pub mod definitions;
mod encodings;
mod failure;
mod input;
mod measure;
mod method;
mod output;
mod progress;
mod report;
mod rings;
mod siting;
mod space;
mod units;
mod words;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};

/// Runs the program with the arguments of this process.
pub fn run() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve { k, method, epsilon, extras, search } => {
            commands::solve(k, method, epsilon, &extras, &search)
        }
        Command::Cover { radius, extras, search } => commands::cover(radius, &extras, &search),
        Command::Sweep { k, search } => commands::sweep(k, &search),
        Command::Verify(args) => commands::verify(&args),
        Command::Inspect(args) => commands::inspect(&args),
        Command::Canonical(args) => commands::canonical(&args),
        Command::Gadget(args) => commands::gadget(&args),
        Command::Completions { shell } => commands::completions(shell),
        Command::Generate(args) => commands::generate(&args),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
