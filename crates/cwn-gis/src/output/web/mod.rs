//! The answer as one web page that needs no network.
//!
//! The user's text reaches the page only as JSON data, and the script shows it only as text.

use std::io::{self, Write};

use cwn_geom::{ChainKind, Object, Point};
use cwn_solvers::model::Outcome;
use serde::Serialize;

use super::page::escaped;
use super::palette::COLOURS;
use super::scene::Scene;
use crate::dataset::{Place, names};
use crate::message::words::counted;
use crate::projection::Lines;
use crate::report::{Cluster, Report};

/// Places are whole numbers, with this many steps across the scene.
const STEPS: f64 = (1 << 26) as f64;

/// Lines or rings, in steps.
type Steps = Vec<Vec<[i64; 2]>>;

/// What the script draws. Lengths are in steps, but for `distances` and the centers' `radius`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    unit: Option<&'a str>,
    /// That of the distances, which may be costs.
    distance_unit: Option<&'a str>,
    /// For each center a shape with the streets that it serves, and a last one with all others.
    streets: Outlines,
    /// The length of a step in that unit.
    step: f64,
    size: [i64; 2],
    is_line: bool,
    /// Whether centers share the objects.
    is_whole: bool,
    has_scale: bool,
    /// Each meridian or parallel, and its name.
    graticule: Vec<(Steps, String)>,
    radius: f64,
    palette: [&'static str; COLOURS.len()],
    centers: Vec<Center>,
    objects: Outlines,
    allowed: Outlines,
    names: Vec<String>,
    /// For each object, its record's number from 1.
    records: Vec<usize>,
    assignment: Vec<usize>,
    distances: Vec<f64>,
    /// The objects that are left out.
    outliers: Vec<usize>,
    /// The points of the witness, or for each of its objects the one nearest to its center.
    witness: Vec<[i64; 2]>,
    /// From a center to each object that fixes the radius.
    spokes: Steps,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Center {
    at: [i64; 2],
    colour: usize,
    is_new: bool,
    /// In the file's coordinates.
    place: Vec<f64>,
    objects: usize,
    radius: f64,
    weight: Option<f64>,
    circle: Option<Steps>,
    area: Steps,
}

/// For each object: its count of chains and its radius. For each chain: 0 for a path, 1 for a shell
/// or 2 for a hole, its count of vertices, and each one's offset from the vertex before.
#[derive(Default, Serialize)]
#[serde(transparent)]
struct Outlines {
    numbers: Vec<i64>,
    #[serde(skip)]
    last: [i64; 2],
}

/// From the plane to steps, with y pointing down.
struct Grid {
    corner: Point,
    step: f64,
}

impl Grid {
    fn at(&self, point: Point) -> [i64; 2] {
        let steps = |length: f64| (length / self.step).round().clamp(-1e15, 1e15) as i64;
        [steps(point.x - self.corner.x), steps(self.corner.y - point.y)]
    }

    fn lines(&self, lines: Lines) -> Steps {
        let line = |points: Vec<Point>| points.into_iter().map(|at| self.at(at)).collect();
        lines.into_iter().filter(|it| !it.is_empty()).map(line).collect()
    }

    fn add(&self, object: Object<'_>, outlines: &mut Outlines) {
        let radius = object.chains().map(|chain| chain.radius()).fold(0.0, f64::max);
        outlines.numbers.extend([object.chains().len() as i64, (radius / self.step) as i64]);
        for chain in object.chains() {
            let kind = i64::from(chain.kind() != ChainKind::Path)
                + i64::from(chain.kind() == ChainKind::Hole);
            self.add_chain(kind, chain.vertices(), outlines);
        }
    }

    fn add_chain(&self, kind: i64, vertices: &[Point], Outlines { numbers, last }: &mut Outlines) {
        numbers.extend([kind, vertices.len() as i64]);
        for at in vertices.iter().map(|&vertex| self.at(vertex)) {
            numbers.extend([at[0] - last[0], at[1] - last[1]]);
            *last = at;
        }
    }
}

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let scene = Scene::new(report).map_err(io::Error::other)?;
    // The page is passed on, and the folders are nobody else's business.
    let dataset = &report.problem.dataset;
    let name = dataset.name.file_name().map_or(&*dataset.name, AsRef::as_ref);
    // Without "<", no name can end the element that holds the data.
    let data = serde_json::to_string(&data(&scene))?.replace('<', "\\u003c");
    write!(
        out,
        include_str!("page.html"),
        title = escaped(&report.headline()),
        verdict = escaped(&[scene.verdict.clone(), left_out(report)].concat()),
        account = escaped(&(dataset.described_as(name) + &report.conditions())),
        style = include_str!("page.css"),
        data = data,
        script =
            [include_str!("outlines.js"), include_str!("painter.js"), include_str!("controls.js")]
                .concat(),
    )
}

