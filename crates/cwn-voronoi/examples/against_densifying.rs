//! Times the diagram of objects beside the usual way: a diagram of points along their outlines.
//!
//! Both are made accurate to one share of a cell's width. The error is measured: at points of the cells'
//! borders, it is half of how much nearer the nearest object is than the cell's own.

use std::error::Error;
use std::f64::consts::TAU;
use std::time::Instant;

use cwn_voronoi::{Convex, Diagram, Point, Rect};
use fastrand::Rng;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

/// Objects lie in squares of side 1.
const TOLERANCE: f64 = 1e-3;
const REPEATS: usize = 5;

struct Sample(Point, usize);

impl HasPosition for Sample {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.0.x, self.0.y)
    }
}

/// The kinds are points, disks, segments, polygons and their mixture.
fn objects(kind: usize, count: usize) -> Vec<Convex> {
    let (mut rng, side) = (Rng::with_seed(1), count.isqrt());
    let mut object = |at: usize| {
        let kind = if kind < 4 { kind } else { rng.usize(..4) };
        let size = if kind == 0 { 0.0 } else { 0.05 + 0.35 * rng.f64() };
        let play = Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * (0.98 - 2.0 * size);
        let middle = Point::new((at % side) as f64, (at / side) as f64) + play;
        let (corners, turn) = ([1, 1, 2, 5][kind], rng.f64());
        let corner =
            |at: u32| Point::from((TAU * (turn + f64::from(at) / f64::from(corners))).sin_cos());
        match kind {
            0 | 1 => Convex::hull([middle]).map(|it| it.grown(size)),
            _ => Convex::hull((0..corners).map(|at| middle + corner(at) * size)),
        }
    };
    let mut all: Vec<Convex> = (0..count).filter_map(&mut object).collect();
    rng.shuffle(&mut all);
    all
}

fn densified(objects: &[Convex], spacing: f64) -> Vec<Sample> {
    let mut samples: Vec<Sample> = Vec::new();
    for (number, object) in objects.iter().enumerate() {
        let shares = |length: f64| {
            let count = (length / spacing).ceil().max(1.0);
            (0..count as u32).map(move |at| f64::from(at) / count)
        };
        let (corners, radius) = (object.corners(), object.radius());
        if let [middle] = *corners {
            let rim =
                shares(TAU * radius).map(|it| middle + Point::from((TAU * it).sin_cos()) * radius);
            samples.extend(rim.map(|at| Sample(at, number)));
            continue;
        }
        for side in object.sides().take(if corners.len() == 2 { 1 } else { usize::MAX }) {
            let along =
                shares(side.start.distance(side.end)).map(|it| side.start.lerp(side.end, it));
            samples.extend(
                along.chain((corners.len() == 2).then_some(side.end)).map(|at| Sample(at, number)),
            );
        }
    }
    samples
}

/// The vertices of a diagram of samples that lie between two objects, each with one of those.
fn borders(samples: &DelaunayTriangulation<Sample>) -> Vec<(Point, [usize; 3])> {
    let faces = samples.inner_faces().map(|it| (it, it.vertices().map(|vertex| vertex.data().1)));
    let mixed = faces.filter(|(_, [a, b, c])| a != b || b != c);
    mixed
        .map(|(face, own)| (Point::new(face.circumcenter().x, face.circumcenter().y), own))
        .collect()
}

fn error(objects: &[Convex], at: Point, near: impl IntoIterator<Item = usize>) -> f64 {
    let distances = near.into_iter().map(|it| objects[it].signed_distance(at));
    let [least, most] = distances.fold([f64::MAX, 0.0], |[a, b], it| [a.min(it), b.max(it)]);
    (most - least) / 2.0
}

fn fastest<T>(repeats: usize, run: impl Fn() -> T) -> (T, f64) {
    let timed = || {
        let start = Instant::now();
        (run(), start.elapsed().as_secs_f64())
    };
    (1..repeats).fold(timed(), |best, _| Some(timed()).filter(|it| it.1 < best.1).unwrap_or(best))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!(
        "objects   10,000  100,000  ratio  with cells    error    spade    error  points each"
    );
    for (kind, name) in ["points", "disks", "segments", "polygons", "mixed"].into_iter().enumerate()
    {
        let [few, many] = [10_000, 100_000].map(|count| objects(kind, count));
        let (_, tenth) = fastest(REPEATS, || Diagram::new(&few[..]));
        let (diagram, whole) = fastest(REPEATS, || Diagram::new(&many[..]));
        let diagram = diagram?;
        let (cells, tracing) = fastest(REPEATS, || diagram.cells(Rect::EMPTY, TOLERANCE));
        let bounds = many.iter().map(Convex::bounds).fold(Rect::EMPTY, Rect::union);
        let is_inland = |at: Point| bounds.grown(-2.0).distance_sq(at) == 0.0;
        let mut ours = 0.0_f64;
        for (own, cell) in cells.iter().enumerate() {
            let middles = cell.ring.windows(2).map(|two| two[0].lerp(two[1], 0.5));
            for at in middles.filter(|&at| is_inland(at)) {
                let errors = cell.neighbours.iter().map(|&other| error(&many, at, [own, other]));
                ours = ours.max(errors.fold(f64::MAX, f64::min));
            }
        }

        // The widest spacing that is accurate enough on the smaller file.
        let load = |objects: &[Convex], spacing: f64| {
            DelaunayTriangulation::<Sample>::bulk_load(densified(objects, spacing))
                .map(|it| (borders(&it), it.num_vertices()))
        };
        let worst = |objects: &[Convex], borders: &[(Point, [usize; 3])]| {
            let inland = borders.iter().filter(|it| is_inland(it.0));
            inland.map(|&(at, own)| error(objects, at, own)).fold(0.0, f64::max)
        };
        let mut spacing = 0.1;
        while worst(&few, &load(&few, spacing)?.0) > TOLERANCE {
            spacing *= 0.85;
        }
        let (loaded, usual) = fastest(1, || load(&many, spacing));
        let (borders, samples) = loaded?;
        println!(
            "{name:<9} {tenth:>6.3} {whole:>8.3} {:>6.1} {:>11.3} {ours:>8.1e} {usual:>8.3} {:>8.1e} {:>12}",
            whole / tenth,
            whole + tracing,
            worst(&many, &borders),
            samples / many.len()
        );
    }
    Ok(())
}
