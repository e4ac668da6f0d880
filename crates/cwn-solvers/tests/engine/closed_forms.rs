use std::f64::consts::{PI, SQRT_2};

use cwn_solvers::{Objects, Point, Shape};

use crate::{fewest, optimum};

fn objects(shapes: impl IntoIterator<Item = Shape>) -> Objects {
    Objects::from_shapes(shapes).unwrap()
}

fn block(x: i32, y: i32, width: i32, height: i32) -> [(i32, i32); 4] {
    [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
}

fn heading(angle: f64) -> Point {
    Point::new(angle.cos(), angle.sin())
}

/// The optimum is `expected`, exactly that radius needs no more centers, and any less does.
#[track_caller]
fn assert_radius(objects: &Objects, k: usize, expected: f64) {
    let found = optimum(objects, k);
    assert!(
        (found.radius - expected).abs() <= 1e-9 * expected,
        "{} is not {expected}",
        found.radius
    );
    assert!(found.lower_bound <= expected);
    assert!(fewest(objects, expected) <= k);
    assert!(expected == 0.0 || fewest(objects, expected * (1.0 - 1e-7)) > k);
}

#[test]
fn parallel_walls() {
    let terrace = objects((0..6).map(|at| Shape::polygon(block(5 * at, at, 2, 30))));
    for (k, radius) in [(1, 11.5), (2, 4.0), (3, 1.5), (5, 1.5), (6, 0.0)] {
        assert_radius(&terrace, k, radius);
    }
}

#[test]
fn collinear_points() {
    let row = objects((0..60).map(|at| Shape::point((3 * at, 4 * at))));
    for k in [1, 2, 7, 29, 30, 59] {
        assert_radius(&row, k, 2.5 * (60_usize.div_ceil(k) - 1) as f64);
    }
}

#[test]
fn cocircular_points() {
    let ring = objects((0..24).map(|at| Shape::point(heading(at as f64 * PI / 12.0))));
    assert_radius(&ring, 1, 1.0);
    for k in [2, 3, 5, 12] {
        assert_radius(&ring, k, ((24_usize.div_ceil(k) - 1) as f64 * PI / 24.0).sin());
    }
}

#[test]
fn a_square_grid() {
    let grid = objects((0..36).map(|at| Shape::point((at % 6, at / 6))));
    for (k, radius) in [(1, 2.5 * SQRT_2), (4, SQRT_2), (9, SQRT_2 / 2.0), (18, 0.5)] {
        assert_radius(&grid, k, radius);
    }
}

#[test]
fn duplicates() {
    let three = [Shape::point((0, 0)), Shape::polygon(block(4, -1, 2, 2)), Shape::disk((20, 0), 2)];
    let repeated = objects(three.iter().cycle().take(90).cloned());
    for (k, radius) in [(1, 9.0), (2, 2.0), (3, 0.0), (90, 0.0), (usize::MAX, 0.0)] {
        assert_radius(&repeated, k, radius);
    }
}

#[test]
fn three_touching_unit_disks() {
    let disks = objects([(0.0, 0.0), (2.0, 0.0), (1.0, 3f64.sqrt())].map(|at| Shape::disk(at, 1)));
    assert_radius(&disks, 1, 2.0 / 3f64.sqrt() - 1.0);
    assert_radius(&disks, 2, 0.0);
}

#[test]
fn a_point_in_a_courtyard() {
    let building = Shape::polygon(block(0, 0, 20, 20)).with_hole(block(2, 2, 16, 16));
    assert_radius(&objects([building.clone(), Shape::point((10, 10))]), 1, 4.0);
    assert_radius(&objects([building.clone(), Shape::point((5, 10))]), 1, 1.5);
    assert_radius(&objects([building, Shape::point((1, 10))]), 1, 0.0);
}

#[test]
fn nested_disks() {
    let nest = (1..9).map(|size| Shape::disk((0.5 * size as f64, 0.0), size));
    assert_radius(&objects(nest.clone()), 1, 0.0);
    let concentric = (1..9).map(|size| Shape::disk((0, 0), size));
    assert_radius(&objects(concentric.chain([Shape::point((0, 7))])), 1, 3.0);
    assert_radius(&objects(nest.chain([Shape::point((-20, 0))])), 1, 9.75);
}

#[test]
fn lines_through_one_point() {
    let hub = Point::new(0.1, 0.7);
    let spokes = (0..11).map(|at| heading(at as f64 * PI / 11.0));
    let star = objects(spokes.map(|way| Shape::segment(hub - way * 3.0, hub + way * 8.0)));
    assert_radius(&star, 1, 0.0);
    assert!(optimum(&star, 1).centers[0].distance(hub) < 1e-12);
}

#[test]
fn the_sides_of_a_triangle_give_its_incircle() {
    let sides = [((0, 0), (4, 0)), ((4, 0), (0, 3)), ((0, 3), (0, 0))];
    assert_radius(&objects(sides.map(|(start, end)| Shape::segment(start, end))), 1, 1.0);
}

#[test]
fn touching_squares_share_their_corners() {
    let board = objects((0..64).map(|at| Shape::polygon(block(at % 8, at / 8, 1, 1))));
    assert_eq!(fewest(&board, 0.0), 16);
    assert_radius(&board, 16, 0.0);
    assert_radius(&board, 4, SQRT_2);
}

#[test]
fn a_single_object() {
    assert_radius(&objects([Shape::point((0, 0))]), 1, 0.0);
    assert_eq!(fewest(&objects([Shape::segment((0, 0), (1, 1))]), 1e300), 1);
}
