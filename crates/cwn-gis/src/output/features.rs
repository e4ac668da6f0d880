//! Records with named values, as a GeoJSON layer or a CSV table.

use std::borrow::Cow;
use std::io::{self, Write};

use csv::{QuoteStyle, WriterBuilder};
use cwn_geom::Object;
use serde_json::json;

use super::Format;
use super::geometry::{self, Syntax};
use crate::dataset::Dataset;
use crate::input::{System, Value};
use crate::projection::Mapping;

/// What a table must know before its first row.
#[derive(Clone, Copy)]
pub(super) struct Content {
    pub(super) has_wkt: bool,
    /// Whether all its values are.
    pub(super) is_ascii: bool,
}

/// Writes one record after another.
pub(super) struct Features<'a, W> {
    out: &'a mut W,
    format: Format,
    names: Vec<String>,
    /// Whether a table has a last column for the geometry.
    has_wkt: bool,
    /// The system, if a table needs a column for it to mean the same when it is read again.
    crs: Option<&'a str>,
    count: usize,
}

impl<'a, W: Write> Features<'a, W> {
    /// Any format but CSV is GeoJSON.
    pub(super) fn open(
        dataset: &'a Dataset,
        format: Format,
        names: Vec<String>,
        Content { has_wkt, is_ascii }: Content,
        out: &'a mut W,
    ) -> io::Result<Self> {
        let mapping = dataset.plane().map(|plane| &plane.mapping);
        let is_needed = |it: &&Mapping| {
            it.system.is_on_earth()
                && (has_wkt || it.system != System::LonLat)
                && !names.iter().any(|it| it.eq_ignore_ascii_case("crs"))
        };
        let crs = mapping.filter(is_needed).map(|it| it.system.declaration());
        if format == Format::Csv {
            // Without this mark, Excel takes the text for the local code page.
            let is_ascii =
                names.iter().all(|it| it.is_ascii()) && crs.is_none_or(str::is_ascii) && is_ascii;
            write!(out, "{}", if is_ascii { "" } else { "\u{feff}" })?;
            let further = has_wkt.then_some("wkt").into_iter().chain(crs.map(|_| "crs"));
            let header = names.iter().map(String::as_str).chain(further);
            write_row(&header.collect::<Vec<&str>>(), out)?;
        } else {
            write!(out, r#"{{"type":"FeatureCollection","#)?;
            if let Some(name) =
                mapping.filter(|it| it.system != System::LonLat).map(|it| it.system.declaration())
            {
                write!(out, r#""crs":{{"type":"name","properties":{{"name":{}}}}},"#, json!(name))?;
            }
            write!(out, r#""features":["#)?;
        }
        Ok(Self { out, format, names, has_wkt, crs, count: 0 })
    }

    /// `values` are columns and what they hold. Only GeoJSON has a place for the `id`.
    pub(super) fn push(
        &mut self,
        id: Option<Value<'_>>,
        values: &[(usize, Value<'_>)],
        object: Option<Object<'_>>,
    ) -> io::Result<()> {
        let out: &mut W = self.out;
        self.count += 1;
        if self.format == Format::Csv {
            let mut cells: Vec<&str> = vec![""; self.names.len()];
            values.iter().for_each(|&(column, value)| cells[column] = value.text());
            let mut wkt: Vec<u8> = Vec::new();
            let drawn = object.filter(|_| self.has_wkt);
            drawn.map_or(Ok(()), |it| geometry::write(it, Syntax::Wkt, &mut wkt))?;
            let wkt = String::from_utf8_lossy(&wkt);
            cells.extend(self.has_wkt.then_some(&*wkt).into_iter().chain(self.crs));
            return write_row(&cells, out);
        }
        write!(out, "{}\n{{\"type\":\"Feature\",", if self.count == 1 { "" } else { "," })?;
        id.map_or(Ok(()), |id| write_member("id", id, out).and_then(|()| write!(out, ",")))?;
        write!(out, r#""properties":{{"#)?;
        for (at, &(column, value)) in values.iter().enumerate() {
            write!(out, "{}", if at == 0 { "" } else { "," })?;
            write_member(&self.names[column], value, out)?;
        }
        write!(out, r#"}},"geometry":"#)?;
        match object {
            Some(object) => geometry::write(object, Syntax::GeoJson, out)?,
            None => write!(out, "null")?,
        }
        write!(out, "}}")
    }

    pub(super) fn close(self) -> io::Result<()> {
        if self.format == Format::Csv { Ok(()) } else { writeln!(self.out, "\n]}}") }
    }
}

fn write_member(name: &str, value: Value<'_>, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, name)?;
    write!(out, ":")?;
    match value {
        Value::Json(json) => out.write_all(json.as_bytes()),
        Value::Text(text) | Value::Untyped(text) => Ok(serde_json::to_writer(out, text)?),
    }
}

/// An apostrophe keeps a spreadsheet from running text as a formula.
fn guarded(cell: &str) -> Cow<'_, str> {
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let is_live = cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(signs);
    if is_live && !cell.parse().is_ok_and(f64::is_finite) {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}

/// Quotes also go around the separators of other locales, and around what would begin a remark.
fn write_row(cells: &[&str], out: &mut impl Write) -> io::Result<()> {
    let is_odd = cells[0].starts_with('#') || cells.iter().any(|it| it.contains([';', '\t']));
    let style = if is_odd { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
    let mut writer =
        WriterBuilder::new().quote_style(style).buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(cells.iter().map(|it| guarded(it).into_owned()))?;
    out.write_all(&writer.into_inner().map_err(|it| it.into_error())?)
}
