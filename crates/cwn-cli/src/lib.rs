//! The `cwn` program: reads objects from a file, places centers, and reports the proven bracket.
//!
//! The way from file to answer is in `cwn-gis`. This crate holds the arguments, the progress line, the
//! summary and the exit status, and is meant to be run rather than called.

mod args;
mod commands;
#[cfg(feature = "definitions")]
#[doc(hidden)]
pub mod definitions;
mod failure;
mod print;
mod progress;
mod summary;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};

/// Runs the program with the arguments of this process.
pub fn run() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve { k, method, epsilon, extras, search } => {
            commands::place(&extras, &search, |problem, search| {
                problem.solve(k, &search.method(method).epsilon(epsilon))
            })
        }
        Command::Cover { radius, extras, search } => {
            commands::place(&extras, &search, |problem, search| problem.cover(radius, &search))
        }
        Command::Maxcover { k, radius, extras, search } => {
            commands::place(&extras, &search, |problem, search| {
                problem.maxcover(k, radius, &search)
            })
        }
        Command::Sweep { k, radius, search } => commands::sweep(k, radius, &search),
        Command::Verify(args) => commands::verify(&args),
        Command::Inspect(args) => commands::inspect(&args),
        Command::Canonical(args) => commands::canonical(&args),
        Command::Voronoi(args) => commands::voronoi(&args),
        Command::Gadget(args) => commands::gadget(&args),
        Command::Completions { shell } => commands::completions(shell),
        Command::Generate(args) => commands::generate(&args),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
