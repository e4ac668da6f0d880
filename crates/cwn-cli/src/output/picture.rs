//! The answer as a map: objects in their center's colour, the circles, and what fixes the radius.

use std::io::{self, Write};

use cwn_geom::{Point, Rect};

use super::palette::{self, COLOURS};
use super::svg::{Drawing, View, escaped};
use super::words::Lengths;
use super::{Answer, summary};

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 24.0;
const HEADER: f64 = 80.0;
const FOOTER: f64 = 60.0;
const INK: &str = "#1f2430";
const FAINT: &str = "#5b6472";
/// With more centers than this, their numbers would hide the map.
const NUMBERED_CENTERS: usize = 60;
/// Likewise for the rings around the witness.
const RINGED_OBJECTS: usize = 400;

pub(super) fn write(answer: &Answer<'_>, out: &mut impl Write) -> io::Result<()> {
    let picture = Picture::new(answer);
    let (height, headline) = (picture.height, escaped(&summary::headline(answer.report)));
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round" fill-rule="evenodd">
<title>{headline}</title>
<rect width="100%" height="100%" fill="white"/>"#
    )?;
    picture.write_circles(out)?;
    picture.write_objects(out)?;
    picture.write_evidence(out)?;
    picture.write_centers(out)?;
    writeln!(
        out,
        r#"<text x="{MARGIN}" y="38" font-size="22" font-weight="600" fill="{INK}">{headline}</text>
<text x="{MARGIN}" y="61" font-size="14" fill="{FAINT}">{}</text>"#,
        escaped(&summary::verdict(answer))
    )?;
    picture.write_legend(out)?;
    writeln!(out, "</svg>")
}

struct Picture<'a> {
    answer: &'a Answer<'a>,
    view: View,
    height: f64,
    radius: f64,
    centers: Vec<Point>,
    /// For each center, an index into [`COLOURS`].
    colours: Vec<usize>,
}

impl<'a> Picture<'a> {
    fn new(answer: &'a Answer<'a>) -> Self {
        let centers: Vec<Point> = answer.sites.iter().map(|site| site.in_plane).collect();
        let objects = answer.dataset.objects.bounds();
        // A radius far beyond need would shrink the objects to a speck.
        let asked = answer.report.max_radius.filter(|&radius| radius <= objects.size().length());
        let radius = asked.unwrap_or(answer.report.radius);
        let scene = objects.union(Rect::around(centers.iter().copied()).grown(radius));
        let inner = WIDTH - 2.0 * MARGIN;
        let map_height =
            (inner * scene.size().y / scene.size().x).clamp(240.0, 1.1 * inner).round();
        let map_height = if map_height.is_nan() { 240.0 } else { map_height };
        let frame = Rect::around([
            Point::new(MARGIN, HEADER),
            Point::new(MARGIN + inner, HEADER + map_height),
        ]);
        Self {
            answer,
            view: View::fitting(scene, frame),
            height: HEADER + map_height + FOOTER,
            radius,
            colours: palette::assign(&centers),
            centers,
        }
    }

    fn write_circles(&self, out: &mut impl Write) -> io::Result<()> {
        let distorting =
            self.answer.dataset.space.ground.as_ref().filter(|it| it.stretch() > 1.001);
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

    fn write_objects(&self, out: &mut impl Write) -> io::Result<()> {
        let objects = &self.answer.dataset.objects;
        let are_points = objects.iter().all(|object| object.as_disk().is_some());
        let dot_size =
            (140.0 / (objects.len() as f64).sqrt()).clamp(1.6, if are_points { 6.0 } else { 4.0 });
        let mut drawings: [Drawing; COLOURS.len()] = Default::default();
        for (object, service) in objects.iter().zip(self.answer.services) {
            drawings[self.colours[service.center]].add(object, &self.view, dot_size);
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
        (1..=RINGED_OBJECTS).contains(&self.answer.witness.len())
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
        let piece = self.answer.dataset.objects.object(index).nearest_piece(center);
        let foot = piece.spine.nearest_point(center);
        let outward = (center - foot).direction().unwrap_or_default();
        [center, foot + outward * piece.radius.min(foot.distance(center))]
    }

    fn write_evidence(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, r#"<g fill="none" stroke="{INK}">"#)?;
        for &object in self.answer.witness.iter().filter(|_| self.shows_witness()) {
            writeln!(out, "{}", ring(self.view.pixel(self.spoke(object)[1])))?;
        }
        let mut bold = Drawing::default();
        for object in self.farthest() {
            bold.add(self.answer.dataset.objects.object(object), &self.view, 4.0);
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
            write!(out, "{}", badge(at, size, COLOURS[colour]))?;
            if is_numbered {
                write!(out, r#"<text x="{:.1}" y="{:.1}">{number}</text>"#, at.x, at.y + 4.0)?;
            }
            writeln!(out)?;
        }
        writeln!(out, "</g>")
    }

    fn write_legend(&self, out: &mut impl Write) -> io::Result<()> {
        let y = self.height - 26.0;
        let mut x = MARGIN + 8.0;
        let mut entry = |symbol: &dyn Fn(Point) -> String, label: &str| {
            let symbol = symbol(Point::new(x, y));
            let text = format!(r#"<text x="{}" y="{}">{label}</text>"#, x + 16.0, y + 4.5);
            x += 48.0 + 6.8 * label.len() as f64;
            format!(r#"<g fill="none" stroke="{INK}">{symbol}</g>{text}"#)
        };
        let mut entries: Vec<String> = vec![entry(&|at| badge(at, 7.0, COLOURS[0]), "center")];
        if self.farthest().next().is_some() {
            let half = Point::new(16.0, 0.0);
            entries.push(entry(
                &|at| spoke(at - half, at + half / 4.0),
                "object that fixes the radius",
            ));
        }
        if self.shows_witness() {
            entries.push(entry(&ring, "object in the proof"));
        }
        let longest = 150.0 / self.view.scale;
        let power = 10_f64.powf(longest.log10().floor());
        let length =
            [5.0, 2.0].map(|it| it * power).into_iter().find(|&it| it <= longest).unwrap_or(power);
        let label = Lengths::near(length, self.answer.report.unit.as_deref()).show(length);
        let (right, pixels) = (WIDTH - MARGIN, length * self.view.scale);
        writeln!(
            out,
            r#"<g font-size="13" fill="{FAINT}">{}
<path fill="none" stroke="{FAINT}" stroke-width="1.5" d="M{right} {}v6h-{pixels:.1}v-6"/><text x="{:.1}" y="{}" text-anchor="end">{label}</text></g>"#,
            entries.join("\n"),
            y - 3.0,
            right - pixels - 8.0,
            y + 4.5
        )
    }
}

fn badge(Point { x, y }: Point, size: f64, colour: &str) -> String {
    let paint =
        format!(r#"fill="white" stroke="{colour}" stroke-width="{:.1}""#, (size / 3.8).max(1.2));
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{size:.1}" {paint}/>"#)
}

fn ring(Point { x, y }: Point) -> String {
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4.5" stroke-opacity=".7"/>"#)
}

fn spoke(from: Point, Point { x, y }: Point) -> String {
    let line =
        format!(r#"<path stroke-width="1.5" d="M{:.1} {:.1} {x:.1} {y:.1}"/>"#, from.x, from.y);
    format!(r#"{line}<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{INK}"/>"#)
}
