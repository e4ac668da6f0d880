//! Tables of points, disks or WKT, as people and spreadsheets save them.

mod columns;
mod header;
mod numbers;

use csv::StringRecord;
use cwn_geom::{ChainKind, Point, Shape};

use super::{Layer, ReadError, System, text, wkt};
use crate::failure::quoted;
use columns::{Columns, Geometry};
use header::Table;
use numbers::Notation;

pub(super) fn read(text: &str, coords: &[String]) -> Result<Layer, ReadError> {
    let table = Table::find(text, coords)?;
    // Nearly every table has plain numbers, so the others are only studied after a failure.
    read_rows(&table, Notation::Plain).or_else(|_| read_rows(&table, notation_of(&table)))
}

fn notation_of(table: &Table<'_>) -> Notation {
    let mut evidence = numbers::Evidence::default();
    let mut row = StringRecord::new();
    let mut rows = table.rows();
    while rows.read_record(&mut row).unwrap_or(false) {
        table.columns.numeric().for_each(|column| evidence.weigh(cell(&row, column)));
    }
    evidence.notation()
}

fn cell(row: &StringRecord, column: usize) -> &str {
    let text = row.get(column).unwrap_or_default().trim();
    // A space before the opening quote keeps the quotes from being taken as such.
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(text, str::trim)
}

fn read_rows(table: &Table<'_>, notation: Notation) -> Result<Layer, ReadError> {
    let mut reader = RowReader {
        table,
        notation,
        layer: Layer::default(),
        shape: Shape::new(),
        sum: Point::default(),
    };
    if table.columns.is_lonlat {
        reader.layer.system = System::LonLat;
    }
    reader.layer.warnings.clone_from(&table.columns.warnings);
    let mut row = StringRecord::new();
    let mut rows = table.rows();
    while rows.read_record(&mut row).map_err(|error| ReadError(error.to_string()))? {
        let end = rows.position().byte() as usize;
        reader.read(&row, table.source_of(&row, end)).map_err(|cause| {
            let start = table.body_offset + row.position().map_or(0, |at| at.byte() as usize);
            let blank = table.text[start..].bytes().take_while(|byte| b"\r\n".contains(byte));
            ReadError::at_line(text::line_at(table.text, start + blank.count()), cause)
        })?;
    }
    Ok(reader.layer)
}

struct RowReader<'a> {
    table: &'a Table<'a>,
    notation: Notation,
    layer: Layer,
    shape: Shape,
    /// Of the points so far.
    sum: Point,
}

impl RowReader<'_> {
    fn read(&mut self, row: &StringRecord, source: &str) -> Result<(), String> {
        let Table { columns: Columns { geometry, radius, .. }, names, .. } = self.table;
        let is_remark = row.len() == 1 && (source.starts_with('#') || source.starts_with("```"));
        if is_remark || row.iter().all(|text| text.trim().is_empty()) {
            return Ok(());
        }
        if row.as_slice().contains('\n') && source.matches('"').count() % 2 == 1 {
            return Err("a quote opens here and never closes; close it or remove it".to_owned());
        }
        if row.iter().skip(names.len()).any(|text| !text.trim().is_empty()) {
            return Err(format!(
                "this row has {} cells, but the table has {} columns; put quotes around a cell \
                 that holds the separator",
                row.len(),
                names.len()
            ));
        }
        let mut shape = std::mem::take(&mut self.shape).cleared();
        match *geometry {
            Geometry::Pair(x, y) if cell(row, x).is_empty() && cell(row, y).is_empty() => {}
            Geometry::Pair(x, y) => {
                let point = Point::new(self.number(row, x)?, self.number(row, y)?);
                if self.is_total(row, point) {
                    self.layer.warnings.push("the row of totals is left out".to_owned());
                    return Ok(());
                }
                self.sum = self.sum + point;
                shape = shape.with_chain(ChainKind::Path, [point]);
            }
            Geometry::Wkt(column) if cell(row, column).is_empty() => {}
            Geometry::Wkt(column) => {
                let srid: Option<u32>;
                (shape, srid) = wkt::parse(cell(row, column), shape)?;
                if let Some(system) = srid.map(System::with_code) {
                    if ![&System::Unstated, &system].contains(&&self.layer.system) {
                        return Err("this is a second SRID; convert all rows to one".to_owned());
                    }
                    self.layer.system = system;
                }
            }
        }
        if let Some(radius) = radius.filter(|radius| !cell(row, radius.column).is_empty()) {
            shape = shape.grown(self.number(row, radius.column)? * radius.factor);
        }
        self.layer
            .push(&shape)
            .map_err(|cause| format!("{cause}; correct it or remove the row"))?;
        self.shape = shape;
        Ok(())
    }

    /// A place can be called Total too, so the numbers must be the sums.
    fn is_total(&self, row: &StringRecord, point: Point) -> bool {
        const LABELS: [&str; 5] = ["total", "grand total", "sum", "gesamt", "somme"];
        let is_label =
            |text: &str| LABELS.iter().any(|it| text.trim().to_lowercase().starts_with(it));
        self.layer.objects.len() > 1
            && point.distance(self.sum) <= 1e-4 * self.sum.length()
            && row.iter().any(is_label)
    }

    fn number(&self, row: &StringRecord, column: usize) -> Result<f64, String> {
        let text = cell(row, column);
        self.notation.parse(text).map_err(|cause| {
            format!("{} in column {} {cause}", quoted(text), quoted(&self.table.names[column]))
        })
    }
}
