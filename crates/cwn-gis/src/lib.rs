#![doc = include_str!("../README.md")]

mod answer;
mod crs;
mod dataset;
mod demand;
mod guard;
mod input;
mod measure;
mod message;
mod method;
mod names;
mod network;
mod output;
mod plain;
mod problem;
#[doc(hidden)]
pub mod program;
mod refusal;
mod report;
mod rings;
mod search;
mod siting;
mod solve;
mod source;
mod space;
mod strays;
mod streets;
mod verdict;
mod verify;

pub use answer::{Answer, Cluster, Limit, Status, StreetPoint};
pub use cwn_geom::{Point, Shape};
pub use cwn_solvers::Progress;
pub use dataset::Dataset;
pub use message::units::Length;
pub use message::{Error, ErrorKind, Warning};
pub use method::Method;
pub use output::{Format, Output};
pub use problem::{Problem, ProblemBuilder};
pub use report::{Report, Sweep};
pub use search::Search;
pub use source::Source;
pub use space::Coordinates;
pub use verify::{Saved, Verified};
