//! Curves of the objects that include all their boundaries, and the points of those that are farthest
//! from some centers.
//!
//! The distance to one center is convex along an edge. So if one center is nearest at both ends of a
//! part, none of it is farther than they are. Otherwise the part is cut where the Voronoi cells of the
//! two meet. An arc may also have the point that is opposite its center.

use std::f64::consts::TAU;

use cwn_geom::Point;

use super::centers::{Centers, FEW};
use crate::heuristics::hopping::Pull;
use crate::metric::Surface;

const EDGES_PER_RUN: usize = 16;
const ARCS: usize = 12;
/// A direction on Earth is off by fewer radians.
const TURN: f64 = 0.01;
/// The sides of a grown edge are drawn to this share of its growth.
const SIDE_ERROR: f64 = 1e-10;
/// A corner between edges shorter than this share of its distance counts only if it is the farthest there.
const SHORT: f64 = 0.1;

/// Some edges in a row, or a circle.
pub(super) struct Run<C> {
    pub(super) object: u32,
    /// A circle has its middle alone.
    pub(super) vertices: Vec<C>,
    /// That of a circle, or 0.
    pub(super) radius: f64,
    /// All of it is within this reach of this place.
    pub(super) middle: C,
    pub(super) reach: f64,
}

pub(super) fn runs<M: Surface>(metric: &M) -> Vec<Run<M::Center>> {
    let mut runs: Vec<Run<M::Center>> = Vec::new();
    // A pole has many spellings, between which there is no direction.
    let resolution = if M::IS_FLAT { 0.0 } else { metric.rounding(0.0) / 16.0 };
    let mut add = |object: u32, path: &[M::Center], radius: f64| {
        let mut push = |vertices: &[M::Center], radius: f64| {
            let middle = M::between(vertices[0], vertices[vertices.len() - 1], 0.5);
            let reach =
                radius + vertices.iter().map(|&it| M::length(middle, it)).fold(0.0, f64::max);
            runs.push(Run { object, vertices: vertices.to_vec(), radius, middle, reach });
        };
        let mut vertices: Vec<M::Center> = path.to_vec();
        vertices.dedup_by(|one, other| M::length(*one, *other) <= resolution);
        let mut push_path = |vertices: &[M::Center]| {
            for start in (0..vertices.len().max(2) - 1).step_by(EDGES_PER_RUN) {
                push(&vertices[start..vertices.len().min(start + EDGES_PER_RUN + 1)], 0.0);
            }
        };
        if radius == 0.0 {
            return push_path(&vertices);
        }
        for two in vertices.windows(2) {
            push_path(&side::<M>([two[0], two[1]], radius));
            push_path(&side::<M>([two[0], two[1]], -radius));
        }
        vertices.iter().for_each(|&vertex| push(&[vertex], radius));
    };
    for object in 0..metric.object_count() as u32 {
        metric.outline(object, |path, radius| add(object, path, radius));
    }
    runs
}

/// The places that lie `offset` to the left of an edge. On Earth they are no geodesic, so it takes many pieces.
fn side<M: Surface>([start, end]: [M::Center; 2], offset: f64) -> Vec<M::Center> {
    // A piece of the length l strays by l² tan(offset / R) / 8R.
    let bend = (offset.abs() / M::RADIUS).min(1.5).tan() / (8.0 * M::RADIUS);
    let longest = (SIDE_ERROR * offset.abs() / bend).sqrt();
    let count = ((M::length(start, end) / longest).ceil() as usize).max(1);
    // They are drawn in by that much, so that all their points are the object's.
    let stray = 1.1 * bend * (M::length(start, end) / count as f64).powi(2);
    let offset = offset - stray.copysign(offset);
    let aside = |at: usize| {
        let on_edge = match at {
            0 => start,
            _ if at == count => end,
            _ => M::between(start, end, at as f64 / count as f64),
        };
        let onward = if 2 * at <= count {
            M::direction(on_edge, end)
        } else {
            -M::direction(on_edge, start)
        };
        M::moved(on_edge, onward.turned_left() * offset)
    };
    (0..=count).map(aside).collect()
}

/// The angle at which the `circle` about a middle is farthest from a center.
fn opposite<M: Surface>(
    middle: M::Center,
    center: M::Center,
    circle: &impl Fn(f64) -> M::Center,
) -> f64 {
    let toward = M::direction(middle, center);
    let angle = (-toward.y).atan2(-toward.x);
    if M::IS_FLAT {
        return angle.rem_euclid(TAU);
    }
    // On Earth a direction is not quite the geodesic's. The top of a parabola corrects that.
    let [before, at, after] = [-TURN, 0.0, TURN].map(|it| M::length(center, circle(angle + it)));
    let step = (after - before) / (2.0 * (2.0 * at - before - after)).max(f64::MIN_POSITIVE);
    (angle + TURN * step.clamp(-1.0, 1.0)).rem_euclid(TAU)
}

/// A point of a curve, with its nearest center.
#[derive(Clone, Copy)]
struct Mark<C> {
    along: f64,
    at: C,
    center: u32,
    distance: f64,
}

pub(super) struct Tracing<'a, M: Surface> {
    pub(super) centers: &'a Centers<M>,
    /// Only pulls beyond this are wanted.
    pub(super) floor: f64,
    pub(super) pulls: &'a mut Vec<Pull<M::Center>>,
    /// The centers that can be nearest to the present run.
    pub(super) near: Vec<u32>,
    pub(super) work: usize,
}

