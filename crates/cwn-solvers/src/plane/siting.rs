//! Where centers may stand, and where some stand already, in the frame's coordinates.

use cwn_geom::{Object, Objects, Point, Rect};
use cwn_voronoi::{Circle, Region, one_center_by};
use rayon::prelude::*;

use super::frame::Frame;
use super::scanner::Scanner;
use crate::options::Allowed;
use crate::point_index::PointIndex;
use crate::{Error, Options};

/// The most objects that a search for a cluster's best place takes into its core.
const MAX_CORE: usize = 16;

pub(crate) enum Places {
    Anywhere,
    Sites { points: Vec<Point>, index: PointIndex },
    Within(Box<Region>),
}

impl Places {
    pub(crate) fn new(options: &Options, frame: &Frame<'_>) -> Result<Self, Error> {
        Ok(match &options.allowed {
            Allowed::Anywhere => Self::Anywhere,
            Allowed::Sites(sites) if sites.is_empty() => return Err(Error::NoPlaces),
            Allowed::Sites(sites) => {
                let points: Vec<Point> = sites.iter().map(|&site| frame.local(site)).collect();
                Self::Sites { index: PointIndex::new(&points), points }
            }
            Allowed::Within(objects) if objects.tolerance() > 0.0 => {
                return Err(Error::CurvedPlaces);
            }
            Allowed::Within(objects) => Self::Within(Box::new(
                Region::new(&frame.localized(objects)).ok_or(Error::NoPlaces)?,
            )),
        })
    }

    pub(crate) fn region(&self) -> Option<&Region> {
        if let Self::Within(region) = self { Some(region) } else { None }
    }

    /// The allowed place nearest to `point`.
    pub(crate) fn snap(&self, point: Point) -> Point {
        match self {
            Self::Anywhere => point,
            Self::Sites { points, index } => points[index.nearest(point)],
            Self::Within(region) => region.nearest_point(point),
        }
    }

    /// An allowed place nearest to `object`, given a point `on` it.
    pub(crate) fn nearest_to(&self, object: Object<'_>, on: Point) -> Point {
        match self {
            Self::Anywhere => on,
            Self::Sites { points, index } => {
                let guess = self.snap(on);
                let near = index.within(object.bounds().grown(object.distance(guess)));
                let by_distance =
                    |a: &Point, b: &Point| object.distance(*a).total_cmp(&object.distance(*b));
                [guess]
                    .into_iter()
                    .chain(near.into_iter().map(|at| points[at as usize]))
                    .min_by(by_distance)
                    .unwrap_or(guess)
            }
            Self::Within(region) => region.as_objects().object(0).nearest_point_to(object),
        }
    }

    /// The objects that are farther than `threshold` from all allowed places and existing centers,
    /// each with that distance. With `only_farthest`, nearer ones may be left out.
    pub(crate) fn out_of_reach(
        &self,
        scanner: &Scanner<'_>,
        threshold: f64,
        only_farthest: bool,
    ) -> Vec<(u32, f64)> {
        let beyond = |centers: &[Point]| {
            scanner.beyond(centers, threshold).into_iter().map(|it| (it.object, it.distance))
        };
        let allowed: Object<'_> = match self {
            Self::Anywhere => return Vec::new(),
            Self::Sites { points, .. } => return beyond(points).collect(),
            Self::Within(region) => region.as_objects().object(0),
        };
        let objects: &Objects = scanner.objects;
        let at_most = |(index, distance): (u32, f64)| {
            (index, distance.min(allowed.distance(objects.object(index as usize).first_vertex())))
        };
        let unserved: Vec<(u32, f64)> = beyond(&[]).collect();
        let mut far: Vec<(u32, f64)> =
            unserved.into_par_iter().map(at_most).filter(|it| it.1 > threshold).collect();
        far.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut floor = threshold;
        far.retain_mut(|(index, distance)| {
            if *distance > floor {
                *distance = distance.min(objects.object(*index as usize).gap(allowed));
            }
            let is_beyond = *distance > floor;
            floor = if only_farthest { floor.max(*distance) } else { floor };
            is_beyond
        });
        far
    }

    /// An allowed place for a cluster that is no worse than `start`, and its measured radius.
    ///
    /// The best place for a core of the cluster's objects is found, the object farthest from it joins
    /// the core, and so on until none is farther than the core.
    pub(crate) fn settle<'a>(
        &self,
        start: Point,
        mut farthest: impl FnMut(Point) -> Object<'a>,
    ) -> Circle {
        if !matches!(self, Self::Sites { .. }) {
            let free = one_center_by(start, &mut farthest);
            if self.region().is_none_or(|region| region.nearest_point(free.center) == free.center) {
                return free;
            }
        }
        let mut core: Vec<Object<'a>> = vec![farthest(start)];
        let mut best = Circle { center: start, radius: core[0].distance(start) };
        while core.len() < MAX_CORE {
            let cost =
                |point: Point| core.iter().map(|object| object.distance(point)).fold(0.0, f64::max);
            let window = core
                .iter()
                .map(|it| it.bounds().grown(best.radius))
                .reduce(overlap)
                .unwrap_or_default();
            let trial: Option<Point> = match self {
                Self::Sites { points, index } => {
                    let costs = index
                        .within(window)
                        .into_iter()
                        .map(|at| points[at as usize])
                        .map(|it| (cost(it), it));
                    costs
                        .min_by(|a, b| a.0.total_cmp(&b.0))
                        .filter(|it| it.0 < best.radius)
                        .map(|it| it.1)
                }
                _ => self
                    .region()
                    .and_then(|region| region.lowest_on_boundary(window, best.radius, cost)),
            };
            let Some(center) = trial else { break };
            let worst = farthest(center);
            let radius = worst.distance(center);
            if radius < best.radius {
                best = Circle { center, radius };
            }
            if radius <= cost(center) {
                break;
            }
            core.push(worst);
        }
        best
    }
}

fn overlap(a: Rect, b: Rect) -> Rect {
    Rect {
        min: Point::new(a.min.x.max(b.min.x), a.min.y.max(b.min.y)),
        max: Point::new(a.max.x.min(b.max.x), a.max.y.min(b.max.y)),
    }
}
