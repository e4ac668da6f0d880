//! The answer as a map: objects in their center's colour, the circles, and what fixes the radius.

use std::io::{self, Write};

use cwn_geom::{Balls, Objects, Point, Rect, Shape};

use super::page::{INK, Key, Page};
use super::palette::{self, COLOURS};
use super::svg::{Drawing, View};
use super::{Answer, summary};
use crate::dataset::Geometry;
use crate::siting::Siting;

/// With more centers than this, their numbers would hide the map.
const NUMBERED_CENTERS: usize = 60;
/// Likewise for the rings around the witness.
const RINGED_OBJECTS: usize = 400;
const ALLOWED: &str = "#a3abb8";
/// Overlapping intervals are stacked in at most this many lanes.
const LANES: usize = 30;

pub(super) fn write(answer: &Answer<'_>, out: &mut impl Write) -> io::Result<()> {
    let places = answer.report.centers.iter().chain(answer.report.existing.iter().flatten());
    let mut verdict = summary::verdict(answer);
    let flattened: Objects;
    let (objects, centers): (&Objects, Vec<Point>) = match &answer.dataset.geometry {
        Geometry::Plane(plane) => (
            &plane.objects,
            places.map(|it| plane.space.site(Point::new(it[0], it[1])).in_plane).collect(),
        ),
        Geometry::Line(intervals) => {
            flattened = in_lanes(intervals).map_err(io::Error::other)?;
            (&flattened, places.map(|it| Point::new(it[0], 0.0)).collect())
        }
        Geometry::Balls(balls) => {
            flattened = shadows(balls).map_err(io::Error::other)?;
            verdict += " The first two coordinates are shown.";
            (&flattened, places.map(|it| Point::new(it[0], it[1])).collect())
        }
    };
    // A radius far beyond need would shrink the objects to a speck.
    let asked =
        answer.report.max_radius.filter(|&radius| radius <= objects.bounds().size().length());
    let radius = asked.unwrap_or(answer.report.radius);
    let is_line = matches!(answer.dataset.geometry, Geometry::Line(_));
    let reach = Point::new(radius, if is_line { 0.0 } else { radius });
    let reached = Rect::around(centers.iter().flat_map(|&center| [center - reach, center + reach]));
    let page = Page::fitting(objects.bounds().union(reached));
    let picture = Picture {
        answer,
        objects,
        view: &page.view,
        radius,
        colours: palette::assign(&centers),
        centers,
    };

    page.open(&summary::headline(answer.report), out)?;
    if is_line { picture.write_bands(out) } else { picture.write_circles(out) }?;
    picture.write_allowed(&page, out)?;
    picture.write_objects(out)?;
    picture.write_evidence(out)?;
    picture.write_centers(out)?;
    page.write_scale_bar(answer.dataset.unit(), out)?;
    page.close(&summary::headline(answer.report), &verdict, &picture.keys(), out)
}

/// Each interval as a segment above the axis, in the lowest lane that is free.
fn in_lanes(intervals: &[[f64; 2]]) -> Result<Objects, cwn_geom::ShapeError> {
    let mut order: Vec<usize> = (0..intervals.len()).collect();
    order.sort_by(|&a, &b| intervals[a][0].total_cmp(&intervals[b][0]));
    let span = Rect::around(intervals.iter().flatten().map(|&end| Point::new(end, 0.0))).size().x;
    let (mut taken_until, mut lanes) = ([f64::NEG_INFINITY; LANES], vec![0; intervals.len()]);
    for index in order {
        let [start, end] = intervals[index];
        lanes[index] = taken_until.iter().position(|&until| until < start).unwrap_or(index % LANES);
        taken_until[lanes[index]] = taken_until[lanes[index]].max(end + span / 300.0);
    }
    Objects::from_shapes(intervals.iter().zip(lanes).map(|(&[start, end], lane)| {
        let height = (lane + 3) as f64 * span / 140.0;
        Shape::segment((start, height), (end, height))
    }))
}

fn shadows(balls: &Balls) -> Result<Objects, cwn_geom::ShapeError> {
    Objects::from_shapes(
        balls.iter().map(|it| Shape::disk((it.center[0], it.center[1]), it.radius)),
    )
}

struct Picture<'a> {
    answer: &'a Answer<'a>,
    objects: &'a Objects,
    view: &'a View,
    radius: f64,
    centers: Vec<Point>,
    /// For each center, an index into [`COLOURS`].
    colours: Vec<usize>,
}

