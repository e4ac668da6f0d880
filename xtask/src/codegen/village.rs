//! An invented village: houses along winding streets, a church, a school and outlying farms.

use cwn_geom::{Point, Segment};
use fastrand::Rng;
use serde_json::json;

use crate::osm::Extract;

/// Where the village's origin lies, and the metres in a degree there.
const ORIGIN: Point = Point::new(10.35, 49.62);
const DEGREE: Point = Point::new(72_260.0, 111_220.0);

/// Each street's name and its control points in metres: a cubic Bézier curve.
const STREETS: [(&str, [(i32, i32); 4]); 8] = [
    ("High Street", [(0, 0), (170, 25), (300, -50), (520, 10)]),
    ("Mill Road", [(0, 0), (-150, -25), (-300, 60), (-500, 25)]),
    ("Church Lane", [(0, 0), (-15, 90), (45, 170), (20, 270)]),
    ("Brook Lane", [(0, 0), (20, -80), (-70, -150), (-55, -250)]),
    ("Orchard Way", [(17, 170), (130, 190), (230, 140), (241, -8)]),
    ("Well Row", [(-231, 16), (-240, 120), (-140, 160), (6, 112)]),
    ("Meadow Close", [(-22, -124), (60, -150), (170, -110), (260, -170)]),
    ("Quarry Track", [(-231, 16), (-250, -60), (-300, -120), (-390, -170)]),
];

/// Tracks to the outlying buildings, likewise. No houses line them.
const TRACKS: [(&str, [(i32, i32); 4]); 4] = [
    ("Hill Track", [(520, 10), (560, 20), (520, 110), (462, 148)]),
    ("Sawmill Track", [(260, -170), (310, -195), (370, -200), (430, -165)]),
    ("Low Track", [(-55, -250), (-55, -290), (-150, -270), (-200, -235)]),
    ("Mill Track", [(-500, 25), (-540, 20), (-520, 110), (-478, 140)]),
];

/// Each existing hydrant, as a street and the step along it.
const HYDRANTS: [(usize, usize); 4] = [(0, 0), (0, 58), (1, 60), (2, 80)];

type Ring = Vec<(f64, f64)>;

struct Building {
    name: String,
    rings: Vec<Vec<Point>>,
    middle: Point,
    reach: f64,
}

impl Building {
    /// Houses are numbered. Larger ones hold more, and those near the crossroads have flats.
    fn people(&self) -> u32 {
        match &self.name {
            farm if farm.ends_with("Farm") => 4,
            house if house.starts_with(char::is_numeric) => {
                (self.reach * (0.3 + 40.0 / self.middle.length())) as u32
            }
            _ => 0,
        }
    }
}

pub(crate) struct Village {
    streets: Vec<(&'static str, Vec<Point>)>,
    buildings: Vec<Building>,
}

impl Village {
    pub(crate) fn new() -> Self {
        let streets = STREETS.map(|(name, controls)| (name, curve(controls.map(Point::from))));
        let mut village = Self { streets: streets.to_vec(), buildings: Vec::new() };
        let east = Point::new(1.0, 0.0);
        village.build("Church", (42, 48), east, &[church()]);
        village.build("School", (-62, 62), Point::new(0.98, 0.2), &[notched(52.0, 34.0, 0.3, 0.7)]);
        let farms =
            [("Hill Farm", (425, 175)), ("Low Farm", (-235, -215)), ("Mill Farm", (-445, 165))];
        for ((name, place), along) in farms.into_iter().zip([(0.8, 0.6), (0.96, -0.28), (0.6, 0.8)])
        {
            village.build(name, place, along.into(), &[block(52.0, 42.0), block(30.0, 22.0)]);
        }
        village.build("Sawmill", (440, -135), Point::new(0.94, 0.34), &[block(74.0, 18.0)]);
        let mut rng = Rng::with_seed(7);
        for (name, line) in &streets {
            village.line_with_houses(name, line, &mut rng);
        }
        village
    }

    fn line_with_houses(&mut self, street: &str, line: &[Point], rng: &mut Rng) {
        for (side, first_number) in [(1.0, 1), (-1.0, 2)] {
            let (mut number, mut to_next) = (first_number, 10.0);
            for step in line.windows(2) {
                to_next -= step[0].distance(step[1]);
                let Some(along) = (step[1] - step[0]).direction().filter(|_| to_next <= 0.0) else {
                    continue;
                };
                let (width, depth) = (11.0 + 8.0 * rng.f64(), 8.0 + 6.0 * rng.f64());
                let outline = match rng.u8(..10) {
                    0..6 => block(width, depth),
                    6..9 => notched(width + 2.0, depth + 4.0, 0.5, 1.0),
                    _ => notched(width + 6.0, depth + 4.0, 0.3, 0.7),
                };
                let place = step[1] + along.turned_left() * (side * (16.0 + 6.0 * rng.f64()));
                if self.build(&format!("{number} {street}"), place, along * side, &[outline]) {
                    // Gardens grow toward the edge of the village.
                    to_next = width + rng.f64() * place.length() / 12.0;
                    number += 2;
                }
            }
        }
    }

    /// Puts up a building unless a street or another building is in the way.
    fn build(&mut self, name: &str, place: impl Into<Point>, along: Point, rings: &[Ring]) -> bool {
        let middle: Point = place.into();
        let placed = |&(x, y): &(f64, f64)| middle + along * x + along.turned_left() * y;
        let rings: Vec<Vec<Point>> =
            rings.iter().map(|ring| ring.iter().map(placed).collect()).collect();
        let reach = rings[0].iter().map(|corner| corner.distance(middle)).fold(0.0, f64::max);
        let mut steps = self.streets.iter().flat_map(|(_, line)| line.windows(2));
        let is_clear = steps
            .all(|it| Segment::new(it[0], it[1]).distance_sq(middle).sqrt() > reach + 3.0)
            && self.buildings.iter().all(|it| it.middle.distance(middle) > it.reach + reach);
        if is_clear {
            self.buildings.push(Building { name: name.to_owned(), rings, middle, reach });
        }
        is_clear
    }

