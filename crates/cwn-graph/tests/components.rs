//! Components against a transitive closure.

#[test]
fn vertices_share_a_component_exactly_when_a_path_joins_them() {
    let mut rng = fastrand::Rng::with_seed(1);
    for count in 1..40 {
        let edges: Vec<_> =
            (0..count * 2 / 3).map(|_| (rng.usize(..count), rng.usize(..count))).collect();
        let mut reach: Vec<u64> = (0..count).map(|vertex| 1 << vertex).collect();
        for &(a, b) in edges.iter().cycle().take(count * edges.len()) {
            reach[a] |= reach[b];
            reach[b] = reach[a];
        }
        let groups = cwn_graph::components(count, edges);
        assert_eq!(groups.iter().map(Vec::len).sum::<usize>(), count);
        for group in groups {
            assert_eq!(group.iter().map(|vertex| 1 << vertex).sum::<u64>(), reach[group[0]]);
        }
    }
}
