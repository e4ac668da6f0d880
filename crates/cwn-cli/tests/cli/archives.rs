//! Gzip, zip, workbooks and Parquet.

use std::io::{Cursor, Write};

use crate::{Desk, assert_near, fixture, number};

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

#[test]
fn each_container_gives_the_answer_and_the_names_of_the_plain_file() {
    let expected = Desk::new().with("in", parcels("geojson")).result("solve in -k 2");
    for extension in
        ["zip", "kmz", "xlsx", "xls", "parquet", "native.parquet", "plain.parquet", "csv.gz"]
    {
        let desk = Desk::new().with("in", parcels(extension));
        let result = desk.result("solve in -k 2 --lonlat --assignments out.csv");
        assert_near(&result["radius"], number(&expected["radius"]), 1e-5);
        assert_eq!(result["objects"], expected["objects"], "{extension}");
        let table = desk.read("out.csv");
        assert!(table.starts_with('\u{feff}') && table.contains("Mühle"), "{extension}");
    }
}

#[test]
fn a_layer_names_a_member_or_a_sheet() {
    let members = [
        ("../a.csv", &b"x,y\n0,0\n6,8\n"[..]),
        ("/b.csv.gz", &gzipped(b"x,y\n1,1\n")),
        ("README.txt", b"Hello"),
    ];
    let desk = Desk::new().with("two.zip", zipped(&members)).with("book", parcels("xlsx"));
    assert!(desk.refusals(&["solve two.zip -k 1"]).contains(r#"--layer "a" or "b.csv""#));
    assert_eq!(desk.result("solve two.zip -k 1 --layer a")["radius"], 5.0);
    assert_eq!(desk.result("solve two.zip -k 1 --layer /b.csv.gz")["objects"], 1);
    assert!(!desk.path("../a.csv").exists());
    assert!(desk.refusals(&["solve book -k 1 --layer Notes"]).contains(r#"sheet "Notes""#));
}

#[test]
fn damage_and_bombs_are_refused_with_the_cause() {
    let megabyte = gzipped(&vec![b'0'; 1 << 20]);
    let nested = (0..5).fold(b"x,y\n1,2\n".to_vec(), |bytes, _| gzipped(&bytes));
    let desk = Desk::new()
        .with("bomb", megabyte.repeat(300))
        .with("inner", zipped(&[("a.gz", &megabyte.repeat(300))]))
        .with("nested", nested);
    assert_eq!(
        desk.refusals(&["solve bomb -k 1", "solve inner -k 1"]).matches("limit of 256 MB").count(),
        2
    );
    assert!(desk.refusals(&["solve nested -k 1"]).contains("too deep"));
    for extension in ["zip", "xlsx", "xls", "parquet", "csv.gz"] {
        let whole = parcels(extension);
        desk.put("cut", &whole[..whole.len() / 3]);
        assert!(desk.refusals(&["solve cut -k 1"]).contains("damaged"), "{extension}");
    }
}
