//! Finds the nearest center of many objects at once.
//!
//! The objects sit in a k-d tree whose leaves are [`Batch`]es. On the way down, centers that cannot
//! be nearest to anything below are dropped, and so are whole subtrees that one center reaches.

use cwn_geom::{Object, Objects, Point};
use rayon::prelude::*;

use super::batch::{Batch, Entry, LANES, nearest_two};
use super::tree::{Node, PARALLEL_BATCHES, Subtree, arrange};
use crate::point_index::PointIndex;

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

/// The objects of one batch that are nearest to one center.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    center: u32,
    batch: u32,
    /// A bit for each.
    lanes: u32,
    /// The batch's node.
    leaf: u32,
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

type AtLeaf<'a, T> = dyn Fn(Query<'_>, &Subtree, &[u32], &mut Vec<T>) + Sync + 'a;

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
        self.scan(Query { centers, threshold, measure: true }, &|query, leaf, near, hits| {
            self.scan_batch(query, leaf.batches.start, near, |hit| hits.push(hit));
        })
    }

    /// For each center, and then each existing one, the objects that are nearest to it. There must be a
    /// center.
    pub(crate) fn clusters(&self, centers: &[Point]) -> Vec<Vec<Share>> {
        let query = Query { centers, threshold: -1.0, measure: false };
        let shares = self.scan(query, &|query, leaf, near, shares: &mut Vec<Share>| {
            let (batch, first) = (leaf.batches.start, shares.len());
            let share = |center: u32, lanes: u32| Share {
                center,
                batch: batch as u32,
                lanes,
                leaf: leaf.node as u32,
            };
            if let &[only] = near {
                return shares.push(share(only, u32::MAX));
            }
            self.scan_batch(query, batch, near, |hit| {
                let lane = 1 << (hit.slot as usize % LANES);
                match shares[first..].iter_mut().find(|it| it.center == hit.center) {
                    Some(share) => share.lanes |= lane,
                    None => shares.push(share(hit.center, lane)),
                }
            });
        });
        let mut clusters: Vec<Vec<Share>> = vec![Vec::new(); centers.len() + self.existing.len()];
        shares.into_iter().for_each(|share| clusters[share.center as usize].push(share));
        clusters
    }

    #[inline]
    pub(crate) fn members(&self, share: Share) -> impl Iterator<Item = Entry> {
        let entries = self.batches[share.batch as usize].entries().enumerate();
        entries.filter(move |(lane, _)| share.lanes >> lane & 1 == 1).map(|(_, entry)| entry)
    }

    /// No member of the share is farther than this.
    #[inline]
    pub(crate) fn farthest_of(&self, share: Share, point: Point) -> f64 {
        let node = &self.nodes[share.leaf as usize];
        self.reach(node, node.middles.farthest_distance_sq(point))
    }

    /// The largest distance of an object. It is found quickly if it is near `guess`.
    pub(crate) fn radius(&self, centers: &[Point], guess: f64) -> f64 {
        let beyond = |threshold: f64| {
            self.beyond(centers, threshold).iter().map(|hit| hit.distance).reduce(f64::max)
        };
        beyond(0.98 * guess).or_else(|| beyond(0.0)).unwrap_or(0.0)
    }

    /// Shows `at_leaf` each leaf that may hold a hit, with the centers that may be nearest there.
    fn scan<T: Send>(&self, query: Query<'_>, at_leaf: &AtLeaf<'_, T>) -> Vec<T> {
        let query = Query { centers: &[query.centers, self.existing].concat(), ..query };
        let scan_below = |tree: Subtree, mut near: Vec<u32>| {
            let mut hits: Vec<T> = Vec::new();
            self.descend(query, at_leaf, tree, &mut near, 0, &mut hits);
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
    fn descend<T: Send>(
        &self,
        query: Query<'_>,
        at_leaf: &AtLeaf<'_, T>,
        tree: Subtree,
        near: &mut Vec<u32>,
        from: usize,
        hits: &mut Vec<T>,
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
            None => at_leaf(query, &tree, &near[end..], hits),
            Some([left, right]) if self.is_worth_sharing(&tree) => {
                let (mut other_near, mut other_hits) = (near[end..].to_vec(), Vec::new());
                rayon::join(
                    || self.descend(query, at_leaf, left, near, end, hits),
                    || self.descend(query, at_leaf, right, &mut other_near, 0, &mut other_hits),
                );
                hits.append(&mut other_hits);
            }
            Some(halves) => halves.into_iter().for_each(|half| {
                self.descend(query, at_leaf, half, near, end, hits);
            }),
        }
        near.truncate(end);
    }

    fn is_worth_sharing(&self, tree: &Subtree) -> bool {
        let threads = rayon::current_num_threads();
        threads > 1 && tree.batches.len() > PARALLEL_BATCHES.max(self.batches.len() / (2 * threads))
    }

    fn scan_batch(
        &self,
        query: Query<'_>,
        batch: usize,
        near: &[u32],
        mut found_one: impl FnMut(Hit),
    ) {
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
                found_one(Hit { object: entry.object, center, distance, slot });
            }
        }
    }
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
            let mut nearest = vec![None; count];
            for (shares, center) in scanner.clusters(&centers).into_iter().zip(&centers) {
                for (share, entry) in shares
                    .into_iter()
                    .flat_map(|it| scanner.members(it).map(move |entry| (it, entry)))
                {
                    let distance = scanner.object(entry).distance(*center);
                    assert!(distance <= scanner.farthest_of(share, *center));
                    assert_eq!(nearest[entry.object as usize].replace(distance), None);
                }
            }
            assert!(nearest.into_iter().eq(plain.iter().copied().map(Some)));
            assert_eq!(scanner.radius(&centers, 50.0), plain.iter().copied().fold(0.0, f64::max));
        }
    }
}
