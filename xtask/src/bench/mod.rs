//! Benchmarks of the whole program. Each checks the answers that it times.

mod ratios;
mod references;
mod scaling;
mod table;

use std::path::PathBuf;

use anyhow::{Context, Result};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Suite {
    /// A table of known answers, on the files of --data
    References,
    /// Published radii for centers on the input's own points, on the files of --data
    Sites,
    /// Time and memory on the files of --large, and their growth from a tenth
    Scaling,
    /// Each of the paper's methods against the optimum, on generated files
    Ratios,
}

#[derive(clap::Args)]
pub(crate) struct Args {
    /// What to run
    #[arg(long, default_value = "references")]
    suite: Suite,
    /// The folder that the table's file names start from
    #[arg(long, value_name = "FOLDER")]
    data: Option<PathBuf>,
    /// The table [default: references.csv or published_sites.csv in the data folder]
    #[arg(long, value_name = "FILE")]
    references: Option<PathBuf>,
    /// The folder of the million-object files
    #[arg(long, value_name = "FOLDER")]
    large: Option<PathBuf>,
    /// The tiers to run
    #[arg(long, value_delimiter = ',', default_value = "easy,medium,hard")]
    tier: Vec<String>,
    /// Only the rows whose label, such as "pr439.tsp k=10", holds this text
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// The search time for each row
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0)]
    time_limit: f64,
    /// Also fail unless every row is proven optimal
    #[arg(long)]
    require_proof: bool,
    /// Also have `cwn verify` check each result, outside the timing
    #[arg(long)]
    verify: bool,
    /// More options for cwn, after --
    #[arg(last = true)]
    options: Vec<String>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    match args.suite {
        Suite::References | Suite::Sites => {
            table::run(args.data.as_ref().context("name the folder with --data")?, args)
        }
        Suite::Scaling => {
            scaling::run(args.large.as_ref().context("name the folder with --large")?, &args.only)
        }
        Suite::Ratios => ratios::run(),
    }
}
