//! Finds a table's separator, its header and the start of its rows.

use csv::{Reader, ReaderBuilder, StringRecord};

use super::cells::{cell, is_remark, is_row_of_units};
use super::columns::Columns;
use super::geometry::Header;
use super::sheet::Sheet;
use crate::input::{Keep, ReadError, Request};
use crate::words::quoted;

pub(super) const SEPARATORS: [u8; 4] = [b'\t', b',', b';', b'|'];
/// A title and notes may take up this many rows above the header.
pub(super) const PREAMBLE_ROWS: usize = 30;
/// The header and the first rows lie within this many bytes, or are cut there.
const HEAD_BYTES: usize = 1 << 16;

pub(super) struct Table<'a> {
    pub(super) text: &'a str,
    pub(super) body_offset: usize,
    separator: u8,
    /// The header, or the numbers from 1 if there is none.
    pub(super) names: Vec<String>,
    pub(super) columns: Columns,
    pub(super) keep: Keep,
    /// The name of a column of amounts, whose numbers are kept as plain ones.
    pub(super) amounts: Option<&'a str>,
    /// Whether the text stands for another format's table, and then whether that is a list of records.
    pub(super) is_list: Option<bool>,
}

/// The first rows, as one separator splits them.
pub(super) struct Head {
    pub(super) separator: u8,
    pub(super) rows: Vec<StringRecord>,
    /// Where each row starts, and where the last ends.
    pub(super) offsets: Vec<usize>,
}

impl<'a> Table<'a> {
    pub(super) fn find(
        text: &'a str,
        sheet: Option<&Sheet>,
        request: Request<'a>,
    ) -> Result<Self, ReadError> {
        let coords: &[String] = &request.reading.coords;
        let (separators, is_list) =
            (&SEPARATORS[..if sheet.is_some() { 1 } else { 4 }], sheet.map(|it| it.is_list));
        let heads: Vec<Head> =
            separators.iter().map(|&separator| Head::new(text, separator)).collect();
        let table = |head: &Head, first_row: usize, names: Vec<String>, columns: Columns| Self {
            text,
            body_offset: head.offsets[first_row],
            separator: head.separator,
            names,
            columns,
            keep: request.keep,
            amounts: request.reading.weight.as_deref(),
            is_list,
        };
        let mut refusal: Option<ReadError> = None;
        for row in 0..if is_list == Some(true) { 1 } else { PREAMBLE_ROWS } {
            // The separator that gives the most cells comes first.
            let mut by_width: Vec<&Head> =
                heads.iter().filter(|head| row < head.rows.len()).collect();
            by_width.sort_by_key(|head| std::cmp::Reverse(head.rows[row].len()));
            let fail = |head: &Head, cause: String| {
                let start = head.offsets[row];
                let blank = text[start..].len() - text[start..].trim_start().len();
                at_line(is_list, crate::input::text::line_at(text, start + blank), cause)
            };
            // Split at the wrong separator, numbers with decimal commas leave cells like 405;52.
            let data =
                heads.iter().filter(|head| is_list != Some(true) && head.starts_with_data(row));
            if let Some(head) =
                data.min_by_key(|head| head.rows[row].as_slice().contains([';', '\t', '|']))
            {
                let first: &[StringRecord] = &head.rows[row..];
                let titles: Option<&Head> = by_width.first().copied();
                let columns = match (head.unknown_header(row), refusal) {
                    (_, Some(refusal)) => return Err(refusal),
                    (Some(above), _) if coords.is_empty() => return Err(unknown_columns(above)),
                    _ => Columns::without_header(first, request.reading),
                };
                let mut columns = columns.map_err(|cause| fail(titles.unwrap_or(head), cause))?;
                let mut above = text[..head.offsets[row]].lines().map(str::trim);
                if let Some(line) = above.find(|line| !line.is_empty() && !is_remark(line)) {
                    columns
                        .warnings
                        .push(format!("{} is taken for a title, and is left out", quoted(line)));
                }
                let names = (1..=first[0].len()).map(|number| number.to_string()).collect();
                return Ok(table(head, row, names, columns));
            }
            for head in by_width {
                let names: Vec<String> = names_in(&head.rows[row]);
                let units = head
                    .rows
                    .get(row + 1)
                    .filter(|it| is_list != Some(true) && is_row_of_units(it));
                let label = |(at, name): (usize, &String)| match units.map_or("", |it| cell(it, at))
                {
                    "" => name.clone(),
                    unit => format!("{name} ({unit})"),
                };
                let labels: Vec<String> = names.iter().enumerate().map(label).collect();
                let first_row = row + 1 + usize::from(units.is_some());
                let header = Header::new(&names, &head.rows[first_row..]);
                match Columns::from_header(&header, &labels, request.reading) {
                    Ok(Some(columns)) => return Ok(table(head, first_row, names, columns)),
                    Ok(None) => {}
                    Err(cause) => refusal = refusal.or(Some(fail(head, cause))),
                }
            }
        }
        let rows = heads.iter().flat_map(|head| head.rows.iter().take(3)).rev();
        let widest = rows.max_by_key(|row| row.len()).cloned().unwrap_or_default();
        Err(refusal.unwrap_or_else(|| unknown_columns(&widest)))
    }

