//! Feeds every reader damaged copies of good files. None may panic or hang.

use cwn_gis::{Dataset, Format, Output, Problem, Search, Source};

use crate::{Folder, fixture};

const TEXTS: [&str; 18] = [
    r#"{"spatialReference":{"wkid":3395},"features":[{"attributes":{"a":1},"geometry":{"rings":[[[0,0],[0,9],[9,9],[0,0]]]}},{"geometry":{"x":1,"y":2}}]}"#,
    r#"{"version":0.6,"elements":[{"type":"node","id":1,"lat":1,"lon":2},{"type":"way","id":2,"nodes":[1,1],"tags":{"a":"b"}},{"type":"relation","id":3,"tags":{"type":"multipolygon"},"members":[{"type":"way","ref":4,"geometry":[{"lat":0,"lon":0},{"lat":1,"lon":0},{"lat":1,"lon":1},{"lat":0,"lon":0}]}]}]}"#,
    r#"{"data":[{"n":"a\nb","at":{"lat":1.5,"lng":2.5}},{"n":null,"at":{"lat":"3.5","lng":"4"}}]}"#,
    r#"<gpx><wpt lat="1" lon="2"><name>a</name></wpt><trk><trkseg><trkpt lat="1" lon="3"/><trkpt lat="2" lon="3"/></trkseg></trk></gpx>"#,
    "stop_lat,stop_lon,Diam_km\ndeg,deg,\n59°54'45.7\"N,10 42 4.6 E,1\nNA,NA,\n",
    "place,n\n\"(59.9, 10.7)\",1\n\"Main St (60.1, 10.2)\",2\n",
    "wkt\n\"MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,1 0),(1 0,1 1,0 0))),((5 5,6 5,6 6)))\"\n",
    "x,y,crs\n500000,5000000,+proj=lcc +lat_1=40 +lat_2=60 +lon_0=9 +ellps=bessel +units=ft\n",
    "EDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0 0\n2 2 3 6\n",
    "name;lon;lat;radius (km)\n\"a;b\";11,5;48,25;0,1\n;;;\nTotal;11,5;48,25;\n",
    "x,y,semi_major,semi_minor,angle\r\n1,2,3,2,30\r\n5,6,1,1,\r\n",
    "id\twkt\n1\tSRID=4326;GEOMETRYCOLLECTION(POINT Z(1 2 3),MULTIPOLYGON(((0 0,4 0,4 4),(1 1,2 1,2 2))))\n",
    "POLYGON ((0 0,\n 1 0,\n 1 1))\nMULTIPOINT (1 2, (3 4), EMPTY)\n",
    "geom\n0101000020E6100000000000000000F03F0000000000000040\n",
    "start,end\n1,2\n4,9\n",
    "NAME: a\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 37.44 -25.40\n2 38.43 -9.08\nEOF\n",
    r#"{"type":"Feature","id":1,"properties":{"a":NaN,"b":"\"é"},"crs":{"properties":{"name":"LOCAL_CS[\"a\",UNIT[\"m\",1]]"}},"geometry":{"type":"MultiLineString","coordinates":[[[1,2],[3,4,5]]]}}"#,
    "<kml><Placemark><name>a&amp;b</name><gx:Track><gx:coord>1 2 3</gx:coord></gx:Track></Placemark></kml>",
];

fn parcels(extension: &str) -> Vec<u8> {
    std::fs::read(fixture("formats/parcels").with_extension(extension)).unwrap()
}

fn mutated(good: &[u8], rng: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = good.to_vec();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=bytes.len());
        let span = at..bytes.len().min(at + rng.usize(1..9));
        let from = rng.usize(..good.len());
        let new: Vec<u8> = match rng.u8(..8) {
            0 => vec![],
            1 => good[from..good.len().min(from + rng.usize(..60))].to_vec(),
            2 => vec![rng.choice(*b"\"',;()[]{}<>&\n-e.09 ").unwrap()],
            3 => vec![0xff; span.len()],
            4 => vec![0; span.len()],
            5 => vec![0x7f; span.len()],
            6 => span.clone().map(|_| rng.u8(..)).collect(),
            _ => {
                bytes.truncate(at);
                continue;
            }
        };
        bytes.splice(span, new);
    }
    bytes
}

/// Both outcomes must be common, or the mutations reach too little.
fn hammer(name: &str, mut source: impl FnMut(&mut fastrand::Rng) -> Source) {
    let cases = std::env::var("CWN_CASES").map_or(1000, |it| it.parse().unwrap());
    let (mut rng, mut refused) = (fastrand::Rng::with_seed(6), 0);
    for case in 0..cases {
        match Dataset::read(source(&mut rng).literal()) {
            // Writing them out visits every property.
            Ok(dataset) if case % 8 == 0 => {
                let problem = Problem::builder(dataset).build().unwrap();
                if let Ok(report) = problem.solve(1, &Search::new().work_limit(0)) {
                    report.write(Output::Assignments, Format::Csv, &mut Vec::new()).unwrap();
                }
            }
            Ok(_) => {}
            Err(error) => {
                assert!(!error.to_string().contains(char::is_control), "{name}: {error:?}");
                refused += 1;
            }
        }
    }
    // A checksum leaves few changes unnoticed.
    assert!((cases / 100..cases).contains(&refused), "{name}: {refused} refused");
}

#[test]
fn damaged_files_are_read_or_refused() {
    let (parquet, workbook) = (cfg!(feature = "geoparquet"), cfg!(feature = "workbook"));
    let optional = [
        ("fgb", cfg!(feature = "flatgeobuf")),
        ("gpkg", cfg!(feature = "geopackage")),
        ("parquet", parquet),
        ("native.parquet", parquet),
        ("plain.parquet", parquet),
        ("xlsx", workbook),
        ("xls", workbook),
    ];
    let built = optional.into_iter().filter(|it| it.1).map(|it| it.0);
    let files = ["geojson", "kml", "csv", "csv.gz", "zip", "kmz"]
        .into_iter()
        .chain(built)
        .map(|it| (it, parcels(it)));
    for (name, good) in files.chain(TEXTS.map(|it| (it, it.into()))) {
        hammer(name, |rng| Source::bytes("file", mutated(&good, rng)));
    }
}

#[test]
fn damaged_shapefiles_are_read_or_refused() {
    let folder = Folder::new();
    let path = |extension: &str| folder.path("parcels").with_extension(extension);
    let good = ["shp", "shx", "dbf", "prj", "cpg"].map(|it| (it, parcels(it)));
    hammer("shapefile", |rng| {
        let which = rng.usize(..8).saturating_sub(3);
        for (at, (extension, bytes)) in good.iter().enumerate() {
            let bytes = if at == which { mutated(bytes, rng) } else { bytes.clone() };
            std::fs::write(path(extension), bytes).unwrap();
        }
        if rng.bool() {
            std::fs::remove_file(path("shx")).unwrap();
        }
        path("shp").into()
    });
}

#[test]
fn extracts_of_openstreetmap() {
    for name in [
        "formats/village-unpacked.osm.pbf",
        "cases/travel/town.osm.pbf",
        "cases/travel/bollard.osm",
    ] {
        let good = std::fs::read(fixture(name)).unwrap();
        let source = |bytes| Source::bytes("in", bytes).layer("streets");
        hammer(name, |rng| {
            source(if rng.u8(..8) == 0 { good.clone() } else { mutated(&good, rng) })
        });
    }
}
