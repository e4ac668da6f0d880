//! A Shapefile lists a record's rings in any order. Only their winding tells holes from shells.

use cwn_geom::{ChainKind, Objects, Point, Rect, Shape};

use crate::boxes::Boxes;
use crate::rings::signed_area;

/// Rings that wind like the largest are shells. Each other is a hole of the smallest shell around
/// it, or a shell if there is none.
pub(in crate::input) fn assemble(mut rings: Vec<Vec<Point>>) -> Shape {
    rings.retain(|ring| !ring.is_empty());
    let as_shells =
        |shape: Shape, ring: &Vec<Point>| shape.with_chain(ChainKind::Shell, ring.iter().copied());
    let areas: Vec<f64> = rings.iter().map(|ring| signed_area(ring)).collect();
    let largest = areas.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
    let (shells, others): (Vec<usize>, Vec<usize>) =
        (0..rings.len()).partition(|&ring| areas[ring] * largest.signum() > 0.0);
    let Some(owners) = owners(&rings, &areas, &shells, &others) else {
        return rings.iter().fold(Shape::new(), as_shells);
    };
    let mut order: Vec<(usize, bool, usize)> = shells.iter().map(|&it| (it, false, it)).collect();
    order.extend(others.iter().zip(owners).map(|(&it, by)| (by.unwrap_or(it), by.is_some(), it)));
    order.sort_unstable();
    order.into_iter().fold(Shape::new(), |shape, (_, is_hole, ring)| match is_hole {
        true => shape.with_hole(rings[ring].iter().copied()),
        false => as_shells(shape, &rings[ring]),
    })
}

/// `None` if there is nothing to place, or a number is not valid.
fn owners(
    rings: &[Vec<Point>],
    areas: &[f64],
    shells: &[usize],
    holes: &[usize],
) -> Option<Vec<Option<usize>>> {
    holes.first()?;
    let polygon = |&ring: &usize| Shape::polygon(rings[ring].iter().copied());
    let filled = Objects::from_shapes(shells.iter().map(polygon)).ok()?;
    Objects::from_shapes(holes.iter().map(polygon)).ok()?;
    let index = Boxes::new(filled.iter().map(|shell| shell.bounds()));
    let owner = |&hole: &usize| {
        // A hole may touch its shell, and a careless one pokes out, so a few vertices vote.
        let (ring, area) = (&rings[hole], areas[hole].abs());
        let sample: Vec<Point> = ring.iter().copied().step_by(ring.len().div_ceil(7)).collect();
        let holds = |&at: &usize| {
            let inside = sample.iter().filter(|&&it| filled.object(at).is_within(it, 0.0));
            areas[shells[at]].abs() >= area && 3 * inside.count() > 2 * sample.len()
        };
        let around = index.meeting(Rect::around(sample.iter().copied())).into_iter().filter(holds);
        around.map(|at| shells[at]).min_by(|&a, &b| areas[a].abs().total_cmp(&areas[b].abs()))
    };
    Some(holes.iter().map(owner).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holes_find_their_shells_in_any_order_and_either_winding() {
        let square = |x: f64, half: f64, turn: f64| {
            let corners = [(-1.0, -1.0), (-1.0, 1.0), (1.0, 1.0), (1.0, -1.0)];
            corners.map(|(u, v)| Point::new(x + u * half, v * half * turn)).to_vec()
        };
        for turn in [1.0, -1.0] {
            // A pond on an island in a lake, a second shell with a hole, and a miswound shell.
            let rings = [
                (0, 1, -1),
                (30, 2, -1),
                (0, 9, 1),
                (30, 4, 1),
                (0, 3, 1),
                (0, 6, -1),
                (50, 2, -1),
            ];
            let rings =
                rings.map(|(x, half, way)| square(x.into(), half.into(), f64::from(way) * turn));
            let objects = Objects::from_shapes([assemble(rings.to_vec())]).unwrap();
            let distances = [0.0, 2.0, 4.5, 7.0, 30.0, 33.0, 50.0]
                .map(|x| objects.object(0).distance(Point::new(x, 0.0)));
            assert_eq!(distances, [1.0, 0.0, 1.5, 0.0, 2.0, 0.0, 0.0]);
        }
    }
}
