//! Finds the nearest center of many objects at once.
//!
//! The objects sit in a k-d tree whose leaves are [`Batch`]es. On the way down, centers that cannot
//! be nearest to anything below are dropped, and so are whole subtrees that one center reaches.

use std::ops::Range;

use cwn_geom::{Object, Objects, Point, Rect};
use rayon::prelude::*;

use super::batch::{Batch, Entry, LANES, nearest_two};
use crate::point_index::PointIndex;

/// A subtree with fewer batches is not worth handing to another thread.
const PARALLEL_BATCHES: usize = 128;
/// From this many centers on, looking them up is quicker than sifting them from the root down.
const INDEXED_CENTERS: usize = 2000;

/// An object and its nearest center.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hit {
    pub(crate) object: u32,
    pub(crate) center: u32,
    pub(crate) distance: f64,
    /// Where the scanner keeps the object.
    pub(crate) slot: u32,
}

/// A subtree. Nodes are stored in preorder.
#[derive(Clone, Debug)]
pub(crate) struct Subtree {
    pub(crate) node: usize,
    pub(crate) batches: Range<usize>,
}

impl Subtree {
    fn cut_into(self, most_batches: usize, twigs: &mut Vec<Self>) {
        match self.halves().filter(|_| self.batches.len() > most_batches) {
            Some(halves) => halves.into_iter().for_each(|half| half.cut_into(most_batches, twigs)),
            None => twigs.push(self),
        }
    }

    pub(crate) fn halves(&self) -> Option<[Self; 2]> {
        let Range { start, end } = self.batches;
        let left = (end - start) / 2;
        (left > 0).then(|| {
            [
                Self { node: self.node + 1, batches: start..start + left },
                Self { node: self.node + 2 * left, batches: start + left..end },
            ]
        })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    /// Holds the objects.
    pub(crate) bounds: Rect,
    middles: Rect,
    least_inner: f64,
}

impl Node {
    /// No object below is farther than this.
    pub(crate) fn farthest_from(&self, point: Point) -> f64 {
        self.middles.farthest_distance_sq(point).sqrt() - self.least_inner
    }
}

#[derive(Debug)]
pub(crate) struct Scanner<'a> {
    pub(crate) objects: &'a Objects,
    /// These take part in every scan, numbered after the centers that it is given.
    pub(crate) existing: &'a [Point],
    pub(crate) batches: Vec<Batch>,
    pub(crate) nodes: Vec<Node>,
    len: usize,
}

#[derive(Clone, Copy)]
struct Query<'a> {
    centers: &'a [Point],
    threshold: f64,
    /// Otherwise a distance may be an upper bound. The center is the nearest either way.
    measure: bool,
}

impl<'a> Scanner<'a> {
    pub(crate) fn of_all(objects: &'a Objects, existing: &'a [Point]) -> Self {
        Self::of(objects, existing, &(0..objects.len() as u32).collect::<Vec<u32>>())
    }

    /// `members` must not be empty.
    pub(crate) fn of(objects: &'a Objects, existing: &'a [Point], members: &[u32]) -> Self {
        let entry = |&index: &u32| Entry::new(index, objects.object(index as usize).envelope());
        Self::of_entries(
            objects,
            existing,
            members.par_iter().with_min_len(2048).map(entry).collect(),
        )
    }

    /// `entries` must not be empty.
    pub(crate) fn of_entries(
        objects: &'a Objects,
        existing: &'a [Point],
        mut entries: Vec<Entry>,
    ) -> Self {
        let mut nodes: Vec<Node> = vec![Node::default(); 2 * entries.len().div_ceil(LANES) - 1];
        arrange(&mut entries, &mut nodes);
        let batches = entries.par_chunks(LANES).with_min_len(PARALLEL_BATCHES).map(Batch::new);
        Self { objects, existing, batches: batches.collect(), nodes, len: entries.len() }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn root(&self) -> Subtree {
        Subtree { node: 0, batches: 0..self.batches.len() }
    }

    #[inline]
    pub(crate) fn entry(&self, slot: u32) -> Entry {
        self.batches[slot as usize / LANES].entry(slot as usize % LANES)
    }

    #[inline]
    pub(crate) fn object(&self, entry: Entry) -> Object<'a> {
        self.objects.object(entry.object as usize)
    }

    /// Orders objects so that near ones are mostly near in the list.
    pub(crate) fn sort_by_place(&self, objects: &mut [u32]) {
        let bounds = self.objects.bounds();
        let scale = f64::from(u16::MAX) / bounds.size().x.max(bounds.size().y);
        objects.sort_by_cached_key(|&object| {
            let Point { x, y } =
                (self.objects.object(object as usize).first_vertex() - bounds.min) * scale;
            static_aabb2d_index::hilbert_xy_to_index(x as u16, y as u16)
        });
    }

    /// The objects farther than `threshold` from all `centers`. Without any, that is all.
    pub(crate) fn beyond(&self, centers: &[Point], threshold: f64) -> Vec<Hit> {
        self.scan(Query { centers, threshold, measure: true })
    }

