//! A file's objects, in the space where the search runs.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use cwn_geom::{Balls, Objects, Shape};
use cwn_solvers::Weights;

use crate::input::{Column, Contents, Costs, Keep, Properties, Reading, Records, System};
use crate::message::Location::Record;
use crate::message::flag::{CRS, GROUND, LAYER, LONLAT, WEIGHT};
use crate::message::words::{Lengths, counted, harmless, name_of, quoted_whole};
use crate::message::{Error, Fault, Location, Warning, fault};
use crate::source::Source;
use crate::space::{Coordinates, Ground, Space, fit_degrees};

/// A coordinate from here on is refused if it is also this many times those of other records.
const WILD: f64 = 1e15;
const WILD_RATIO: f64 = 1e9;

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
    /// Without them, each object weighs 1.
    pub(crate) weights: Option<Weights>,
    warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub(crate) enum Geometry {
    Plane(Box<Plane>),
    /// The start and the end of each interval.
    Line(Vec<[f64; 2]>),
    Balls(Balls),
    /// The objects have no places.
    Costs(Box<Costs>),
}

#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub(crate) objects: Objects,
    /// The objects before they were put on a map, if everything was kept or edges were cut.
    in_file: Option<Objects>,
    /// On a map, the objects with their longest chords, if that is not the same.
    uncut: OnceLock<Option<Objects>>,
    pub(crate) space: Space,
}

impl Dataset {
    /// Reads a path or another [`Source`], and settles what its coordinates mean.
    pub fn read(source: impl Into<Source>) -> Result<Self, Error> {
        let mut source: Source = source.into().with_crs_read()?;
        let (name, file, keep) = (source.name.clone(), source.file(), source.keep);
        let (mut reading, given) = (source.reading.clone(), source.weights.take());
        if let Some(column) = &given {
            (reading.weight, source.reading.weight) = (Some(column.name.clone()), None);
        }
        let mut contents = source.read(LAYER)?;
        let weights =
            reading.weight.as_deref().map(|it| weigh(&mut contents, it, given)).transpose();
        let weights = weights.map_err(|cause| Error::in_file(&name, cause))?;
        let (geometry, records, properties, warnings) = match contents {
            Contents::Plane(mut layer) => {
                let (space, mapped) =
                    Space::choose(&mut layer, &reading).map_err(|it| Error::in_file(&name, it))?;
                let is_needed =
                    keep == Keep::Everything || space.ground.as_ref().is_some_and(Ground::is_cut);
                let (objects, in_file) = match mapped {
                    Some(mapped) => (mapped, is_needed.then_some(layer.objects)),
                    None => (layer.objects, None),
                };
                let plane = Plane { objects, in_file, uncut: OnceLock::new(), space };
                (Geometry::Plane(Box::new(plane)), layer.records, layer.properties, layer.warnings)
            }
            Contents::Costs(_) if reading.size.is_some() || !reading.coords.is_empty() => {
                return Err(Error::in_file(
                    &name,
                    "a table of costs has no coordinates and no sizes; leave their options out",
                ));
            }
            _ if reading.lonlat || reading.ground || reading.crs.is_some() => {
                let option = if reading.lonlat {
                    LONLAT
                } else if reading.ground {
                    GROUND
                } else {
                    CRS
                };
                return Err(Error::in_file(
                    &name,
                    format!("{option} needs two coordinates; leave it out"),
                ));
            }
            Contents::Line(layer) => {
                (Geometry::Line(layer.objects), layer.records, layer.properties, layer.warnings)
            }
            Contents::Costs(layer) => (
                Geometry::Costs(layer.objects.into()),
                layer.records,
                layer.properties,
                layer.warnings,
            ),
            Contents::Balls(layer) => {
                (Geometry::Balls(layer.objects), layer.records, layer.properties, layer.warnings)
            }
        };
        let warnings = Warning::all_in(&name, warnings).collect();
        let properties = if keep == Keep::Geometry && !matches!(geometry, Geometry::Costs(_)) {
            Properties::default()
        } else {
            properties
        };
        let dataset =
            Self { name, file, reading, keep, records, properties, geometry, weights, warnings };
        dataset.check_magnitudes().map(|()| dataset)
    }

    /// What was left out or assumed in reading it.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Some points of its objects, in the file's coordinates, as a dataset in the same space.
    pub(crate) fn with_points(
        &self,
        Plane { space, .. }: &Plane,
        points: Objects,
    ) -> Result<Self, String> {
        let mapped = points.iter().map(|it| Shape::point(space.locate(it.first_vertex()).in_plane));
        let (objects, mut space) =
            (Objects::from_shapes(mapped).map_err(|it| it.to_string())?, space.clone());
        space.ground = space.ground.map(|it| it.of_points(&points)).transpose()?;
        let (records, properties) = (Records::of_objects(objects.len()), Properties::default());
        let geometry =
            Geometry::Plane(Plane { objects, in_file: None, uncut: OnceLock::new(), space }.into());
        let (name, reading) = (self.name.clone(), self.reading.clone());
        Ok(Self {
            name,
            file: None,
            reading,
            keep: Keep::Geometry,
            records,
            properties,
            geometry,
            weights: None,
            warnings: Vec::new(),
        })
    }

    /// Refuses a record that lies so far out that, beside it, the others have no digits left.
    fn check_magnitudes(&self) -> Result<(), Error> {
        let all = || (0..self.len()).map(|object| self.magnitude_of(object));
        if self.plane().is_some_and(|plane| plane.objects.bounds().magnitude() < WILD) {
            return Ok(());
        }
        let (largest, least) =
            (all().fold(0.0, f64::max), all().filter(|&it| it > 0.0).fold(f64::MAX, f64::min));
        let tame = all().filter(|&it| it < WILD).fold(0.0, f64::max);
        match all().position(|it| it >= WILD) {
            Some(object) if least < WILD && largest > WILD_RATIO * tame => Err(self.error(fault![
                self.record(object),
                format!(
                    " has a coordinate of {:e}, and others at most {tame}",
                    self.magnitude_of(object)
                ),
                "; if it stands for no data, empty it or remove the record"
            ])),
            _ => Ok(()),
        }
    }

