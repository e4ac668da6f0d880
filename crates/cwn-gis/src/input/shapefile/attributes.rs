//! The `.dbf` table of a Shapefile.
//!
//! Its cells are text of fixed width, and are passed on as such. The `dbase` crate converts them to
//! floats and dates, which would round long identifiers.

use encoding_rs::{Encoding, UTF_8};

use crate::input::bytes::Bytes;
use crate::input::{Properties, Value, is_json_number, text};
use crate::message::{Fault, fault};

pub(super) struct Attributes<'a> {
    fields: Vec<Field<'a>>,
    rows: Vec<&'a [u8]>,
    /// The header's own hint at the code page.
    language: u8,
}

struct Field<'a> {
    name: &'a [u8],
    kind: u8,
    bytes: std::ops::Range<usize>,
}

impl<'a> Attributes<'a> {
    pub(super) fn new(file: &'a [u8], shapes: usize) -> Result<Self, Fault> {
        let table = Self::parse(file)
            .ok_or_else(|| Fault::damaged("the .dbf holds less than its header claims"))?;
        match table.rows.len() {
            rows if rows == shapes => Ok(table),
            rows => {
                Err(fault!["it has {shapes} shapes, but its .dbf has {rows} rows; export it again"])
            }
        }
    }

    fn parse(file: &'a [u8]) -> Option<Self> {
        let mut header = Bytes::little_endian(file.get(4..32)?);
        let (count, start, width) = (header.u32()?, header.u16()?, header.u16()?.max(1));
        let (descriptors, _) = file.get(32..start)?.as_chunks::<32>();
        let (mut fields, mut end) = (Vec::new(), 1);
        for descriptor in descriptors.iter().take_while(|it| it[0] != b'\r') {
            let name = descriptor[..11].split(|&byte| byte == 0).next()?;
            let bytes = end..end + usize::from(descriptor[16]);
            end = bytes.end;
            fields.push(Field { name, kind: descriptor[11], bytes });
        }
        let body = file.get(start..)?.get(..count.checked_mul(width)?)?;
        let rows: Vec<&[u8]> = body.chunks(width).collect();
        let fits = end <= width && fields.len() < width;
        fits.then(|| Self { fields, rows, language: file[29] })
    }

    pub(super) fn is_deleted(&self, row: usize) -> bool {
        self.rows[row][0] == b'*'
    }

    /// The rows that are not deleted, and the encoding if that had to be guessed.
    pub(super) fn read(
        &self,
        stated: Option<&'static Encoding>,
    ) -> (Properties, Option<&'static Encoding>) {
        let rows = || self.rows.iter().filter(|row| row[0] != b'*');
        let foreign = rows().filter(|row| !row.is_ascii()).take(1000);
        let mut sample: Vec<u8> = foreign.flat_map(|row| row.iter().copied()).collect();
        // A name is cut off after ten bytes, even within a letter.
        let is_cut = |name: &[u8]| {
            std::str::from_utf8(name)
                .err()
                .is_none_or(|it| name.len() >= 10 && it.error_len().is_none())
        };
        let is_unicode =
            std::str::from_utf8(&sample).is_ok() && self.fields.iter().all(|it| is_cut(it.name));
        sample.extend(self.fields.iter().flat_map(|it| it.name.iter().chain(b"\n")));
        let known = stated.or(is_unicode.then_some(UTF_8)).or(of_language(self.language));
        let encoding = known.unwrap_or_else(|| text::guess(&sample));
        let decode = |bytes: &'a [u8]| encoding.decode_without_bom_handling(bytes).0;
        let mut properties =
            Properties::with_columns(self.fields.iter().map(|it| decode(it.name).into_owned()));
        for row in rows() {
            for (column, field) in self.fields.iter().enumerate() {
                let cell = decode(&row[field.bytes.clone()]);
                put(&mut properties, column, field.kind, cell.trim_end_matches([' ', '\0']));
            }
            properties.end_record();
        }
        (properties, known.is_none().then_some(encoding))
    }
}

fn put(properties: &mut Properties, column: usize, kind: u8, cell: &str) {
    let cell = if kind == b'C' { cell } else { cell.trim_start() };
    let is_digits = cell.bytes().all(|byte| byte.is_ascii_digit());
    match (kind, cell) {
        (b'N' | b'F', _) if is_json_number(cell) => {
            let is_padded = cell.contains('.') && !cell.contains(['e', 'E']);
            let kept = cell.trim_end_matches('0');
            let end =
                if is_padded { kept.len() + usize::from(kept.ends_with('.')) } else { cell.len() };
            properties.put(column, Value::Json(&cell[..end]));
        }
        (b'N' | b'F', _) => {
            let number: f64 = cell.parse().unwrap_or(f64::NAN);
            properties.put_number(column, number, number);
        }
        (b'L', "T" | "t" | "Y" | "y") => properties.put(column, Value::Json("true")),
        (b'L', "F" | "f" | "N" | "n") => properties.put(column, Value::Json("false")),
        (b'L', _) | (b'D', "00000000") | (_, "") => properties.put(column, Value::Json("null")),
        (b'D', _) if is_digits && cell.len() == 8 => {
            let date = format!("{}-{}-{}", &cell[..4], &cell[4..6], &cell[6..]);
            properties.put(column, Value::Text(&date));
        }
        _ => properties.put(column, Value::Text(cell)),
    }
}

/// The encoding that a `.cpg` file names.
pub(super) fn code_page(file: &[u8]) -> Option<&'static Encoding> {
    crate::input::encodings::named(String::from_utf8_lossy(file).trim_start_matches('\u{feff}'))
}

/// The mark for Western Europe is left to the guess, as programs write it whatever the text.
fn of_language(mark: u8) -> Option<&'static Encoding> {
    crate::input::encodings::named(match mark {
        0x13 | 0x7b => "932",
        0x4d | 0x7a => "936",
        0x4e | 0x79 => "949",
        0x4f | 0x78 => "950",
        0x26 | 0x65 => "866",
        0x50 | 0x7c => "874",
        0xc8 => "1250",
        0xc9 => "1251",
        0xca => "1254",
        0xcb => "1253",
        0xcc => "1257",
        _ => return None,
    })
}
