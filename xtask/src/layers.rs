//! Keeps the crates' dependencies pointing down.

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::workspace::metadata;

/// From the bottom up. A crate may depend only on those of an earlier layer, even for its tests.
const LAYERS: [&[&str]; 5] =
    [&["cwn-geom", "cwn-graph"], &["cwn-voronoi"], &["cwn-solvers"], &["cwn-cli"], &["xtask"]];

pub(crate) fn run() -> Result<()> {
    let faults: Vec<String> = faults(&metadata()?);
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

fn faults(metadata: &Value) -> Vec<String> {
    let name_of = |item: &Value| item["name"].as_str().unwrap_or_default().to_owned();
    let layer_of = |name: &str| LAYERS.iter().position(|layer| layer.contains(&name));
    let mut faults: Vec<String> = Vec::new();
    for package in metadata["packages"].as_array().into_iter().flatten() {
        let name = name_of(package);
        let Some(layer) = layer_of(&name) else {
            faults.push(format!("{name} is in no layer; add it to xtask/src/layers.rs"));
            continue;
        };
        let needed = package["dependencies"].as_array().into_iter().flatten().map(name_of);
        let upward = needed.filter(|other| layer_of(other).is_some_and(|it| it >= layer));
        faults.extend(
            upward.map(|other| format!("{name} depends on {other}, which is not below it")),
        );
    }
    faults
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn only_dependencies_that_point_down_pass() {
        let count = |name, needed| {
            super::faults(
                &json!({"packages": [{"name": name, "dependencies": [{"name": needed}]}]}),
            )
            .len()
        };
        assert_eq!([count("cwn-solvers", "cwn-geom"), count("cwn-geom", "robust")], [0, 0]);
        assert_eq!(
            [count("cwn-geom", "cwn-cli"), count("cwn-graph", "cwn-geom"), count("new", "csv")],
            [1; 3]
        );
    }
}
