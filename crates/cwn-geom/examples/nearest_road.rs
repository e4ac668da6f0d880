//! Finds the shortest way from a farm to each road.

use cwn_geom::{Objects, Shape, ShapeError};

fn main() -> Result<(), ShapeError> {
    let farms = Objects::from_shapes([Shape::polygon([(10, 10), (30, 10), (30, 25), (10, 25)])])?;
    let roads = Objects::from_shapes([
        Shape::polyline([(0, 0), (50, 2), (90, -10)]).grown(3),
        Shape::polyline([(45, 0), (40, 60)]).grown(2),
    ])?;
    let farm = farms.object(0);
    for (number, road) in roads.iter().enumerate() {
        let (gate, junction) = (farm.nearest_point_to(road), road.nearest_point_to(farm));
        println!("road {number}: {:.2} from {gate:.2?} to {junction:.2?}", farm.gap(road));
    }
    Ok(())
}
