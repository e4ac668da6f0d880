use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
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

/// For each vertex, the number of its *strong* component: those that it has a path to, and a path back from.
///
/// ```
/// let numbers = cwn_graph::strong_components(3, [(0, 1), (1, 0), (1, 2)]);
/// assert!(numbers[0] == numbers[1] && numbers[1] != numbers[2]);
/// ```
///
/// # Panics
/// If an arc has an end that is not below `vertex_count`.
pub fn strong_components(
    vertex_count: usize,
    arcs: impl IntoIterator<Item = (u32, u32)>,
) -> Vec<u32> {
    let mut graph: DiGraph<(), ()> = DiGraph::with_capacity(vertex_count, 0);
    (0..vertex_count).for_each(|_| _ = graph.add_node(()));
    arcs.into_iter().for_each(|(tail, head)| _ = graph.add_edge(tail.into(), head.into(), ()));
    let mut numbers: Vec<u32> = vec![0; vertex_count];
    for (vertices, number) in kosaraju_scc(&graph).into_iter().zip(0..) {
        vertices.into_iter().for_each(|vertex| numbers[vertex.index()] = number);
    }
    numbers
}
