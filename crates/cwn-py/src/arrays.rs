//! NumPy's arrays, as the bytes that they hold.

use pyo3::prelude::*;
use pyo3::types::PyBytes;

pub(crate) fn floats(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&it| f64::from_ne_bytes(it)).collect()
}

pub(crate) fn counts(bytes: &[u8]) -> impl Iterator<Item = usize> {
    bytes.as_chunks().0.iter().map(|&it| u64::from_ne_bytes(it) as usize)
}

pub(crate) fn of_floats(py: Python<'_>, numbers: impl Iterator<Item = f64>) -> Py<PyBytes> {
    PyBytes::new(py, &numbers.flat_map(f64::to_ne_bytes).collect::<Vec<u8>>()).unbind()
}

/// With -1 for none.
pub(crate) fn of_positions(
    py: Python<'_>,
    positions: impl Iterator<Item = Option<usize>>,
) -> Py<PyBytes> {
    let numbers = positions.map(|it| it.map_or(-1, |at| at as i64));
    PyBytes::new(py, &numbers.flat_map(i64::to_ne_bytes).collect::<Vec<u8>>()).unbind()
}
