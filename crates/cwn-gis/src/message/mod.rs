//! What cwn says to a person, and the words that a person types. It imports nothing else of this crate.

pub(crate) mod choice;
mod error;
pub(crate) mod flag;
pub(crate) mod units;
pub(crate) mod words;

pub use error::{Error, ErrorKind, Warning};
pub(crate) use flag::Flag;
