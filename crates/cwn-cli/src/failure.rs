//! Why a command ends without an answer.

use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    /// Bad usage or bad input.
    #[error("error: {0}")]
    Invalid(String),
    /// A saved result does not hold.
    #[error("not verified: {0}")]
    Rejected(String),
    /// The question is sound, but there is no answer to give.
    #[error("no answer: {0}")]
    NoAnswer(String),
}

impl Failure {
    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::Invalid(format!("{}: {cause}", name_of(path)))
    }

    pub(crate) fn report(&self) -> ExitCode {
        tell(self);
        ExitCode::from(match self {
            Self::Invalid(_) => 2,
            Self::Rejected(_) | Self::NoAnswer(_) => 1,
        })
    }
}

/// A path as messages show it.
pub(crate) fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// A piece of the user's text in quotes, shortened, and with nothing that a terminal would obey.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown =
        text.chars().take(LONGEST).map(|letter| if letter.is_control() { '?' } else { letter });
    let more = if text.chars().nth(LONGEST).is_some() { "..." } else { "" };
    format!("\"{}{more}\"", shown.collect::<String>())
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub(crate) fn tell(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

pub(crate) fn warn(path: &Path, warnings: &[String], quiet: bool) {
    for warning in warnings.iter().filter(|_| !quiet) {
        tell(format_args!("warning: {}: {warning}", name_of(path)));
    }
}
