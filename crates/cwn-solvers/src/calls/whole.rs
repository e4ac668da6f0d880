//! Covers *whole* objects: every point of each must lie within the radius of some center, and centers
//! may share an object.
//!
//! ```
//! use cwn_solvers::whole::Area;
//! use cwn_solvers::{Objects, Options, Shape};
//!
//! let road = Objects::from_shapes([Shape::segment((0, 0), (60, 80))])?;
//! let whole = Area::in_plane(&road).solve(5, &Options::new())?;
//! assert!(whole.answer.is_optimal() && (whole.answer.radius - 10.0).abs() < 1e-5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use cwn_geom::{Objects, Point};

use crate::covering::whole::Size;
use crate::model::{Demand, Farthest, Geometry, Instance, Outcome, Question};
use crate::{Answering, Cover, Error, Options, Solution};

/// All points of some objects, of any kinds. The [`Options`] may give sites, allowed places and
/// existing centers, but no quota.
///
/// In an answer, `radius` is measured exactly, from the Voronoi cells of the centers. An object is
/// assigned the center that serves its farthest point. The bracket seldom closes to the default gap, so
/// give a wider one or a limit.
#[derive(Clone, Copy, Debug)]
pub struct Area<'a> {
    objects: &'a Objects,
    is_on_earth: bool,
}

/// An answer for whole objects, whose `witness` lists the objects of the `points`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Whole<A> {
    /// A [`Solution`] or a [`Cover`].
    pub answer: A,
    /// Points of the objects that alone force the bound. Without any, their [size](Area::least_radius) does.
    pub points: Vec<Point>,
}

impl<'a> Area<'a> {
    /// Objects in the plane.
    pub fn in_plane(objects: &'a Objects) -> Self {
        Self { objects, is_on_earth: false }
    }

    /// Objects as in the module [`earth`](crate::earth). A radius beyond 9,000 km is [`Error::Hemisphere`].
    #[cfg(feature = "ellipsoid")]
    pub fn on_earth(objects: &'a Objects) -> Self {
        Self { objects, is_on_earth: true }
    }

    /// Places `k` centers so that the farthest point is as near as possible to one.
    pub fn solve(&self, k: usize, options: &Options) -> Result<Whole<Solution>, Error> {
        self.answer(Question::Solve { k }, options).map(Whole::of)
    }

    /// Places the fewest centers so that every point is within `radius` of one.
    pub fn cover(&self, radius: f64, options: &Options) -> Result<Whole<Cover>, Error> {
        self.answer(Question::Cover { radius }, options).map(Whole::of)
    }

    /// Points that include the farthest of each object in the Voronoi cell of each center. There must
    /// be a center.
    pub fn measure(&self, centers: &[Point]) -> Result<Vec<Farthest<Point>>, Error> {
        let options = &Options::new().existing(centers.iter().copied());
        Ok(self.answer(Question::Evaluate { radius: None }, options)?.farthest)
    }

    /// A radius that so many centers need for the area or the length of the objects. On Earth it is 0.
    pub fn least_radius(&self, centers: usize) -> f64 {
        if self.is_on_earth { 0.0 } else { Size::of(self.objects).radius(centers) }
    }

    fn answer(&self, question: Question, options: &Options) -> Result<Outcome<Point>, Error> {
        #[cfg(feature = "ellipsoid")]
        if self.is_on_earth {
            let objects = cwn_geom::ellipsoid::GroundObjects::new(self.objects);
            let objects = objects.map_err(|it| Error::OffEarth(it.to_string()))?;
            return wholly(&objects, question, options);
        }
        wholly(self.objects, question, options)
    }
}

impl<A: From<Outcome<Point>>> Whole<A> {
    fn of(outcome: Outcome<Point>) -> Self {
        Self { points: outcome.witness_points.clone(), answer: outcome.into() }
    }
}

fn wholly<G>(objects: &G, question: Question, options: &Options) -> Result<Outcome<Point>, Error>
where
    G: Answering + Geometry<Place = Point, Region = Objects>,
{
    let instance = options.about(objects)?;
    instance.demand.quota().is_none().then_some(()).ok_or(Error::Quota)?;
    Instance { demand: Demand::Whole, ..instance }.answer(question, &options.limits)
}