    /// Every object with its nearest center, and an upper bound on the distance.
    pub(crate) fn clusters(&self, centers: &[Point]) -> Vec<Hit> {
        self.scan(Query { centers, threshold: -1.0, measure: false })
    }

    /// The largest distance of an object. It is found quickly if it is near `guess`.
    pub(crate) fn radius(&self, centers: &[Point], guess: f64) -> f64 {
        let beyond = |threshold: f64| {
            self.beyond(centers, threshold).iter().map(|hit| hit.distance).reduce(f64::max)
        };
        beyond(0.98 * guess).or_else(|| beyond(0.0)).unwrap_or(0.0)
    }

    fn scan(&self, query: Query<'_>) -> Vec<Hit> {
        let query = Query { centers: &[query.centers, self.existing].concat(), ..query };
        let scan_below = |tree: Subtree, mut near: Vec<u32>| {
            let mut hits: Vec<Hit> = Vec::new();
            self.descend(query, tree, &mut near, 0, &mut hits);
            hits
        };
        if query.centers.len() < INDEXED_CENTERS {
            return scan_below(self.root(), (0..query.centers.len() as u32).collect());
        }
        let index = PointIndex::new(query.centers);
        let mut twigs: Vec<Subtree> = Vec::new();
        self.root().cut_into((8 * self.batches.len() / query.centers.len()).max(1), &mut twigs);
        let scan_twig = |twig: Subtree| {
            let node = &self.nodes[twig.node];
            let guess = query.centers[index.nearest(node.middles.middle())];
            let reach = self.reach(node, node.middles.farthest_distance_sq(guess));
            let mut near: Vec<u32> = index.within(node.bounds.grown(reach));
            near.sort_unstable();
            scan_below(twig, near)
        };
        twigs.into_par_iter().flat_map_iter(scan_twig).collect()
    }

    /// No object of the node is farther than this from a center with that distance to its middles.
    fn reach(&self, node: &Node, farthest_sq: f64) -> f64 {
        let noise = 1e-14 * (farthest_sq.sqrt() + self.objects.bounds().magnitude());
        (farthest_sq.sqrt() - node.least_inner).max(0.0) + noise
    }

    /// The centers still in question are `near[from..]`.
    fn descend(
        &self,
        query: Query<'_>,
        tree: Subtree,
        near: &mut Vec<u32>,
        from: usize,
        hits: &mut Vec<Hit>,
    ) {
        let node = &self.nodes[tree.node];
        let center = |index: u32| query.centers[index as usize];
        let farthest = near[from..].iter().map(|&at| node.middles.farthest_distance_sq(center(at)));
        let reach = self.reach(node, farthest.fold(f64::INFINITY, f64::min));
        if reach <= query.threshold {
            return;
        }
        let end = near.len();
        for at in from..end {
            if node.bounds.distance_sq(center(near[at])) <= reach * reach {
                near.push(near[at]);
            }
        }
        match tree.halves() {
            None => self.scan_batch(query, tree.batches.start, &near[end..], hits),
            Some([left, right]) if self.is_worth_sharing(&tree) => {
                let (mut other_near, mut other_hits) = (near[end..].to_vec(), Vec::new());
                rayon::join(
                    || self.descend(query, left, near, end, hits),
                    || self.descend(query, right, &mut other_near, 0, &mut other_hits),
                );
                hits.append(&mut other_hits);
            }
            Some(halves) => halves.into_iter().for_each(|half| {
                self.descend(query, half, near, end, hits);
            }),
        }
        near.truncate(end);
    }

    fn is_worth_sharing(&self, tree: &Subtree) -> bool {
        let threads = rayon::current_num_threads();
        threads > 1 && tree.batches.len() > PARALLEL_BATCHES.max(self.batches.len() / (2 * threads))
    }

    fn scan_batch(&self, query: Query<'_>, batch: usize, near: &[u32], hits: &mut Vec<Hit>) {
        let found = nearest_two(&self.batches[batch], query.centers, near);
        for (lane, entry) in self.batches[batch].entries().enumerate() {
            let mut center = found.center[lane] as u32;
            let mut distance = (found.first_sq[lane].sqrt() - entry.inner).max(0.0);
            if distance > query.threshold && !entry.is_exact() && !near.is_empty() {
                let rivals_sq = |distance: f64| (distance + entry.outer).powi(2);
                let object = self.object(entry);
                if query.measure || found.second_sq[lane] < rivals_sq(distance) {
                    distance = object.distance(query.centers[center as usize]);
                }
                if found.second_sq[lane] < rivals_sq(distance) {
                    for &rival in near.iter().filter(|&&at| u64::from(at) != found.center[lane]) {
                        let point = query.centers[rival as usize];
                        if distance <= query.threshold.max(0.0) {
                            break;
                        } else if entry.middle.distance_sq(point) < rivals_sq(distance)
                            && let rival_distance = object.distance(point)
                            && rival_distance < distance
                        {
                            (center, distance) = (rival, rival_distance);
                        }
                    }
                }
            }
            if distance > query.threshold {
                let slot = (batch * LANES + lane) as u32;
                hits.push(Hit { object: entry.object, center, distance, slot });
            }
        }
    }
}

