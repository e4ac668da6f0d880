//! The centers as a layer or a table, in the input's coordinates.

use std::io::{self, Write};

use serde_json::json;

use super::Answer;
use crate::report::Cluster;

fn rows<'a>(answer: &Answer<'a>) -> impl Iterator<Item = (usize, (&'a Vec<f64>, &'a Cluster))> {
    answer.report.centers.iter().zip(answer.report.clusters.iter().flatten()).enumerate()
}

pub(super) fn write_geojson(answer: &Answer<'_>, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","#)?;
    if let Some(name) = answer.dataset.plane().and_then(|it| it.space.system.declared_name()) {
        write!(out, r#""crs":{},"#, json!({"type": "name", "properties": {"name": name}}))?;
    }
    write!(out, r#""features":["#)?;
    for (number, (center, cluster)) in rows(answer) {
        let mut properties =
            json!({"center": number, "objects": cluster.objects, "radius": cluster.radius});
        if let Some(sites) = &answer.report.sites {
            properties["site"] = json!(sites[number]);
        }
        let (comma, center) = (if number == 0 { "" } else { "," }, json!(center));
        write!(out, "{comma}\n{{\"type\":\"Feature\",\"properties\":{properties},")?;
        write!(out, r#""geometry":{{"type":"Point","coordinates":{center}}}}}"#)?;
    }
    writeln!(out, "\n]}}")
}

pub(super) fn write_csv(answer: &Answer<'_>, out: &mut impl Write) -> io::Result<()> {
    let sites: Option<&Vec<usize>> = answer.report.sites.as_ref();
    writeln!(
        out,
        "center,{},objects,radius{}",
        answer.dataset.axes().join(","),
        sites.map_or("", |_| ",site")
    )?;
    rows(answer).try_for_each(|(number, (center, Cluster { objects, radius }))| {
        write!(out, "{number}")?;
        center.iter().try_for_each(|coordinate| write!(out, ",{coordinate}"))?;
        writeln!(
            out,
            ",{objects},{radius}{}",
            sites.map_or(String::new(), |it| format!(",{}", it[number]))
        )
    })
}
