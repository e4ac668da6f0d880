//! The witness as plain distances, for the proof that shares nothing with the engine's.

use std::borrow::Cow;

use cwn_geom::ellipsoid::{GroundObjects, Vector};
use cwn_geom::{Balls, Object, Point, Rect};
use cwn_solvers::independent::{ACCURACY, Allowed, Setting, refute};

use super::again::{Checked, Claim, are_apart, settled};
use super::holes::DEGREE;
use crate::dataset::Plane;
use crate::message::flag::INDEPENDENT;
use crate::plain::{ball_bounds, plain_distance};
use crate::problem::Problem;
use crate::search::Search;
use crate::siting::{Place, Siting};
use crate::space::Ground;

/// Cells multiply with the dimension, and beyond this no time limit is enough.
const MOST_DIMENSIONS: usize = 6;

pub(super) struct Subdivision<'a> {
    pub(super) problem: &'a Problem,
    pub(super) witness: &'a [usize],
    pub(super) claim: Claim,
    pub(super) search: &'a Search,
}

impl Subdivision<'_> {
    pub(super) fn in_plane(&self, plane: &Plane) -> Checked<bool> {
        if let Some(ground) = &plane.space.ground {
            return self.on_globe(plane, ground);
        }
        let mut shapes: Vec<Object<'_>> =
            self.witness.iter().map(|&it| plane.objects.object(it)).collect();
        let bounds = shapes.iter().map(|it| it.bounds()).fold(Rect::EMPTY, Rect::union);
        let within = self.problem.siting.within.iter().flat_map(|it| &it.in_plane);
        shapes.extend(within.flat_map(|it| it.iter()));
        let distance = |shape: usize, place: &[f64]| {
            plain_distance(shapes[shape], Point::new(place[0], place[1]))
                - shapes[shape].tolerance()
        };
        self.flat(&distance, &[[bounds.min.x, bounds.max.x], [bounds.min.y, bounds.max.y]])
    }

    pub(super) fn among_balls(&self, all: &Balls) -> Checked<bool> {
        let (balls, siting) = (all.select(self.witness.iter().copied()), &self.problem.siting);
        let gap = 2.0 * (1.0 - ACCURACY) * self.claim.radius;
        if siting.existing.is_empty() && balls.len() > self.claim.k && are_apart(&balls, gap) {
            return Ok(true);
        } else if balls.dimension() > MOST_DIMENSIONS && siting.sites.is_none() {
            return Err(format!(
                "{INDEPENDENT} cannot subdivide more than {MOST_DIMENSIONS} dimensions; leave it out"
            ));
        }
        self.flat(&|ball, place| balls.ball(ball).signed_distance(place), &ball_bounds(&balls))
    }

    /// The `bounds` are those of the witness.
    fn flat(
        &self,
        distance: &(dyn Fn(usize, &[f64]) -> f64 + Sync),
        bounds: &[[f64; 2]],
    ) -> Checked<bool> {
        let (resolution, (allowed, existing)) =
            (self.problem.resolution(), places(&self.problem.siting, Place::coordinates));
        let reach = self.claim.radius + 2.0 * resolution;
        let bounds = bounds.iter().map(|[low, high]| [low - reach, high + reach]).collect();
        let (object_count, scale) = (self.witness.len(), &|_: &[[f64; 2]], _: usize| 1.0);
        self.refutes(
            &Setting { object_count, distance, scale, bounds, allowed, existing, resolution },
            self.claim.radius,
        )
    }

    /// Cells are boxes of longitude and latitude. No map takes part.
    fn on_globe(&self, plane: &Plane, ground: &Ground) -> Checked<bool> {
        let siting: &Siting = &self.problem.siting;
        let objects: Cow<'_, GroundObjects> =
            ground.on_globe(&plane.objects, Some(self.witness)).map_err(|it| it.to_string())?;
        let within = siting.within.as_ref().and_then(|it| it.in_degrees.as_deref());
        let within: Option<GroundObjects> =
            within.map(GroundObjects::new).transpose().map_err(|it| it.to_string())?;
        let lists = [&*objects].into_iter().chain(&within);
        let shapes: Vec<_> =
            lists.flat_map(|all| (0..all.len()).map(|at| all.object(at).unindexed())).collect();
        let (allowed, existing) = places(siting, |place| {
            let Point { x, y } = ground.decoded(place.in_file);
            vec![x, y]
        });
        let setting = Setting {
            object_count: objects.len(),
            distance: &|shape, place| {
                shapes[shape].distance(Vector::surface_at(Point::new(place[0], place[1])))
            },
            scale: &|cell, axis| {
                let widest_at = 0.0_f64.clamp(cell[1][0], cell[1][1]);
                DEGREE * if axis == 0 { widest_at.to_radians().cos() } else { 1.0 }
            },
            bounds: vec![[-180.0, 180.0], [-90.0, 90.0]],
            allowed,
            existing,
            resolution: self.problem.resolution() * ground.metres,
        };
        self.refutes(&setting, self.claim.on_globe(ground, self.witness))
    }

    fn refutes(&self, setting: &Setting<'_>, radius: f64) -> Checked<bool> {
        settled(refute(setting, self.claim.k, radius, &self.search.options(self.problem)))
    }
}

/// Where new centers may stand, and the existing ones.
fn places(siting: &Siting, coordinates: impl Fn(&Place) -> Vec<f64>) -> (Allowed, Vec<Vec<f64>>) {
    let allowed = match (&siting.sites, &siting.within) {
        (Some(sites), _) => Allowed::Sites(sites.iter().map(&coordinates).collect()),
        (None, Some(within)) => Allowed::Within(within.count),
        (None, None) => Allowed::Anywhere,
    };
    (allowed, siting.existing.iter().map(coordinates).collect())
}
