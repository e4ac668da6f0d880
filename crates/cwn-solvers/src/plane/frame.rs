//! Moves the objects near the origin for the search, and the answer back.

use std::borrow::Cow;

use cwn_geom::{Objects, Point};

use super::scanner::Scanner;

pub(crate) struct Frame<'a> {
    objects: Cow<'a, Objects>,
    origin: Point,
}

/// Centers in the caller's coordinates, measured.
pub(crate) struct Placement {
    pub(crate) centers: Vec<Point>,
    pub(crate) sites: Option<Vec<usize>>,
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

    pub(crate) fn localized(&self, objects: &Objects) -> Objects {
        objects.relative_to(self.origin)
    }

    /// Moving a center back rounds it, so it is measured afterward. A radius up to `zero` is none.
    pub(crate) fn measure(
        &self,
        scanner: &Scanner<'_>,
        centers: Vec<Point>,
        zero: f64,
    ) -> Placement {
        let rounded: Vec<Point> = centers.iter().map(|&center| self.local(center)).collect();
        let all: Vec<Point> = [&rounded, scanner.existing].concat();
        let mut assignment: Vec<usize> = vec![0; self.objects.len()];
        let mut radius: f64 = 0.0;
        let has_curves = self.objects.tolerance() > 0.0;
        for hit in scanner.beyond(&rounded, -1.0) {
            assignment[hit.object as usize] = hit.center as usize;
            let object = has_curves.then(|| self.objects.object(hit.object as usize));
            let curved = object
                .filter(|it| it.tolerance() > 0.0)
                .map(|it| it.distance_at_most(all[hit.center as usize]));
            radius = radius.max(curved.unwrap_or(hit.distance));
        }
        if radius <= zero + 2.0 * f64::EPSILON * self.origin.length() {
            radius = 0.0;
        }
        Placement { centers, sites: None, radius, assignment }
    }
}