    pub(super) fn has_header(&self) -> bool {
        self.names.iter().zip(1..).any(|(name, number)| name.parse() != Ok(number))
    }

    pub(super) fn rows(&self) -> Reader<&'a [u8]> {
        reader(&self.text.as_bytes()[self.body_offset..], self.separator)
    }
}

/// An error at a line of the text, as the file's own format counts.
pub(super) fn at_line(is_list: Option<bool>, line: usize, cause: String) -> ReadError {
    match is_list {
        None => ReadError::at_line(line, cause),
        Some(false) => ReadError(format!("row {line}: {cause}")),
        Some(true) if line == 1 => ReadError(cause),
        Some(true) => ReadError::at_record(line - 1, cause),
    }
}

pub(super) fn reader(bytes: &[u8], separator: u8) -> Reader<&[u8]> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(bytes)
}

pub(super) fn names_in(row: &StringRecord) -> Vec<String> {
    (0..row.len()).map(|column| cell(row, column).to_owned()).collect()
}

fn unknown_columns(header: &StringRecord) -> ReadError {
    let names: Vec<String> = names_in(header).iter().take(12).map(|name| quoted(name)).collect();
    ReadError(format!(
        "no coordinates among the columns {}. Call them x,y or lon,lat or wkt or start,end, or choose \
         them with --coords A,B. For a table of costs, give --matrix",
        names.join(", ")
    ))
}

impl Head {
    pub(super) fn new(text: &str, separator: u8) -> Self {
        let mut reader = reader(&text.as_bytes()[..text.len().min(HEAD_BYTES)], separator);
        let mut head = Self { separator, rows: Vec::new(), offsets: vec![0] };
        let mut row = StringRecord::new();
        while head.rows.len() < 2 * PREAMBLE_ROWS && reader.read_record(&mut row).unwrap_or(false) {
            head.rows.push(row.clone());
            head.offsets.push(reader.position().byte() as usize);
        }
        head
    }

    /// Whether the row holds coordinates: two numbers, or a geometry.
    fn starts_with_data(&self, row: usize) -> bool {
        self.rows.get(row).filter(|row| !is_remark(row.as_slice())).is_some_and(|row| {
            let cells = || (0..row.len()).map(|column| cell(row, column));
            let is_whole_geometry = |text: &str| {
                // Cut at the wrong separator, a geometry leaves a bracket open.
                let is_cut = text.matches('(').count() != text.matches(')').count();
                crate::input::wkt::is_wkt(text) && (!is_cut || text.len() > HEAD_BYTES / 2)
            };
            // The semicolon after an SRID parts no cells.
            let is_srid = |text: &str| {
                text.to_ascii_uppercase()
                    .rsplit_once("SRID=")
                    .is_some_and(|it| it.1.parse::<u32>().is_ok())
            };
            !cells().any(is_srid)
                && (cells().filter(|text| super::numbers::is_number(text)).count() >= 2
                    || cells().any(|text| is_whole_geometry(text) && !text.contains(['"', '\t'])))
        })
    }

    /// The row above, if it has a name for each cell. Its names must not be passed over.
    fn unknown_header(&self, row: usize) -> Option<&StringRecord> {
        let above = &self.rows[row.checked_sub(1)?];
        let named = names_in(above).iter().filter(|name| !name.is_empty()).count();
        (named >= 2 && above.len() >= self.rows[row].len()).then_some(above)
    }
}
