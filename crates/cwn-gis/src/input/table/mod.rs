//! Tables, as people and spreadsheets save them.

mod cells;
mod columns;
mod header;
mod numbers;
mod row;
mod sizes;

use cwn_geom::{Balls, ChainKind, Point, Shape, ShapeError};

use super::{Contents, Layer, ReadError, Request, System, wkb, wkt};
use columns::Geometry;
use header::Table;
use numbers::Notation;
use row::Row;
use sizes::Ellipse;

pub(super) fn read(text: &str, request: Request<'_>) -> Result<Contents, ReadError> {
    request.check_layer(Layer::holding(()))?;
    let unwrapped: Option<String> = wkt::unwrapped(text);
    let table = Table::find(unwrapped.as_deref().unwrap_or(text), request)?;
    let read_as = |notation: Notation| match &table.columns.geometry {
        Geometry::Interval(start, end) => {
            read_intervals(&table, notation, [*start, *end]).map(Contents::Line)
        }
        Geometry::Center(axes) => read_balls(&table, notation, axes).map(Contents::Balls),
        Geometry::Pair(..) | Geometry::Wkt(_) => {
            read_shapes(&table, notation, request.reading.tolerance()).map(Contents::Plane)
        }
    };
    // Nearly every table has plain numbers, so the others are only studied after a failure.
    read_as(Notation::Plain).or_else(|_| read_as(table.notation()))
}

fn unfit(cause: ShapeError) -> String {
    format!("{cause}; correct it or remove the row")
}

fn read_shapes(table: &Table<'_>, notation: Notation, tolerance: f64) -> Result<Layer, ReadError> {
    let mut layer = Layer::default();
    if table.columns.is_lonlat {
        layer.system = System::LonLat;
    }
    let mut spare = Shape::new();
    table.read_into(layer, notation, |layer, row| {
        let mut shape = std::mem::take(&mut spare).cleared();
        match table.columns.geometry {
            Geometry::Pair(x, y) if !row.is_blank(&[x, y]) => {
                let point = Point::new(row.number(x)?, row.number(y)?);
                shape = match table.columns.ellipse {
                    Some(columns) => ellipse(row, point, columns, tolerance)?,
                    None => shape.with_chain(ChainKind::Path, [point]),
                };
            }
            Geometry::Wkt(column) if !row.is_blank(&[column]) => {
                let srid: Option<u32>;
                (shape, srid) = match row.text(column) {
                    text if wkb::is_hexadecimal(text) => wkb::parse_hexadecimal(text, shape)?,
                    text => wkt::parse(text, shape)?,
                };
                srid.map_or(Ok(()), |code| layer.declare(System::with_code(code)))?;
            }
            _ => {}
        }
        spare = shape.grown(row.radius()?);
        layer.push(&spare).map_err(unfit)
    })
}

fn ellipse(row: &Row<'_>, center: Point, columns: Ellipse, share: f64) -> Result<Shape, String> {
    let [a, b] = columns.semi_axes.map(|it| row.number(it.column).map(|length| length * it.factor));
    let (a, b) = (a?, b?);
    if a == b {
        return Ok(Shape::disk(center, a));
    }
    Shape::ellipse(
        center,
        [a, b],
        row.measure_or_zero(columns.angle)?,
        share * a.abs().max(b.abs()),
    )
    .map_err(unfit)
}

fn read_intervals(
    table: &Table<'_>,
    notation: Notation,
    ends: [usize; 2],
) -> Result<Layer<Vec<[f64; 2]>>, ReadError> {
    table.read_into(Layer::holding(Vec::new()), notation, |layer, row| {
        layer.records.push(!row.is_blank(&ends));
        if !row.is_blank(&ends) {
            let (start, end, radius) = (row.number(ends[0])?, row.number(ends[1])?, row.radius()?);
            if start > end {
                return Err(format!(
                    "the interval starts at {start}, after its end {end}; swap them"
                ));
            } else if !(0.0..=cwn_geom::MAX_MAGNITUDE).contains(&radius) {
                return Err(unfit(ShapeError::Radius(radius)));
            } else if end.max(-start) > cwn_geom::MAX_MAGNITUDE {
                return Err(unfit(ShapeError::Coordinate(if end > -start { end } else { start })));
            }
            layer.objects.push([start - radius, end + radius]);
        }
        Ok(())
    })
}

fn read_balls(
    table: &Table<'_>,
    notation: Notation,
    axes: &[usize],
) -> Result<Layer<Balls>, ReadError> {
    let mut center: Vec<f64> = vec![0.0; axes.len()];
    table.read_into(Layer::holding(Balls::new(axes.len())), notation, |layer, row| {
        layer.records.push(!row.is_blank(axes));
        if !row.is_blank(axes) {
            for (coordinate, &column) in center.iter_mut().zip(axes) {
                *coordinate = row.number(column)?;
            }
            layer.objects.push(&center, row.radius()?).map_err(unfit)?;
        }
        Ok(())
    })
}
