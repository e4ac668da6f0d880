//! Results of each kind, exactly as the first release of their format saved them, still verify.

use std::process::Command;

use crate::{against_schema, fixture};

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
fn every_saved_result_verifies_and_fits_the_schema() {
    check("format-1", 21);
    check("format-2", 7);
}

fn check(folder: &str, count: usize) {
    let folder = fixture(folder);
    let names = folder.read_dir().unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let results: Vec<_> = names.filter(|name| name.ends_with(".json")).collect();
    assert_eq!(results.len(), count);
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
