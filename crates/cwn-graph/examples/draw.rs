//! Draws the edges of a cube on a grid, with no crossings.

fn main() {
    let corners = (0..8).flat_map(|corner| [1, 2, 4].map(|axis| (corner, corner ^ axis)));
    let edges: Vec<(usize, usize)> = corners.filter(|(from, to)| from < to).collect();
    let Some(embedding) = cwn_graph::planar_embedding(8, &edges) else {
        return println!("the graph is not planar");
    };
    let places: Vec<[i64; 2]> = embedding.straight_drawing();
    for (from, to) in edges {
        println!("{:?} to {:?}", places[from], places[to]);
    }
}
