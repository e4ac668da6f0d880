//! Benchmarks of the whole program. Each checks the answers that it times.

mod peers;
mod ratios;
mod references;
mod scaling;
mod table;
mod threads;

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
    /// The time to a bracket on the files of --large, on one thread and on two
    Threads,
    /// The references' final proofs against HiGHS; needs Python with highspy
    Highs,
    /// The Waterloo campus against spopt; needs Python with spopt and highspy
    Spopt,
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
    /// Only the rows whose label, such as "pr439.tsp k=10", holds one of these texts
    #[arg(long, value_name = "TEXT", value_delimiter = ',')]
    only: Vec<String>,
    /// The search time for each row
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0)]
    time_limit: f64,
    /// The time for each solver on each exported proof
    #[arg(long, value_name = "SECONDS", default_value_t = 20.0)]
    peer_limit: f64,
    /// Also fail unless every row is proven optimal
    #[arg(long)]
    require_proof: bool,
    /// Also have `cwn verify` check each result, outside the timing
    #[arg(long)]
    verify: bool,
    /// Another build of cwn, to run by turns with this one on the references or the scaling suite
    #[arg(long, value_name = "PROGRAM")]
    beside: Option<PathBuf>,
    /// More options for cwn, after --
    #[arg(last = true)]
    options: Vec<String>,
}

impl Args {
    fn selects(&self, label: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|text| label.contains(text))
    }
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let data = || args.data.as_ref().context("name the folder with --data");
    let large = || args.large.as_ref().context("name the folder with --large");
    match args.suite {
        Suite::References | Suite::Sites => table::run(data()?, args),
        Suite::Scaling => scaling::run(large()?, args),
        Suite::Threads => threads::run(large()?),
        Suite::Highs => peers::highs(data()?, args),
        Suite::Spopt => peers::spopt(data()?),
        Suite::Ratios => ratios::run(),
    }
}

fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    let logs: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (!ratios.is_empty()).then(|| (logs / ratios.len() as f64).exp())
}
