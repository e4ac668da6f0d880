//! One module for each thing that the program can be asked to do.

mod place;
mod verify;

pub(crate) use place::place;
pub(crate) use verify::verify;

use crate::args::RunArgs;
use crate::failure::Failure;

/// Sets the threads of reading, searching and measuring alike.
fn start_threads(args: &RunArgs) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0));
    pool.build_global().map_err(|error| {
        Failure::Invalid(format!("cannot start the threads: {error}; try a smaller --threads"))
    })
}
