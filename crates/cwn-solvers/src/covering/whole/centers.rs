//! Centers, arranged to find the nearest, and the vertices of their Voronoi diagram.

use cwn_geom::Point;

use crate::metric::Surface;
use crate::metric::kd_tree::{Coordinates, KdTree};

/// On the ellipsoid, a vertex is first placed as on a sphere, which is right to this share of its distance.
const SPHERE_ERROR: f64 = 0.02;
/// A cell on the ellipsoid is drawn up to this angle, in radians.
pub(super) const WIDEST: f64 = 1.45;

/// Among more centers than this, the nearest is looked up, and not found by trying each.
pub(super) const FEW: usize = 64;

pub(super) struct Centers<M: Surface> {
    pub(super) places: Vec<M::Center>,
    tree: KdTree,
    /// Distances that differ by less cannot be told apart.
    resolution: f64,
}

/// A point that is equally far from three centers, each with its share in that distance.
pub(super) struct Vertex<C> {
    pub(super) at: C,
    pub(super) distance: f64,
    pub(super) on: [(u32, f64); 3],
}

/// A corner of a cell in its center's chart, and the neighbour beyond the side that begins there.
type Corner = (Point, Option<u32>);

impl<M: Surface> Centers<M> {
    /// There must be one.
    pub(super) fn new(places: Vec<M::Center>, resolution: f64) -> Self {
        Self { tree: KdTree::of_points(&places), places, resolution }
    }

    pub(super) fn tolerance(&self, distance: f64) -> f64 {
        1e-13 * distance + self.resolution
    }

    pub(super) fn around(&self, place: M::Center, reach: f64, found: &mut Vec<u32>) {
        found.clear();
        self.tree.within(&place, reach + self.tolerance(reach), 0, |slot, _| {
            found.push(self.tree.objects[slot])
        });
    }

    pub(super) fn nearest(&self, to: M::Center) -> (u32, f64) {
        let mut near: Vec<u32> = vec![self.tree.nearest_to(&to)];
        if !M::IS_FLAT {
            self.around(to, M::length(self.places[near[0] as usize], to), &mut near);
        }
        self.nearest_of(&near, to)
    }

    pub(super) fn nearest_of(&self, some: &[u32], to: M::Center) -> (u32, f64) {
        let chords =
            some.iter().map(|&center| (center, self.places[center as usize].apart_sq(&to)));
        let least = |best: (u32, f64), it: (u32, f64)| if it.1 < best.1 { it } else { best };
        let (first, chord_sq) = chords.clone().fold((0, f64::INFINITY), least);
        if M::IS_FLAT {
            return (first, chord_sq.sqrt());
        }
        let rivals = chords.filter(|it| M::at_least(it.1.sqrt()) <= M::at_most(chord_sq.sqrt()));
        rivals
            .map(|it| (it.0, M::length(self.places[it.0 as usize], to)))
            .fold((first, f64::INFINITY), least)
    }

