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
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        harmless(&path.to_string_lossy())
    }
}

/// The text with nothing that a terminal would obey, nor marks that turn the writing around.
pub(crate) fn harmless(text: &str) -> String {
    let turns = |letter: char| matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|letter: char| letter.is_control() || turns(letter), "?")
}

/// A piece of the user's text, harmless, shortened and in quotes.
pub(crate) fn quoted(text: &str) -> String {
    quoted_up_to(text, 40)
}

/// The same for a name that the user may have to type.
pub(crate) fn quoted_whole(text: &str) -> String {
    quoted_up_to(text, 200)
}

fn quoted_up_to(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((cut, _)) => format!("\"{}...\"", harmless(&text[..cut])),
        None => format!("\"{}\"", harmless(text)),
    }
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
