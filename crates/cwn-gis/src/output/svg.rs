//! Turns objects of the plane into SVG paths, with no more detail than can be seen.

use std::collections::HashSet;
use std::fmt::Write;

use cwn_geom::{ChainKind, Object, Point, Rect};

/// Vertices nearer than this many pixels to the one before are left out.
const FINEST: f64 = 0.25;
/// An object smaller than this many pixels is drawn as a dot.
const SMALLEST: f64 = 1.6;

/// Maps the plane onto a part of the page, with north up.
pub(crate) struct View {
    middle: Point,
    on_page: Point,
    /// Pixels in one unit of the plane.
    pub(crate) scale: f64,
}

impl View {
    pub(crate) fn fitting(scene: Rect, frame: Rect) -> Self {
        let scale = (frame.size().x / scene.size().x).min(frame.size().y / scene.size().y);
        let scale = if scale.is_finite() { scale } else { 1.0 };
        Self { middle: scene.middle(), on_page: frame.middle(), scale }
    }

    pub(crate) fn pixel(&self, point: Point) -> Point {
        let offset = (point - self.middle) * self.scale;
        self.on_page + Point::new(offset.x, -offset.y)
    }

    pub(crate) fn trace(&self, points: impl IntoIterator<Item = Point>, path: &mut String) {
        let mut pixels = points.into_iter().map(|point| self.pixel(point)).peekable();
        let Some(mut last) = pixels.next() else { return };
        let _ = write!(path, "M{:.1} {:.1}", last.x, last.y);
        if pixels.peek().is_none() {
            path.push_str("h0");
        }
        while let Some(pixel) = pixels.next() {
            if pixel.distance(last) >= FINEST || pixels.peek().is_none() {
                let _ = write!(path, " {:.1} {:.1}", pixel.x, pixel.y);
                last = pixel;
            }
        }
    }
}

/// The objects of one colour. They take it from the enclosing group.
#[derive(Default)]
pub(crate) struct Drawing {
    areas: String,
    lines: String,
    dots: String,
    dotted: HashSet<(i32, i32)>,
}

impl Drawing {
    pub(crate) fn add(&mut self, object: Object<'_>, view: &View, dot_size: f64) {
        let bounds = object.bounds();
        if bounds.size().length() * view.scale < SMALLEST.max(dot_size) {
            return self.dot(bounds.middle(), view, dot_size);
        }
        if let Some((center, radius)) = object.as_disk() {
            let (Point { x, y }, radius) = (view.pixel(center), radius * view.scale);
            let _ = write!(self.areas, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
            return;
        }
        let mut chains = object.chains().peekable();
        while let Some(chain) = chains.next() {
            let mut path = String::new();
            view.trace(chain.vertices().iter().copied(), &mut path);
            while let Some(hole) = chains.next_if(|next| next.kind() == ChainKind::Hole) {
                view.trace(hole.vertices().iter().copied(), &mut path);
            }
            let width = 2.0 * chain.radius() * view.scale;
            match (chain.kind(), chain.vertices()) {
                (kind, _) if width >= 2.0 => {
                    // The fill and the wide stroke fade as one, so that their overlap is not darker.
                    let is_line = kind == ChainKind::Path;
                    let fill = if is_line { r#"fill="none""# } else { r#"fill-opacity="1""# };
                    let style = format!(r#"{fill} opacity=".4" stroke-width="{width:.1}""#);
                    let _ = write!(self.areas, r#"<path {style} d="{path}"/>"#);
                }
                (ChainKind::Path, &[point]) => self.dot(point, view, dot_size),
                (ChainKind::Path, _) => self.lines.push_str(&path),
                _ => self.areas.extend([r#"<path d=""#, &path, r#""/>"#]),
            }
        }
    }

    pub(crate) fn dot(&mut self, point: Point, view: &View, dot_size: f64) {
        let cell = view.pixel(point) * (1.5 / dot_size);
        if self.dotted.insert((cell.x as i32, cell.y as i32)) {
            view.trace([point], &mut self.dots);
        }
    }

    pub(crate) fn markup(&self, dot_size: f64) -> String {
        let mut markup = self.areas.clone();
        for (path, width) in [(&self.lines, 1.4), (&self.dots, dot_size)] {
            if !path.is_empty() {
                let _ =
                    write!(markup, r#"<path fill="none" stroke-width="{width:.1}" d="{path}"/>"#);
            }
        }
        markup
    }
}
