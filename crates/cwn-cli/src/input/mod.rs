//! Reads a file into objects, in the file's own coordinates.

mod bytes;
mod crs;
mod flatgeobuf;
mod geojson;
mod geopackage;
mod graph;
mod kml;
mod layer;
#[cfg(test)]
mod mutations;
mod properties;
mod shapefile;
mod source;
mod table;
mod text;
mod tsplib;
mod wkb;
mod wkt;

use std::path::Path;

pub(crate) use crs::System;
pub(crate) use graph::{Graph, read_graph};
pub(crate) use layer::{Contents, Layer, Records};
pub(crate) use properties::{Properties, Value, is_json_number};

use crate::args::InputArgs;
use crate::failure::Failure;
use source::Source;

/// Collections, and elements of KML, may hold one another this deep.
const MAX_NESTING: usize = 64;

/// Why a file cannot be read: the place, the cause and the cure.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ReadError(String);

impl ReadError {
    fn at_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self(format!("line {line}: {cause}"))
    }

    fn at_record(number: usize, cause: impl std::fmt::Display) -> Self {
        Self(format!("record {number}: {cause}"))
    }

    fn damaged(cause: impl std::fmt::Display) -> Self {
        Self(format!("{cause}; the file is damaged or cut short, so export it again"))
    }

    fn other_format(what: &str, source: &str) -> Self {
        Self(format!(
            "{what}. It reads GeoJSON, Shapefile, GeoPackage, FlatGeobuf, KML, CSV, WKT and TSPLIB; \
             convert others with: ogr2ogr objects.gpkg {source}"
        ))
    }
}

/// How much of each record to keep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Keep {
    Geometry,
    Everything,
}

/// What a reader is asked for.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) args: &'a InputArgs,
    pub(crate) keep: Keep,
    /// The option that chooses this file's layer.
    pub(crate) layer_option: &'static str,
}

/// The format is told from the content, so the file's name does not matter.
pub(crate) fn read(request: Request<'_>) -> Result<Contents, Failure> {
    let path: &Path = &request.args.file;
    let contents = Source::open(path).and_then(|source| parse(source, request));
    contents.map_err(|cause| Failure::in_file(path, cause))
}

fn parse(source: Source, request: Request<'_>) -> Result<Contents, ReadError> {
    let bytes: Vec<u8> = match source {
        Source::Database(file) => return request.plane(geopackage::read(file.path(), request)),
        Source::Bytes(bytes) => bytes,
    };
    if shapefile::is_shapefile(&bytes) || shapefile::is_companion(&request.args.file) {
        return request.plane(shapefile::read(&bytes, request));
    } else if flatgeobuf::is_flatgeobuf(&bytes) {
        return request.plane(flatgeobuf::read(&bytes, request));
    }
    let (text, guess) = text::decode(bytes, request.args.encoding)?;
    let mut contents = match text.trim_start().chars().next() {
        Some('{' | '[' | '\u{1e}') => request.plane(geojson::read(&text, request.keep)),
        Some('<') => request.plane(kml::read(&text, request)),
        _ if tsplib::is_tsplib(&text) => request.plane(tsplib::read(&text, request.keep)),
        _ => table::read(&text, request),
    }?;
    if request.keep == Keep::Everything {
        contents.warnings().extend(guess.map(text::warning));
    }
    Ok(contents)
}

impl Request<'_> {
    /// Completes what a reader of anything but tables has read.
    fn plane(self, layer: Result<Layer, ReadError>) -> Result<Contents, ReadError> {
        if !self.args.coords.is_empty() {
            let cure = "--coords names columns, but this is not a table; leave it out";
            return Err(ReadError(cure.to_owned()));
        }
        self.check_layer(layer?).and_then(Layer::finish).map(Contents::Plane)
    }

    /// A file of one layer has its own name, or the one that it states.
    fn check_layer<O>(self, layer: Layer<O>) -> Result<Layer<O>, ReadError> {
        let Some(wanted) = &self.args.layer else { return Ok(layer) };
        let stem = self.args.file.file_stem().unwrap_or_default();
        if stem.eq_ignore_ascii_case(wanted)
            || layer.name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(wanted))
        {
            return Ok(layer);
        }
        Err(ReadError(format!("this file has only one layer; leave {} out", self.layer_option)))
    }

    /// The position among `names` of the layer that was asked for, or of the only one.
    fn choose_layer(self, names: &[String]) -> Result<usize, ReadError> {
        let (option, wanted) = (self.layer_option, self.args.layer.as_deref());
        let found: Option<usize> = match wanted {
            None => (names.len() == 1).then_some(0),
            Some(wanted) => (names.iter().position(|name| name == wanted))
                .or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(wanted))),
        };
        found.ok_or_else(|| {
            let cause = wanted.map_or_else(
                || format!("it has {} layers", names.len()),
                |wanted| format!("it has no layer {}", crate::failure::quoted(wanted)),
            );
            let choices = names.iter().take(200).map(|name| crate::failure::quoted_whole(name));
            ReadError(match names {
                [] => format!("{cause}; leave {option} out"),
                _ => format!("{cause}; choose with {option} {}", crate::words::one_of(choices)),
            })
        })
    }
}

/// The text of a file in any usual encoding, or of standard input for `-`.
pub(crate) fn read_text(path: &Path) -> Result<String, Failure> {
    let text = source::read_all(path).and_then(|bytes| text::decode(bytes, None));
    text.map(|(text, _)| text).map_err(|cause| Failure::in_file(path, cause))
}
