//! All points of the objects: those that are farthest from some centers, and samples of the rest.
//!
//! The distance to the nearest center has its maxima at Voronoi vertices inside an object, and on the
//! [`outline`].

use std::collections::HashSet;
use std::f64::consts::{PI, TAU};

use cwn_geom::{ChainKind, Objects, Point};

use super::centers::{Centers, WIDEST};
use super::outline::{self, Run, Walk};
use crate::engine::Context;
use crate::kd_tree::{KdTree, cell_of};
use crate::settling::Pull;
use crate::surface::Surface;

/// A sample is this many times as dense along the outline.
const OUTLINE_DENSITY: f64 = 3.0;
/// A cloud has so many points on either side of its middle, and the next is this many times as wide.
const CLOUD: i32 = 4;
const WIDENING: f64 = 3.0;

/// A point and its object.
pub(super) type Spot<C> = (C, u32);

pub(super) struct Region<'a, M: Surface> {
    /// With the objects themselves.
    pub(super) context: Context<'a, M>,
    runs: Vec<Run<M::Center>>,
    /// For each object, whether it has an inside.
    has_area: Vec<bool>,
    is_any_area: bool,
    /// All of it is within this reach of this place.
    pub(super) middle: M::Center,
    pub(super) reach: f64,
}

impl<'a, M: Surface> Region<'a, M> {
    /// `place` converts a vertex of the `objects`, which are the metric's.
    pub(super) fn new(
        context: Context<'a, M>,
        objects: &Objects,
        place: impl Fn(Point) -> M::Center,
    ) -> Self {
        let runs: Vec<Run<M::Center>> = outline::runs::<M>(objects, place);
        let has_area: Vec<bool> = objects
            .iter()
            .map(|it| it.chains().any(|it| it.kind() == ChainKind::Shell || it.radius() > 0.0))
            .collect();
        let farthest = |from: M::Center| {
            let reaches =
                runs.iter().map(|run| (run.middle, M::length(from, run.middle) + run.reach));
            reaches.fold((from, 0.0), |best, it| if it.1 > best.1 { it } else { best })
        };
        let end = farthest(runs[0].middle).0;
        let middle = M::between(end, farthest(end).0, 0.5);
        let (is_any_area, reach) = (has_area.contains(&true), farthest(middle).1);
        // An outline that no hemisphere holds says nothing of where the inside lies.
        let reach = if is_any_area && reach > WIDEST * M::RADIUS { PI * M::RADIUS } else { reach };
        Self { context, is_any_area, has_area, middle, reach, runs }
    }

    /// The pulls beyond `floor`, of these centers and the existing ones. With `is_thorough`, they hold
    /// the farthest point of each object in each cell. Otherwise they hold each point once.
    pub(super) fn pulls(
        &self,
        centers: &[M::Center],
        floor: f64,
        is_thorough: bool,
    ) -> Vec<Pull<M::Center>> {
        let Context { metric, scan, budget, .. } = self.context;
        let (centers, mut pulls) = (
            Centers::<M>::new(self.context.with_existing(centers), metric.rounding(0.0) / 8.0),
            Vec::new(),
        );
        let mut walk =
            Walk { centers: &centers, floor, pulls: &mut pulls, near: Vec::new(), work: 1000 };
        self.runs.iter().for_each(|run| walk.along(run));
        let mut work = walk.work;
        // No point is farther than this from its nearest center.
        let limit = 1.01 * (centers.nearest(self.middle).1 + self.reach);
        for center in (0..centers.places.len() as u32).filter(|_| self.is_any_area) {
            work += centers.vertices(center, [floor, limit], !is_thorough, |vertex| {
                let before = pulls.len();
                scan.within(&vertex.at, 0.0, 0, |slot, _| {
                    let object = scan.objects[slot];
                    if (is_thorough || pulls.len() == before)
                        && vertex.distance > floor
                        && self.holds(object, vertex.at)
                    {
                        pulls.push(Pull {
                            at: vertex.at,
                            object,
                            distance: vertex.distance,
                            on: vertex.on,
                        });
                    }
                });
            });
        }
        budget.spend(work + 200 * pulls.len());
        pulls
    }

    /// Whether some object is more than points.
    pub(super) fn has_extent(&self) -> bool {
        self.runs.iter().any(|run| run.reach > 0.0)
    }

