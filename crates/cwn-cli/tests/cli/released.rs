//! Results exactly as the first release of their format saved them.

use std::process::Command;

use serde_json::{Value, json};

use crate::{against_schema, fixture};

fn saved(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(fixture(name)).unwrap()).unwrap()
}

#[test]
fn every_saved_result_fits_the_schema() {
    for (folder, count) in [("format-1", 21), ("format-2", 7)] {
        let files = fixture(folder).read_dir().unwrap();
        let names = files.map(|it| it.unwrap().file_name().into_string().unwrap());
        let results: Vec<_> = names.filter(|name| name.ends_with(".json")).collect();
        assert_eq!(results.len(), count);
        for name in results {
            assert_eq!(against_schema(&saved(&format!("{folder}/{name}"))), Ok(()), "{name}");
        }
    }
    for mut result in ["format-1-solve.json", "format-1-cover.json"].map(saved) {
        assert_eq!(against_schema(&result), Ok(()));
        result["status"] = json!("good");
        assert!(against_schema(&result).is_err());
    }
}

#[test]
fn the_files_that_a_result_names_are_found_from_the_current_folder() {
    for (folder, input, name) in [
        ("format-1", "disks.csv", "sites.json"),
        ("format-1", "../village.geojson", "lonlat-cover.json"),
        ("format-2", "../village.geojson", "lonlat-streets.json"),
    ] {
        let mut cwn = Command::new(env!("CARGO_BIN_EXE_cwn"));
        let run = cwn.args(["verify", input, name]).current_dir(fixture(folder)).output().unwrap();
        assert!(run.status.success(), "{name}: {}", String::from_utf8_lossy(&run.stderr));
    }
}
