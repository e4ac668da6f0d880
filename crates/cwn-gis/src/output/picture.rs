//! The answer as a map: objects in their center's colour, the circles, and what fixes the radius.

use std::io::{self, Write};

use cwn_geom::{Point, Rect};

use super::page::{FAINT, INK, Key, Page};
use super::palette::COLOURS;
use super::scene::Scene;
use super::svg::{Drawing, View};
use crate::projection::Lines;
use crate::report::Report;

/// With more centers than this, their numbers would hide the map.
const NUMBERED_CENTERS: usize = 60;
/// Likewise for the rings around the witness.
const RINGED_OBJECTS: usize = 400;
const GRATICULE: &str = "#d9dde4";
const UNSERVED: &str = "#c5cad3";
const ALLOWED: &str = "#a3abb8";

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let scene = Scene::new(report).map_err(io::Error::other)?;
    let page = Page::fitting(scene.bounds());
    let picture = Picture { scene: &scene, view: &page.view };

    page.open(&report.headline(), out)?;
    picture.write_graticule(out)?;
    // Circles lie over the objects that they cover whole.
    picture.is_whole().then(|| picture.write_objects(out)).transpose()?;
    if scene.is_line() {
        picture.write_bands(out)?;
    } else if scene.has_circles() {
        picture.write_circles(out)?;
    }
    picture.write_allowed(&page, out)?;
    picture.write_streets(&page, out)?;
    (!picture.is_whole()).then(|| picture.write_objects(out)).transpose()?;
    picture.write_evidence(out)?;
    picture.write_centers(out)?;
    if scene.has_scale() {
        page.write_scale_bar(report.problem.dataset.unit(), out)?;
    }
    page.close(&report.headline(), &scene.verdict, &picture.keys(), out)
}

struct Picture<'a> {
    scene: &'a Scene<'a>,
    view: &'a View,
}

