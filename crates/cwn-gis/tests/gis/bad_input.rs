//! Every refusal names the file, the place and the cause.

use crate::{Folder, refusal};

#[test]
fn files() {
    let nested =
        format!("wkt\n{}", "GEOMETRYCOLLECTION(".repeat(5000) + "POINT(0 0)" + &")".repeat(5000));
    let deep = format!(r#"{{"type":"Point","coordinates":{}"#, "[".repeat(5000));
    let cases = [
        ("empty.csv", ""),
        ("header_only.csv", "x,y\n"),
        ("no_geometry.csv", "x,y,name\n,,a\n"),
        ("nan.csv", "x,y\n1,2\n\nNaN,3\n"),
        ("word.csv", "x,y\r1,2\r3,north\r"),
        ("half.csv", "x,y\n1,2\n3\n"),
        ("huge.csv", "x,y\n1e60,2\n"),
        ("negative_radius.csv", "x,y,radius\n1,2,-3\n"),
        ("bare_decimal_commas.csv", "x,y\n1,5,2,5\n"),
        ("thousands_or_decimals.csv", "x;y\n1,234;5,678\n"),
        ("open_quote.csv", "x,y,name\n1,2,\"a\n3,4,b\n"),
        ("unknown_columns.csv", "east,north\n1,2\n"),
        ("two_geometries.csv", "x,y,wkt\n1,2,POINT(1 2)\n"),
        ("no_header.csv", "1,5,6\n2,7,8\n"),
        ("swapped.csv", "lon,lat\n37.7,-122.4\n"),
        ("bad_wkt.csv", "wkt\n\"POLYGON((0 0,1 0,1 1)\"\n"),
        ("lost_comma.csv", "wkt\n\"LINESTRING(0 0,1 0 1 1)\"\n"),
        ("nested.csv", &nested),
        ("cut.geojson", r#"{"type":"FeatureCollection","features":[{"type":"Fe"#),
        ("nan.geojson", "{\"type\":\"Point\",\n\"coordinates\":[NaN,1]}"),
        ("none.geojson", r#"{"type":"FeatureCollection","features":[]}"#),
        ("shallow.geojson", r#"{"type":"Polygon","coordinates":[[0,0],[1,1]]}"#),
        ("short.geojson", r#"{"type":"LineString","coordinates":[[0,0],[1]]}"#),
        ("topo.json", r#"{"type":"Topology","objects":{}}"#),
        ("deep.geojson", &deep),
        ("matrix.tsp", "NAME: m\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1 0\n"),
        ("cut.tsp", "DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n"),
        ("node.tsp", "NODE_COORD_SECTION\n1 0 0\n2 1\n"),
        ("binary.dwg", "AC1032\0\0\0\u{1}\u{2}"),
    ];
    let folder = Folder::new();
    let refusals = cases.map(|(name, content)| {
        let message = folder.relative(&refusal(&folder.put(name, content)));
        assert!(message.starts_with(name), "{message}");
        message
    });
    insta::assert_snapshot!(refusals.join("\n"));
}
