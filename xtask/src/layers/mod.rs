//! Keeps imports running one way: between crates, and between the modules of each.

mod circles;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::workspace::{metadata, root};
use circles::{Imports, ModulePath};

/// From the bottom up. A crate may depend only on those of an earlier layer, even for its tests.
const LAYERS: [&[&str]; 6] = [
    &["cwn-geom", "cwn-graph"],
    &["cwn-voronoi"],
    &["cwn-solvers"],
    &["cwn-gis"],
    &["cwn-cli"],
    &["cwn-py", "xtask"],
];

pub(crate) fn run() -> Result<()> {
    let mut faults: Vec<String> = faults(&metadata()?);
    for name in LAYERS.concat() {
        let top = if name == "xtask" {
            "xtask/src/main.rs".into()
        } else {
            format!("crates/{name}/src/lib.rs")
        };
        let mut modules: BTreeMap<ModulePath, Imports> = BTreeMap::new();
        read_modules(&root().join(top), Vec::new(), &mut modules)?;
        faults.extend(circles::find(&modules).iter().map(|it| format!("a circle in {name}: {it}")));
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

fn read_modules(
    file: &Path,
    path: ModulePath,
    all: &mut BTreeMap<ModulePath, Imports>,
) -> Result<()> {
    let imports = Imports::of(&fs::read_to_string(file)?)?;
    for child in &imports.children {
        let inner = file.with_file_name(child).join("mod.rs");
        let file = if inner.exists() { inner } else { file.with_file_name(format!("{child}.rs")) };
        read_modules(&file, path.iter().chain([child]).cloned().collect(), all)?;
    }
    all.insert(path, imports);
    Ok(())
}

fn faults(metadata: &Value) -> Vec<String> {
    let name_of = |item: &Value| item["name"].as_str().unwrap_or_default().to_owned();
    let layer_of = |name: &str| LAYERS.iter().position(|layer| layer.contains(&name));
    let mut faults: Vec<String> = Vec::new();
    for package in metadata["packages"].as_array().into_iter().flatten() {
        let name = name_of(package);
        let Some(layer) = layer_of(&name) else {
            faults.push(format!("{name} is in no layer; add it to xtask/src/layers/mod.rs"));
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
