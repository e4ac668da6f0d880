//! What cwn says to a person, and the words that a person types. It imports nothing else of this crate.

pub(crate) mod choice;
mod conversion;
mod doubt;
mod error;
mod fault;
pub(crate) mod flag;
pub(crate) mod units;
pub(crate) mod words;

pub(crate) use conversion::Conversion;
pub(crate) use doubt::Remarks;
pub use error::{Error, ErrorKind, Message, Warning};
pub(crate) use fault::{Cause, Fault, fault};
pub use fault::{Location, Part};
pub(crate) use flag::Flag;
