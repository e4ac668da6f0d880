//! Records that a program holds in memory.

use cwn_geom::{ChainKind, Point, Shape};
use serde_json::value::RawValue;

use super::costs::{Costs, Pair};
use super::table::{self, NEGATIVE, TOO_LARGE, Table};
use super::{Contents, Layer, Properties, ReadRequest, Reading, System, wkb};
use crate::message::flag::{SYMMETRIC, WHERE};
use crate::message::words::quoted;
use crate::message::{Fault, fault};

/// Records as a program hands them over.
#[derive(Clone, Debug)]
pub enum Frame {
    /// A layer with its properties.
    Layer(Box<Shapes>, Vec<Column>),
    /// The columns are understood as those of a file are.
    Table(Vec<Column>),
    /// An object to a row, and a site to a column.
    Costs {
        /// Row by row. One that is infinite or not a number is out of reach.
        costs: Vec<f64>,
        /// The sites' names.
        sites: Vec<String>,
        /// The objects' properties, of which the first names them.
        columns: Vec<Column>,
    },
}

/// One property of all records.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its name.
    pub name: String,
    /// A JSON list with a value for each record.
    pub json: String,
}

/// Geometry that is stored as it comes. The first fault is kept for the reading to report.
#[derive(Clone, Debug, Default)]
pub struct Shapes {
    layer: Layer,
    spare: Shape,
    fault: Option<Fault>,
}

impl Shapes {
    /// Without a system, they take that of the objects that they are read beside.
    pub fn new(system: Option<&str>) -> Self {
        let mut shapes = Self::of([], system);
        (shapes.layer.is_bare, shapes.layer.is_flat) = (system.is_none(), false);
        shapes
    }

    pub(crate) fn of(all: impl IntoIterator<Item = Shape>, system: Option<&str>) -> Self {
        let mut shapes = Self::default();
        shapes.layer.system = system.map(System::named).unwrap_or_default();
        shapes.layer.is_flat = system.is_none();
        all.into_iter().for_each(|shape| shapes.push(|_| Ok(shape)));
        shapes
    }

    /// Adds a record that is a point, a line or one ring. Without vertices it has no geometry.
    pub fn push_chain(&mut self, is_ring: bool, vertices: impl ExactSizeIterator<Item = Point>) {
        let kind = if is_ring { ChainKind::Shell } else { ChainKind::Path };
        let is_point = vertices.len() == 1;
        let vertices = vertices.filter(|&at| !(is_point && wkb::is_empty_point(at)));
        self.push(|spare| Ok(spare.with_chain(kind, vertices)));
    }

    /// Adds a record in well-known binary.
    pub fn push_binary(&mut self, bytes: &[u8]) {
        self.push(|spare| wkb::parse(bytes, spare).map(|it| it.0));
    }

    fn push(&mut self, fill: impl FnOnce(Shape) -> Result<Shape, Fault>) {
        if self.fault.is_some() {
            return;
        }
        self.fault = match fill(std::mem::take(&mut self.spare).cleared()) {
            Ok(shape) => {
                self.spare = shape;
                self.layer.push(&self.spare).err().map(Fault::from)
            }
            Err(cause) => Some(cause),
        };
    }
}

impl Frame {
    pub(crate) fn read(self, request: ReadRequest<'_>) -> Result<Contents, Fault> {
        match self {
            Self::Layer(shapes, columns) => {
                let Shapes { mut layer, fault, .. } = *shapes;
                if let Some(cause) = fault {
                    let cause = cause + "; correct or remove it";
                    return Err(Fault::at_record(layer.records.count(), cause));
                }
                layer.properties = properties(&columns, layer.records.count())?;
                request.plane(Ok(layer))
            }
            Self::Table(columns) => {
                match table::read(Table::List(&listed(&columns, None)?), request)? {
                    Contents::Plane(layer) => Ok(Contents::Plane(Layer { is_bare: true, ..layer })),
                    other => Ok(other),
                }
            }
            Self::Costs { costs, sites, columns } => {
                let mut layer = request.check_layer(of_costs(&costs, &sites, request.reading)?)?;
                layer.properties = properties(&columns, layer.records.count())?;
                layer.finish().map(Contents::Costs)
            }
        }
    }
}

impl Column {
    fn cells(&self, count: Option<usize>) -> Result<Vec<&RawValue>, Fault> {
        let cells: Option<Vec<&RawValue>> = serde_json::from_str(&self.json).ok();
        let cause =
            || fault![quoted(&self.name), " does not have a value for each record; give as many"];
        cells.filter(|it| count.is_none_or(|count| it.len() == count)).ok_or_else(cause)
    }
}

pub(crate) fn properties(columns: &[Column], count: usize) -> Result<Properties, Fault> {
    listed(columns, Some(count))
}

/// Without a `count` of records, the first column gives it.
fn listed(columns: &[Column], count: Option<usize>) -> Result<Properties, Fault> {
    let mut cells: Vec<Vec<&RawValue>> = Vec::new();
    for column in columns {
        cells.push(column.cells(count.or(cells.first().map(Vec::len)))?);
    }
    let mut properties = Properties::with_columns(columns.iter().map(|it| it.name.clone()));
    for record in 0..cells.first().map_or(0, Vec::len) {
        for (column, cells) in cells.iter().enumerate() {
            properties.put_json(column, cells[record]);
        }
        properties.end_record();
    }
    Ok(properties)
}

fn of_costs(costs: &[f64], sites: &[String], reading: &Reading) -> Result<Layer<Costs>, Fault> {
    if sites.is_empty() {
        return Err("it has no sites; give a column for each".into());
    } else if reading.symmetric || !reading.selection.is_empty() {
        return Err(fault![
            "{SYMMETRIC} and {WHERE} need a file or a long table; complete or cut this one yourself"
        ]);
    }
    let mut layer = Layer::holding(Costs::between(sites, Vec::with_capacity(costs.len())));
    for (row, object) in costs.chunks(sites.len()).zip(0..) {
        for (&cost, site) in row.iter().zip(0..) {
            let cause = match cost {
                _ if reading.no_data.contains(&cost) => continue,
                0.0..=cwn_geom::MAX_MAGNITUDE => {
                    layer.objects.pairs.push(Pair { object, site, cost: cost.abs() });
                    continue;
                }
                ..0.0 => NEGATIVE,
                ..f64::INFINITY => TOO_LARGE,
                _ => continue,
            };
            let column = quoted(&sites[site as usize]);
            let cause = format!("{cost:?} in column {column} {cause}");
            return Err(Fault::at_record(object as usize, cause));
        }
        layer.records.push(true);
    }
    Ok(layer)
}
