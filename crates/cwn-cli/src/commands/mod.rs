//! One module for each thing that the program can be asked to do.

mod canonical;
mod gadget;
mod generate;
mod inspect;
mod place;
mod verify;

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::CommandFactory;
use signal_hook::consts::SIGINT;

pub(crate) use canonical::canonical;
pub(crate) use gadget::gadget;
pub(crate) use generate::generate;
pub(crate) use inspect::inspect;
pub(crate) use place::{cover, solve, sweep};
pub(crate) use verify::verify;

use crate::args::{Cli, RunArgs};
use crate::failure::Failure;

/// Sets the threads of reading, searching and measuring alike.
fn start_threads(args: &RunArgs) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0));
    pool.build_global().map_err(|error| {
        Failure::Invalid(format!("cannot start the threads: {error}; try a smaller --threads"))
    })
}

/// The first Ctrl-C raises the flag. The second ends the program.
fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    // Without a handler, Ctrl-C just ends the program, which is no reason to refuse the search.
    let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 130, flag.clone())
        .and_then(|_| signal_hook::flag::register(SIGINT, flag.clone()));
    flag
}

pub(crate) fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    // The generator panics on a closed pipe, so it does not get to see one.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "cwn", &mut script);
    crate::output::print(|out| out.write_all(&script))
}
