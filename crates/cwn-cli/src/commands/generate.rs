//! `cwn generate`: seeded instances.
//!
//! Each object lies strictly inside its own cell of a grid, so no two meet. The cells are a random
//! third of the grid, which hides its regularity.

use std::collections::HashSet;
use std::f64::consts::TAU;
use std::io::{self, Write};

use cwn_geom::Point;
use fastrand::Rng;

use crate::args::{GenerateArgs, Kind};
use crate::dataset::axis_names;
use crate::failure::{Failure, name_of};
use crate::output::{self, Format, Target};
use crate::words::counted;

/// The side of a cell, and the largest radius about an object's middle.
const CELL: f64 = 3.0;
const LARGEST: f64 = 1.4;
/// The most numbers in a file, some gigabytes.
const MOST_NUMBERS: usize = 200_000_000;

pub(crate) fn generate(args: &GenerateArgs) -> Result<(), Failure> {
    let dimension = if args.kind == Kind::Balls { args.dimension as usize } else { 2 };
    if args.n > MOST_NUMBERS / dimension {
        return Err(Failure::Invalid(format!(
            "-n is too large; give at most {}",
            MOST_NUMBERS / dimension
        )));
    }
    let targets = Target::prepare_all(&args.output, &[Format::Csv], &[])?;
    targets.iter().try_for_each(|target| target.write(|_, out| write(args, dimension, out)))?;
    output::print(|out| match args.output.first() {
        None => write(args, dimension, out),
        Some(_) if args.quiet => Ok(()),
        Some(file) => {
            let coords = format!(" Read it with --coords {}.", axis_names(dimension).join(","));
            let hint = if args.kind == Kind::Balls { coords.as_str() } else { "" };
            writeln!(out, "Wrote {} to {}.{hint}", counted(args.n, "object"), name_of(file))
        }
    })
}

fn write(args: &GenerateArgs, dimension: usize, out: &mut impl Write) -> io::Result<()> {
    let axes = axis_names(dimension).join(",");
    match args.kind {
        Kind::Points => writeln!(out, "{axes}"),
        Kind::Disks | Kind::UnitDisks | Kind::Balls => writeln!(out, "{axes},radius"),
        Kind::Segments | Kind::Polygons => writeln!(out, "wkt"),
        Kind::Ellipses => writeln!(out, "{axes},semi_major,semi_minor,angle"),
        Kind::Intervals => writeln!(out, "start,end"),
    }?;
    let mut rng = Rng::with_seed(args.seed);
    let mut side: u64 = 2;
    while side.saturating_pow(dimension as u32) < 3 * args.n as u64 {
        side += 1;
    }
    let mut taken: HashSet<u64> = HashSet::new();
    for _ in 0..args.n {
        if args.kind == Kind::Intervals {
            let start = rng.u64(..1000 * args.n as u64);
            writeln!(out, "{start},{}", start + rng.u64(..1000))?;
            continue;
        }
        let size = match args.kind {
            Kind::Points => 0.0,
            Kind::UnitDisks => 1.0,
            _ => LARGEST * (0.1 + 0.9 * rng.f64()),
        };
        let play = CELL - 2.0 * size - 0.02;
        let cell = free_cell(&mut rng, side, dimension, &mut taken);
        let middle: Vec<f64> =
            cell.iter().map(|&at| CELL * (at as f64 + 0.5) + play * (rng.f64() - 0.5)).collect();
        writeln!(out, "{}", row(args.kind, &middle, size, &mut rng))?;
    }
    Ok(())
}

/// Cells are told apart by a hash. Two that share one only cost another draw.
fn free_cell(rng: &mut Rng, side: u64, dimension: usize, taken: &mut HashSet<u64>) -> Vec<u64> {
    loop {
        let cell: Vec<u64> = (0..dimension).map(|_| rng.u64(..side)).collect();
        if taken
            .insert(cell.iter().fold(0, |hash, &at| hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ at))
        {
            return cell;
        }
    }
}

fn row(kind: Kind, middle: &[f64], size: f64, rng: &mut Rng) -> String {
    let numbers = |values: &[f64]| {
        values.iter().map(|it| format!("{it:.6}")).collect::<Vec<String>>().join(",")
    };
    let on_rim = |turns: f64| {
        let (sine, cosine) = (TAU * turns).sin_cos();
        let Point { x, y } = Point::new(middle[0], middle[1]) + Point::new(cosine, sine) * size;
        format!("{x:.6} {y:.6}")
    };
    let start = rng.f64();
    match kind {
        Kind::Points | Kind::Intervals => numbers(middle),
        Kind::Disks | Kind::UnitDisks | Kind::Balls => numbers(&[middle, &[size]].concat()),
        Kind::Ellipses => {
            numbers(&[middle, &[size, size * (0.2 + 0.7 * rng.f64()), 180.0 * start]].concat())
        }
        Kind::Segments => format!("\"LINESTRING ({}, {})\"", on_rim(start), on_rim(start + 0.5)),
        Kind::Polygons => {
            let count = rng.u32(3..=6);
            let corner =
                |at: u32| on_rim(start + (f64::from(at) + 0.6 * rng.f64()) / f64::from(count));
            let ring: Vec<String> = (0..count).map(corner).collect();
            format!("\"POLYGON (({}, {}))\"", ring.join(", "), ring[0])
        }
    }
}
