//! Turns bytes into text, in the one place where encodings matter.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::message::Fault;
use crate::message::flag::ENCODING;

/// The text, with `\n` or `\r\n` for line ends, and its encoding if that had to be guessed.
///
/// A byte-order mark overrules what is `stated`, and so does valid UTF-8 what XML declares.
pub(super) fn decode(
    bytes: Vec<u8>,
    stated: Option<&'static Encoding>,
) -> Result<(String, Option<&'static Encoding>), Fault> {
    let marked: Option<&Encoding> = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let mut guessed: Option<&'static Encoding> = None;
    let mut text: String = match marked.or(stated).or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => encoding.decode(&bytes).0.into_owned(),
        known => String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes: &[u8] = error.as_bytes();
            if let Some(text) = with_stray_bytes(bytes) {
                guessed = Some(UTF_8);
                return text;
            }
            let encoding = known.or_else(|| declared_in_xml(bytes));
            encoding.unwrap_or_else(|| guessed.insert(guess(bytes))).decode(bytes).0.into_owned()
        }),
    };
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    let head: &[u8] = &text.as_bytes()[..text.len().min(4096)];
    if 100 * head.iter().filter(|&&byte| byte == 0).count() > head.len() {
        return Err(Fault::other_format("this is not a format that cwn reads"));
    }
    if text.trim_start().is_empty() {
        return Err("there are no objects, as it is empty; give at least one".into());
    }
    if text.match_indices('\r').any(|(at, _)| !text[at + 1..].starts_with('\n')) {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok((text, guessed))
}

/// UTF-8 into which a few bytes of Windows-1252 have been pasted. `None` if it is not mostly that.
fn with_stray_bytes(bytes: &[u8]) -> Option<String> {
    let (mut text, mut balance) = (String::new(), 0_isize);
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
        balance += chunk.valid().chars().filter(|it| !it.is_ascii()).count() as isize;
        balance -= chunk.invalid().len() as isize;
    }
    (balance >= 0).then_some(text)
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(120)]);
    let (_, after) = head.strip_prefix("<?xml")?.split_once("encoding")?;
    crate::input::encodings::named(after.split(['"', '\'']).nth(1)?)
        .filter(|it| it.is_ascii_compatible() && *it != UTF_8)
}

/// The likeliest code page. Degree signs and fixed spaces alone are no sign of another script.
pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
    let is_letter = |byte: &u8| !byte.is_ascii() && !b"\x92\xa0\xb0".contains(byte);
    if !bytes.iter().any(is_letter) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let cells = bytes.split_inclusive(|byte| b",\n".contains(byte));
    for cell in cells.filter(|cell| cell.iter().any(is_letter)).take(5000) {
        detector.feed(cell, false);
    }
    detector.guess(None, Utf8Detection::Deny)
}

pub(super) fn warning(guess: &'static Encoding) -> Fault {
    format!("its text is taken to be {}; if names come out wrong, give {ENCODING}", guess.name())
        .into()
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