    /// Gives `found` the vertices of one center's cell between `floor` and `limit`. With `is_once`,
    /// only those that have no center of a lower number. A cell that is wider than its chart also gives its
    /// corners there. Returns the work.
    pub(super) fn vertices(
        &self,
        center: u32,
        [floor, limit]: [f64; 2],
        is_once: bool,
        mut found: impl FnMut(Vertex<M::Center>),
    ) -> usize {
        // In the gnomonic chart of a sphere, bisectors are straight.
        let charted = |length: f64| {
            if M::IS_FLAT { length } else { M::RADIUS * (length / M::RADIUS).min(WIDEST).tan() }
        };
        let uncharted =
            |length: f64| if M::IS_FLAT { length } else { M::RADIUS * (length / M::RADIUS).atan() };
        let (own, half) = (self.places[center as usize], charted(limit));
        let mut cell: Vec<Corner> =
            [(1, 1), (-1, 1), (-1, -1), (1, -1)].map(|it| (Point::from(it) * half, None)).to_vec();
        let (mut near, mut spare, mut done, mut reach, mut work) =
            (Vec::new(), Vec::new(), 0.0, (2.5 * floor).max(limit / 1000.0), 0);
        let mut clip_by = |cell: &mut Vec<Corner>, other: u32| {
            let place = self.places[other as usize];
            let offset = charted(M::length(own, place) / 2.0);
            clip(cell, &mut spare, M::direction(own, place), offset, other);
        };
        let place_of = |corner: Point| {
            let length = corner.length().max(f64::MIN_POSITIVE);
            M::moved(own, corner * (uncharted(length) / length))
        };
        let is_apart =
            |other: u32, least: f64| own.apart_sq(&self.places[other as usize]).sqrt() > least;
        loop {
            self.around(own, reach, &mut near);
            work += 100 + near.len() * if M::IS_FLAT { 40 } else { 800 };
            near.iter().filter(|&&it| is_apart(it, done)).for_each(|&it| clip_by(&mut cell, it));
            let farthest =
                uncharted(cell.iter().map(|it| it.0.dot(it.0)).fold(0.0, f64::max).sqrt())
                    .min(limit);
            if reach >= 2.0 * farthest || near.len() == self.places.len() {
                break;
            } else if near.len() > FEW {
                // A cell on the rim would meet all centers. Only one that is nearest to a corner can cut it.
                let mut settled: Vec<Point> = Vec::new();
                while let Some(corner) = cell.iter().map(|it| it.0).find(|it| !settled.contains(it))
                {
                    let other = self.nearest(place_of(corner)).0;
                    if is_apart(other, 0.0) && !near.contains(&other) {
                        clip_by(&mut cell, other);
                        near.push(other);
                    }
                    settled.push(corner);
                    work += if M::IS_FLAT { 1000 } else { 3000 };
                }
                break;
            }
            (done, reach) = (reach, (2.0 * reach).min(2.0 * farthest));
        }
        for (at, &(corner, next)) in cell.iter().enumerate() {
            let distance = uncharted(corner.length());
            let guess = || place_of(corner);
            if distance > 0.99 * WIDEST * M::RADIUS {
                // Beyond the chart, the distance has maxima on bisectors and opposite a center too. From
                // any of them, the way here stays too far from all centers.
                let (at, (center, distance)) = (guess(), self.nearest(guess()));
                found(Vertex { at, distance, on: [(center, 1.0), (center, 0.0), (center, 0.0)] });
                continue;
            }
            let (Some(one), Some(other)) = (cell[(at + cell.len() - 1) % cell.len()].1, next)
            else {
                continue;
            };
            let is_wanted = distance * if M::IS_FLAT { 1.0 } else { 1.0 + SPHERE_ERROR } > floor
                && distance <= limit;
            if is_wanted && !(is_once && center > one.min(other)) {
                self.refine(guess(), [center, one, other], 2, &mut found);
                work += if M::IS_FLAT { 100 } else { 10_000 };
            }
        }
        work
    }

    /// On the ellipsoid, Newton's method finds the true vertex. If another center is nearer there, the
    /// vertices are those that it has with each two of these, which are tried to some `depth`.
    fn refine(
        &self,
        mut at: M::Center,
        three: [u32; 3],
        depth: u32,
        found: &mut impl FnMut(Vertex<M::Center>),
    ) {
        let places = three.map(|it| self.places[it as usize]);
        let mut directions = places.map(|it| M::direction(at, it));
        for _ in 0..if M::IS_FLAT { 0 } else { 8 } {
            let [a, b, c] = places.map(|it| M::length(at, it));
            let (u, v) = (directions[1] - directions[0], directions[2] - directions[0]);
            let step = (u.turned_left() * (c - a) - v.turned_left() * (b - a)) / u.cross(v);
            if !(self.tolerance(a) / 4.0..a).contains(&step.length()) {
                break;
            }
            at = M::moved(at, step);
            directions = places.map(|it| M::direction(at, it));
        }
        let own = M::length(at, places[0]);
        let (nearest, distance) = if M::IS_FLAT { (three[0], own) } else { self.nearest(at) };
        if depth > 0 && distance < own - self.tolerance(own) && !three.contains(&nearest) {
            return (0..3).for_each(|kept| {
                self.refine(at, [nearest, three[kept], three[(kept + 1) % 3]], depth - 1, found)
            });
        }
        let areas = [0, 1, 2].map(|it| directions[(it + 1) % 3].cross(directions[(it + 2) % 3]));
        let total: f64 = areas.iter().sum();
        // A vertex outside its triangle is no maximum, and one far outside moves wildly.
        let shares =
            areas.map(|area| if total != 0.0 { (area / total).clamp(-0.3, 1.0) } else { 1.0 });
        let on = [0, 1, 2].map(|it| (three[it], shares[it] / shares.iter().sum::<f64>()));
        found(Vertex { at, distance, on });
    }
}

/// Keeps what lies at most `offset` along `normal`.
fn clip(
    cell: &mut Vec<Corner>,
    spare: &mut Vec<Corner>,
    normal: Point,
    offset: f64,
    neighbour: u32,
) {
    let beyond = |corner: &Corner| corner.0.dot(normal) - offset;
    if cell.iter().all(|it| beyond(it) <= 0.0) {
        return;
    }
    spare.clear();
    for (from, to) in cell.iter().zip(cell.iter().cycle().skip(1)) {
        let (start, end) = (beyond(from), beyond(to));
        spare.extend((start <= 0.0).then_some(*from));
        if (start <= 0.0) != (end <= 0.0) {
            let crossing = from.0.lerp(to.0, start / (start - end));
            spare.push((crossing, if start <= 0.0 { Some(neighbour) } else { from.1 }));
        }
    }
    std::mem::swap(cell, spare);
}
