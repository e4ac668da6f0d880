//! Moves the objects near the origin for the search, and the answer back.

use std::borrow::Cow;

use cwn_geom::{Objects, Point};

use super::rounding;
use super::scanner::Scanner;

pub(crate) struct Frame<'a> {
    objects: Cow<'a, Objects>,
    origin: Point,
}

/// Centers in the caller's coordinates, measured.
pub(crate) struct Placement {
    pub(crate) centers: Vec<Point>,
    pub(crate) radius: f64,
    pub(crate) assignment: Vec<usize>,
}

impl<'a> Frame<'a> {
    pub(crate) fn new(objects: &'a Objects) -> Self {
        match objects.centered() {
            Some((moved, origin)) => Self { objects: Cow::Owned(moved), origin },
            None => Self { objects: Cow::Borrowed(objects), origin: Point::default() },
        }
    }

    pub(crate) fn objects(&self) -> &Objects {
        &self.objects
    }

    pub(crate) fn local(&self, point: Point) -> Point {
        point - self.origin
    }

    pub(crate) fn global(&self, point: Point) -> Point {
        point + self.origin
    }

    /// Moving a center back rounds it, so it is measured afterward.
    pub(crate) fn place(&self, scanner: &Scanner<'_>, centers: &[Point]) -> Placement {
        let centers: Vec<Point> = centers.iter().map(|&center| self.global(center)).collect();
        let rounded: Vec<Point> = centers.iter().map(|&center| self.local(center)).collect();
        let mut assignment: Vec<usize> = vec![0; self.objects.len()];
        let mut radius: f64 = 0.0;
        for hit in scanner.beyond(&rounded, -1.0) {
            assignment[hit.object as usize] = hit.center as usize;
            let object = self.objects.object(hit.object as usize);
            let curved = (object.tolerance() > 0.0)
                .then(|| object.distance_at_most(rounded[hit.center as usize]));
            radius = radius.max(curved.unwrap_or(hit.distance));
        }
        if radius <= rounding(&self.objects, 0.0) + 2.0 * f64::EPSILON * self.origin.length() {
            radius = 0.0;
        }
        Placement { centers, radius, assignment }
    }
}
