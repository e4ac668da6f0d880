//! Why a command ends without an answer.

use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

use cwn_gis::{ErrorKind, Warning};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Library(#[from] cwn_gis::Error),
    #[error("cannot start the threads: {0}; try a smaller --threads")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("cannot write to standard output: {0}")]
    Output(std::io::Error),
}

impl Failure {
    pub(crate) fn report(&self) -> ExitCode {
        let (label, status) = match self {
            Self::Library(error) if error.kind() == ErrorKind::Rejected => ("not verified", 1),
            Self::Library(error) if error.kind() == ErrorKind::NoAnswer => ("no answer", 1),
            Self::Library(error) if error.kind() == ErrorKind::Fault => ("fault", 1),
            _ => ("error", 2),
        };
        tell(label, self);
        ExitCode::from(status)
    }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
fn tell(label: &str, message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{label}: {message}");
}

pub(crate) fn warn(warnings: &[Warning], quiet: bool) {
    warnings.iter().filter(|_| !quiet).for_each(|warning| tell("warning", warning));
}
