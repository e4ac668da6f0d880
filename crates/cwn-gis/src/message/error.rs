//! What goes wrong, and what only may have.

use std::fmt::{self, Display};
use std::path::Path;

use super::words::name_of;

/// Why there is no result. Its text names the file, the place, the cause and the cure.
///
/// A cure spells an option as the `cwn` command does. Here it is the method of the same name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    unreachable: Vec<usize>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Bad input, a request that cannot be put, or a file that cannot be written.
    Invalid,
    /// A result does not hold.
    Rejected,
    /// The question is sound, but there is no answer to give.
    NoAnswer,
    /// cwn has caught itself in a contradiction, and gives no answer rather than a wrong one.
    Fault,
}

impl Error {
    /// Which kind it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// If the allowed places cannot meet a radius, the positions of all records that are out of reach.
    pub fn unreachable(&self) -> &[usize] {
        &self.unreachable
    }

    pub(crate) fn out_of_reach(self, unreachable: Vec<usize>) -> Self {
        Self { kind: ErrorKind::NoAnswer, unreachable, ..self }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Invalid, message: message.into(), unreachable: Vec::new() }
    }

    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::invalid(format!("{}: {cause}", name_of(path)))
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }
}

/// Something that was left out or assumed. Its text names the file.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning(String);

impl Warning {
    pub(crate) fn all_in(path: &Path, causes: Vec<String>) -> impl Iterator<Item = Self> {
        causes.into_iter().map(|cause| Self(format!("{}: {cause}", name_of(path))))
    }
}

impl Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
