//! Excel workbooks. Each sheet is a layer, and is read as a table.

use std::io::Cursor;

use calamine::{Data, Reader, Xls, XlsOptions, Xlsx};

use super::archive::Limit;
use super::table::{self, Table};
use super::{Contents, Properties, ReadRequest, Reading, Value};
use crate::guard::guarded;
use crate::message::words::harmless;
use crate::message::{Fault, fault};

/// The old format is laid out whole in memory, with its empty cells. This is the size of its grid.
const MOST_OLD_CELLS: usize = 65_536 * 256;
/// The rows and the columns of the new format's grid.
const GRID: (u32, u32) = (1 << 20, 1 << 14);

pub(super) fn read_xlsx(
    file: &[u8],
    limit: Limit,
    request: ReadRequest<'_>,
) -> Result<Contents, Fault> {
    caught(|| {
        let mut book = Xlsx::new(Cursor::new(file)).map_err(damaged)?;
        choose(&book.sheet_names(), request, |name| {
            let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
            let mut rows = Rows::new(limit);
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                rows.put(cell.get_position(), &cell.get_value().clone().into())?;
            }
            Ok(rows.finish())
        })
    })
}

pub(super) fn read_xls(file: &[u8], request: ReadRequest<'_>) -> Result<Contents, Fault> {
    caught(|| {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_OLD_CELLS;
        let mut book = Xls::new_with_options(Cursor::new(file), options).map_err(|cause| {
            let cause = harmless(&cause.to_string());
            fault![
                "this workbook is damaged or has a password ({cause}); save it again without one"
            ]
        })?;
        choose(&book.sheet_names(), request, |name| {
            let range = book.worksheet_range(name).map_err(damaged)?;
            let mut rows = Rows::new(Limit::for_size(file.len()));
            let (top, left) = range.start().unwrap_or_default();
            range.used_cells().try_for_each(|(row, column, value)| {
                rows.put((top + row as u32, left + column as u32), value)
            })?;
            Ok(rows.finish())
        })
    })
}

fn caught(read: impl FnOnce() -> Result<Contents, Fault>) -> Result<Contents, Fault> {
    guarded(read).unwrap_or_else(|| Err(damaged("its parts do not fit")))
}

fn damaged(cause: impl std::fmt::Display) -> Fault {
    Fault::damaged(format!("the workbook is not valid ({})", harmless(&cause.to_string())))
}

/// The sheet that was asked for, or the only one that has coordinates.
fn choose(
    names: &[String],
    request: ReadRequest<'_>,
    mut load: impl FnMut(&str) -> Result<Properties, Fault>,
) -> Result<Contents, Fault> {
    let reading = &Reading { layer: None, ..request.reading.clone() };
    let read = |name: &String, sheet: &Properties| {
        table::read(Table::Sheet(sheet), ReadRequest { reading, ..request })
            .map_err(|it| fault!["sheet ", crate::message::words::quoted(name), ": ", it])
    };
    if request.reading.layer.is_some() || names.len() < 2 {
        let name = &names[request.choose_layer(names)?];
        return read(name, &load(name)?);
    }
    // A chart is a sheet that does not load.
    let loaded = names.iter().filter_map(|name| Some((name, load(name).ok()?)));
    let mut placed = loaded.filter(|it| table::has_coordinates(Table::Sheet(&it.1), request));
    match (placed.next(), placed.next()) {
        (Some((name, sheet)), None) => read(name, &sheet),
        _ => request.choose_layer(names).and_then(|at| read(&names[at], &load(&names[at])?)),
    }
}

/// Collects cells that come row by row.
struct Rows {
    sheet: Properties,
    limit: Limit,
    /// That of the row being filled.
    width: u32,
    /// Empty cells before a filled one are not stored, but are laid out in reading.
    gaps: u64,
}

impl Rows {
    fn new(limit: Limit) -> Self {
        Self { sheet: Properties::default(), limit, width: 0, gaps: 0 }
    }

    fn put(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), Fault> {
        if *value == Data::Empty {
            return Ok(());
        } else if (row as usize) < self.sheet.record_count() || row >= GRID.0 || column >= GRID.1 {
            return Err(damaged("its cells are out of order"));
        }
        while self.sheet.record_count() < row as usize {
            self.sheet.end_record();
            self.width = 0;
        }
        self.gaps += u64::from(column.saturating_sub(self.width));
        self.width = self.width.max(column + 1);
        put(&mut self.sheet, column as usize, value);
        self.limit.check(self.sheet.bytes() + self.gaps)
    }

    fn finish(mut self) -> Properties {
        self.sheet.end_record();
        self.sheet
    }
}

fn put(sheet: &mut Properties, column: usize, value: &Data) {
    match *value {
        Data::Int(number) => sheet.put_number(column, number as f64, number),
        Data::Float(number) => sheet.put_number(column, number, number),
        Data::Bool(truth) => sheet.put(column, Value::Json(&truth.to_string())),
        Data::DateTime(time) if time.is_duration() => sheet.put_number(column, time.as_f64(), time),
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let text = format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            sheet.put(column, Value::Text(text.trim_end_matches(" 00:00:00")));
        }
        _ => sheet.put(column, Value::Text(&value.to_string())),
    }
}
