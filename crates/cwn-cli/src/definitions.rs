//! What the repository generates its reference from. None of it is promised.

use clap::CommandFactory;

/// The command line.
pub fn command() -> clap::Command {
    crate::args::Cli::command()
}

/// The JSON Schema of one result. Keys that earlier releases did not write are optional in it.
pub fn result_schema() -> serde_json::Value {
    schemars::schema_for!(crate::report::Report).to_value()
}
