//! Development tasks: `cargo xtask --help`.

mod bench;
mod codegen;
mod village;
mod workspace;

use clap::Parser;

/// Development tasks for cwn.
#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks; fail on a wrong answer or a false bound
    Bench(bench::Args),
    /// Write the generated fixtures and the docs' pictures
    Codegen(codegen::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::Codegen(args) => codegen::run(&args),
    }
}
