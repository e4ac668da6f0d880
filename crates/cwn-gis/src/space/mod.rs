//! How a file's coordinates relate to the plane where the search runs.

mod ellipsoid;
mod encoding;
mod ground;
mod middle;
mod outline;
mod projection;

use cwn_geom::{Object, Objects, Point};
use serde::{Deserialize, Serialize};

use crate::input::{Layer, Reading, System};
use crate::plain::plain_distance;
use encoding::Encoding;
pub(crate) use ground::Ground;
use ground::Station;

#[derive(Clone, Debug)]
pub(crate) struct Space {
    pub(crate) system: System,
    /// `None` if the coordinates are used as they are.
    pub(crate) ground: Option<Ground>,
}

/// How the coordinates were understood, as results record it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
#[allow(missing_docs, reason = "comments here would change the schema")]
pub enum Coordinates {
    Planar,
    Lonlat,
    WebMercator,
}

/// A center, prepared for measuring from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Located {
    pub(crate) in_plane: Point,
    station: Option<Station>,
}

impl Space {
    /// Settles what the coordinates mean, and brings the objects into the plane. If that moves them,
    /// it also returns them as they were.
    pub(crate) fn choose(
        layer: &mut Layer,
        reading: &Reading,
    ) -> Result<(Self, Option<Objects>), String> {
        settle(layer, reading)?;
        let system = layer.system.clone();
        let Some(encoding) = encoding_of(&system) else {
            return Ok((Self { system, ground: None }, None));
        };
        let (ground, projected) = Ground::project(&layer.objects, encoding)?;
        let in_file = std::mem::replace(&mut layer.objects, projected);
        Ok((Self { system, ground: Some(ground) }, Some(in_file)))
    }

    /// Settles what a further file's coordinates mean, and checks that they can join these.
    pub(crate) fn admit(&self, layer: &mut Layer, reading: &Reading) -> Result<(), String> {
        settle(layer, reading)?;
        let other = Self { system: layer.system.clone(), ground: None }.reading();
        match (&self.system, &layer.system) {
            (ours, theirs) if ours == theirs => {}
            (ours, theirs) if encoding_of(ours).and(encoding_of(theirs)).is_some() => {
                if [ours, theirs].iter().any(|it| matches!(it, System::OnOlderDatum(_))) {
                    let cause = "its datum may not be that of the objects, which can shift it by hundreds of metres";
                    layer.warnings.push(format!("{cause}; convert one with ogr2ogr -t_srs"));
                }
            }
            (System::Projected(ours), System::Projected(theirs)) if ours.resembles(theirs) => {
                if ours.name != theirs.name {
                    let names = format!("{} and the objects' {}", theirs.name, ours.name);
                    layer.warnings.push(format!("its system {names} are taken to be the same"));
                }
            }
            (System::Unstated, System::Projected(_)) | (System::Projected(_), System::Unstated) => {
                layer.warnings.push("only one of the two files names its coordinate system; both are taken to be in it".to_owned());
            }
            (ours, theirs) => {
                let is_unstated = [ours, theirs].contains(&&System::Unstated);
                let cure = if is_unstated {
                    "add --lonlat or --planar if both are the same, or "
                } else {
                    ""
                };
                return Err(format!(
                    "it has {other}, but the objects have {}; {cure}convert one with ogr2ogr -t_srs",
                    self.reading()
                ));
            }
        }
        Ok(())
    }

    /// A point of an admitted file in the coordinates of the main one.
    pub(crate) fn converted(&self, point: Point, from: &System) -> Point {
        match encoding_of(from).zip(encoding_of(&self.system)) {
            Some((from, to)) if from != to => to.encode(from.decode(point)),
            _ => point,
        }
    }

    /// The objects of an admitted file in the plane.
    pub(crate) fn brought_in(&self, objects: Objects, from: &System) -> Result<Objects, String> {
        match self.ground.as_ref().zip(encoding_of(from)) {
            Some((ground, encoding)) => ground.brought_in(&objects, encoding),
            None => Ok(objects),
        }
    }

    pub(crate) fn coordinates(&self) -> Coordinates {
        match self.system {
            System::LonLat | System::OnOlderDatum(_) => Coordinates::Lonlat,
            System::WebMercator => Coordinates::WebMercator,
            _ => Coordinates::Planar,
        }
    }

    /// How the coordinates were understood, to follow "as".
    pub(crate) fn reading(&self) -> String {
        match &self.system {
            System::LonLat | System::PresumedLonLat | System::OnOlderDatum(_) => {
                "longitude and latitude".to_owned()
            }
            System::WebMercator => "Web Mercator, with distances on the ground".to_owned(),
            System::Projected(it) => format!("plane coordinates in {}", it.name),
            System::Unstated | System::Unusable(_) => "plane coordinates".to_owned(),
        }
    }

