//! The coordinates of a TSPLIB file. Distances are Euclidean and not rounded, whatever its
//! `EDGE_WEIGHT_TYPE`, except that `GEO` means latitude and longitude in degrees and minutes.

use cwn_geom::{Point, Shape};

use super::{Keep, Layer, Properties, ReadError, System, Value};
use crate::words::quoted;

fn keyword_and_value(line: &str) -> (String, &str) {
    let (keyword, value) = line.split_once(':').unwrap_or((line, ""));
    (keyword.trim().to_ascii_uppercase(), value.trim())
}

pub(super) fn is_tsplib(text: &str) -> bool {
    const SIGNS: [&str; 3] = ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "EDGE_WEIGHT_TYPE"];
    let mut lines = text.lines().take(200).filter(|line| line.len() < 200);
    lines.any(|line| SIGNS.contains(&keyword_and_value(line).0.as_str()))
}

pub(super) fn read(text: &str, keep: Keep) -> Result<Layer, ReadError> {
    let properties = Properties::with_columns(["node".to_owned()]);
    let mut layer = Layer { properties, ..Layer::default() };
    let mut dimension: Option<(usize, usize)> = None;
    let (mut in_coordinates, mut has_coordinates) = (false, false);
    let mut shape = Shape::new();
    for (line, number) in text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty())
    {
        if line.starts_with(|first: char| first.is_ascii_alphabetic()) {
            let (keyword, value) = keyword_and_value(line);
            in_coordinates = keyword == "NODE_COORD_SECTION";
            has_coordinates |= in_coordinates;
            match keyword.as_str() {
                "EOF" => break,
                "EDGE_WEIGHT_TYPE" if value.eq_ignore_ascii_case("GEO") => {
                    layer.system = System::LonLat
                }
                "DIMENSION" => {
                    let cause = || format!("DIMENSION {} is not a count of nodes", quoted(value));
                    let count = value.parse().map_err(|_| ReadError::at_line(number, cause()))?;
                    dimension = Some((count, number));
                }
                _ if has_coordinates && !line.contains(':') && !keyword.ends_with("_SECTION") => {
                    return Err(bad_node(line, number));
                }
                _ => {}
            }
        } else if in_coordinates {
            let mut point = node(line).ok_or_else(|| bad_node(line, number))?;
            if layer.system == System::LonLat {
                point = Point::new(degrees(point.y), degrees(point.x));
            }
            shape = shape.cleared().with_chain(cwn_geom::ChainKind::Path, [point]);
            layer.push(&shape).map_err(|cause| ReadError::at_line(number, cause))?;
            if keep == Keep::Everything {
                let name = line.split_whitespace().next().unwrap_or_default();
                layer.properties.put(0, Value::Untyped(name));
                layer.properties.end_record();
            }
        }
    }
    let found = layer.records.count();
    match dimension {
        _ if !has_coordinates => Err(ReadError(
            "it has no NODE_COORD_SECTION. A matrix of distances does not place the nodes; give \
             their coordinates"
                .to_owned(),
        )),
        Some((count, line)) if count != found => Err(ReadError::at_line(
            line,
            format!(
                "DIMENSION is {count}, but {found} nodes follow; mend it, or get the whole file"
            ),
        )),
        _ => Ok(layer),
    }
}

fn node(line: &str) -> Option<Point> {
    let mut words = line.split_whitespace();
    words.next()?.parse::<u64>().ok()?;
    let point = Point::new(words.next()?.parse().ok()?, words.next()?.parse().ok()?);
    words.next().is_none().then_some(point)
}

fn bad_node(line: &str, number: usize) -> ReadError {
    let cause = format!("{} is not a node; write its number and two coordinates", quoted(line));
    ReadError::at_line(number, cause)
}

/// From `DDD.MM`.
fn degrees(value: f64) -> f64 {
    value.trunc() + value.fract() * 100.0 / 60.0
}
