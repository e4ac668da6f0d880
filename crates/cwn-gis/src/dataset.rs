//! A file's objects, in the space where the search runs.

use std::path::PathBuf;

use cwn_geom::{Balls, Objects};

use crate::error::{Error, Warning};
use crate::input::{Contents, Keep, Properties, Reading, Records, System};
use crate::source::Source;
use crate::space::{Coordinates, Ground, Space};
use crate::words::{Lengths, counted, harmless, name_of, quoted_whole};

/// The objects that centers are to serve, read and understood.
#[derive(Clone, Debug)]
pub struct Dataset {
    /// What messages call it.
    pub(crate) name: PathBuf,
    pub(crate) file: Option<PathBuf>,
    pub(crate) reading: Reading,
    pub(crate) keep: Keep,
    pub(crate) records: Records,
    pub(crate) properties: Properties,
    pub(crate) geometry: Geometry,
    warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub(crate) enum Geometry {
    Plane(Box<Plane>),
    /// The start and the end of each interval.
    Line(Vec<[f64; 2]>),
    Balls(Balls),
}

#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub(crate) objects: Objects,
    /// The objects before they were put on a map, if everything was kept.
    in_file: Option<Objects>,
    pub(crate) space: Space,
}

impl Dataset {
    /// Reads a path or another [`Source`], and settles what its coordinates mean.
    pub fn read(source: impl Into<Source>) -> Result<Self, Error> {
        let source: Source = source.into();
        let (name, file, keep) = (source.name.clone(), source.file(), source.keep);
        let reading = source.reading.clone();
        let (geometry, records, properties, warnings) = match source.read("--layer")? {
            Contents::Plane(mut layer) => {
                let (space, in_file) =
                    Space::choose(&mut layer, &reading).map_err(|it| Error::in_file(&name, it))?;
                let in_file = in_file.filter(|_| keep == Keep::Everything);
                let plane = Plane { objects: layer.objects, in_file, space };
                (Geometry::Plane(Box::new(plane)), layer.records, layer.properties, layer.warnings)
            }
            _ if reading.lonlat => {
                return Err(Error::in_file(&name, "--lonlat needs two coordinates; leave it out"));
            }
            Contents::Line(layer) => {
                (Geometry::Line(layer.objects), layer.records, layer.properties, layer.warnings)
            }
            Contents::Balls(layer) => {
                (Geometry::Balls(layer.objects), layer.records, layer.properties, layer.warnings)
            }
        };
        let warnings = Warning::all_in(&name, warnings).collect();
        Ok(Self { name, file, reading, keep, records, properties, geometry, warnings })
    }

    /// What was left out or assumed in reading it.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(&self.name, cause)
    }

    pub(crate) fn len(&self) -> usize {
        self.records.object_count()
    }

    pub(crate) fn plane(&self) -> Option<&Plane> {
        if let Geometry::Plane(plane) = &self.geometry { Some(plane) } else { None }
    }

    pub(crate) fn ground(&self) -> Option<&Ground> {
        self.plane()?.space.ground.as_ref()
    }

    /// The unit of its distances, if it is known.
    pub fn unit(&self) -> Option<&'static str> {
        self.plane()?.space.unit()
    }

    pub(crate) fn coordinates(&self) -> Coordinates {
        self.plane().map_or(Coordinates::Planar, |plane| plane.space.coordinates())
    }

    /// A name for each coordinate of a center.
    pub fn axes(&self) -> Vec<String> {
        match &self.geometry {
            Geometry::Plane(_) if self.coordinates() == Coordinates::Lonlat => {
                vec!["lon".into(), "lat".into()]
            }
            Geometry::Plane(_) => axis_names(2),
            Geometry::Line(_) => axis_names(1),
            Geometry::Balls(balls) => axis_names(balls.dimension()),
        }
    }

    /// Distances that differ by less than this cannot be told apart, if allowed places reach out to
    /// the coordinate `allowed`.
    pub(crate) fn resolution(&self, allowed: f64) -> f64 {
        let magnitude = match &self.geometry {
            Geometry::Plane(plane) => {
                return plane.space.resolution(plane.objects.bounds().magnitude() + allowed);
            }
            Geometry::Line(intervals) => {
                intervals.iter().flatten().fold(0.0, |most, end| end.abs().max(most)) / 16.0
            }
            Geometry::Balls(balls) => balls.magnitude(),
        };
        128.0 * f64::EPSILON * magnitude
    }

    /// A sentence on what was read, and how it was understood.
    pub fn description(&self) -> String {
        let reading = match &self.geometry {
            Geometry::Plane(plane) => plane.reading(&self.reading),
            Geometry::Line(_) => "intervals on a line".to_owned(),
            Geometry::Balls(balls) => format!("balls in {} dimensions", balls.dimension()),
        };
        let columns = match (&self.reading.layer, &self.reading.coords[..]) {
            (Some(layer), _) => format!(" (layer {})", quoted_whole(layer)),
            (None, []) => String::new(),
            (None, columns) => format!(" (columns {})", harmless(&columns.join(","))),
        };
        format!(
            "Read {} from {}{columns}, as {reading}.",
            counted(self.len(), "object"),
            name_of(&self.name)
        )
    }
}

impl Plane {
    /// The objects in the file's coordinates. Everything must have been kept.
    pub(crate) fn in_file(&self) -> &Objects {
        self.in_file.as_ref().unwrap_or(&self.objects)
    }

    fn reading(&self, reading: &Reading) -> String {
        let (bounds, tolerance) = (self.objects.bounds(), self.objects.tolerance());
        let could_be_degrees =
            bounds.magnitude() <= 180.0 && bounds.min.y >= -90.0 && bounds.max.y <= 90.0;
        let remark = if tolerance > 0.0 {
            format!(
                ", with ellipses as polygons within {}",
                Lengths::near(tolerance, None).show(tolerance)
            )
        } else if could_be_degrees && self.space.system == System::Unstated && !reading.planar {
            " (if they are degrees, add --lonlat)".to_owned()
        } else {
            String::new()
        };
        self.space.reading() + &remark
    }
}

pub(crate) fn axis_names(dimension: usize) -> Vec<String> {
    match ["x", "y", "z"].get(..dimension) {
        Some(letters) => letters.iter().map(|&letter| letter.to_owned()).collect(),
        None => (1..=dimension).map(|axis| format!("x{axis}")).collect(),
    }
}