impl<M: Surface> Tracing<'_, M> {
    pub(super) fn along(&mut self, run: &Run<M::Center>) {
        let nearest = self.centers.nearest(run.middle).1;
        self.work += 150;
        if nearest + run.reach <= self.floor {
            return;
        }
        self.centers.around(run.middle, nearest + 2.0 * run.reach, &mut self.near);
        if run.radius > 0.0 {
            let on_circle = |angle: f64| {
                M::moved(run.middle, Point::new(angle.cos(), angle.sin()) * run.radius)
            };
            let marks: Vec<Mark<M::Center>> = (0..=ARCS)
                .map(|at| TAU * at as f64 / ARCS as f64)
                .map(|it| self.mark(it, on_circle(it)))
                .collect();
            return marks.windows(2).for_each(|two| self.cut(run, [two[0], two[1]], &on_circle));
        }
        let marks: Vec<Mark<M::Center>> =
            run.vertices.iter().map(|&vertex| self.mark(0.0, vertex)).collect();
        for (at, mark) in marks.iter().enumerate().filter(|it| it.1.distance > self.floor) {
            let hides = |other: &Mark<M::Center>| {
                other.center == mark.center
                    && other.distance > mark.distance
                    && M::length(other.at, mark.at) < SHORT * mark.distance
            };
            if !marks[at.saturating_sub(1)..marks.len().min(at + 2)].iter().any(hides) {
                self.pulls.push(Pull::on_one(mark.at, run.object, mark.center, mark.distance));
            }
        }
        for two in marks.windows(2).filter(|two| two[0].center != two[1].center) {
            self.cut(run, [two[0], Mark { along: 1.0, ..two[1] }], &|fraction| {
                M::between(two[0].at, two[1].at, fraction)
            });
        }
    }

    fn mark(&mut self, along: f64, at: M::Center) -> Mark<M::Center> {
        self.work += 20 + if M::IS_FLAT { 2 * self.near.len().min(FEW) } else { 300 };
        let (center, distance) = match self.near.len() {
            ..=FEW => self.centers.nearest_of(&self.near, at),
            _ => self.centers.nearest(at),
        };
        Mark { along, at, center, distance }
    }

    /// Finds the pulls between the ends of a part of a `curve`.
    fn cut(
        &mut self,
        run: &Run<M::Center>,
        part: [Mark<M::Center>; 2],
        curve: &impl Fn(f64) -> M::Center,
    ) {
        let mut parts: Vec<[Mark<M::Center>; 2]> = vec![part];
        while let Some([start, end]) = parts.pop() {
            let [one, other] = [start, end].map(|it| self.centers.places[it.center as usize]);
            let along = if start.center != end.center {
                self.crossing([start, end], curve)
            } else if run.radius > 0.0 {
                Some(opposite::<M>(run.middle, one, curve))
                    .filter(|it| (start.along..=end.along).contains(it))
            } else {
                None
            };
            let Some(middle) = along.map(|along| self.mark(along, curve(along))) else { continue };
            let distance = M::length(one, middle.at).max(M::length(other, middle.at));
            if middle.distance < distance - self.centers.tolerance(distance)
                && ![start.center, end.center].contains(&middle.center)
            {
                parts.extend([[start, middle], [middle, end]]);
                continue;
            } else if run.radius > 0.0 && start.center != end.center {
                parts.extend([
                    [start, Mark { center: start.center, ..middle }],
                    [Mark { center: end.center, ..middle }, end],
                ]);
            }
            if distance > self.floor {
                let tangent = match run.radius {
                    0.0 => {
                        M::direction(middle.at, curve(if middle.along < 0.5 { 1.0 } else { 0.0 }))
                    }
                    _ => M::direction(middle.at, run.middle).turned_left(),
                };
                let [a, b] = [one, other].map(|it| M::direction(middle.at, it).dot(tangent));
                let share = if a != b { (b / (b - a)).clamp(0.0, 1.0) } else { 1.0 };
                let on = [(start.center, share), (end.center, 1.0 - share), (end.center, 0.0)];
                self.pulls.push(Pull { at: middle.at, object: run.object, distance, on });
            }
        }
    }

    /// Where the centers of the two ends are equally far, by the Illinois method on their squared distances.
    fn crossing(
        &mut self,
        [start, end]: [Mark<M::Center>; 2],
        curve: &impl Fn(f64) -> M::Center,
    ) -> Option<f64> {
        let [one, other] = [start, end].map(|it| self.centers.places[it.center as usize]);
        let lead = |at: M::Center| {
            let (a, b) = (M::length(one, at), M::length(other, at));
            ((a - b) * (a + b), (a - b).abs() <= self.centers.tolerance(a) / 16.0)
        };
        let mut old = (start.along, lead(start.at).0.min(0.0));
        let mut new = (end.along, lead(end.at).0.max(0.0));
        for _ in 0..100 {
            let share = if old.1 == new.1 { 0.5 } else { old.1 / (old.1 - new.1) };
            let along = old.0 + share * (new.0 - old.0);
            let (value, is_even) = lead(curve(along));
            self.work += if M::IS_FLAT { 100 } else { 1500 };
            old = if (value < 0.0) == (new.1 < 0.0) { (old.0, old.1 / 2.0) } else { new };
            if is_even || std::mem::replace(&mut new, (along, value)).0 == along {
                return Some(along);
            }
        }
        Some(new.0)
    }
}