    pub(crate) fn unit(&self) -> Option<&'static str> {
        match &self.system {
            System::Projected(it) => it.unit,
            _ => self.ground.as_ref().map(|_| "m"),
        }
    }

    /// A point of the plane in the file's coordinates.
    pub(crate) fn in_file(&self, point: Point) -> Point {
        self.ground.as_ref().map_or(point, |ground| ground.in_file(point))
    }

    /// Whether `point` is a place in the file's coordinates.
    pub(crate) fn holds(&self, point: Point) -> bool {
        !self.system.is_degrees() || point.y.abs() <= 90.0
    }

    /// The center at a point in the file's coordinates.
    pub(crate) fn locate(&self, point: Point) -> Located {
        let station: Option<Station> = self.ground.as_ref().map(|ground| ground.station(point));
        Located { in_plane: station.map_or(point, |station| station.in_plane), station }
    }

    /// The true distance, by a plain loop over the object's edges.
    pub(crate) fn distance(&self, object: Object<'_>, site: &Located) -> f64 {
        match (&self.ground, &site.station) {
            (Some(ground), Some(station)) => ground.distance(object, station),
            _ => plain_distance(object, site.in_plane),
        }
    }

    /// Whatever is truly within `distance` of an object is within this of it in the plane.
    pub(crate) fn at_most_in_plane(&self, distance: f64) -> f64 {
        self.ground.as_ref().map_or(distance, |ground| ground.at_most_in_plane(distance))
    }

    /// If no centers achieve the result in the plane, none truly achieve `radius`.
    pub(crate) fn radius_to_refute(&self, radius: f64) -> f64 {
        self.ground.as_ref().map_or(radius, |ground| ground.radius_to_refute(radius))
    }

    /// Among coordinates up to `magnitude`, distances that differ by less cannot be told apart.
    pub(crate) fn resolution(&self, magnitude: f64) -> f64 {
        let rounding = 256.0 * f64::EPSILON * magnitude;
        rounding + self.ground.as_ref().map_or(0.0, |_| ground::RESOLUTION)
    }
}

fn encoding_of(system: &System) -> Option<Encoding> {
    match system {
        System::LonLat | System::OnOlderDatum(_) => Some(Encoding::Degrees),
        System::WebMercator => Some(Encoding::WebMercator),
        _ => None,
    }
}

/// Decides the layer's system from what it declares, the options, and its numbers.
fn settle(
    Layer { objects, records, system, warnings, .. }: &mut Layer,
    reading: &Reading,
) -> Result<(), String> {
    match system {
        System::OnOlderDatum(_) if !reading.planar => {}
        _ if reading.lonlat => *system = System::LonLat,
        System::Projected(_) => {}
        _ if reading.planar => *system = System::Unstated,
        System::Unusable(cause) => {
            return Err(format!("{cause}; convert it with ogr2ogr -t_srs EPSG:4326"));
        }
        _ => {}
    }
    if encoding_of(system).is_some() && objects.tolerance() > 0.0 {
        return Err("ellipses need plane coordinates; project their middles first".to_owned());
    }
    if system.is_degrees() || *system == System::PresumedLonLat {
        match objects.iter().enumerate().find_map(|(index, it)| Some((index, off_the_globe(it)?))) {
            None if system.is_degrees() => {}
            None => *system = System::LonLat,
            Some(_)
                if *system == System::PresumedLonLat
                    && objects.iter().all(|it| off_the_globe(it).is_some()) =>
            {
                *system = System::Unstated;
                warnings.push(
                    "no object lies within the range of longitude and latitude, so these are taken as \
                     plane coordinates; --planar confirms that"
                        .to_owned(),
                );
            }
            Some((object, Point { x, y })) => {
                return Err(format!(
                    "record {}: longitude {x}, latitude {y} is not on Earth; correct it, check that \
                     longitude comes first, or use --planar for plane coordinates",
                    records.position_of(object) + 1
                ));
            }
        }
    }
    if *system == System::WebMercator && objects.bounds().magnitude() > 8e7 {
        let cure = "correct the file's coordinate system, or use --planar";
        return Err(format!("the coordinates lie far outside the Web Mercator map; {cure}"));
    }
    Ok(())
}

/// A vertex that cannot be a longitude and latitude. Longitudes may run from 0 to 360.
fn off_the_globe(object: Object<'_>) -> Option<Point> {
    let mut vertices = object.chains().flat_map(|chain| chain.vertices()).copied();
    vertices.find(|vertex| vertex.x.abs() > 360.0 + 1e-6 || vertex.y.abs() > 90.0 + 1e-6)
}
