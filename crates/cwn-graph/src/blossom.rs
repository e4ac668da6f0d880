//! Edmonds's algorithm for graphs of millions of vertices.
//!
//! A phase grows alternating trees from all free vertices at once. When two trees meet, they augment
//! and retire, and the others grow on, so a phase takes nearly linear time and few are needed.
//! Blossoms are contracted by union-find and paths rebuilt from Gabow's labels, without recursion.

use std::collections::VecDeque;

pub(crate) const NONE: u32 = u32::MAX;

/// Adjacency lists in one array.
pub(crate) struct Adjacency {
    starts: Vec<usize>,
    neighbours: Vec<u32>,
}

impl Adjacency {
    /// Loops are left out.
    pub(crate) fn new(vertex_count: usize, edges: &[(usize, usize)]) -> Self {
        assert!(vertex_count < NONE as usize, "vertices are numbered in 32 bits");
        let arcs = || edges.iter().filter(|(a, b)| a != b).flat_map(|&(a, b)| [(a, b), (b, a)]);
        let mut starts: Vec<usize> = vec![0; vertex_count];
        arcs().for_each(|(from, _)| starts[from] += 1);
        starts.push(0);
        (1..starts.len()).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        let mut neighbours: Vec<u32> = vec![0; starts[vertex_count]];
        for (from, to) in arcs() {
            starts[from] -= 1;
            neighbours[starts[from]] = to as u32;
        }
        Self { starts, neighbours }
    }

    #[inline]
    pub(crate) fn of(&self, vertex: usize) -> &[u32] {
        &self.neighbours[self.starts[vertex]..self.starts[vertex + 1]]
    }
}

/// How an even path leads from a vertex back to its root.
#[derive(Clone, Copy, PartialEq)]
enum Label {
    Unseen,
    /// The vertex is at an odd distance, and has no such path yet.
    Odd,
    Root,
    /// Through its mate to this vertex.
    Via(u32),
    /// Around a blossom, across this edge.
    Across(u32, u32),
}

#[derive(Clone, Copy)]
struct State {
    label: Label,
    root: u32,
    /// Toward the base of its blossom.
    base: u32,
    /// On a root, whether its tree has augmented in this phase.
    retired: bool,
    is_marked: bool,
}

pub(crate) struct Forest<'a> {
    graph: &'a Adjacency,
    mates: &'a mut [u32],
    /// Vertices outside the search, whose matching is settled.
    settled: &'a [bool],
    states: Vec<State>,
    seen: Vec<u32>,
    queue: VecDeque<u32>,
}

impl<'a> Forest<'a> {
    pub(crate) fn new(graph: &'a Adjacency, mates: &'a mut [u32], settled: &'a [bool]) -> Self {
        let unseen =
            State { label: Label::Unseen, root: 0, base: 0, retired: false, is_marked: false };
        let states = vec![unseen; mates.len()];
        Self { graph, mates, settled, states, seen: Vec::new(), queue: VecDeque::new() }
    }

    /// Runs one phase from the `free` vertices, and keeps those that stay free. If it keeps all, the
    /// matching is maximum.
    pub(crate) fn augment(&mut self, free: &mut Vec<u32>) {
        free.iter().for_each(|&root| self.reach(root, root, Label::Root));
        while let Some(even) = self.queue.pop_front() {
            for &other in self.graph.of(even as usize) {
                let root = self.state(even).root;
                if self.state(root).retired {
                    break;
                }
                let State { label, root: other_root, .. } = *self.state(other);
                match label {
                    Label::Unseen if self.settled[other as usize] => {}
                    Label::Unseen => {
                        self.reach(other, root, Label::Odd);
                        self.reach(self.mates[other as usize], root, Label::Via(even));
                    }
                    Label::Odd => {}
                    _ if other_root == root => self.contract(even, other),
                    _ if self.state(other_root).retired => {}
                    _ => {
                        self.rematch(even, other);
                        self.rematch(other, even);
                        self.state(root).retired = true;
                        self.state(other_root).retired = true;
                    }
                }
            }
        }
        for vertex in self.seen.drain(..) {
            self.states[vertex as usize].label = Label::Unseen;
        }
        free.retain(|&vertex| self.mates[vertex as usize] == NONE);
    }

    #[inline]
    fn state(&mut self, vertex: u32) -> &mut State {
        &mut self.states[vertex as usize]
    }

    fn reach(&mut self, vertex: u32, root: u32, label: Label) {
        *self.state(vertex) = State { label, root, base: vertex, retired: false, is_marked: false };
        self.seen.push(vertex);
        if label != Label::Odd {
            self.queue.push_back(vertex);
        }
    }

    fn base_of(&mut self, mut vertex: u32) -> u32 {
        while self.state(vertex).base != vertex {
            let parent = self.state(vertex).base;
            self.state(vertex).base = self.state(parent).base;
            vertex = parent;
        }
        vertex
    }

    /// The base of the next blossom toward the root.
    fn above(&mut self, base: u32) -> Option<u32> {
        let Label::Via(vertex) = self.state(base).label else { return None };
        Some(self.base_of(vertex))
    }

    /// Climbs from both sides in turn, so that the cost is that of the new blossom alone.
    fn common_base(&mut self, one: u32, other: u32) -> u32 {
        let mut climbers: [Option<u32>; 2] = [Some(one), Some(other)];
        let mut marked: Vec<u32> = Vec::new();
        let common = loop {
            if let Some(base) = climbers[0] {
                if std::mem::replace(&mut self.state(base).is_marked, true) {
                    break base;
                }
                marked.push(base);
                climbers[0] = self.above(base);
            }
            climbers.reverse();
        };
        marked.into_iter().for_each(|base| self.state(base).is_marked = false);
        common
    }

    fn contract(&mut self, one: u32, other: u32) {
        let ends = [self.base_of(one), self.base_of(other)];
        if ends[0] == ends[1] {
            return;
        }
        let common = self.common_base(ends[0], ends[1]);
        for mut base in ends {
            while base != common {
                let (odd, next) = (self.mates[base as usize], self.above(base));
                self.state(odd).label = Label::Across(one, other);
                self.state(odd).base = common;
                self.state(base).base = common;
                self.queue.push_back(odd);
                base = next.unwrap_or(common);
            }
        }
    }

    /// Matches `vertex` to `mate`, and flips the path from it to its root.
    fn rematch(&mut self, vertex: u32, mate: u32) {
        let mut pending: Vec<(u32, u32)> = vec![(vertex, mate)];
        while let Some((vertex, mate)) = pending.pop() {
            let former = std::mem::replace(&mut self.mates[vertex as usize], mate);
            if former == NONE || self.mates[former as usize] != vertex {
                continue;
            }
            match self.state(vertex).label {
                Label::Via(next) => {
                    self.mates[former as usize] = next;
                    pending.push((next, former));
                }
                Label::Across(one, other) => pending.extend([(other, one), (one, other)]),
                Label::Unseen | Label::Odd | Label::Root => {}
            }
        }
    }
}
