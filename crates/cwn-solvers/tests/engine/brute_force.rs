//! Small random instances, and their optima by a method that shares nothing with the engine.
//!
//! Each object is also given as convex pieces. The 1-center of convex pieces is the largest of
//! their triples' (Helly), and a triple's is found by golden-section search. All choices of pieces
//! and all partitions are then tried.

use cwn_solvers::{Objects, Point, Shape};
use fastrand::Rng;

/// The convex hull of up to four corners in order, grown by a radius.
#[derive(Clone, Debug)]
struct Piece(Vec<Point>, f64);

#[derive(Clone, Debug)]
enum Form {
    Points,
    Line,
    Polygon,
}

#[derive(Clone, Debug)]
pub(crate) struct Specimen {
    form: Form,
    rings: Vec<Vec<Point>>,
    radius: f64,
    pieces: Vec<Piece>,
}

impl Specimen {
    /// Coordinates are multiples of `step`.
    pub(crate) fn random(rng: &mut Rng, step: f64) -> Self {
        let kind = rng.u8(..9);
        let mut number = |most: f64| (rng.f64() * most / step).round() * step;
        let at = Point::new(number(10.0), number(10.0));
        let [a, b] = [(); 2].map(|()| at + Point::new(number(6.0) - 3.0, number(6.0) - 3.0));
        let (width, height, size) = (1.0 + number(2.0), 1.0 + number(2.0), number(2.0));
        let place = |x: f64, y: f64| at + Point::new(x * width, y * height);
        let block =
            |x0, y0, x1, y1| vec![place(x0, y0), place(x1, y0), place(x1, y1), place(x0, y1)];
        let radius = if kind == 1 || kind == 8 { size } else { 0.0 };
        let (form, rings, pieces) = match kind {
            0 | 1 => (Form::Points, vec![vec![at]], vec![vec![at]]),
            2 | 8 => (Form::Line, vec![vec![at, a]], vec![vec![at, a]]),
            3 => (Form::Line, vec![vec![a, at, b]], vec![vec![a, at], vec![at, b]]),
            4 => (Form::Polygon, vec![vec![at, a, b]], vec![vec![at, a, b]]),
            5 => (Form::Points, vec![vec![a, b]], vec![vec![a], vec![b]]),
            6 => {
                let ell = [(0., 0.), (2., 0.), (2., 1.), (1., 1.), (1., 2.), (0., 2.)];
                let ring = ell.map(|(x, y)| place(x, y)).to_vec();
                (Form::Polygon, vec![ring], vec![block(0., 0., 2., 1.), block(0., 0., 1., 2.)])
            }
            _ => {
                let walls = [
                    (-2., -2., 2., -1.),
                    (-2., 1., 2., 2.),
                    (-2., -2., -1., 2.),
                    (1., -2., 2., 2.),
                ];
                let walls = walls.map(|(x0, y0, x1, y1)| block(x0, y0, x1, y1)).to_vec();
                (Form::Polygon, vec![block(-2., -2., 2., 2.), block(-1., -1., 1., 1.)], walls)
            }
        };
        Self {
            form,
            rings,
            radius,
            pieces: pieces.into_iter().map(|it| Piece(it, radius)).collect(),
        }
    }
}

/// The objects after a similarity that multiplies lengths by `scale`.
pub(crate) fn moved(specimens: &[Specimen], scale: f64, map: impl Fn(Point) -> Point) -> Objects {
    let shape = |specimen: &Specimen| {
        let ring = |at: usize| specimen.rings[at].iter().map(|&point| map(point));
        let shape = match specimen.form {
            Form::Points => ring(0).map(Shape::point).reduce(Shape::union).unwrap(),
            Form::Line => Shape::polyline(ring(0)),
            Form::Polygon => {
                (1..specimen.rings.len()).map(ring).fold(Shape::polygon(ring(0)), Shape::with_hole)
            }
        };
        shape.grown(specimen.radius * scale)
    };
    Objects::from_shapes(specimens.iter().map(shape)).unwrap()
}

impl Piece {
    fn distance(&self, point: Point) -> f64 {
        let Self(corners, radius) = self;
        let (mut nearest_sq, mut left, mut right) = (f64::INFINITY, 0, 0);
        for (at, &start) in corners.iter().enumerate() {
            let (along, offset) = (corners[(at + 1) % corners.len()] - start, point - start);
            let share = (offset.dot(along) / along.dot(along).max(1e-300)).clamp(0.0, 1.0);
            nearest_sq = nearest_sq.min(offset.distance_sq(along * share));
            left += usize::from(along.cross(offset) > 1e-13);
            right += usize::from(along.cross(offset) < -1e-13);
        }
        if left.max(right) == corners.len() { 0.0 } else { (nearest_sq.sqrt() - radius).max(0.0) }
    }
}

fn least(function: impl Fn(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.381_966_011_250_105_1;
    let (mut near, mut far) = (-8.0, 18.0);
    let mut best = near + GOLDEN * (far - near);
    let mut value = function(best);
    for _ in 0..48 {
        let trial = best + GOLDEN * (far - best);
        match function(trial) {
            lower if lower < value => (near, best, value) = (best, trial, lower),
            _ => (far, near) = (near, trial),
        }
    }
    value
}

/// `radii[k][subset]` is the least radius for k centers and a bit set of the objects.
pub(crate) fn radii(specimens: &[Specimen]) -> Vec<Vec<f64>> {
    let mut single = vec![f64::INFINITY; 1 << specimens.len()];
    let mut triples = std::collections::HashMap::new();
    let mut pending = vec![(vec![], 0.0)];
    while let Some((chosen, radius)) = pending.pop() {
        let subset = chosen.iter().map(|&(object, _): &(usize, usize)| 1 << object).sum::<usize>();
        single[subset] = single[subset].min(radius);
        for object in chosen.last().map_or(0, |last| last.0 + 1)..specimens.len() {
            for newest in (0..specimens[object].pieces.len()).map(|piece| (object, piece)) {
                let pairs = chosen
                    .iter()
                    .flat_map(|&a| chosen.iter().map(move |&b| [a.min(b), a.max(b), newest]));
                let of_triple = |triple: [(usize, usize); 3]| {
                    let pieces = triple.map(|(object, piece)| &specimens[object].pieces[piece]);
                    let at = |x, y| {
                        pieces.iter().map(|it| it.distance(Point::new(x, y))).fold(0.0, f64::max)
                    };
                    *triples.entry(triple).or_insert_with(|| least(|x| least(|y| at(x, y))))
                };
                let grown = pairs.map(of_triple).fold(radius, f64::max);
                pending.push(([chosen.clone(), vec![newest]].concat(), grown));
            }
        }
    }
    let mut radii = vec![vec![], single.clone()];
    for k in 2..=specimens.len() {
        let best = |set: usize| {
            let parts = (0..=set).filter(|part| part & !set == 0);
            parts
                .map(|part| single[part].max(radii[k - 1][set & !part]))
                .fold(f64::INFINITY, f64::min)
        };
        radii.push((0..single.len()).map(best).collect());
    }
    radii
}
