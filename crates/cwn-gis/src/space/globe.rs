//! Objects on the ellipsoid itself, for whatever the map cannot settle.

use std::borrow::Cow;

use cwn_geom::ellipsoid::GroundObjects;
use cwn_geom::{Objects, Point};

use super::encoding::redrawn;
use super::ground::Ground;

impl Ground {
    /// The objects on the ellipsoid, if they are too wide for the map.
    pub(crate) fn wide(&self) -> Option<&GroundObjects> {
        self.globe.as_ref().map(|globe| &globe.objects)
    }

    /// The objects of the `map` on the ellipsoid: all, or the `chosen` ones.
    pub(crate) fn on_globe(
        &self,
        map: &Objects,
        chosen: Option<&[usize]>,
    ) -> Result<Cow<'_, GroundObjects>, cwn_solvers::Error> {
        let indices = || {
            (0..chosen.map_or(map.len(), <[usize]>::len)).map(|at| chosen.map_or(at, |it| it[at]))
        };
        let unmapped = |index: usize| {
            redrawn(map.object(index), self.metres, |chain, vertices| {
                vertices.extend(chain.vertices().iter().map(|&at| self.inverse(at).lonlat()));
            })
        };
        let fault = |cause: &dyn ToString| cwn_solvers::Error::OffEarth(cause.to_string());
        let in_degrees: Objects = match (&self.globe, chosen) {
            (Some(globe), None) => return Ok(Cow::Borrowed(&globe.objects)),
            (Some(globe), Some(_)) => {
                indices().map(|index| globe.in_degrees.object(index)).collect()
            }
            (None, _) => Objects::from_shapes(indices().map(unmapped)).map_err(|it| fault(&it))?,
        };
        GroundObjects::new(&in_degrees).map(Cow::Owned).map_err(|it| fault(&it))
    }

    /// A point in the file's coordinates as a longitude and a latitude.
    pub(crate) fn decoded(&self, point: Point) -> Point {
        self.encoding.decode(point)
    }

    /// By how much chords can overstate a distance from an allowed place to one of these objects.
    pub(crate) fn deviation_among(&self, objects: &[usize]) -> f64 {
        let own = objects.iter().filter_map(|&object| self.deviations.get(object).copied());
        f64::from(own.fold(0.0, f32::max)) + self.allowed_deviation
    }
}
