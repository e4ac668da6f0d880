//! Turns bytes into text, in the one place where encodings matter.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadError;

const OTHER_FORMAT: &str = "this is not a format that cwn reads. It reads GeoJSON, CSV tables and \
    TSPLIB; convert others with: ogr2ogr -f GeoJSON objects.geojson FILE";

/// Text that is not Unicode is read as Windows-1252. That may garble a name in another code page,
/// but never a number. All line ends become `\n` or `\r\n`.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, ReadError> {
    let marked: Option<&Encoding> = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let mut text: String = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => encoding.decode(&bytes).0.into_owned(),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()),
    };
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    let head: &[u8] = &text.as_bytes()[..text.len().min(4096)];
    if head.contains(&0) || text.trim_start().starts_with('<') {
        return Err(ReadError(OTHER_FORMAT.to_owned()));
    }
    if text.trim_start().is_empty() {
        return Err(ReadError(
            "there are no objects, as it is empty; give at least one".to_owned(),
        ));
    }
    if text.match_indices('\r').any(|(at, _)| !text[at + 1..].starts_with('\n')) {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(256)].as_chunks::<2>();
    let is_zero_at = |half: usize| {
        let latin = pairs.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0);
        4 * latin.count() > 3 * pairs.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(half, _)| is_zero_at(half)).map(|it| it.1)
}

/// The number, from 1, of the line that holds the byte at `offset`.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
