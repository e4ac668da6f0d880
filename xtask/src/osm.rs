//! Writes extracts in OpenStreetMap's XML. Their tags are plain words, which need no escaping.

use std::collections::HashMap;

#[derive(Default)]
pub(crate) struct Extract {
    ids: HashMap<[u64; 2], usize>,
    nodes: Vec<String>,
    ways: Vec<String>,
    relations: Vec<String>,
}

/// From text such as `highway=service,name=Low Track`.
fn tags(text: &str) -> String {
    let pairs = text.split(',').filter_map(|it| it.split_once('='));
    pairs.map(|(key, value)| format!(r#"<tag k="{key}" v="{value}"/>"#)).collect()
}

impl Extract {
    /// Ways share a node wherever they share a position. Returns its id.
    pub(crate) fn way(&mut self, positions: &[[f64; 2]], own: &str) -> usize {
        let mut node = |position @ [lon, lat]: [f64; 2]| {
            let id = *self.ids.entry(position.map(f64::to_bits)).or_insert_with(|| {
                let id = self.nodes.len() + 1;
                self.nodes.push(format!(r#"<node id="{id}" lat="{lat:.7}" lon="{lon:.7}"/>"#));
                id
            });
            format!(r#"<nd ref="{id}"/>"#)
        };
        let (nodes, id): (String, usize) =
            (positions.iter().map(|&it| node(it)).collect(), self.ways.len() + 1);
        self.ways.push(format!(r#"<way id="{id}">{nodes}{}</way>"#, tags(own)));
        id
    }

    /// A shell with any holes.
    pub(crate) fn area(&mut self, rings: &[Vec<[f64; 2]>], own: &str) {
        if let [ring] = rings {
            self.way(ring, own);
            return;
        }
        let roles = std::iter::once("outer").chain(std::iter::repeat("inner"));
        let member = |(ring, role): (&Vec<[f64; 2]>, &str)| {
            format!(r#"<member type="way" ref="{}" role="{role}"/>"#, self.way(ring, ""))
        };
        let members: String = rings.iter().zip(roles).map(member).collect();
        let (id, own) = (self.relations.len() + 1, tags(&format!("type=multipolygon,{own}")));
        self.relations.push(format!(r#"<relation id="{id}">{members}{own}</relation>"#));
    }

    pub(crate) fn into_xml(self) -> String {
        let elements: String = [self.nodes, self.ways, self.relations].concat().join("\n");
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\">\n{elements}\n</osm>\n"
        )
    }
}
