//! The `cwn` program: reads objects from a file, places centers, and reports the proven bracket.

mod args;
mod commands;
mod dataset;
mod failure;
mod input;
mod measure;
mod method;
mod output;
mod progress;
mod report;
mod siting;
mod space;
mod units;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve { k, method, epsilon, search } => {
            commands::solve(k, method, epsilon, &search)
        }
        Command::Cover { radius, search } => commands::cover(radius, &search),
        Command::Sweep { k, search } => commands::sweep(k, &search),
        Command::Verify(args) => commands::verify(&args),
        Command::Inspect(args) => commands::inspect(&args),
        Command::Canonical(args) => commands::canonical(&args),
        Command::Gadget(args) => commands::gadget(&args),
        Command::Generate(args) => commands::generate(&args),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
