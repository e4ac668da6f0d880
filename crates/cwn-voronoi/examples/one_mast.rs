//! Places one mast as near as possible to a lake, a road and a village.

use cwn_voronoi::{Objects, Shape, ShapeError, one_center};

fn main() -> Result<(), ShapeError> {
    let objects = Objects::from_shapes([
        Shape::disk((0, 0), 20),
        Shape::segment((100, -50), (120, 80)),
        Shape::polygon([(30, 90), (60, 90), (45, 120)]),
    ])?;
    if let Some(circle) = one_center(objects.iter(), objects.bounds().middle()) {
        println!("a mast at {:.2?} is within {:.2} of all three", circle.center, circle.radius);
    }
    Ok(())
}
