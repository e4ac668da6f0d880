//! The rows of a table, without those that are not records.

use csv::StringRecord;

use super::cells::{cell, is_missing, is_remark};
use super::degrees::{Axis, angle};
use super::geometry::Geometry;
use super::header::{Table, at_line};
use super::numbers::{Evidence, Notation};
use super::sheet::BREAK;
use super::sizes::Measure;
use crate::input::request::position_of;
use crate::input::{Keep, Layer, Properties, ReadError, Value, is_json_number, text};
use crate::words::quoted;

const NO_DATA: &str = "is what rasters write for no data; empty it or remove the row";

pub(super) struct Row<'a> {
    cells: &'a StringRecord,
    table: &'a Table<'a>,
    notation: Notation,
}

impl Row<'_> {
    pub(super) fn text(&self, column: usize) -> &str {
        cell(self.cells, column)
    }

    pub(super) fn is_blank(&self, columns: &[usize]) -> bool {
        let texts = || columns.iter().map(|&column| self.text(column));
        // Half a place is damage, unless the other half is said to be missing.
        texts().all(str::is_empty)
            || texts().any(|text| {
                is_missing(text) && (!text.is_empty() || self.table.is_list == Some(true))
            })
    }

    /// A longitude or a latitude, which may have minutes and seconds.
    pub(super) fn angle(&self, column: usize, axis: Axis) -> Result<f64, String> {
        let text = self.text(column);
        self.number(column).or_else(|error| match angle(text) {
            // A decimal comma alone is for the notation to settle.
            _ if !text.contains(|it: char| !it.is_ascii_digit() && !"+-.,".contains(it)) => {
                Err(error)
            }
            Some((degrees, told)) if told.is_none_or(|it| it == axis) => Ok(degrees),
            Some(_) => Err(format!(
                "{} in column {} has the letter of the other axis; swap the two columns",
                quoted(text),
                quoted(&self.table.names[column])
            )),
            None => Err(error),
        })
    }

    pub(super) fn number(&self, column: usize) -> Result<f64, String> {
        let is_no_data = |number: &f64| (number.abs() / f64::from(f32::MAX) - 1.0).abs() < 1e-3;
        let number = self.notation.parse(self.text(column));
        number.and_then(|it| if is_no_data(&it) { Err(NO_DATA) } else { Ok(it) }).map_err(|cause| {
            let (text, name) = (quoted(self.text(column)), quoted(&self.table.names[column]));
            format!("{text} in column {name} {cause}")
        })
    }

    pub(super) fn measure_or_zero(&self, measure: Option<Measure>) -> Result<f64, String> {
        let given = measure.filter(|it| !self.is_blank(&[it.column]));
        given.map_or(Ok(0.0), |it| Ok(self.number(it.column)? * it.factor))
    }

    pub(super) fn radius(&self) -> Result<f64, String> {
        self.measure_or_zero(self.table.columns.radius)
    }

    /// Numbers that the table writes in its own way become plain ones.
    fn keep(
        &self,
        numeric: &[usize],
        amounts: Option<(usize, Notation)>,
        properties: &mut Properties,
    ) {
        for column in 0..self.table.names.len() {
            let text = self.text(column);
            if let Some((_, notation)) = amounts.filter(|it| it.0 == column) {
                match notation.parse(text) {
                    Ok(number) => properties.put_number(column, number),
                    Err(_) => properties.put(
                        column,
                        if text.is_empty() { Value::Json("null") } else { Value::Text(text) },
                    ),
                }
                continue;
            }
            let has_comma = self.notation == Notation::Decimal(',') && text.contains(',');
            let is_plain = self.notation == Notation::Plain && is_json_number(text);
            match (has_comma || !is_plain && numeric.contains(&column))
                .then(|| self.notation.parse(text))
            {
                Some(Ok(number)) => properties.put(column, Value::Untyped(&number.to_string())),
                _ if self.table.is_list.is_some() && text.contains(BREAK) => {
                    properties.put(column, Value::Text(&text.replace(BREAK, "\n")))
                }
                _ => properties.put(column, Value::Untyped(text)),
            }
        }
        properties.end_record();
    }
}

pub(super) fn is_total_label(text: &str) -> bool {
    const LABELS: [&str; 7] = ["total", "totals", "grand total", "sum", "summe", "gesamt", "somme"];
    LABELS.iter().any(|it| it.eq_ignore_ascii_case(text.trim_matches([' ', ':'])))
}