    /// The largest coordinate of an object, in the space of the search.
    pub(crate) fn magnitude_of(&self, object: usize) -> f64 {
        match &self.geometry {
            Geometry::Plane(plane) => plane.objects.object(object).bounds().magnitude(),
            Geometry::Costs(_) => 0.0,
            Geometry::Line(intervals) => intervals[object][0].abs().max(intervals[object][1].abs()),
            Geometry::Balls(balls) => balls
                .ball(object)
                .center
                .iter()
                .fold(balls.ball(object).radius, |most, it| it.abs().max(most)),
        }
    }

    /// The record of an object, as a message names it.
    pub(crate) fn record(&self, object: usize) -> Location {
        Record(self.records.position_of(object))
    }

    pub(crate) fn error(&self, cause: impl Into<Fault>) -> Error {
        Error::in_file(&self.name, cause)
    }

    pub(crate) fn len(&self) -> usize {
        self.records.object_count()
    }

    pub(crate) fn weights(&self) -> Weights {
        self.weights.clone().unwrap_or_else(|| Weights::equal(self.len()))
    }

    pub(crate) fn weight_of(&self, objects: impl Iterator<Item = usize>) -> f64 {
        match &self.weights {
            Some(weights) => weights.sum(objects),
            None => objects.count() as f64,
        }
    }

    pub(crate) fn plane(&self) -> Option<&Plane> {
        if let Geometry::Plane(plane) = &self.geometry { Some(plane) } else { None }
    }

    pub(crate) fn costs(&self) -> Option<&Costs> {
        if let Geometry::Costs(costs) = &self.geometry { Some(costs) } else { None }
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
            Geometry::Costs(_) => Vec::new(),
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
            Geometry::Costs(_) => 0.0,
            Geometry::Balls(balls) => 2.0 * balls.magnitude(),
        };
        128.0 * f64::EPSILON * magnitude
    }

    /// A sentence on what was read, and how it was understood.
    pub fn description(&self) -> String {
        self.described_as(&self.name)
    }

    pub(crate) fn described_as(&self, name: &Path) -> String {
        let reading = match &self.geometry {
            Geometry::Plane(plane) => plane.reading(&self.reading),
            Geometry::Costs(costs) => format!("a table of {}", counted(costs.pairs.len(), "cost")),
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
            name_of(name)
        )
    }
}

impl Plane {
    /// The objects in the file's coordinates. Everything must have been kept.
    pub(crate) fn in_file(&self) -> &Objects {
        self.in_file.as_ref().unwrap_or(&self.objects)
    }

    /// The objects with the vertices that the file gives them, which the paper's methods take.
    pub(crate) fn uncut(&self) -> &Objects {
        let ground = self.space.ground.as_ref().filter(|it| it.is_cut());
        let uncut = self.uncut.get_or_init(|| ground?.uncut(self.in_file.as_ref()?));
        uncut.as_ref().unwrap_or(&self.objects)
    }

    /// Whether no system is stated, and the numbers are within the range of longitude and latitude.
    pub(crate) fn could_be_degrees(&self) -> bool {
        self.space.system == System::Unstated && fit_degrees(self.objects.bounds())
    }

    fn reading(&self, reading: &Reading) -> String {
        let tolerance = self.objects.tolerance();
        let remark = if tolerance > 0.0 {
            format!(
                ", with ellipses as polygons within {}",
                Lengths::near(tolerance, None).show(tolerance)
            )
        } else if self.could_be_degrees() && !reading.planar {
            format!(" (if they are degrees, add {LONLAT})")
        } else {
            String::new()
        };
        self.space.reading() + &remark
    }
}

fn weigh(contents: &mut Contents, name: &str, given: Option<Column>) -> Result<Weights, Fault> {
    let (weights, records): (Vec<f64>, &Records) = match contents {
        Contents::Plane(layer) => (layer.weights(name, given)?, &layer.records),
        Contents::Line(layer) => (layer.weights(name, given)?, &layer.records),
        Contents::Costs(layer) => (layer.weights(name, given)?, &layer.records),
        Contents::Balls(layer) => (layer.weights(name, given)?, &layer.records),
    };
    Weights::new(weights.iter().copied()).map_err(|error| match error {
        cwn_solvers::Error::WildWeight(object) => fault![
            Record(records.position_of(object)),
            format!(" has a {} of {:e}", quoted_whole(name), weights[object]),
            ", beside which the others have no digits left; if it stands for no data, empty it"
        ],
        _ => fault!["no record has a ", quoted_whole(name), " above 0; give another {WEIGHT}"],
    })
}

/// The engine takes intervals as balls of one dimension.
pub(crate) fn as_balls(intervals: &[[f64; 2]]) -> Balls {
    let mut balls = Balls::new(1);
    // A reader has checked the ends.
    intervals
        .iter()
        .for_each(|&[start, end]| _ = balls.push(&[start.midpoint(end)], (end - start) / 2.0));
    balls
}

pub(crate) fn axis_names(dimension: usize) -> Vec<String> {
    match ["x", "y", "z"].get(..dimension) {
        Some(letters) => letters.iter().map(|&letter| letter.to_owned()).collect(),
        None => (1..=dimension).map(|axis| format!("x{axis}")).collect(),
    }
}
