//! Excel workbooks. Each sheet is a layer, and is read as a table.

use std::io::Cursor;

use calamine::{Data, Reader, Xls, XlsOptions, Xlsx};

use super::archive::Limit;
use super::table::{self, Sheet};
use super::{Contents, ReadError, Reading, Request};
use crate::guard::guarded;
use crate::words::harmless;

/// The old format is laid out whole in memory, with its empty cells. This is the size of its grid.
const MOST_OLD_CELLS: usize = 65_536 * 256;
/// The rows and the columns of the new format's grid.
const GRID: (u32, u32) = (1 << 20, 1 << 14);

pub(super) fn read_xlsx(
    file: &[u8],
    limit: Limit,
    request: Request<'_>,
) -> Result<Contents, ReadError> {
    caught(|| {
        let mut book = Xlsx::new(Cursor::new(file)).map_err(damaged)?;
        choose(&book.sheet_names(), request, |name| {
            let (mut cells, mut rows) =
                (book.worksheet_cells_reader(name).map_err(damaged)?, Rows::new(limit));
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                rows.put(cell.get_position(), &cell.get_value().clone().into())?;
            }
            Ok(rows.finish())
        })
    })
}

pub(super) fn read_xls(file: &[u8], request: Request<'_>) -> Result<Contents, ReadError> {
    caught(|| {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_OLD_CELLS;
        let mut book = Xls::new_with_options(Cursor::new(file), options).map_err(|cause| {
            let cause = harmless(&cause.to_string());
            ReadError(format!(
                "this workbook is damaged or has a password ({cause}); save it again without one"
            ))
        })?;
        choose(&book.sheet_names(), request, |name| {
            let (range, mut rows) = (
                book.worksheet_range(name).map_err(damaged)?,
                Rows::new(Limit::for_size(file.len())),
            );
            let (top, left) = range.start().unwrap_or_default();
            range.used_cells().try_for_each(|(row, column, value)| {
                rows.put((top + row as u32, left + column as u32), value)
            })?;
            Ok(rows.finish())
        })
    })
}

fn caught(read: impl FnOnce() -> Result<Contents, ReadError>) -> Result<Contents, ReadError> {
    guarded(read).unwrap_or_else(|| Err(damaged("its parts do not fit")))
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::damaged(format_args!("the workbook is not valid ({})", harmless(&cause.to_string())))
}

/// The sheet that was asked for, or the only one that has coordinates.
fn choose(
    names: &[String],
    request: Request<'_>,
    mut load: impl FnMut(&str) -> Result<Sheet, ReadError>,
) -> Result<Contents, ReadError> {
    let reading = &Reading { layer: None, ..request.reading.clone() };
    let read = |name: &String, sheet: &Sheet| {
        table::read_sheet(sheet, Request { reading, ..request })
            .map_err(|it| ReadError(format!("sheet {}: {it}", crate::words::quoted(name))))
    };
    if request.reading.layer.is_some() || names.len() < 2 {
        let name = &names[request.choose_layer(names)?];
        return read(name, &load(name)?);
    }
    // A chart is a sheet that does not load.
    let loaded = names.iter().filter_map(|name| Some((name, load(name).ok()?)));
    let mut placed = loaded.filter(|it| table::has_coordinates(&it.1, request));
    match (placed.next(), placed.next()) {
        (Some((name, sheet)), None) => read(name, &sheet),
        _ => request.choose_layer(names).and_then(|at| read(&names[at], &load(&names[at])?)),
    }
}

/// Collects cells that come row by row.
struct Rows {
    sheet: Sheet,
    limit: Limit,
    /// The row being filled, and its number from 0.
    cells: Vec<String>,
    row: u32,
}

impl Rows {
    fn new(limit: Limit) -> Self {
        Self { sheet: Sheet::of_rows(), limit, cells: Vec::new(), row: 0 }
    }

    fn put(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), ReadError> {
        if *value == Data::Empty {
            return Ok(());
        } else if row < self.row || row >= GRID.0 || column >= GRID.1 {
            return Err(damaged("its cells are out of order"));
        }
        for _ in self.row..row {
            self.sheet.push(&std::mem::take(&mut self.cells));
        }
        self.row = row;
        self.cells.resize(self.cells.len().max(column as usize + 1), String::new());
        self.cells[column as usize] = text_of(value);
        self.limit.check(self.sheet.bytes())
    }

    fn finish(mut self) -> Sheet {
        self.sheet.push(&self.cells);
        self.sheet
    }
}

fn text_of(value: &Data) -> String {
    match value {
        Data::DateTime(time) if !time.is_duration() => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        _ => value.to_string(),
    }
}
