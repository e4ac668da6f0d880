//! GeoParquet, Parquet's own geometry types, and plain Parquet tables with columns of coordinates.

mod columns;

use std::sync::Arc;

use parquet::basic::LogicalType;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;
use parquet::schema::types::Type;
use serde_json::Value as Json;

use super::archive::Limit;
use super::properties::widened;
use super::table::{self, Table};
use super::{Contents, Edges, Keep, Layer, Properties, ReadRequest, System, Value};
use crate::guard::guarded;
use crate::message::Fault;
use crate::message::words::quoted;
use columns::damaged;

type File = SerializedFileReader<bytes::Bytes>;

/// Less than any record takes in memory. Repeated values take next to nothing in the file.
const BYTES_PER_RECORD: u64 = 16;

/// The column that holds the objects.
struct Geometry {
    name: String,
    /// `WKB`, or the type whose coordinates it holds as nested lists.
    encoding: String,
    system: System,
    edges: Edges,
}

pub(super) fn read(
    bytes: Vec<u8>,
    limit: Limit,
    request: ReadRequest<'_>,
) -> Result<Contents, Fault> {
    let read = || {
        let file = File::new(bytes.into()).map_err(damaged)?;
        let groups = file.metadata().row_groups();
        let chunks = groups.iter().flat_map(|group| group.columns());
        let sum = |sizes: &mut dyn Iterator<Item = i64>| {
            sizes.map(i64::unsigned_abs).fold(0, u64::saturating_add)
        };
        limit.check(sum(&mut chunks.map(|it| it.uncompressed_size())))?;
        limit.check(
            sum(&mut groups.iter().map(|it| it.num_rows())).saturating_mul(BYTES_PER_RECORD),
        )?;
        match geometry(&file, &request.reading.coords)? {
            Some(geometry) => {
                let layer = read_layer(&file, geometry, limit, request.keep)?;
                request.finish(request.check_layer(layer)?).map(Contents::Plane)
            }
            None => table::read(Table::List(&properties(&file, None, limit)?), request),
        }
    };
    guarded(read).unwrap_or_else(|| Err(damaged("its parts do not fit")))
}

/// The primary column, or the one that `--coords` names. `None` if the file is to be read as a table.
fn geometry(file: &File, coords: &[String]) -> Result<Option<Geometry>, Fault> {
    let metadata = file.metadata().file_metadata();
    let entry = |key: &str| {
        metadata.key_value_metadata()?.iter().find(|it| it.key == key)?.value.as_deref()
    };
    let geo: Json =
        entry("geo").map(serde_json::from_str).transpose().map_err(damaged)?.unwrap_or_default();
    let typed = |field: &Arc<Type>| match field.get_basic_info().logical_type_ref()? {
        LogicalType::Geometry(it) => Some((it.crs.clone(), Edges::Straight)),
        LogicalType::Geography(it) => Some((it.crs.clone(), Edges::Geodesic)),
        _ => None,
    };
    let is_wanted = |field: &&Arc<Type>| match (coords, geo["primary_column"].as_str()) {
        ([name], _) => field.name().eq_ignore_ascii_case(name),
        ([], Some(name)) => field.name() == name,
        ([], None) => typed(field).is_some(),
        _ => false,
    };
    let Some(field) = metadata.schema().get_fields().iter().find(is_wanted) else {
        return Ok(None);
    };
    let (name, stated) = (field.name().to_owned(), &geo["columns"][field.name()]);
    let (system, edges) = match (stated.is_object(), stated.get("crs"), typed(field)) {
        (false, _, None) => return Ok(None),
        (_, Some(Json::Null), _) => (System::Unstated, None),
        (_, Some(Json::String(name)), _) => (System::named(name), None),
        (_, Some(definition), _) => (System::named(&definition.to_string()), None),
        (_, None, Some((Some(crs), edges))) if !crs.is_empty() => {
            let referred = crs.strip_prefix("projjson:").and_then(entry);
            let system = (crs != "srid:0").then(|| System::named(referred.unwrap_or(&crs)));
            (system.unwrap_or_default(), Some(edges))
        }
        (_, None, own) => (System::PresumedLonLat, own.map(|it| it.1)),
    };
    let is_spherical = stated["edges"].as_str().is_some_and(|it| it != "planar");
    let edges = if is_spherical { Edges::Geodesic } else { edges.unwrap_or_default() };
    let encoding = stated["encoding"].as_str().unwrap_or("WKB").to_lowercase();
    Ok(Some(Geometry { name, encoding, system, edges }))
}

fn read_layer(file: &File, geometry: Geometry, limit: Limit, keep: Keep) -> Result<Layer, Fault> {
    let Geometry { name, encoding, system, edges } = geometry;
    let mut layer = Layer { system, edges, ..Layer::default() };
    let schema = file.metadata().file_metadata().schema_descr();
    let leaves: Vec<usize> =
        (0..schema.num_columns()).filter(|&at| schema.get_column_root(at).name() == name).collect();
    let mut unpacked: u64 = 0;
    for group in 0..file.num_row_groups() {
        let group = file.get_row_group(group).map_err(damaged)?;
        let mut take = |bytes: usize| {
            unpacked += bytes as u64;
            limit.check(unpacked)
        };
        match (encoding.as_str(), &leaves[..]) {
            ("wkb", &[leaf]) => columns::read_binary(&*group, leaf, &mut layer, &mut take),
            (_, &[x, y, ..]) => {
                columns::read_lists(&*group, [x, y], &encoding, &mut layer, &mut take)
            }
            _ => Err(Fault::other_format(&format!(
                "its encoding {} is not one that cwn reads",
                quoted(&encoding)
            ))),
        }?;
    }
    if layer.records.count() as i64 != file.metadata().file_metadata().num_rows() {
        return Err(damaged("its geometries are not as many as its rows"));
    } else if keep == Keep::Everything {
        layer.properties = properties(file, Some(&name), limit)?;
    }
    Ok(layer)
}

/// All columns but that of the `geometry`.
fn properties(file: &File, geometry: Option<&str>, limit: Limit) -> Result<Properties, Fault> {
    let schema = file.metadata().file_metadata().schema();
    let fields: Vec<Arc<Type>> =
        schema.get_fields().iter().filter(|it| Some(it.name()) != geometry).cloned().collect();
    let mut properties = Properties::with_columns(fields.iter().map(|it| it.name().to_owned()));
    if fields.is_empty() {
        return Ok(properties);
    }
    let projection =
        Type::group_type_builder(schema.name()).with_fields(fields).build().map_err(damaged)?;
    for row in file.get_row_iter(Some(projection)).map_err(damaged)? {
        for (column, (_, field)) in row.map_err(damaged)?.get_column_iter().enumerate() {
            match field {
                Field::Bytes(bytes) => properties.put_bytes(column, bytes.data()),
                _ => match as_json(field) {
                    Json::String(text) => properties.put(column, Value::Text(&text)),
                    Json::Number(digits) => {
                        properties.put_number(column, digits.as_f64().unwrap_or(f64::NAN), digits)
                    }
                    other => properties.put(column, Value::Json(&other.to_string())),
                },
            }
        }
        properties.end_record();
        limit.check(properties.bytes())?;
    }
    Ok(properties)
}

fn as_json(field: &Field) -> Json {
    match field {
        Field::Float(number) => widened(*number).into(),
        _ => field.to_json_value(),
    }
}
