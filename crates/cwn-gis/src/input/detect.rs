//! Tells the format from the content, so the file's name does not matter.

use std::path::Path;

use super::file::{self, Opened};
use super::{Contents, Keep, ReadError, Request, geojson, kml, shapefile, table, text, tsplib};
use crate::error::Error;

pub(crate) fn read(opened: Opened, request: Request<'_>) -> Result<Contents, ReadError> {
    let bytes: Vec<u8> = match opened {
        #[cfg(feature = "geopackage")]
        Opened::Database(file) => {
            return request.plane(super::geopackage::read(file.path(), request));
        }
        #[cfg(not(feature = "geopackage"))]
        Opened::Database(_) => return Err(ReadError::needs_feature("geopackage")),
        Opened::Bytes(bytes) => bytes,
    };
    if shapefile::is_shapefile(&bytes) || shapefile::is_companion(request.name) {
        return request.plane(shapefile::read(&bytes, request));
    } else if matches!(bytes[..], [b'f', b'g', b'b', _, b'f', b'g', b'b', _, ..]) {
        #[cfg(feature = "flatgeobuf")]
        return request.plane(super::flatgeobuf::read(&bytes, request));
        #[cfg(not(feature = "flatgeobuf"))]
        return Err(ReadError::needs_feature("flatgeobuf"));
    }
    let (text, guess) = text::decode(bytes, request.reading.encoding())?;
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

/// The text of a file in any usual encoding, or of standard input for `-`.
pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    let text = file::read_all(path).and_then(|bytes| text::decode(bytes, None));
    text.map(|(text, _)| text).map_err(|cause| Error::in_file(path, cause))
}
