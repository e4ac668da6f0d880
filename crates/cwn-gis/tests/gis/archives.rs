//! Gzip, zip, workbooks and Parquet.

use std::io::{Cursor, Write};

use cwn_gis::{Format, Output, Source};

use crate::{Folder, assert_near, assert_says, fixture, refusal, solve, solve_as, text, written};

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(bytes).unwrap();
    gzip.finish().unwrap()
}

fn parcels(extension: &str) -> Vec<u8> {
    std::fs::read(fixture("formats/parcels").with_extension(extension)).unwrap()
}

/// Whether this build reads files that end so.
fn is_built(extension: &&str) -> bool {
    (cfg!(feature = "workbook") || !extension.starts_with("xls"))
        && (cfg!(feature = "geoparquet") || !extension.ends_with("parquet"))
}

#[test]
fn each_container_gives_the_answer_and_the_names_of_the_plain_file() {
    let (folder, expected) = (Folder::new(), solve(&text(parcels("geojson")), 2));
    let extensions =
        ["zip", "kmz", "xlsx", "xls", "parquet", "native.parquet", "plain.parquet", "csv.gz"];
    for extension in extensions.into_iter().filter(is_built) {
        let report = solve_as(&folder.put("in", parcels(extension)), Source::lonlat, 2);
        assert_near(report.answer().radius, expected.answer().radius, 1e-5);
        assert_eq!(report.answer().objects, expected.answer().objects, "{extension}");
        let table = written(&report, Output::Assignments, Format::Csv);
        assert!(table.starts_with('\u{feff}') && table.contains("Mühle"), "{extension}");
    }
}

#[test]
fn a_layer_names_a_member() {
    let members = [
        ("../a.csv", &b"x,y\n0,0\n6,8\n"[..]),
        ("/b.csv.gz", &gzipped(b"x,y\n1,1\n")),
        ("README.txt", b"Hello"),
    ];
    let folder = Folder::new();
    let file = folder.put("two.zip", zipped(&members));
    assert_says(&refusal(&file), r#"--layer "a" or "b.csv""#);
    assert_eq!(solve_as(&file, |it| it.layer("a"), 1).answer().radius, 5.0);
    assert_eq!(solve_as(&file, |it| it.layer("/b.csv.gz"), 1).answer().objects, 1);
    assert!(!folder.path("../a.csv").exists());
}

#[test]
#[cfg(feature = "workbook")]
fn a_layer_names_a_sheet() {
    assert_says(&refusal(&text(parcels("xlsx")).layer("Notes")), r#"sheet "Notes""#);
}

#[test]
fn damage_and_bombs_are_refused_with_the_cause() {
    let folder = Folder::new();
    let bomb = gzipped(&vec![b'0'; 1 << 20]).repeat(300);
    for bytes in [zipped(&[("a.gz", &bomb)]), bomb] {
        assert_says(&refusal(&folder.put("in", bytes)), "limit of 256 MB");
    }
    let nested = (0..5).fold(b"x,y\n1,2\n".to_vec(), |bytes, _| gzipped(&bytes));
    assert_says(&refusal(&folder.put("in", nested)), "too deep");
    for extension in ["zip", "xlsx", "xls", "parquet", "csv.gz"].into_iter().filter(is_built) {
        let whole = parcels(extension);
        assert_says(&refusal(&folder.put("in", &whole[..whole.len() / 3])), "damaged");
    }
}