impl Table<'_> {
    /// What all the numbers of the table show about their decimal mark.
    pub(super) fn notation(&self) -> Notation {
        self.evidence(&self.columns.numeric(), usize::MAX).notation()
    }

    fn evidence(&self, columns: &[usize], row_count: usize) -> Evidence {
        let (mut evidence, mut cells, mut rows) =
            (Evidence::default(), StringRecord::new(), self.rows());
        for _ in 0..row_count {
            if !rows.read_record(&mut cells).unwrap_or(false) {
                break;
            }
            columns.iter().for_each(|&column| evidence.weigh(cell(&cells, column)));
        }
        evidence
    }

    /// The column of amounts, and its notation. If its numbers do not show that, the coordinates may.
    fn amounts(&self) -> Option<(usize, Notation)> {
        let column = position_of(&self.names, self.amounts?)?;
        let (own, others) =
            (self.evidence(&[column], usize::MAX), self.evidence(&self.columns.numeric(), 1000));
        Some((column, own.or(&others)))
    }

    /// Has `add` put each record into `layer`.
    pub(super) fn read_into<O>(
        &self,
        mut layer: Layer<O>,
        notation: Notation,
        mut add: impl FnMut(&mut Layer<O>, &Row<'_>) -> Result<(), String>,
    ) -> Result<Layer<O>, ReadError> {
        (layer.size_unit, layer.is_sized) = (self.columns.size_unit.clone(), true);
        layer.warnings.clone_from(&self.columns.warnings);
        layer.properties = Properties::with_columns(self.names.iter().cloned());
        let (numeric, amounts): (Vec<usize>, _) = (self.columns.numeric(), self.amounts());
        let (mut cells, mut rows) = (StringRecord::new(), self.rows());
        while rows.read_record(&mut cells).map_err(|error| ReadError(error.to_string()))? {
            let start = self.body_offset + cells.position().map_or(0, |at| at.byte() as usize);
            let end = self.body_offset + rows.position().byte() as usize;
            let source = self.text[start..end].trim_start_matches(['\r', '\n']);
            let row = Row { cells: &cells, table: self, notation };
            let is_list = self.is_list == Some(true);
            if !is_list && (is_remark(source) || cells.iter().all(|text| text.trim().is_empty())) {
                continue;
            }
            let is_last = !is_list && self.text.len() - end < 256;
            if is_last && cells.iter().any(is_total_label) && self.is_total(&row, start) {
                layer.warnings.push("the row of totals is left out".to_owned());
                continue;
            }
            let added = self.check_shape(&cells, source).and_then(|()| add(&mut layer, &row));
            added.map_err(|cause| {
                at_line(self.is_list, text::line_at(self.text, end - source.len()), cause)
            })?;
            if self.keep == Keep::Everything {
                row.keep(&numeric, amounts, &mut layer.properties);
            }
        }
        layer.finish()
    }

    fn check_shape(&self, cells: &StringRecord, source: &str) -> Result<(), String> {
        if cells.as_slice().contains('\n') && source.matches('"').count() % 2 == 1 {
            return Err("a quote opens here and never closes; close it or remove it".to_owned());
        }
        if cells.iter().skip(self.names.len()).any(|text| !text.trim().is_empty()) {
            return Err(format!(
                "this row has {} cells, but the table has {} columns; put quotes around a cell \
                 that holds the separator",
                cells.len(),
                self.names.len()
            ));
        }
        Ok(())
    }

    /// A place can be called Total too, so the numbers must be the sums of the rows before `offset`.
    fn is_total(&self, row: &Row<'_>, offset: usize) -> bool {
        let is_sum = |&column: &usize| {
            let is_above = |it: &StringRecord| {
                it.position().is_some_and(|at| self.body_offset + (at.byte() as usize) < offset)
            };
            let above = self.rows().into_records().map_while(Result::ok).take_while(is_above);
            let numbers = above.filter_map(|cells| row.notation.parse(cell(&cells, column)).ok());
            let (count, sum) =
                numbers.fold((0, 0.0), |(count, sum), value| (count + 1, sum + value));
            count > 1
                && row.number(column).is_ok_and(|total| (total - sum).abs() <= 1e-4 * sum.abs())
        };
        let columns: Vec<usize> = self.columns.geometry.numeric();
        match self.columns.geometry {
            Geometry::Wkt(column) | Geometry::Place(column, _) => is_total_label(row.text(column)),
            _ => columns.iter().all(is_sum),
        }
    }
}
