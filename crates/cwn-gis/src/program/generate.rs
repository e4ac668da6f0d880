//! Seeded instances.
//!
//! Each object lies strictly inside its own cell of a grid, so no two meet. The cells are a random
//! third of the grid, which hides its regularity.

use std::collections::HashSet;
use std::f64::consts::TAU;
use std::io::{self, Write};

use cwn_geom::Point;
use fastrand::Rng;

use crate::input::axis_names;
use crate::message::Error;
use crate::message::choice::choice;
use crate::message::flag::N;

/// The side of a cell, and the largest radius about an object's middle.
const CELL: f64 = 3.0;
const LARGEST: f64 = 1.4;
/// The most numbers in a file, some gigabytes.
const MOST_NUMBERS: usize = 200_000_000;

choice! {
    Kind {
        Points = "points",
        Disks = "disks",
        /// Disks of radius 1
        UnitDisks = "unit-disks",
        Segments = "segments",
        /// Convex, with three to six corners
        Polygons = "polygons",
        Ellipses = "ellipses",
        /// These may overlap
        Intervals = "intervals",
        Balls = "balls",
    }
}

#[derive(Clone, Copy)]
pub struct Sample {
    kind: Kind,
    count: usize,
    dimension: usize,
    seed: u64,
}

impl Sample {
    /// Only balls heed the `dimension`.
    pub fn new(kind: Kind, count: usize, dimension: usize, seed: u64) -> Result<Self, Error> {
        let dimension = if kind == Kind::Balls { dimension } else { 2 };
        match MOST_NUMBERS / dimension {
            most if count > most => {
                Err(Error::invalid(format!("{N} is too large; give at most {most}")))
            }
            _ => Ok(Self { kind, count, dimension, seed }),
        }
    }

    /// The names of the coordinates' columns, with commas between.
    fn axes(&self) -> String {
        axis_names(self.dimension).join(",")
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let (Self { kind, count, dimension, seed }, axes) = (*self, self.axes());
        match kind {
            Kind::Points => writeln!(out, "{axes}"),
            Kind::Disks | Kind::UnitDisks | Kind::Balls => writeln!(out, "{axes},radius"),
            Kind::Segments | Kind::Polygons => writeln!(out, "wkt"),
            Kind::Ellipses => writeln!(out, "{axes},semi_major,semi_minor,angle"),
            Kind::Intervals => writeln!(out, "start,end"),
        }?;
        let mut rng = Rng::with_seed(seed);
        let mut side: u64 = 2;
        while side.saturating_pow(dimension as u32) < 3 * count as u64 {
            side += 1;
        }
        let mut taken: HashSet<u64> = HashSet::new();
        for _ in 0..count {
            if kind == Kind::Intervals {
                let start = rng.u64(..1000 * count as u64);
                writeln!(out, "{start},{}", start + rng.u64(..1000))?;
                continue;
            }
            let size = match kind {
                Kind::Points => 0.0,
                Kind::UnitDisks => 1.0,
                _ => LARGEST * (0.1 + 0.9 * rng.f64()),
            };
            let play = CELL - 2.0 * size - 0.02;
            let cell = free_cell(&mut rng, side, dimension, &mut taken);
            let place = |&at: &u64| CELL * (at as f64 + 0.5) + play * (rng.f64() - 0.5);
            let middle: Vec<f64> = cell.iter().map(place).collect();
            writeln!(out, "{}", row(kind, &middle, size, &mut rng))?;
        }
        Ok(())
    }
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