impl Picture<'_> {
    fn write_bands(&self, out: &mut impl Write) -> io::Result<()> {
        let (top, half) =
            (self.view.pixel(self.objects.bounds().max).y - 8.0, self.radius * self.view.scale);
        writeln!(out, r#"<g fill-opacity=".1" stroke-opacity=".5">"#)?;
        for (&center, &colour) in self.centers.iter().zip(&self.colours) {
            let (Point { x, y }, colour) = (self.view.pixel(center), COLOURS[colour]);
            let outline = format!("M{:.1} {y:.1}V{top:.1}H{:.1}V{y:.1}z", x - half, x + half);
            writeln!(out, r#"<path fill="{colour}" stroke="{colour}" d="{outline}"/>"#)?;
        }
        writeln!(out, "</g>")
    }

    fn write_circles(&self, out: &mut impl Write) -> io::Result<()> {
        let distorting = self.answer.dataset.ground().filter(|it| it.stretch() > 1.001);
        writeln!(out, r#"<g fill-opacity=".07" stroke-opacity=".75" stroke-width="1.2">"#)?;
        for (&center, &colour) in self.centers.iter().zip(&self.colours) {
            let colour = COLOURS[colour];
            if let Some(ground) = distorting {
                let mut path = String::new();
                self.view.trace(ground.circle(center, self.radius), &mut path);
                writeln!(out, r#"<path fill="none" stroke="{colour}" d="{path}z"/>"#)?;
            } else {
                let (Point { x, y }, radius) =
                    (self.view.pixel(center), self.radius * self.view.scale);
                let paint = format!(r#"fill="{colour}" stroke="{colour}""#);
                writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {paint}/>"#)?;
            }
        }
        writeln!(out, "</g>")
    }

    fn siting(&self) -> Option<&Siting> {
        self.answer.dataset.plane().map(|plane| &plane.siting)
    }

    fn write_allowed(&self, page: &Page, out: &mut impl Write) -> io::Result<()> {
        let Some(Siting { sites, within, .. }) = self.siting().filter(|it| !it.is_free()) else {
            return Ok(());
        };
        let mut drawing = Drawing::default();
        within
            .iter()
            .flat_map(|it| it.iter())
            .for_each(|object| drawing.add(object, self.view, 3.0));
        sites.iter().flatten().for_each(|site| drawing.dot(site.in_plane, self.view, 7.0));
        page.open_window(out)?;
        let markup = drawing.markup(if sites.is_some() { 7.0 } else { 3.0 });
        writeln!(
            out,
            r#"<g fill="{ALLOWED}" fill-opacity=".25" stroke="{ALLOWED}">{markup}</g></g>"#
        )
    }

    fn write_objects(&self, out: &mut impl Write) -> io::Result<()> {
        let objects = self.objects;
        let are_points = objects.iter().all(|object| object.as_disk().is_some());
        let dot_size =
            (140.0 / (objects.len() as f64).sqrt()).clamp(1.6, if are_points { 6.0 } else { 4.0 });
        let mut drawings: [Drawing; COLOURS.len()] = Default::default();
        for (object, service) in objects.iter().zip(self.answer.services) {
            drawings[self.colours[service.center]].add(object, self.view, dot_size);
        }
        // Objects that cover much of the map are likely to overlap, and are drawn more lightly.
        let area = |bounds: Rect| bounds.size().x * bounds.size().y;
        let covered: f64 = objects.iter().map(|object| area(object.bounds())).sum();
        let opacity = (0.25 * area(objects.bounds()) / covered).clamp(0.06, 0.75);
        let opacity = if opacity.is_nan() { 0.75 } else { opacity };
        for (drawing, colour) in drawings.iter().zip(COLOURS) {
            let paint = format!(r#"fill="{colour}" fill-opacity="{opacity:.2}" stroke="{colour}""#);
            writeln!(out, r#"<g {paint} stroke-width=".7">{}</g>"#, drawing.markup(dot_size))?;
        }
        Ok(())
    }

    fn shows_witness(&self) -> bool {
        let count = self.answer.witness.len();
        (1..=RINGED_OBJECTS).contains(&count) && (count < self.objects.len() || count <= 30)
    }

    /// The objects at the radius. In a cover, the radius is given and nothing fixes it.
    fn farthest(&self) -> impl Iterator<Item = usize> {
        let Answer { report, services, .. } = self.answer;
        let is_fixed = report.max_radius.is_none() && report.radius > 0.0;
        let is_farthest =
            move |&object: &usize| services[object].distance >= report.radius * (1.0 - 1e-5);
        (0..services.len()).filter(move |_| is_fixed).filter(is_farthest).take(RINGED_OBJECTS)
    }

    /// The object's center, and its point nearest to that.
    fn spoke(&self, index: usize) -> [Point; 2] {
        let center = self.centers[self.answer.services[index].center];
        let piece = self.objects.object(index).nearest_piece(center);
        [center, piece.nearest_point(center)]
    }

    fn write_evidence(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, r#"<g fill="none" stroke="{INK}">"#)?;
        for &object in self.answer.witness.iter().filter(|_| self.shows_witness()) {
            writeln!(out, "{}", ring(self.view.pixel(self.spoke(object)[1])))?;
        }
        let mut bold = Drawing::default();
        for object in self.farthest() {
            bold.add(self.objects.object(object), self.view, 4.0);
            let [from, to] = self.spoke(object).map(|point| self.view.pixel(point));
            writeln!(out, "{}", spoke(from, to))?;
        }
        writeln!(out, r#"<g stroke-width="1.6">{}</g></g>"#, bold.markup(4.0))
    }

    fn write_centers(&self, out: &mut impl Write) -> io::Result<()> {
        let is_numbered = self.centers.len() <= NUMBERED_CENTERS;
        let size =
            if is_numbered { 9.5 } else { (self.radius * self.view.scale / 5.0).clamp(1.5, 4.0) };
        writeln!(out, r#"<g font-size="11" font-weight="600" text-anchor="middle" fill="{INK}">"#)?;
        for (number, (&center, &colour)) in self.centers.iter().zip(&self.colours).enumerate() {
            let at = self.view.pixel(center);
            let is_new = number < self.answer.report.centers.len();
            write!(out, "{}", badge(at, size, COLOURS[colour], is_new))?;
            if is_numbered {
                write!(out, r#"<text x="{:.1}" y="{:.1}">{number}</text>"#, at.x, at.y + 4.0)?;
            }
            writeln!(out)?;
        }
        writeln!(out, "</g>")
    }

    fn keys(&self) -> Vec<Key> {
        let (at, half) = (Point::default(), Point::new(16.0, 0.0));
        let center = Key::new(badge(at, 7.0, COLOURS[0], true), "center");
        let farthest = Key::new(spoke(at - half, at + half / 4.0), "object that fixes the radius");
        let witness = self.shows_witness().then(|| Key::new(ring(at), "object in the proof"));
        let existing = self
            .answer
            .report
            .existing
            .as_ref()
            .map(|_| Key::new(badge(at, 7.0, COLOURS[0], false), "existing"));
        let is_confined = self.siting().is_some_and(|it| it.sites.is_some() || it.within.is_some());
        let allowed = Key::new(
            format!(r#"<path stroke="{ALLOWED}" stroke-width="6" d="M-6 0H6"/>"#),
            "allowed",
        );
        [center]
            .into_iter()
            .chain(existing)
            .chain(is_confined.then_some(allowed))
            .chain(self.farthest().next().map(|_| farthest))
            .chain(witness)
            .collect()
    }
}

/// A new center is round, and an existing one square.
fn badge(Point { x, y }: Point, size: f64, colour: &str, is_new: bool) -> String {
    let paint =
        format!(r#"fill="white" stroke="{colour}" stroke-width="{:.1}""#, (size / 3.8).max(1.2));
    if is_new {
        return format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{size:.1}" {paint}/>"#);
    }
    let (x, y, side) = (x - 0.9 * size, y - 0.9 * size, 1.8 * size);
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{side:.1}" height="{side:.1}" {paint}/>"#)
}

fn ring(Point { x, y }: Point) -> String {
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4.5" stroke-opacity=".7"/>"#)
}

fn spoke(from: Point, Point { x, y }: Point) -> String {
    let line =
        format!(r#"<path stroke-width="1.5" d="M{:.1} {:.1} {x:.1} {y:.1}"/>"#, from.x, from.y);
    format!(r#"{line}<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{INK}"/>"#)
}
