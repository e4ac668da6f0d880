//! The centers as a layer or a table, in the input's coordinates.

use std::io::{self, Write};

use serde_json::json;

use super::Answer;
use crate::report::Cluster;
use crate::space::Coordinates;

fn rows<'a>(answer: &Answer<'a>) -> impl Iterator<Item = (usize, (&'a Vec<f64>, &'a Cluster))> {
    answer.report.centers.iter().zip(answer.report.clusters.iter().flatten()).enumerate()
}

pub(super) fn write_geojson(answer: &Answer<'_>, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","#)?;
    if let Some(name) = answer.dataset.space.system.declared_name() {
        write!(out, r#""crs":{},"#, json!({"type": "name", "properties": {"name": name}}))?;
    }
    write!(out, r#""features":["#)?;
    for (number, (center, cluster)) in rows(answer) {
        let properties =
            json!({"center": number, "objects": cluster.objects, "radius": cluster.radius});
        let (comma, center) = (if number == 0 { "" } else { "," }, json!(center));
        write!(out, "{comma}\n{{\"type\":\"Feature\",\"properties\":{properties},")?;
        write!(out, r#""geometry":{{"type":"Point","coordinates":{center}}}}}"#)?;
    }
    writeln!(out, "\n]}}")
}

pub(super) fn write_csv(answer: &Answer<'_>, out: &mut impl Write) -> io::Result<()> {
    let is_degrees = answer.dataset.space.coordinates() == Coordinates::Lonlat;
    writeln!(out, "center,{},objects,radius", if is_degrees { "lon,lat" } else { "x,y" })?;
    rows(answer).try_for_each(|(number, (center, Cluster { objects, radius }))| {
        writeln!(out, "{number},{},{},{objects},{radius}", center[0], center[1])
    })
}