    /// The name and the positions of each.
    fn lines(&self) -> Vec<(&'static str, Vec<[f64; 2]>)> {
        let tracks = TRACKS.map(|(name, controls)| (name, curve(controls.map(Point::from))));
        let mut earlier: Vec<Point> = Vec::new();
        let lines = self.streets.iter().chain(&tracks).map(|(name, line)| {
            // Where it ends on another street, it goes on to a vertex of that, so that the two join.
            let junction = |end: Point| {
                let nearest =
                    earlier.iter().min_by(|a, b| a.distance(end).total_cmp(&b.distance(end)));
                nearest.copied().filter(|it| (1e-3..20.0).contains(&it.distance(end)))
            };
            let own = line.iter().step_by(6).copied();
            let vertices: Vec<Point> = junction(line[0])
                .into_iter()
                .chain(own)
                .chain(junction(line[line.len() - 1]))
                .collect();
            let positions: Vec<[f64; 2]> = vertices.iter().map(lonlat).collect();
            earlier.extend(vertices);
            (*name, positions)
        });
        lines.collect()
    }

    pub(crate) fn streets_geojson(&self) -> String {
        let lines = self.lines().into_iter();
        collection(
            lines.map(|(name, line)| feature(json!({"name": name}), "LineString", json!(line))),
        )
    }

    /// With one-way streets, and the sawmill as its fire station.
    pub(crate) fn extract(&self) -> String {
        let mut extract = Extract::default();
        for (name, line) in self.lines() {
            let kind = match name {
                "High Street" | "Mill Road" => "tertiary,maxspeed=50",
                "Orchard Way" | "Well Row" => "residential,oneway=yes",
                "Meadow Close" => "living_street",
                _ if name.ends_with("Track") => "service",
                _ => "residential",
            };
            extract.way(&line, &format!("highway={kind},name={name}"));
        }
        for (name, people, rings) in self.footprints() {
            let name = if name == "Sawmill" { "Fire Station,amenity=fire_station" } else { name };
            extract.area(&rings, &format!("building=yes,people={people},name={name}"));
        }
        extract.into_xml()
    }

    pub(crate) fn hydrants_csv(&self) -> String {
        let row = |(street, step): (usize, usize)| {
            let (name, [lon, lat]) =
                (self.streets[street].0, lonlat(&self.streets[street].1[step]));
            format!("{name},{lon},{lat}\n")
        };
        format!("street,lon,lat\n{}", HYDRANTS.map(row).concat())
    }

    /// The name, the people and the closed rings of each.
    fn footprints(&self) -> impl Iterator<Item = (&str, u32, Vec<Vec<[f64; 2]>>)> {
        let closed = |ring: &Vec<Point>| ring.iter().chain(&ring[..1]).map(lonlat).collect();
        self.buildings.iter().map(move |building| {
            let mut rings: Vec<Vec<[f64; 2]>> = building.rings.iter().map(closed).collect();
            rings[1..].iter_mut().for_each(|hole| hole.reverse());
            (building.name.as_str(), building.people(), rings)
        })
    }

    pub(crate) fn buildings_geojson(&self) -> String {
        collection(self.footprints().map(|(name, people, rings)| {
            feature(json!({"name": name, "people": people}), "Polygon", json!(rings))
        }))
    }
}

fn curve([a, b, c, d]: [Point; 4]) -> Vec<Point> {
    let at = |t: f64| {
        let (ab, bc, cd) = (a.lerp(b, t), b.lerp(c, t), c.lerp(d, t));
        ab.lerp(bc, t).lerp(bc.lerp(cd, t), t)
    };
    (0..=120).map(|step| at(f64::from(step) / 120.0)).collect()
}

fn block(width: f64, depth: f64) -> Ring {
    let (x, y) = (width / 2.0, depth / 2.0);
    vec![(-x, -y), (x, -y), (x, y), (-x, y)]
}

/// A block with the back half cut away between two shares of its width: an L or a U.
fn notched(width: f64, depth: f64, from: f64, to: f64) -> Ring {
    let (x, y) = (width / 2.0, depth / 2.0);
    let (left, right) = (from * width - x, to * width - x);
    let wing: Ring = if to < 1.0 { vec![(x, y), (right, y)] } else { vec![] };
    [vec![(-x, -y), (x, -y)], wing, vec![(right, 0.0), (left, 0.0), (left, y), (-x, y)]].concat()
}

fn church() -> Ring {
    let south = [
        (-22, -4),
        (-14, -4),
        (-14, -7),
        (5, -7),
        (5, -14),
        (14, -14),
        (14, -6),
        (20, -6),
        (24, -2),
    ];
    let north = south.iter().rev().map(|&(x, y)| (x, -y));
    south.into_iter().chain(north).map(|(x, y)| (f64::from(x), f64::from(y))).collect()
}

fn lonlat(point: &Point) -> [f64; 2] {
    [ORIGIN.x + point.x / DEGREE.x, ORIGIN.y + point.y / DEGREE.y]
        .map(|it| (it * 1e7).round() / 1e7)
}

fn feature(properties: serde_json::Value, kind: &str, coordinates: serde_json::Value) -> String {
    let geometry = format!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#);
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
}

fn collection(features: impl Iterator<Item = String>) -> String {
    let features: Vec<String> = features.collect();
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", features.join(",\n"))
}