fn left_out(report: &Report) -> String {
    let outliers = Some(&report.outcome.outliers).filter(|it| !it.is_empty());
    outliers.map_or(String::new(), |it| {
        format!(" Left out, in black: {}.", counted(it.len(), "object"))
    })
}

fn data<'a>(scene: &Scene<'a>) -> Data<'a> {
    let Report { problem, outcome: Outcome { services, radius, .. }, is_reached, .. } =
        scene.report;
    let bounds = scene.bounds();
    let (dataset, siting) = (&problem.dataset, problem.siting());
    let extent = Some(bounds.size().x.max(bounds.size().y)).filter(|&it| it > 0.0).unwrap_or(1.0);
    let grid = Grid { corner: Point::new(bounds.min.x, bounds.max.y), step: extent / STEPS };
    let (mut objects, mut allowed) = (Outlines::default(), Outlines::default());
    scene.objects.iter().for_each(|object| grid.add(object, &mut objects));

    scene.within.iter().for_each(|it| grid.add(it, &mut allowed));
    for site in siting.sites.iter().flat_map(|it| &it.places) {
        allowed.numbers.extend([1, 0]);
        grid.add_chain(0, &[scene.site(site)], &mut allowed);
    }
    let mut streets = Outlines::default();
    for lines in scene.streets() {
        streets.numbers.extend([lines.len() as i64, 0]);
        lines.iter().for_each(|line| grid.add_chain(0, line, &mut streets));
    }
    Data {
        unit: dataset.unit(),
        distance_unit: problem.unit(),
        streets,
        step: grid.step,
        size: grid.at(Point::new(bounds.max.x, bounds.min.y)),
        is_line: scene.is_line(),
        is_whole: !scene.report.outcome.farthest.is_empty(),
        has_scale: scene.has_scale(),
        graticule: scene
            .graticule()
            .into_iter()
            .map(|(lines, name)| (grid.lines(lines), name))
            .collect(),
        radius: scene.radius / grid.step,
        palette: COLOURS,
        centers: describe_centers(scene, &grid),
        objects,
        allowed,
        names: names::of_records(
            &dataset.properties,
            (0..dataset.len()).map(|it| dataset.records.position_of(it)),
        ),
        records: (0..dataset.len()).map(|it| dataset.records.position_of(it) + 1).collect(),
        assignment: services.iter().map(|service| service.center).collect(),
        distances: services
            .iter()
            .zip(is_reached)
            .map(|(it, &is_reached)| {
                rounded(if is_reached { it.distance.min(*radius) } else { it.distance })
            })
            .collect(),
        outliers: (0..services.len()).filter(|&object| !is_reached[object]).collect(),
        witness: scene.witness().into_iter().map(|it| grid.at(it)).collect(),
        spokes: scene.spokes().into_iter().flat_map(|it| grid.lines(it)).collect(),
    }
}

fn describe_centers(scene: &Scene<'_>, grid: &Grid) -> Vec<Center> {
    let report: &Report = scene.report;
    let mut areas = scene.service_areas().into_iter();
    let clusters = report.clusters.iter();
    let center = |(number, (place, cluster)): (usize, (&Place, &Cluster))| Center {
        at: grid.at(scene.centers[number]),
        colour: scene.colours[number],
        is_new: number < report.outcome.centers.len(),
        place: place.coordinates.clone(),
        objects: cluster.objects,
        radius: cluster.radius,
        weight: cluster.weight,
        circle: scene.bent_circle(number).map(|it| grid.lines(it)),
        area: grid.lines(areas.next().unwrap_or_default()),
    };
    report.places().zip(clusters).enumerate().map(center).collect()
}

/// To the digits that the page shows.
fn rounded(length: f64) -> f64 {
    format!("{length:.5e}").parse().unwrap_or(length)
}