    /// Runs a search that has some of its points as objects.
    pub(super) fn among<T>(
        &self,
        spots: &[Spot<M::Center>],
        run: impl FnOnce(Context<'_, M>) -> T,
    ) -> T {
        let metric: M =
            self.context.metric.of_points(&spots.iter().map(|it| it.0).collect::<Vec<M::Center>>());
        self.context.budget.spend(300 * spots.len());
        run(Context { metric: &metric, scan: &KdTree::of_all(&metric), ..self.context })
    }

    fn holds(&self, object: u32, point: M::Center) -> bool {
        self.has_area[object as usize] && self.context.metric.is_within(object, &point, 0.0)
    }

    /// That of some centers, which is found quickly if it is above `guess`.
    pub(super) fn radius(&self, centers: &[M::Center], guess: f64) -> f64 {
        let above = |floor: f64| {
            self.pulls(centers, floor, false).iter().map(|it| it.distance).reduce(f64::max)
        };
        above(guess).or_else(|| above(0.0)).unwrap_or(0.0)
    }

    /// About so many points, each with its object, and how far apart they are.
    pub(super) fn sample(&self, count: usize) -> (Vec<Spot<M::Center>>, f64) {
        let mut spacing = self.reach.max(f64::MIN_POSITIVE) / 16.0;
        loop {
            let points: Vec<Spot<M::Center>> = self.spaced(spacing);
            let is_fine = spacing < 1e-7 * self.reach
                || spacing < 100.0 * self.context.rounding(0.0)
                || self.reach == 0.0;
            if 2 * points.len() > count || is_fine || self.context.budget.is_over() {
                return (points, spacing);
            }
            spacing /= (count as f64 / points.len() as f64).sqrt().min(8.0);
        }
    }

    fn spaced(&self, spacing: f64) -> Vec<Spot<M::Center>> {
        let (mut points, mut taken, fine) =
            (Vec::new(), HashSet::<i64>::new(), spacing / OUTLINE_DENSITY);
        let mut offer = |at: M::Center, object: u32, width: f64| {
            points.extend(taken.insert(cell_of(&at, width)).then_some((at, object)))
        };
        for &Run { object, ref vertices, radius, middle, .. } in &self.runs {
            vertices
                .iter()
                .filter(|_| radius == 0.0)
                .for_each(|&vertex| offer(vertex, object, fine / 2.0));
            for two in vertices.windows(2) {
                let count = (M::length(two[0], two[1]) / fine).ceil();
                (1..count as usize).for_each(|at| {
                    offer(M::between(two[0], two[1], at as f64 / count), object, fine / 2.0)
                });
            }
            let count = (TAU * radius / fine).ceil();
            for angle in (0..count as usize).map(|at| TAU * at as f64 / count) {
                offer(
                    M::moved(middle, Point::new(angle.cos(), angle.sin()) * radius),
                    object,
                    fine / 2.0,
                );
            }
        }
        for object in (0..self.has_area.len() as u32).filter(|&it| self.has_area[it as usize]) {
            let envelope = self.context.metric.envelope(object);
            let (middle, half) = (
                M::point(&envelope.middle),
                spacing / 2.0 * (2.0 * envelope.outer / spacing).log2().ceil().exp2(),
            );
            // A square that is clear of the object is left whole. The grid is turned, so that it lines
            // up with no wall.
            let mut squares: Vec<(Point, f64)> = vec![(Point::default(), half)];
            while let Some((offset, half)) = squares.pop() {
                let at = M::moved(middle, offset * 0.96 + offset.turned_left() * 0.28);
                if half < 0.75 * spacing {
                    self.holds(object, at).then(|| offer(at, object, spacing / 2.0));
                } else if self.context.metric.is_within(object, &at, 1.5 * half) {
                    squares.extend(
                        [(1, 1), (-1, 1), (-1, -1), (1, -1)]
                            .map(|it| (offset + Point::from(it) * (half / 2.0), half / 2.0)),
                    );
                }
            }
        }
        self.context.budget.spend(500 * (points.len() + self.runs.len()));
        points
    }

    /// The point of a pull, and grids around it with spacings from the first of these up to the second.
    pub(super) fn cloud(
        &self,
        &Pull { at, object, .. }: &Pull<M::Center>,
        [finest, coarsest]: [f64; 2],
    ) -> Vec<Spot<M::Center>> {
        let (metric, mut points) = (self.context.metric, vec![(at, object)]);
        for spacing in std::iter::successors(Some(finest), |it| Some(it * WIDENING))
            .take_while(|&it| it > 0.0 && it < coarsest)
        {
            for offset in
                (-CLOUD..=CLOUD).flat_map(|x| (-CLOUD..=CLOUD).map(move |y| Point::from((x, y))))
            {
                let point = M::moved(at, offset * spacing);
                if self.holds(object, point) {
                    points.push((point, object));
                } else if metric.is_within(object, &point, spacing) {
                    points.push((metric.nearest_point(object, point), object));
                }
            }
        }
        self.context.budget.spend(300 * points.len());
        points
    }
}
