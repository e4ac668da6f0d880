//! Results of each kind, exactly as the first release of their format saved them, still verify.

use std::path::Path;

use cwn_gis::{Error, Problem, ProblemBuilder, Saved, Source, Verified};
use serde_json::Value;

use crate::{assert_says, fixture, search};

/// Each file of objects, and the beginnings of the names of its results.
const INPUTS: [(&str, &[&str]); 12] = [
    ("../village.geojson", &["lonlat"]),
    ("../formats/parcels.gpkg", &["layer"]),
    ("../district.geojson", &["whole"]),
    ("../minutes.csv", &["matrix"]),
    ("wells.csv", &["wells"]),
    ("europe.csv", &["europe"]),
    ("edge.csv", &["edge"]),
    ("disks.csv", &["sites", "sweep", "cut-short"]),
    ("unit-disks.csv", &["method"]),
    ("ellipses.csv", &["ellipses"]),
    ("intervals.csv", &["intervals"]),
    ("balls.csv", &["balls"]),
];

#[test]
fn every_saved_result_verifies() {
    check("format-1", 21);
    check("format-2", 7);
}

#[test]
fn results_saved_in_format_1_still_verify() {
    for name in ["format-1-solve.json", "format-1-cover.json"] {
        let findings = verify_in(&fixture(""), "shapes.csv", name).unwrap();
        assert_says(&findings.to_string(), "Verified, and optimal.");
    }
}

fn check(folder: &str, count: usize) {
    let folder = fixture(folder);
    let names = folder.read_dir().unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let results: Vec<_> = names.filter(|name| name.ends_with(".json")).collect();
    assert_eq!(results.len(), count);
    for name in results {
        let (input, _) =
            INPUTS.iter().find(|it| it.1.iter().any(|it| name.starts_with(it))).unwrap();
        if cfg!(feature = "geopackage") || !input.ends_with(".gpkg") {
            verify_in(&folder, input, &name).unwrap();
        }
    }
}

/// A result names its other files from the folder that it was made in, which is not the current one.
fn verify_in(folder: &Path, input: &str, name: &str) -> Result<Verified, Error> {
    type Role = fn(ProblemBuilder, Source) -> ProblemBuilder;
    let roles: [(&str, Role); 4] = [
        ("sites", ProblemBuilder::sites),
        ("within", ProblemBuilder::within),
        ("existing", ProblemBuilder::existing),
        ("network", ProblemBuilder::network),
    ];
    let result: Value = serde_json::from_slice(&std::fs::read(folder.join(name)).unwrap()).unwrap();
    let saved = Saved::read(folder.join(name))?;
    let mut builder = Problem::builder(saved.dataset(folder.join(input))?);
    for (key, role) in roles {
        if let Some(file) = result["siting"][key].as_str() {
            builder = role(builder, folder.join(file).into());
        }
    }
    saved.verify(&saved.problem(builder)?, &search())
}
