//! Whole objects, and what they can be asked.

use std::ops::RangeInclusive;

use cwn_geom::{Objects, Point};

use super::centers::WIDEST;
use super::region::Region;
use super::size::Size;
use super::smallest_radius::Found;
use super::{fewest_centers, smallest_radius};
use crate::engine::Incumbent;
use crate::error::check_radius;
use crate::plane::run_sited;
use crate::surface::Surface;
use crate::{Cover, Error, Options, Solution};

/// All points of some objects, of any kinds. The [`Options`] may give sites, allowed places and
/// existing centers, but no quota.
///
/// In an answer, `radius` is measured exactly, from the Voronoi cells of the centers. An object is
/// assigned the center that serves its farthest point. The bracket seldom closes to the default gap, so
/// give a wider one or a limit.
#[derive(Clone, Copy, Debug)]
pub struct Area<'a> {
    objects: &'a Objects,
    #[cfg(feature = "ellipsoid")]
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

/// A point of an object that is farthest, among those around it, from the nearest center.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Farthest {
    /// Where it is.
    pub point: Point,
    /// The index of the object.
    pub object: usize,
    /// The index of a nearest center.
    pub center: usize,
    /// From that center.
    pub distance: f64,
}

/// Evaluates `$body` with the region of an area, the centers to begin from, and conversions out of and
/// into its metric.
macro_rules! in_region {
    ($area:expr, $options:expr, |$region:ident, $start:ident, $export:ident, $import:ident| $body:expr) => {{
        let (objects, options): (&Objects, &Options) = ($area.objects, $options);
        options.quota.is_none().then_some(()).ok_or(Error::Quota)?;
        match $area {
            #[cfg(feature = "ellipsoid")]
            Area { is_on_earth: true, .. } => {
                let on_earth = crate::earth::GroundObjects::new(objects)
                    .map_err(|it| Error::OffEarth(it.to_string()))?;
                crate::earth::run(&on_earth, options, |context, $start| {
                    let ($export, $import) = (
                        crate::earth::in_degrees(options),
                        cwn_geom::ellipsoid::Vector::surface_at,
                    );
                    let $region = &Region::new(context, objects, $import);
                    $body
                })
            }
            _ => run_sited(objects, options, |context| {
                let ($start, origin) = (context.start(), context.metric.origin);
                let ($export, $import) =
                    (|center: Point, _: Option<usize>| center, |point: Point| point - origin);
                let $region = &Region::new(context, objects, $import);
                $body
            }),
        }
    }};
}

impl<'a> Area<'a> {
    /// Objects in the plane.
    pub fn in_plane(objects: &'a Objects) -> Self {
        Self {
            objects,
            #[cfg(feature = "ellipsoid")]
            is_on_earth: false,
        }
    }

    /// Objects as in the module [`earth`](crate::earth). A radius beyond 9,000 km is [`Error::Hemisphere`].
    #[cfg(feature = "ellipsoid")]
    pub fn on_earth(objects: &'a Objects) -> Self {
        Self { objects, is_on_earth: true }
    }

    /// Places `k` centers so that the farthest point is as near as possible to one.
    pub fn solve(&self, k: usize, options: &Options) -> Result<Whole<Solution>, Error> {
        options.check_count(k)?;
        let (floor, tolerance) =
            (self.least_radius(k.saturating_add(options.existing.len())), self.objects.tolerance());
        let (cover, bound) = in_region!(self, options, |region, start, export, import| {
            let found = smallest_radius::search(region, k, start, floor);
            let bound = found.lower_bound;
            Ok((conclude(region, found, 0, export, import)?, bound))
        })?;
        let Whole {
            answer: Cover { centers, sites, radius, assignment, outliers, witness, stop, .. },
            points,
        } = cover;
        if bound > radius * (1.0 + 1e-9) + 1e-12 * self.objects.bounds().magnitude() {
            return Err(Error::contradiction(bound, radius));
        }
        // A point of the polygon around a curved object may lie just outside that.
        let lower_bound = (bound - tolerance).clamp(0.0, radius);
        Ok(Whole {
            answer: Solution {
                centers,
                sites,
                radius,
                lower_bound,
                guarantee: None,
                assignment,
                outliers,
                witness,
                stop,
            },
            points,
        })
    }

