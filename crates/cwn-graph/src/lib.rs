#![doc = include_str!("../README.md")]
#![allow(clippy::needless_doctest_main, reason = "the README's example is a whole program")]

mod blossom;
mod components;
mod embedding;
mod matching;
mod orthogonal;
mod planarity;
mod shortest_paths;
mod straight;

pub use components::{components, strong_components};
pub use embedding::Embedding;
pub use matching::{edge_cover_until, maximum_matching, minimum_edge_cover};
pub use orthogonal::OrthogonalDrawing;
pub use planarity::planar_embedding;
pub use shortest_paths::{Digraph, Dijkstra, OutArc};
