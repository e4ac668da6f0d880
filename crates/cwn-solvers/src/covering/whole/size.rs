//! Bounds from the size of the objects alone, in the plane.
//!
//! A circle covers at most πr² of their area, and 2r of their shadow on a line. Of a convex polygon
//! with up to six corners it covers on average at most its inscribed hexagon, by a theorem of László
//! Fejes Tóth.

use std::f64::consts::PI;

use cwn_geom::{ChainKind, Objects, Point, Segment};

/// The area is added up in so many strips.
const STRIPS: usize = 4096;

/// Lower bounds on the area and on the length of a shadow, each over what a circle of radius 1 covers of it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    area: f64,
    length: f64,
}

impl Size {
    pub(crate) fn of(objects: &Objects) -> Self {
        if objects.tolerance() > 0.0 || objects.is_empty() {
            return Self::default();
        }
        let objects: &Objects = &objects.relative_to(objects.bounds().middle());
        let first = objects
            .object(0)
            .chains()
            .next()
            .filter(|_| objects.len() == 1 && objects.object(0).is_convex());
        let hexagon = first.filter(|it| {
            it.kind() == ChainKind::Shell && it.vertices().len() <= 7 && it.radius() == 0.0
        });
        let in_hexagons = hexagon.map_or(0.0, |it| {
            it.edges().map(|side| side.start.cross(side.end)).sum::<f64>().abs() / 27_f64.sqrt()
        });
        Self {
            area: in_hexagons.max(area(objects) / PI) * (1.0 - 1e-9),
            length: shadow(objects) / 2.0 * (1.0 - 1e-12),
        }
    }

    /// So many centers need at least this radius.
    pub(crate) fn radius(self, centers: usize) -> f64 {
        let centers = centers.max(1) as f64;
        (self.area / centers).sqrt().max(self.length / centers)
    }

    /// This radius needs at least so many centers. A tie counts as covered.
    pub(super) fn centers(self, radius: f64) -> usize {
        let radius = radius * (1.0 + 2e-9);
        (self.area / radius / radius).max(self.length / radius).ceil() as usize
    }
}

/// The length of the union of some intervals.
fn length_of(mut intervals: Vec<[f64; 2]>) -> f64 {
    intervals.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    let add = |(sum, reached): (f64, f64), [low, high]: [f64; 2]| {
        (sum + (high - low.max(reached)).max(0.0), reached.max(high))
    };
    intervals.into_iter().fold((0.0, f64::MIN), add).0
}

/// Along the line through two vertices that are far apart.
fn shadow(objects: &Objects) -> f64 {
    let chains = || objects.iter().flat_map(|it| it.chains());
    let farthest = |from: Point| {
        chains()
            .flat_map(|it| it.vertices())
            .copied()
            .max_by(|a, b| a.distance_sq(from).total_cmp(&b.distance_sq(from)))
    };
    let end = farthest(Point::default()).unwrap_or_default();
    let axis = farthest(end).and_then(|it| (it - end).direction()).unwrap_or(Point::new(1.0, 0.0));
    let span = |chain: cwn_geom::Chain<'_>| {
        let along = chain.vertices().iter().map(|it| it.dot(axis));
        [
            along.clone().fold(f64::MAX, f64::min) - chain.radius(),
            along.fold(f64::MIN, f64::max) + chain.radius(),
        ]
    };
    length_of(chains().map(span).collect())
}

/// Of the rectangles, each as high as a strip, that lie inside a polygon or a disk. Overlaps count once.
fn area(objects: &Objects) -> f64 {
    let (bottom, height) = (objects.bounds().min.y, objects.bounds().size().y / STRIPS as f64);
    let strips = |low: f64, high: f64| {
        ((low - bottom) / height - 1e-6) as usize
            ..=(((high - bottom) / height + 1e-6) as usize).min(STRIPS - 1)
    };
    let level = |strip: usize, share: f64| bottom + (strip as f64 + share) * height;
    let mut inside: Vec<Vec<[f64; 2]>> = vec![Vec::new(); STRIPS];
    for object in objects.iter().filter(|it| it.bounds().size().y > height) {
        if let Some((center, radius)) = object.as_disk() {
            for strip in strips(center.y - radius, center.y + radius) {
                let half_sq =
                    radius * radius - ((level(strip, 0.5) - center.y).abs() + height / 2.0).powi(2);
                inside[strip].extend(
                    (half_sq > 0.0).then(|| [center.x - half_sq.sqrt(), center.x + half_sq.sqrt()]),
                );
            }
        }
        let mut rings = object.chains().filter(|it| it.kind() != ChainKind::Path).peekable();
        while let Some(shell) = rings.next() {
            // What each side takes up of a strip, and whether it crosses the middle line.
            let mut sides: Vec<(usize, [f64; 2], bool)> = Vec::new();
            let holes = std::iter::from_fn(|| rings.next_if(|it| it.kind() == ChainKind::Hole));
            for Segment { start, end } in [shell].into_iter().chain(holes).flat_map(|it| it.edges())
            {
                for strip in strips(start.y.min(end.y), start.y.max(end.y)) {
                    let fraction = |share: f64| match end.y - start.y {
                        0.0 => share,
                        rise => ((level(strip, share) - start.y) / rise).clamp(0.0, 1.0),
                    };
                    let [one, other] = [0.0, 1.0].map(|share| start.lerp(end, fraction(share)).x);
                    let crosses = (start.y > level(strip, 0.5)) != (end.y > level(strip, 0.5));
                    sides.push((strip, [one.min(other), one.max(other)], crosses));
                }
            }
            sides.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])));
            for own in sides.chunk_by(|a, b| a.0 == b.0) {
                let (mut reached, mut is_inside) = (f64::MIN, false);
                for &(strip, [low, high], crosses) in own {
                    inside[strip].extend((is_inside && low > reached).then_some([reached, low]));
                    (reached, is_inside) = (reached.max(high), is_inside != crosses);
                }
            }
        }
    }
    inside.into_iter().map(length_of).sum::<f64>() * height
}
