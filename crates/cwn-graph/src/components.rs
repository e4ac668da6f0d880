use petgraph::unionfind::UnionFind;

/// The connected components, each in rising order, ordered by their first vertices.
///
/// The edges are read once and not stored. Loops and repeated edges do no harm.
///
/// # Panics
/// If an edge has an end that is not below `vertex_count`.
pub fn components(
    vertex_count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    let mut sets: UnionFind<usize> = UnionFind::new(vertex_count);
    for (one, other) in edges {
        sets.union(one, other);
    }
    let mut group_of_root: Vec<Option<usize>> = vec![None; vertex_count];
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (vertex, root) in sets.into_labeling().into_iter().enumerate() {
        let group = *group_of_root[root].get_or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[group].push(vertex);
    }
    groups
}
