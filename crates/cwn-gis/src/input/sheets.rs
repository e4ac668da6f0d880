//! Chooses among the tables of one file: the sheets of a workbook, or the lists of JSON.

use super::table::{self, Table};
use super::{Contents, Properties, ReadRequest, Reading};
use crate::message::words::quoted;
use crate::message::{Fault, fault};

/// Reads the one that was asked for, or the only one that has coordinates, and returns its position too.
pub(super) fn read(
    names: &[String],
    request: ReadRequest<'_>,
    as_table: fn(&Properties) -> Table<'_>,
    mut load: impl FnMut(usize) -> Result<Properties, Fault>,
) -> Result<(usize, Contents), Fault> {
    let reading = &Reading { layer: None, ..request.reading.clone() };
    let is_open = request.reading.layer.is_none() && names.len() > 1;
    // A chart is a sheet that does not load.
    let loaded = (0..names.len()).filter(|_| is_open).filter_map(|at| Some((at, load(at).ok()?)));
    let mut placed = loaded.filter(|it| table::has_coordinates(as_table(&it.1), request));
    let (at, cells) = match (placed.next(), placed.next()) {
        (Some(only), None) => only,
        _ => request.choose_layer(names).and_then(|at| Ok((at, load(at)?)))?,
    };
    let table = as_table(&cells);
    let mut contents =
        table::read(table, ReadRequest { reading, ..request }).map_err(|cause| match table {
            Table::Sheet(_) => fault!["sheet ", quoted(&names[at]), ": ", cause],
            _ => cause,
        })?;
    contents.warnings().splice(..0, Fault::layer_among(names, at));
    Ok((at, contents))
}
