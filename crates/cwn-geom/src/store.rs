//! The flat arrays behind a list of objects.

use crate::crowd::{Crowd, FEW_CHAINS};
use crate::{Chain, ChainKind, Point, Rect, edge_tree};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Store {
    pub(crate) vertices: Vec<Point>,
    pub(crate) boxes: Vec<Rect>,
    pub(crate) chains: Vec<StoredChain>,
    /// For each object, its tolerance. It ends with the last that has one.
    pub(crate) tolerances: Vec<f64>,
    pub(crate) crowds: Vec<Crowd>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StoredChain {
    first_vertex: u32,
    vertex_count: u32,
    first_box: u32,
    kind: ChainKind,
    radius: f64,
}

impl Store {
    pub(crate) fn push_chain(
        &mut self,
        kind: ChainKind,
        radius: f64,
        vertices: impl Iterator<Item = Point>,
    ) -> Chain<'_> {
        let start = self.vertices.len();
        for vertex in vertices {
            if self.vertices[start..].last() != Some(&vertex) {
                self.vertices.push(vertex);
            }
        }
        let first = self.vertices[start];
        if kind != ChainKind::Path && self.vertices.last() != Some(&first) {
            self.vertices.push(first);
        }
        self.chains.push(StoredChain {
            first_vertex: start as u32,
            vertex_count: (self.vertices.len() - start) as u32,
            first_box: self.boxes.len() as u32,
            kind,
            radius,
        });
        edge_tree::build(&self.vertices[start..], &mut self.boxes);
        self.chain(&self.chains[self.chains.len() - 1])
    }

    /// The chains from `first_chain` on are the object at `index`.
    pub(crate) fn end_object(&mut self, index: usize, first_chain: usize, tolerance: f64) {
        if tolerance > 0.0 {
            self.tolerances.resize(index, 0.0);
            self.tolerances.push(tolerance);
        }
        let chains = &self.chains[first_chain..];
        if chains.len() > FEW_CHAINS {
            self.crowds.push(Crowd::new(index, chains.iter().map(|it| self.chain(it))));
        }
    }

    #[inline]
    pub(crate) fn chain(&self, stored: &StoredChain) -> Chain<'_> {
        let count = stored.vertex_count as usize;
        Chain {
            kind: stored.kind,
            radius: stored.radius,
            vertices: &self.vertices[stored.first_vertex as usize..][..count],
            boxes: &self.boxes[stored.first_box as usize..][..edge_tree::box_count(count)],
        }
    }
}
