//! `cwn._native`, the compiled part of the Python package. `_native.pyi` lists what it has.
//!
//! Arrays cross as bytes in the machine's own order. Work runs on threads of its own, which never call Python.

#![cfg(feature = "extension")]

mod answers;
mod arrays;
mod failure;
mod job;
mod message;
mod sources;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use cwn_cli::embedding;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answers::{Report, Saved, Sweep};
    #[pymodule_export]
    use crate::failure::Failure;
    #[pymodule_export]
    use crate::job::Job;
    #[pymodule_export]
    use crate::sources::{Shapes, Source};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Each option's name, whether it is a flag, its default, and a line about it.
    #[pyfunction]
    fn parameters(command: &str) -> Vec<(String, bool, Option<String>, String)> {
        let all = embedding::parameters(command).into_iter();
        all.map(|it| (it.name, it.is_flag, it.default, it.help)).collect()
    }

    /// Runs the `cwn` command, and returns its exit status.
    #[pyfunction]
    fn run(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| embedding::run(words))
    }
}
