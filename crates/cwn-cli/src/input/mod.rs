//! Reads a file into objects, in the file's own coordinates.

mod crs;
mod geojson;
mod graph;
mod layer;
mod table;
mod text;
mod tsplib;
mod wkt;

use std::io::{ErrorKind, Read};
use std::path::Path;

pub(crate) use crs::System;
pub(crate) use graph::{Graph, read_graph};
pub(crate) use layer::{Contents, Layer, Records};

use crate::args::InputArgs;
use crate::failure::Failure;

/// Why a text cannot be read: the place, the cause and the cure.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ReadError(String);

impl ReadError {
    fn at_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self(format!("line {line}: {cause}"))
    }
}

/// The format is told from the content, so the file's name does not matter.
pub(crate) fn read(args: &InputArgs) -> Result<Contents, Failure> {
    let text = read_text(&args.file)?;
    let is_json = text.trim_start().starts_with(['{', '[', '\u{1e}']);
    let contents = if !is_json && !tsplib::is_tsplib(&text) {
        table::read(&text, args)
    } else if !args.coords.is_empty() {
        Err(ReadError("--coords names columns, but this is not a table; leave it out".to_owned()))
    } else {
        let layer = if is_json { geojson::read(&text) } else { tsplib::read(&text) };
        layer.and_then(Layer::finish).map(Contents::Plane)
    };
    contents.map_err(|cause| Failure::in_file(&args.file, cause))
}

/// The text of a file in any usual encoding, or of standard input for `-`.
pub(crate) fn read_text(path: &Path) -> Result<String, Failure> {
    let bytes: std::io::Result<Vec<u8>> = if path == Path::new("-") {
        let mut bytes: Vec<u8> = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    let bytes = bytes.map_err(|error| match error.kind() {
        ErrorKind::NotFound => Failure::in_file(path, "there is no such file; check the path"),
        ErrorKind::IsADirectory => Failure::in_file(path, "this is a folder; name a file in it"),
        _ => Failure::in_file(path, format_args!("cannot read it: {error}")),
    })?;
    text::decode(bytes).map_err(|cause| Failure::in_file(path, cause))
}
