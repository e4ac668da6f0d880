//! A file's objects, in the space where the search runs.

use cwn_geom::{Balls, Objects};

use crate::args::{InputArgs, SitingArgs};
use crate::failure::{Failure, harmless, name_of, quoted_whole, warn};
use crate::input::{self, Contents, Keep, Properties, Records, Request, System};
use crate::siting::Siting;
use crate::space::{Coordinates, Ground, Space};
use crate::words::{Lengths, counted};

#[derive(Debug)]
pub(crate) struct Dataset {
    pub(crate) records: Records,
    /// Empty unless everything was kept.
    pub(crate) properties: Properties,
    pub(crate) geometry: Geometry,
}

#[derive(Debug)]
pub(crate) enum Geometry {
    Plane(Box<Plane>),
    /// The start and the end of each interval.
    Line(Vec<[f64; 2]>),
    Balls(Balls),
}

#[derive(Debug)]
pub(crate) struct Plane {
    pub(crate) objects: Objects,
    /// The objects before they were put on a map, if everything was kept.
    in_file: Option<Objects>,
    pub(crate) space: Space,
    pub(crate) siting: Siting,
}

impl Dataset {
    pub(crate) fn load(args: &InputArgs, quiet: bool) -> Result<Self, Failure> {
        Self::read(args, Keep::Geometry, quiet)
    }

    fn read(args: &InputArgs, keep: Keep, quiet: bool) -> Result<Self, Failure> {
        let contents = input::read(Request { args, keep, layer_option: "--layer" })?;
        let (geometry, records, properties, warnings) = match contents {
            Contents::Plane(mut layer) => {
                let (space, in_file) = Space::choose(&mut layer, args)
                    .map_err(|it| Failure::in_file(&args.file, it))?;
                let in_file = in_file.filter(|_| keep == Keep::Everything);
                let plane =
                    Plane { objects: layer.objects, in_file, space, siting: Siting::default() };
                (Geometry::Plane(Box::new(plane)), layer.records, layer.properties, layer.warnings)
            }
            _ if args.lonlat => {
                return Err(Failure::in_file(
                    &args.file,
                    "--lonlat needs two coordinates; leave it out",
                ));
            }
            Contents::Line(layer) => {
                (Geometry::Line(layer.objects), layer.records, layer.properties, layer.warnings)
            }
            Contents::Balls(layer) => {
                (Geometry::Balls(layer.objects), layer.records, layer.properties, layer.warnings)
            }
        };
        warn(&args.file, &warnings, quiet);
        Ok(Self { records, properties, geometry })
    }

    pub(crate) fn load_sited(
        args: &InputArgs,
        siting: &SitingArgs,
        keep: Keep,
        quiet: bool,
    ) -> Result<Self, Failure> {
        let mut dataset = Self::read(args, keep, quiet)?;
        match &mut dataset.geometry {
            Geometry::Plane(plane) => {
                plane.siting = Siting::load(siting, args, &mut plane.space, quiet)?
            }
            _ if siting.files().next().is_some() => {
                let cure =
                    "--sites, --within and --existing need objects in the plane; leave them out";
                return Err(Failure::in_file(&args.file, cure));
            }
            _ => {}
        }
        Ok(dataset)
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

    pub(crate) fn unit(&self) -> Option<&'static str> {
        self.plane()?.space.unit()
    }

    pub(crate) fn coordinates(&self) -> Coordinates {
        self.plane().map_or(Coordinates::Planar, |plane| plane.space.coordinates())
    }

    /// A name for each coordinate of a center.
    pub(crate) fn axes(&self) -> Vec<String> {
        match &self.geometry {
            Geometry::Plane(_) if self.coordinates() == Coordinates::Lonlat => {
                vec!["lon".into(), "lat".into()]
            }
            Geometry::Plane(_) => axis_names(2),
            Geometry::Line(_) => axis_names(1),
            Geometry::Balls(balls) => axis_names(balls.dimension()),
        }
    }

    /// Distances that differ by less than this cannot be told apart.
    pub(crate) fn resolution(&self) -> f64 {
        let magnitude = match &self.geometry {
            Geometry::Plane(plane) => return plane.resolution(),
            Geometry::Line(intervals) => {
                intervals.iter().flatten().fold(0.0, |most, end| end.abs().max(most)) / 16.0
            }
            Geometry::Balls(balls) => balls.magnitude(),
        };
        128.0 * f64::EPSILON * magnitude
    }

    /// A sentence on what was read, and how it was understood.
    pub(crate) fn account(&self, args: &InputArgs) -> String {
        let reading = match &self.geometry {
            Geometry::Plane(plane) => plane.reading(args),
            Geometry::Line(_) => "intervals on a line".to_owned(),
            Geometry::Balls(balls) => format!("balls in {} dimensions", balls.dimension()),
        };
        let columns = match (&args.layer, &args.coords[..]) {
            (Some(layer), _) => format!(" (layer {})", quoted_whole(layer)),
            (None, []) => String::new(),
            (None, columns) => format!(" (columns {})", harmless(&columns.join(","))),
        };
        format!(
            "Read {} from {}{columns}, as {reading}.{}",
            counted(self.len(), "object"),
            name_of(&args.file),
            self.plane().map(|plane| plane.siting.account()).unwrap_or_default()
        )
    }
}

impl Plane {
    /// The objects in the file's coordinates. Everything must have been kept.
    pub(crate) fn in_file(&self) -> &Objects {
        self.in_file.as_ref().unwrap_or(&self.objects)
    }

    pub(crate) fn resolution(&self) -> f64 {
        let allowed = self.siting.within.as_ref().map_or(0.0, |within| within.bounds().magnitude());
        self.space.resolution(self.objects.bounds().magnitude() + allowed)
    }

    fn reading(&self, args: &InputArgs) -> String {
        let (bounds, tolerance) = (self.objects.bounds(), self.objects.tolerance());
        let could_be_degrees =
            bounds.magnitude() <= 180.0 && bounds.min.y >= -90.0 && bounds.max.y <= 90.0;
        let remark = if tolerance > 0.0 {
            format!(
                ", with ellipses as polygons within {}",
                Lengths::near(tolerance, None).show(tolerance)
            )
        } else if could_be_degrees && self.space.system == System::Unstated && !args.planar {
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
