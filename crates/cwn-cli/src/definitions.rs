//! What the repository generates its reference from. None of it is promised.

use clap::CommandFactory;
pub use cwn_gis::program::result_schema;

/// The command line.
pub fn command() -> clap::Command {
    crate::args::Cli::command()
}