/// Orders `entries` as a k-d tree and describes its subtrees in `nodes`.
fn arrange(entries: &mut [Entry], nodes: &mut [Node]) {
    let middles = Rect::around(entries.iter().map(|entry| entry.middle));
    let left_batches = entries.len().div_ceil(LANES) / 2;
    let (node, below) = nodes.split_at_mut(1);
    if left_batches == 0 {
        let reach = |entry: &Entry| Rect::around([entry.middle]).grown(entry.outer);
        let bounds = entries.iter().map(reach).fold(Rect::EMPTY, Rect::union);
        let least_inner = entries.iter().map(|entry| entry.inner).fold(f64::INFINITY, f64::min);
        node[0] = Node { bounds, middles, least_inner };
        return;
    }
    let cut = left_batches * LANES;
    if middles.size().x >= middles.size().y {
        entries.select_nth_unstable_by(cut, |a, b| a.middle.x.total_cmp(&b.middle.x));
    } else {
        entries.select_nth_unstable_by(cut, |a, b| a.middle.y.total_cmp(&b.middle.y));
    }
    let (left, right) = entries.split_at_mut(cut);
    let (left_nodes, right_nodes) = below.split_at_mut(2 * left_batches - 1);
    if left_batches >= PARALLEL_BATCHES {
        rayon::join(|| arrange(left, left_nodes), || arrange(right, right_nodes));
    } else {
        arrange(left, left_nodes);
        arrange(right, right_nodes);
    }
    let (left, right) = (left_nodes[0], right_nodes[0]);
    let least_inner = left.least_inner.min(right.least_inner);
    node[0] = Node { bounds: left.bounds.union(right.bounds), middles, least_inner };
}

/// For each center that has any of the `hits`, the farthest.
pub(crate) fn farthest_of_each(hits: &[Hit]) -> Vec<Hit> {
    let count = hits.iter().map(|hit| hit.center as usize + 1).max().unwrap_or(0);
    let mut farthest: Vec<Option<Hit>> = vec![None; count];
    for hit in hits {
        let worst = &mut farthest[hit.center as usize];
        if worst.is_none_or(|worst| hit.distance > worst.distance) {
            *worst = Some(*hit);
        }
    }
    farthest.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use cwn_geom::Shape;
    use fastrand::Rng;

    use super::*;

    fn scatter(rng: &mut Rng, count: usize) -> Objects {
        let shapes = (0..count).map(|_| {
            let at = Point::new(rng.f64() * 100.0, rng.f64() * 100.0);
            let size = if rng.u8(..50) == 0 { 40.0 } else { 2.0 };
            let mut near = || at + Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * size;
            let corners = [near(), near(), near(), near(), near()];
            match rng.u8(..4) {
                0 => Shape::point(at),
                1 => Shape::disk(at, size * rng.f64()),
                2 => Shape::polyline(corners),
                _ => Shape::polygon(corners),
            }
        });
        Objects::from_shapes(shapes).unwrap()
    }

    #[test]
    fn the_batched_scan_equals_a_plain_loop() {
        let mut rng = Rng::with_seed(1);
        for (count, k) in [(1, 1), (31, 3), (33, 40), (700, 1), (9000, 25), (900, 2500)] {
            let objects = scatter(&mut rng, count);
            let scanner = Scanner::of_all(&objects, &[]);
            let centers: Vec<_> =
                (0..k).map(|_| Point::new(rng.f64() * 120.0, rng.f64() * 120.0)).collect();
            let plain: Vec<_> = objects
                .iter()
                .map(|object| centers.iter().map(|&at| object.distance(at)).fold(1e9, f64::min))
                .collect();
            let to_own = |hit: &Hit| {
                objects.object(hit.object as usize).distance(centers[hit.center as usize])
            };
            for threshold in [-1.0, 0.0, 7.0, 30.0] {
                let mut hits = scanner.beyond(&centers, threshold);
                hits.sort_by_key(|hit| hit.object);
                let found: Vec<_> = hits.iter().map(|h| (h.object as usize, h.distance)).collect();
                let expected = plain.iter().copied().enumerate().filter(|&(_, d)| d > threshold);
                assert_eq!(found, expected.collect::<Vec<_>>());
                assert!(hits.iter().all(|hit| to_own(hit) == hit.distance));
            }
            let clusters = scanner.clusters(&centers);
            assert_eq!(clusters.len(), count);
            assert!(clusters.iter().all(|hit| to_own(hit) == plain[hit.object as usize]));
            assert_eq!(scanner.radius(&centers, 50.0), plain.iter().copied().fold(0.0, f64::max));
        }
    }
}