    /// Places the fewest centers so that every point is within `radius` of one.
    pub fn cover(&self, radius: f64, options: &Options) -> Result<Whole<Cover>, Error> {
        self.cover_between(radius..=radius, options)
    }

    /// A cover that achieves the first radius, with a bound for the last. It serves `cwn-gis`, and
    /// makes no promise.
    #[doc(hidden)]
    pub fn cover_between(
        &self,
        radii: RangeInclusive<f64>,
        options: &Options,
    ) -> Result<Whole<Cover>, Error> {
        let (safe, loose) =
            (check_radius(*radii.start())?, check_radius(*radii.end() + self.objects.tolerance())?);
        let floor = self.least_centers(loose).saturating_sub(options.existing.len());
        let cover = in_region!(self, options, |region, _start, export, import| {
            let found = fewest_centers::search(region, [safe, loose], floor)?;
            let bound = found.lower_bound;
            conclude(region, found, bound, export, import)
        })?;
        match (cover.answer.centers_lower_bound, cover.answer.centers.len()) {
            (bound, count) if bound > count => {
                Err(Error::contradiction(bound as f64, count as f64))
            }
            _ => Ok(cover),
        }
    }

    /// Points that include the farthest of each object in the Voronoi cell of each center. There must
    /// be a center.
    pub fn measure(&self, centers: &[Point]) -> Result<Vec<Farthest>, Error> {
        let options = &Options::new().existing(centers.iter().copied());
        options.check_count(0)?;
        in_region!(self, options, |region, _start, export, _import| farthest(region, &[], export))
    }

    /// A radius that so many centers need for the area or the length of the objects. On Earth it is 0.
    pub fn least_radius(&self, centers: usize) -> f64 {
        self.size().radius(centers.max(1))
    }

    /// The same for the centers that a radius needs. A tie counts as covered.
    pub fn least_centers(&self, radius: f64) -> usize {
        self.size().centers(radius * (1.0 + 2e-9))
    }

    fn size(&self) -> Size {
        #[cfg(feature = "ellipsoid")]
        if self.is_on_earth {
            return Size::default();
        }
        if self.objects.is_empty() { Size::default() } else { Size::of(self.objects) }
    }
}

fn farthest<M: Surface>(
    region: &Region<'_, M>,
    centers: &[M::Center],
    export: impl Fn(M::Center, Option<usize>) -> Point,
) -> Result<Vec<Farthest>, Error> {
    let (metric, mut all) = (region.context.metric, Vec::new());
    for pull in region.pulls(centers, -1.0, true) {
        let (point, object) = (export(metric.exported(&pull.at)[0], None), pull.object as usize);
        let own = |at: usize| {
            (!pull.on[..at].iter().any(|it| it.0 == pull.on[at].0))
                .then_some(pull.on[at].0 as usize)
        };
        all.extend((0..3).filter_map(own).map(|center| Farthest {
            point,
            object,
            center,
            distance: pull.distance,
        }));
    }
    // Beyond a hemisphere, a distance has other maxima.
    if all.iter().any(|it| it.distance > 0.975 * WIDEST * M::RADIUS) {
        Err(Error::Hemisphere)
    } else {
        Ok(all)
    }
}

/// Measures the centers as they are exported.
fn conclude<M: Surface, B>(
    region: &Region<'_, M>,
    Found { centers, witness, stop, .. }: Found<M::Center, B>,
    lower_bound: usize,
    export: impl Fn(M::Center, Option<usize>) -> Point,
    import: impl Fn(Point) -> M::Center,
) -> Result<Whole<Cover>, Error> {
    let context = region.context;
    let mut objects: Vec<u32> = witness.iter().map(|it| it.1).collect();
    objects.sort_unstable();
    objects.dedup();
    let mut answer: Cover = context
        .conclude_cover(&Incumbent { centers, lower_bound, witness: objects, stop }, None)
        .with_centers(&export);
    let mut distances: Vec<f64> = vec![-1.0; answer.assignment.len()];
    for Farthest { object, center, distance, .. } in
        farthest(region, &answer.centers.iter().map(|&it| import(it)).collect::<Vec<_>>(), &export)?
    {
        if distance > distances[object] {
            (distances[object], answer.assignment[object]) = (distance, center);
        }
    }
    answer.radius = distances.into_iter().fold(0.0, f64::max);
    Ok(Whole {
        answer,
        points: witness.iter().map(|it| export(context.metric.exported(&it.0)[0], None)).collect(),
    })
}
