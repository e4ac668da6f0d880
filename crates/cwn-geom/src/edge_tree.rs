//! Nested boxes over the edges of a long chain.
//!
//! Consecutive edges lie near each other, so the tree needs no sorting. It is stored as a heap:
//! node 1 is the root, and node `i` has the children `2i` and `2i + 1`.

use crate::{Point, Rect};

const EDGES_PER_LEAF: usize = 8;

/// How many boxes a chain with this many vertices has. A short chain has none.
pub(crate) fn box_count(vertex_count: usize) -> usize {
    let leaves = vertex_count.saturating_sub(1).div_ceil(EDGES_PER_LEAF);
    if leaves <= 2 { 0 } else { 2 * leaves.next_power_of_two() }
}

/// Appends the tree of `vertices` to `store`.
pub(crate) fn build(vertices: &[Point], store: &mut Vec<Rect>) {
    let start = store.len();
    store.resize(start + box_count(vertices.len()), Rect::EMPTY);
    let boxes = &mut store[start..];
    let leaves = boxes.len() / 2;
    for leaf in 0..leaves {
        boxes[leaves + leaf] = Rect::around(run(vertices, leaf).iter().copied());
    }
    for node in (1..leaves).rev() {
        boxes[node] = boxes[2 * node].union(boxes[2 * node + 1]);
    }
}

fn run(vertices: &[Point], leaf: usize) -> &[Point] {
    let start = leaf * EDGES_PER_LEAF;
    vertices.get(start..vertices.len().min(start + EDGES_PER_LEAF + 1)).unwrap_or(&[])
}

/// Calls `visit` on each run of vertices whose box has a `rank` below the limit, low ranks first.
/// `visit` returns the new limit.
#[inline]
pub(crate) fn search(
    vertices: &[Point],
    boxes: &[Rect],
    mut limit: f64,
    rank: impl Fn(Rect) -> f64,
    mut visit: impl FnMut(&[Point]) -> f64,
) {
    if boxes.is_empty() {
        visit(vertices);
        return;
    }
    let leaves = boxes.len() / 2;
    let mut pending: [(u32, f64); 32] = [(0, 0.0); 32];
    pending[0] = (1, rank(boxes[1]));
    let mut depth = 1;
    while depth > 0 {
        depth -= 1;
        let (node, node_rank) = pending[depth];
        if node_rank >= limit {
            continue;
        }
        if node as usize >= leaves {
            limit = visit(run(vertices, node as usize - leaves));
            continue;
        }
        let [left, right] = [2 * node, 2 * node + 1].map(|at| (at, rank(boxes[at as usize])));
        (pending[depth], pending[depth + 1]) =
            if left.1 <= right.1 { (right, left) } else { (left, right) };
        depth += 2;
    }
}
