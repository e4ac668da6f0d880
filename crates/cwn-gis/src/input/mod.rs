//! Reads a file into objects, in the file's own coordinates.

// Some of what readers share is used only by those behind features.
#![cfg_attr(not(all(feature = "flatgeobuf", feature = "geopackage")), allow(dead_code))]

mod bytes;
mod detect;
mod error;
mod file;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
mod graph;
mod kml;
mod layer;
mod properties;
mod request;
mod shapefile;
mod table;
mod text;
mod tsplib;
mod wkb;
mod wkt;

pub(crate) use crate::crs::System;
pub(crate) use detect::{read, read_text};
pub(crate) use error::{MAX_NESTING, ReadError};
pub(crate) use file::Opened;
pub(crate) use graph::{Graph, read_graph};
pub(crate) use layer::{Contents, Layer, Records};
pub(crate) use properties::{Properties, Value, is_json_number};
pub use request::TOLERANCES;
pub(crate) use request::{Keep, Reading, Request};
