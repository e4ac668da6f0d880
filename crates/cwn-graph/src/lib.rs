//! Graph algorithms for clustering with neighborhoods. Nothing here knows about geometry.
//!
//! Vertices are the numbers from zero up to a count, and an edge is a pair of them.
//!
//! ```
//! let groups = cwn_graph::components(5, [(0, 3), (4, 1)]);
//! assert_eq!(groups, [vec![0, 3], vec![1, 4], vec![2]]);
//! ```

mod blossom;
mod components;
mod embedding;
mod matching;
mod orthogonal;
mod planarity;
mod straight;

pub use components::components;
pub use embedding::Embedding;
pub use matching::{edge_cover_until, maximum_matching, minimum_edge_cover};
pub use orthogonal::OrthogonalDrawing;
pub use planarity::planar_embedding;
