//! Why a command ends without an answer.

use std::fmt::Display;
use std::io::Write;

use cwn_gis::ErrorKind;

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
    /// Returns the exit status.
    pub(crate) fn report(&self) -> u8 {
        let (label, status) = match self {
            Self::Library(error) if error.kind() == ErrorKind::Rejected => ("not verified", 1),
            Self::Library(error) if error.kind() == ErrorKind::NoAnswer => ("no answer", 1),
            Self::Library(error) if error.kind() == ErrorKind::Fault => ("fault", 1),
            _ => ("error", 2),
        };
        tell(label, self);
        status
    }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub(crate) fn tell(label: &str, message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{label}: {message}");
}