impl Picture<'_> {
    /// Each line ends with `end`.
    fn path(&self, lines: Lines, end: &str) -> String {
        let mut path = String::new();
        for line in lines {
            self.view.trace(line, &mut path);
            path.push_str(end);
        }
        path
    }

    fn write_graticule(&self, out: &mut impl Write) -> io::Result<()> {
        for (lines, name) in self.scene.graticule().into_iter().filter(|it| !it.0.is_empty()) {
            let Point { x, y } = self.view.pixel(lines[0][0]);
            let end = if name.is_empty() { "z" } else { "" };
            let d = self.path(lines, end);
            writeln!(out, r#"<path fill="none" stroke="{GRATICULE}" stroke-width=".8" d="{d}"/>"#)?;
            let style = format!(r#"font-size="10" fill="{FAINT}" text-anchor="middle""#);
            writeln!(out, r#"<text x="{x:.1}" y="{:.1}" {style}>{name}</text>"#, y + 11.0)?;
        }
        Ok(())
    }

    fn write_bands(&self, out: &mut impl Write) -> io::Result<()> {
        let top = self.view.pixel(self.scene.objects.bounds().max).y - 8.0;
        let half = self.scene.radius * self.view.scale;
        writeln!(out, r#"<g fill-opacity=".1" stroke-opacity=".5">"#)?;
        for (&center, &colour) in self.scene.centers.iter().zip(&self.scene.colours) {
            let (Point { x, y }, colour) = (self.view.pixel(center), COLOURS[colour]);
            let outline = format!("M{:.1} {y:.1}V{top:.1}H{:.1}V{y:.1}z", x - half, x + half);
            writeln!(out, r#"<path fill="{colour}" stroke="{colour}" d="{outline}"/>"#)?;
        }
        writeln!(out, "</g>")
    }

    fn write_circles(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, r#"<g fill-opacity=".07" stroke-opacity=".75" stroke-width="1.2">"#)?;
        for (number, (&center, &colour)) in
            self.scene.centers.iter().zip(&self.scene.colours).enumerate()
        {
            let colour = COLOURS[colour];
            if let Some(rings) = self.scene.bent_circle(number) {
                let d = self.path(rings, "z");
                writeln!(out, r#"<path fill="{colour}" stroke="{colour}" d="{d}"/>"#)?;
            } else {
                let Point { x, y } = self.view.pixel(center);
                let radius = self.scene.radius * self.view.scale;
                let paint = format!(r#"fill="{colour}" stroke="{colour}""#);
                writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {paint}/>"#)?;
            }
        }
        writeln!(out, "</g>")
    }

    fn write_streets(&self, page: &Page, out: &mut impl Write) -> io::Result<()> {
        if self.scene.has_circles() {
            return Ok(());
        }
        page.open_window(out)?;
        let colours = self.scene.colours.iter().map(|&it| COLOURS[it]).chain([UNSERVED]);
        let streets = self.scene.streets().into_iter().zip(colours).filter(|it| !it.0.is_empty());
        for (lines, colour) in streets {
            let d = self.path(lines, "");
            writeln!(out, r#"<path fill="none" stroke="{colour}" stroke-width="1.6" d="{d}"/>"#)?;
        }
        writeln!(out, "</g>")
    }

    fn write_allowed(&self, page: &Page, out: &mut impl Write) -> io::Result<()> {
        let sites = &self.scene.siting().sites;
        if sites.is_none() && self.scene.within.is_empty() {
            return Ok(());
        }
        let mut drawing = Drawing::default();
        self.scene.within.iter().for_each(|object| drawing.add(object, self.view, 3.0));
        for site in sites.iter().flat_map(|it| &it.places) {
            drawing.dot(self.scene.site(site), self.view, 7.0);
        }
        page.open_window(out)?;
        let markup = drawing.markup(if sites.is_some() { 7.0 } else { 3.0 });
        let paint = format!(r#"fill="{ALLOWED}" fill-opacity=".25" stroke="{ALLOWED}""#);
        writeln!(out, "<g {paint}>{markup}</g></g>")
    }

    fn write_objects(&self, out: &mut impl Write) -> io::Result<()> {
        let objects = &self.scene.objects;
        let are_points = objects.iter().all(|object| object.as_disk().is_some());
        let dot_size =
            (140.0 / (objects.len() as f64).sqrt()).clamp(1.6, if are_points { 6.0 } else { 4.0 });
        let mut drawings: [Drawing; COLOURS.len() + 1] = Default::default();
        for (index, object) in objects.iter().enumerate() {
            drawings[self.scene.colour_of(index)].add(object, self.view, dot_size);
        }
        // Objects that cover much of the map are likely to overlap, and are drawn more lightly.
        let area = |bounds: Rect| bounds.size().x * bounds.size().y;
        let covered: f64 = objects.iter().map(|object| area(object.bounds())).sum();
        let opacity = (0.25 * area(objects.bounds()) / covered)
            .clamp(0.06, 0.75)
            .max(if self.is_whole() { 0.35 } else { 0.0 });
        let opacity = if opacity.is_nan() { 0.75 } else { opacity };
        let last = self.has_outliers().then_some(INK).or(self.is_whole().then_some(ALLOWED));
        for (drawing, colour) in drawings.iter().zip(COLOURS.into_iter().chain(last)) {
            let paint = format!(r#"fill="{colour}" fill-opacity="{opacity:.2}" stroke="{colour}""#);
            writeln!(out, r#"<g {paint} stroke-width=".7">{}</g>"#, drawing.markup(dot_size))?;
        }
        Ok(())
    }

    fn is_whole(&self) -> bool {
        !self.scene.report.outcome.farthest.is_empty()
    }

    fn has_outliers(&self) -> bool {
        self.scene.report.is_reached.contains(&false)
    }

    fn shows_witness(&self) -> bool {
        let count = self.scene.report.outcome.witness.len();
        !self.has_outliers()
            && !self.is_whole()
            && (1..=RINGED_OBJECTS).contains(&count)
            && (count < self.scene.objects.len() || count <= 30)
    }

    fn write_evidence(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, r#"<g fill="none" stroke="{INK}">"#)?;
        for point in self.shows_witness().then(|| self.scene.witness()).into_iter().flatten() {
            writeln!(out, "{}", ring(self.view.pixel(point)))?;
        }
        for way in self.scene.spokes() {
            let foot = self.view.pixel(way.concat().pop().unwrap_or_default());
            // The ways to the points of whole objects would hide them.
            let way = if self.is_whole() { String::new() } else { self.path(way, "") };
            writeln!(out, "{}", spoke(&way, foot))?;
        }
        let mut bold = Drawing::default();
        self.scene
            .farthest()
            .for_each(|object| bold.add(self.scene.objects.object(object), self.view, 4.0));
        writeln!(out, r#"<g stroke-width="1.6">{}</g></g>"#, bold.markup(4.0))
    }

    fn write_centers(&self, out: &mut impl Write) -> io::Result<()> {
        let is_numbered = self.scene.centers.len() <= NUMBERED_CENTERS;
        let small = (self.scene.radius * self.view.scale / 5.0).clamp(1.5, 4.0);
        let size = if is_numbered { 9.5 } else { small };
        writeln!(out, r#"<g font-size="11" font-weight="600" text-anchor="middle" fill="{INK}">"#)?;
        for (number, (&center, &colour)) in
            self.scene.centers.iter().zip(&self.scene.colours).enumerate()
        {
            let at = self.view.pixel(center);
            let is_new = number < self.scene.report.outcome.centers.len();
            write!(out, "{}", badge(at, size, COLOURS[colour], is_new))?;
            if is_numbered {
                write!(out, r#"<text x="{:.1}" y="{:.1}">{number}</text>"#, at.x, at.y + 4.0)?;
            }
            writeln!(out)?;
        }
        writeln!(out, "</g>")
    }

    fn keys(&self) -> Vec<Key> {
        let at = Point::default();
        let center = Key::new(badge(at, 7.0, COLOURS[0], true), "center");
        let (way, label) = if self.is_whole() {
            ("", "point that holds the radius")
        } else {
            ("M-16.0 0.0 4.0 0.0", "object that fixes the radius")
        };
        let farthest = Key::new(spoke(way, Point::new(4.0, 0.0)), label);
        let witness = self.shows_witness().then(|| Key::new(ring(at), "object in the proof"));
        let siting = self.scene.siting();
        let square = Key::new(badge(at, 7.0, COLOURS[0], false), "existing");
        let existing = siting.existing.places.first().map(|_| square);
        let is_confined = siting.sites.is_some() || siting.within.is_some();
        let stroke = format!(r#"<path stroke="{ALLOWED}" stroke-width="6" d="M-6 0H6"/>"#);
        let allowed = Key::new(stroke, "allowed");
        [center]
            .into_iter()
            .chain(existing)
            .chain(is_confined.then_some(allowed))
            .chain(self.scene.spokes().first().map(|_| farthest))
            .chain(witness)
            .chain(self.has_outliers().then(|| {
                Key::new(format!(r#"<path fill="{INK}" d="M-3 -3h6v6h-6z"/>"#), "left out")
            }))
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

fn spoke(way: &str, Point { x, y }: Point) -> String {
    let line = format!(r#"<path stroke-width="1.5" d="{way}"/>"#);
    format!(r#"{line}<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{INK}"/>"#)
}
