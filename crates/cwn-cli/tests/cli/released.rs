//! Results of each kind, exactly as release 0.1.0 saved them, still verify.

use std::process::Command;

use crate::{against_schema, fixture};

/// Each file of objects, and the beginnings of the names of its results.
const INPUTS: [(&str, &[&str]); 9] = [
    ("../village.geojson", &["lonlat"]),
    ("../formats/parcels.gpkg", &["layer"]),
    ("europe.csv", &["europe"]),
    ("edge.csv", &["edge"]),
    ("disks.csv", &["sites", "sweep", "cut-short"]),
    ("unit-disks.csv", &["method"]),
    ("ellipses.csv", &["ellipses"]),
    ("intervals.csv", &["intervals"]),
    ("balls.csv", &["balls"]),
];

#[test]
fn every_saved_result_verifies_and_fits_the_schema() {
    let folder = fixture("format-1");
    let names = folder.read_dir().unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let results: Vec<_> = names.filter(|name| name.ends_with(".json")).collect();
    assert_eq!(results.len(), 21);
    for name in results {
        let (input, _) =
            INPUTS.iter().find(|it| it.1.iter().any(|it| name.starts_with(it))).unwrap();
        let mut cwn = Command::new(env!("CARGO_BIN_EXE_cwn"));
        let run = cwn.args(["verify", input, &name]).current_dir(&folder).output().unwrap();
        assert!(run.status.success(), "{name}: {}", String::from_utf8_lossy(&run.stderr));
        let saved = serde_json::from_slice(&std::fs::read(folder.join(&name)).unwrap()).unwrap();
        assert_eq!(against_schema(&saved), Ok(()), "{name}");
    }
}
